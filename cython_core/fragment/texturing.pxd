from fragment.batch cimport Batch
from fragment.shading cimport TextureStage


# Fills the batch's texels for the stage's unit.
cdef extern void sample_texture(Batch* batch, const TextureStage* stage) noexcept nogil
