"""Texture units: their initial state, and saving what is bound to them."""

from GL.gl cimport *
from pipeline.limits cimport COMBINED_TEXTURE_UNITS, TEXTURE_UNITS
from runtime.memory cimport assign_shared, new_shared, release, retain
from state.context.context cimport Context
from state.context.groups cimport CombinerState, Generator, TextureUnit
from state.context.guards cimport require_enum, require_memory
from state.objects.names cimport find_named
from state.objects.objects cimport TARGET_MULTISAMPLE, TEXTURE_TARGETS, Texture
from state.textures.textures cimport finalize_texture, set_texture_parameters, start_texture


cdef void start_environment(TextureUnit* unit) noexcept nogil:
    cdef CombinerState* combiner
    cdef int i
    unit.mode = GL_MODULATE
    for i in range(2):
        combiner = &unit.combiners[i]
        combiner.function, combiner.scale = GL_MODULATE, 1
        combiner.sources[0], combiner.sources[1] = GL_TEXTURE, GL_PREVIOUS
        combiner.operands[0] = combiner.operands[1] = GL_SRC_ALPHA if i else GL_SRC_COLOR
        combiner.sources[2], combiner.operands[2] = GL_CONSTANT, GL_SRC_ALPHA


cdef void start_generators(Generator* generators) noexcept nogil:
    cdef int i
    for i in range(4):
        generators[i].mode = GL_EYE_LINEAR
        generators[i].object_plane[i] = generators[i].eye_plane[i] = i < 2


cdef extern bint start_texture_units(Context* gl) noexcept nogil:
    cdef int unit, target
    for target in range(TEXTURE_TARGETS):
        gl.default_textures[target] = <Texture*>new_shared(sizeof(Texture), finalize_texture)
        gl.proxies[target] = <Texture*>new_shared(sizeof(Texture), finalize_texture)
        if gl.default_textures[target] == NULL or gl.proxies[target] == NULL:
            return False
        start_texture(gl.default_textures[target], target)
        start_texture(gl.proxies[target], target)
        for unit in range(COMBINED_TEXTURE_UNITS):
            assign_shared(&gl.image_units[unit].bound[target], gl.default_textures[target])
    for unit in range(COMBINED_TEXTURE_UNITS):
        start_environment(&gl.state.texture.units[unit])
    for unit in range(TEXTURE_UNITS):
        start_generators(gl.state.texture.generators[unit])
    return True


cdef extern void release_texture_units(Context* gl) noexcept nogil:
    cdef int unit, target
    for target in range(TEXTURE_TARGETS):
        release(gl.default_textures[target])
        release(gl.proxies[target])
    for unit in range(COMBINED_TEXTURE_UNITS):
        release(gl.image_units[unit].sampler)
        for target in range(TEXTURE_TARGETS):
            release(gl.image_units[unit].bound[target])


cdef extern void active_texture(Context* gl, GLenum name) noexcept nogil:
    """glActiveTexture."""
    cdef GLuint unit = name - GL_TEXTURE0
    if require_enum(gl, unit < COMBINED_TEXTURE_UNITS, "texture unit", name):
        gl.state.texture.active = unit
        gl.highest_unit = max(gl.highest_unit, gl.state.texture.active)


cdef void finalize_saved_textures(void* block) noexcept nogil:
    cdef SavedTextures* saved = <SavedTextures*>block
    cdef int unit, target
    for unit in range(saved.unit_count):
        for target in range(TEXTURE_TARGETS):
            release(saved.units[unit][target].texture)


cdef extern SavedTextures* save_textures(Context* gl) noexcept nogil:
    """The first unit that has never been active stands for all the later ones."""
    cdef int count = min(gl.highest_unit + 2, <int>COMBINED_TEXTURE_UNITS), unit, target
    cdef size_t spare = (COMBINED_TEXTURE_UNITS - count) * TEXTURE_TARGETS * sizeof(SavedTexture)
    cdef SavedTextures* saved = <SavedTextures*>new_shared(
        sizeof(SavedTextures) - spare, finalize_saved_textures
    )
    cdef Texture* texture
    if not require_memory(gl, saved != NULL):
        return NULL
    saved.unit_count = count
    for unit in range(count):
        for target in range(TEXTURE_TARGETS):
            texture = <Texture*>retain(gl.image_units[unit].bound[target])
            saved.units[unit][target].texture = texture
            saved.units[unit][target].parameters = texture.parameters
    return saved


cdef bint was_deleted(Context* gl, const Texture* texture) noexcept nogil:
    if texture.named.name == 0:
        return False
    cdef void* found = find_named(&gl.shared.textures, texture.named.name)
    release(found)
    return found != texture


cdef void restore_texture(Context* gl, int unit, const SavedTexture* saved) noexcept nogil:
    cdef Texture* texture = saved.texture
    if was_deleted(gl, texture):
        texture = gl.default_textures[texture.target]
    else:
        set_texture_parameters(gl, texture, &saved.parameters)
    if gl.image_units[unit].bound[texture.target] != texture:
        assign_shared(&gl.image_units[unit].bound[texture.target], texture)


cdef extern void restore_textures(Context* gl, const SavedTextures* saved) noexcept nogil:
    cdef int unit, target
    if saved == NULL:
        return
    for unit in range(max(saved.unit_count, gl.highest_unit + 1)):
        for target in range(TARGET_MULTISAMPLE):  # multisample textures are in no attribute group
            restore_texture(gl, unit, &saved.units[min(unit, saved.unit_count - 1)][target])
