# What a shader asks of a texture, for a whole batch at once.

from runtime.lanes cimport *


cdef enum RequestKind:
    IMPLICIT_LEVEL  # from the differences within each 2x2 quad of lanes; `level` is a bias
    EXPLICIT_LEVEL  # `level` is the level of detail
    GRADIENTS
    TEXEL_FETCH  # the coordinates, and `level` or the sample's number, are integers
    TEXTURE_SIZE  # of the integer `level`

cdef struct TextureRequest:
    # Each pointer leads to `vectors` vectors. Integers travel as the bits of a vfloat.
    RequestKind kind
    int vectors
    const vint* wanted  # masks; other lanes may hold any input, and get any result
    const vfloat* coordinates[3]  # already divided by q; an array's layer follows the others
    const vfloat* reference  # the depth to compare with; NULL unless it is a shadow sampler
    const vfloat* level  # NULL stands for 0
    const vfloat* by_x[3]  # the gradients
    const vfloat* by_y[3]
    int offset[3]  # in texels
    vfloat* results[4]  # NULL where a component is not wanted; apart from all inputs


# `binding` is one of ShaderResources.textures.
cdef extern void serve_texture_request(
    const void* binding, const TextureRequest* request
) noexcept nogil
