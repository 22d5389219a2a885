from pipeline.samplers cimport TextureBinding, TextureView
from sampler.requests cimport TextureRequest
from sampler.results cimport Planes


# texelFetch. The fields of a texel that does not exist are zero.
cdef extern void fetch_texels(
    const TextureBinding* binding, const TextureRequest* request, const Planes* fields
) noexcept nogil
# textureSize. A level that does not exist has no size, nor has a NULL view.
cdef extern void give_sizes(const TextureView* view, const TextureRequest* request) noexcept nogil
