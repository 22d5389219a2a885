from pipeline.samplers cimport TextureBinding
from sampler.lookups cimport Lookups
from sampler.results cimport Planes


# Like sample_isotropically, with the samples that each lookup asks for.
cdef extern void sample_anisotropically(
    const TextureBinding* binding, const Lookups* lookups, const Planes* fields
) noexcept nogil
