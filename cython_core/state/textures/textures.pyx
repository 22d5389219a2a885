"""Texture objects (OpenGL 1.5, section 3.8.12)."""

from libc.string cimport memcmp

from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pixels.image cimport Image
from runtime.machine cimport atomic_add, atomic_read
from runtime.memory cimport assign_shared, hand_over, release, retain
from runtime.scalars cimport saturate
from state.context.context cimport (
    DRAW_STATE, TARGET_STATE, Context, active_image_unit, flush_and_mark_dirty,
)
from state.context.guards cimport (
    require, require_enum, require_pointer, require_size, require_value,
)
from state.framebuffers.framebuffers cimport detach
from state.objects.names cimport (
    delete_names, find_named, find_or_make, generate_names, is_in_use, lock_shared, unlock_shared,
)
from state.objects.objects cimport (
    TARGET_1D, TARGET_1D_ARRAY, TARGET_2D, TARGET_2D_ARRAY, TARGET_3D, TARGET_BUFFER, TARGET_CUBE,
    TARGET_MULTISAMPLE, TARGET_MULTISAMPLE_ARRAY, TARGET_RECTANGLE, SamplerParameters, Texture,
    TextureParameters,
)


cdef extern void start_sampler_parameters(SamplerParameters* sampler) noexcept nogil:
    sampler.min_filter, sampler.mag_filter = GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR
    sampler.wrap[0] = sampler.wrap[1] = sampler.wrap[2] = GL_REPEAT
    sampler.min_lod, sampler.max_lod, sampler.max_anisotropy = -1000, 1000, 1
    sampler.compare_function = GL_LEQUAL


cdef extern void start_texture(Texture* texture, int target) noexcept nogil:
    cdef TextureParameters* parameters = &texture.parameters
    cdef int i
    texture.named.is_used, texture.target = True, target
    start_sampler_parameters(&parameters.sampler)
    parameters.priority, parameters.max_level, parameters.depth_mode = 1, 1000, GL_LUMINANCE
    for i in range(4):
        parameters.swizzle[i] = GL_RED + i
    if target == TARGET_RECTANGLE:
        parameters.sampler.min_filter = GL_LINEAR
        for i in range(3):
            parameters.sampler.wrap[i] = GL_CLAMP_TO_EDGE


cdef extern void finalize_texture(void* block) noexcept nogil:
    cdef Texture* texture = <Texture*>block
    cdef int face, level
    release(texture.snapshot)
    release(texture.buffer)
    for face in range(6):
        for level in range(TEXTURE_LEVELS):
            release(texture.images[face][level])


cdef extern void note_texture_change(Context* gl) noexcept nogil:
    flush_and_mark_dirty(gl, DRAW_STATE)
    atomic_add(&gl.shared.changes, 1)


cdef extern void set_texture_parameters(
    Context* gl, Texture* texture, const TextureParameters* parameters
) noexcept nogil:
    cdef TextureParameters* old = &texture.parameters
    if memcmp(old, parameters, sizeof(TextureParameters)) == 0:
        return
    note_texture_change(gl)
    lock_shared()
    if parameters.base_level != old.base_level or parameters.max_level != old.max_level:
        hand_over(&texture.snapshot, NULL)
    old[0] = parameters[0]
    unlock_shared()


cdef extern void set_texture_image(
    Context* gl, Texture* texture, int face, int level, Image* image
) noexcept nogil:
    flush_and_mark_dirty(gl, TARGET_STATE)
    if texture.images[face][level] != NULL:
        gl.orphaned_bytes += texture.images[face][level].bytes
    lock_shared()
    hand_over(&texture.images[face][level], image)
    hand_over(&texture.snapshot, NULL)
    unlock_shared()
    note_texture_change(gl)


cdef int match_target(GLenum name, bint proxy) noexcept nogil:
    if name == (GL_PROXY_TEXTURE_2D if proxy else GL_TEXTURE_2D):
        return TARGET_2D
    if name == (GL_PROXY_TEXTURE_1D if proxy else GL_TEXTURE_1D):
        return TARGET_1D
    if name == (GL_PROXY_TEXTURE_3D if proxy else GL_TEXTURE_3D):
        return TARGET_3D
    if name == (GL_PROXY_TEXTURE_CUBE_MAP if proxy else GL_TEXTURE_CUBE_MAP):
        return TARGET_CUBE
    if name == (GL_PROXY_TEXTURE_RECTANGLE if proxy else GL_TEXTURE_RECTANGLE):
        return TARGET_RECTANGLE
    if name == (GL_PROXY_TEXTURE_1D_ARRAY if proxy else GL_TEXTURE_1D_ARRAY):
        return TARGET_1D_ARRAY
    if name == (GL_PROXY_TEXTURE_2D_ARRAY if proxy else GL_TEXTURE_2D_ARRAY):
        return TARGET_2D_ARRAY
    if name == (GL_PROXY_TEXTURE_2D_MULTISAMPLE if proxy else GL_TEXTURE_2D_MULTISAMPLE):
        return TARGET_MULTISAMPLE
    if name == (
        GL_PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY if proxy else GL_TEXTURE_2D_MULTISAMPLE_ARRAY
    ):
        return TARGET_MULTISAMPLE_ARRAY
    return TARGET_BUFFER if name == GL_TEXTURE_BUFFER and not proxy else -1


