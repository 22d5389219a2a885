from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pixels.image cimport Image
from state.context.context cimport Context
from state.objects.objects cimport TARGET_3D, TARGET_RECTANGLE, SamplerParameters, Texture


cdef extern void start_sampler_parameters(SamplerParameters* sampler) noexcept nogil
cdef extern void start_texture(Texture* texture, int target) noexcept nogil
cdef extern void finalize_texture(void* texture) noexcept nogil
# Call before changing anything about a texture.
cdef extern void touch_texture(Context* gl, Texture* texture) noexcept nogil
# Takes over the caller's reference to `image`.
cdef extern void set_texture_image(
    Context* gl, Texture* texture, int face, int level, Image* image
) noexcept nogil
# NULL after an error.
cdef extern Texture* bound_texture(Context* gl, GLenum target) noexcept nogil
# These answer TARGET_1D and so on, or -1. The first is for the targets that images have.
cdef extern int find_image_target(GLenum target, int dimensions) noexcept nogil
cdef extern int find_proxy_target(GLenum target) noexcept nogil


cdef inline int face_of_target(GLenum target) noexcept nogil:
    cdef GLenum face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X
    return face if face < 6 else 0


cdef inline int levels_of(int target) noexcept nogil:
    return 1 if target == TARGET_RECTANGLE else 12 if target == TARGET_3D else TEXTURE_LEVELS
