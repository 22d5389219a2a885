from pipeline.samplers cimport TextureBinding
from sampler.lookups cimport Lookups
from sampler.results cimport Planes


# With one sample for each lookup, it gives the filtered fields of the texels.
cdef extern void sample_isotropically(
    const TextureBinding* binding, const Lookups* lookups, const Planes* fields
) noexcept nogil
