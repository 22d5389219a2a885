from pipeline.limits cimport COMBINED_TEXTURE_UNITS
from state.context.context cimport Context
from state.objects.objects cimport TEXTURE_TARGETS, Texture, TextureParameters


cdef struct SavedTexture:
    # A bound texture, and its parameters when it was pushed.
    Texture* texture
    TextureParameters parameters

cdef struct SavedTextures:
    # What GL_TEXTURE_BIT saves beside TextureState. The block ends after the last unit.
    int unit_count
    SavedTexture units[COMBINED_TEXTURE_UNITS][TEXTURE_TARGETS]


# False if memory ran out.
cdef extern bint start_texture_units(Context* gl) noexcept nogil
cdef extern void release_texture_units(Context* gl) noexcept nogil

# A shared block, or NULL after an error. Restoring NULL does nothing.
cdef extern SavedTextures* save_textures(Context* gl) noexcept nogil
cdef extern void restore_textures(Context* gl, const SavedTextures* saved) noexcept nogil