cdef extern int find_target(GLenum target) noexcept nogil:
    return match_target(target, False)


cdef extern int find_proxy_target(GLenum target) noexcept nogil:
    return match_target(target, True)


cdef extern int find_image_target(GLenum target, int dimensions) noexcept nogil:
    cdef int found = find_target(target)
    if found in (TARGET_CUBE, TARGET_BUFFER):
        return -1
    if GL_TEXTURE_CUBE_MAP_POSITIVE_X <= target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z:
        found = TARGET_CUBE
    return found if dimensions in (0, image_dimensions_of(found)) else -1


cdef extern Texture* bound_texture(Context* gl, GLenum target) noexcept nogil:
    cdef int found = find_target(target)
    if not require_enum(gl, found >= 0, "target", target):
        return NULL
    return active_image_unit(gl).bound[found]


cdef extern void bind_texture(Context* gl, GLenum target, GLuint name) noexcept nogil:
    """glBindTexture. Binding is also when changes by other contexts must show."""
    cdef const Texture* old = bound_texture(gl, target)
    if old == NULL:
        return
    cdef Texture* texture = <Texture*>(
        find_or_make(gl, &gl.shared.textures, name) if name
        else retain(gl.default_textures[old.target])
    )
    if texture == NULL:
        return
    if not texture.named.is_used:
        start_texture(texture, old.target)
    cdef int changes = atomic_read(&gl.shared.changes)
    if require(gl, texture.target == old.target, "the texture has another target") and (
        texture != old or changes != gl.seen_changes
    ):
        flush_and_mark_dirty(gl, DRAW_STATE)
        assign_shared(&active_image_unit(gl).bound[texture.target], texture)
        gl.seen_changes = changes
    release(texture)


cdef extern void generate_textures(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenTextures."""
    generate_names(gl, &gl.shared.textures, count, names)


cdef void unbind_texture(Context* gl, void* object) noexcept nogil:
    cdef Texture* texture = <Texture*>object
    cdef int target = texture.target, i
    detach(gl, texture)
    flush_and_mark_dirty(gl, DRAW_STATE)
    for i in range(gl.highest_unit + 1):
        if gl.image_units[i].bound[target] == texture:
            assign_shared(&gl.image_units[i].bound[target], gl.default_textures[target])
    if texture.images[0][0] != NULL:
        gl.orphaned_bytes += texture.images[0][0].bytes


cdef extern void delete_textures(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteTextures."""
    delete_names(gl, &gl.shared.textures, count, names, unbind_texture)


cdef extern bint is_texture(Context* gl, GLuint name) noexcept nogil:
    """glIsTexture."""
    return is_in_use(&gl.shared.textures, name)


cdef bint require_arrays(Context* gl, int count, const void* a, const void* b) noexcept nogil:
    return require_size(gl, count) and (
        count == 0 or require_pointer(gl, a) and require_pointer(gl, b)
    )


cdef extern bint are_textures_resident(
    Context* gl, int count, const GLuint* names, GLboolean* residences
) noexcept nogil:
    """glAreTexturesResident. They all are, which leaves `residences` as it is."""
    cdef int i
    if not require_arrays(gl, count, names, residences):
        return False
    for i in range(count):
        if not require_value(gl, is_texture(gl, names[i]), "%g is not a texture", names[i]):
            return False
    return True


cdef extern void prioritize_textures(
    Context* gl, int count, const GLuint* names, const float* priorities
) noexcept nogil:
    """glPrioritizeTextures."""
    cdef Texture* texture
    cdef int i
    for i in range(count if require_arrays(gl, count, names, priorities) else 0):
        texture = <Texture*>find_named(&gl.shared.textures, names[i])
        if texture != NULL:
            texture.parameters.priority = saturate(priorities[i])
        release(texture)
