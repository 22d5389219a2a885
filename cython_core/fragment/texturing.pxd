from fragment.batch cimport FragmentBatch
from pipeline.texture_stages cimport TextureStage


# Fills the batch's texels for the stage's unit.
cdef extern void sample_texture(FragmentBatch* batch, const TextureStage* stage) noexcept nogil
