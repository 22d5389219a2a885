from fragment.shading cimport TextureStage
from fragment.texels cimport Lookup
from runtime.lanes cimport vfloat, vint
from runtime.vectors cimport Vec4


# The texture's colour in the `wanted` lanes, at a level of detail that is biased and clamped.
cdef extern void filter_texture(
    const TextureStage* stage, const Lookup* lookup, vfloat lod, vint wanted, Vec4* color
) noexcept nogil
