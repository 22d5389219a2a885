from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pixels.image cimport Image
from state.context.context cimport Context
from state.objects.objects cimport (
    TARGET_3D, TARGET_BUFFER, TARGET_RECTANGLE, SamplerParameters, Texture, TextureParameters,
    dimensions_of, has_layers, is_multisample,
)


cdef extern void start_sampler_parameters(SamplerParameters* sampler) noexcept nogil
cdef extern void start_texture(Texture* texture, int target) noexcept nogil
cdef extern void finalize_texture(void* texture) noexcept nogil
# Call before changing anything that a texture's or a sampler object's users depend on.
cdef extern void note_texture_change(Context* gl) noexcept nogil
cdef extern void set_texture_parameters(
    Context* gl, Texture* texture, const TextureParameters* parameters
) noexcept nogil
# Takes over the caller's reference to `image`.
cdef extern void set_texture_image(
    Context* gl, Texture* texture, int face, int level, Image* image
) noexcept nogil
# NULL after an error.
cdef extern Texture* bound_texture(Context* gl, GLenum target) noexcept nogil

# These answer TARGET_1D and so on, or -1.
cdef extern int find_target(GLenum target) noexcept nogil
cdef extern int find_proxy_target(GLenum target) noexcept nogil
# For the names that images have, such as a cube's faces. 0 stands for any number of dimensions.
cdef extern int find_image_target(GLenum target, int dimensions) noexcept nogil


cdef inline int face_of_target(GLenum target) noexcept nogil:
    cdef GLenum face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X
    return face if face < 6 else 0


cdef inline int image_dimensions_of(int target) noexcept nogil:
    """Counting an array's layers, as the commands do."""
    return dimensions_of(target) + has_layers(target)


cdef inline int levels_of(int target) noexcept nogil:
    if target in (TARGET_RECTANGLE, TARGET_BUFFER) or is_multisample(target):
        return 1
    return 12 if target == TARGET_3D else TEXTURE_LEVELS


cdef inline GLenum buffer_format_of(const Context* gl, const Texture* texture) noexcept nogil:
    return texture.buffer_format or (GL_R8 if gl.core else GL_LUMINANCE8)
