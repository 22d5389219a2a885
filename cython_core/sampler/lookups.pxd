# The sampler's interface: a batch of lookups goes in, and filtered texels come out.
#
#   anisotropy.pyx  turns one lookup into several
#   sampling.pyx    chooses levels, and sorts the lanes into groups that read the same image
#   interior.pyx    finds the texels for the vectors of a group that stay clear of the image's edges
#   edges.pyx       finds them for the others, with every wrap mode and the border
#   footprints.pyx  fetches those texels
#   filtering.pyx   decodes and blends them
#   groups.pyx      merges the groups
#
# Each step is a short loop over the batch, so that the CPU has several lookups in flight. A lane's
# result depends on no other lane. Any coordinates are safe, NaN included.

from pipeline.samplers cimport Level, TextureBinding
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.coordinates cimport Coordinates
from sampler.cube cimport project_to_face
from sampler.planes cimport MAX_LOOKUPS


cdef struct Lookups:
    # Up to MAX_LOOKUPS vectors of places in a texture. Only what the binding needs has to be set.
    int count
    const vint* wanted  # masks; the other lanes get any result
    const vfloat* coordinates[3]  # at least two; of a cube map, s and t on its face
    const vfloat* reference  # the depth that a shadow texture is compared with
    const vint* face
    const vint* layer
    const vfloat* lod  # the level of detail, before the bias is added
    float lod_bias
    const int* offset  # in texels, for each axis; or NULL
    # Anisotropic filtering spreads this many samples along the pixel's longer side.
    const vfloat* sample_count
    const vfloat* major_axis[3]

cdef struct LookupArrays:
    # Room for all that Lookups point to.
    vint wanted[MAX_LOOKUPS]
    vfloat coordinates[3][MAX_LOOKUPS]
    vfloat lod[MAX_LOOKUPS]
    vfloat reference[MAX_LOOKUPS]
    vint face[MAX_LOOKUPS]
    vint layer[MAX_LOOKUPS]
    vfloat sample_count[MAX_LOOKUPS]
    vfloat major_axis[3][MAX_LOOKUPS]

cdef struct LookupKey:
    # Which parts of Lookups are needed. Where these are constants, the compiler drops the others.
    int dimensions
    bint cube, needs_lod, anisotropic


cdef inline Lookups lookups_in(const LookupArrays* arrays) noexcept nogil:
    cdef Lookups lookups
    cdef int axis
    lookups.count, lookups.lod_bias, lookups.offset = 0, 0, NULL
    lookups.wanted, lookups.reference, lookups.lod = arrays.wanted, arrays.reference, arrays.lod
    lookups.face, lookups.layer = arrays.face, arrays.layer
    lookups.sample_count = arrays.sample_count
    for axis in range(3):
        lookups.coordinates[axis] = arrays.coordinates[axis]
        lookups.major_axis[axis] = arrays.major_axis[axis]
    return lookups


cdef inline LookupKey lookup_key(const TextureBinding* binding) noexcept nogil:
    return LookupKey(
        binding.view.dimensions, binding.view.cube, binding.sampler.needs_lod,
        binding.sampler.max_anisotropy > 1,
    )


cdef inline vfloat squared_length(const Level* base, Vec4 step, int dimensions) noexcept nogil:
    """In texels."""
    cdef vfloat texels = step.x * splat(base.axes[0].scale), total = texels * texels
    if dimensions > 1:
        texels = step.y * splat(base.axes[1].scale)
        total = total + texels * texels
    if dimensions > 2:
        texels = step.z * splat(base.axes[2].scale)
        total = total + texels * texels
    return total


cdef inline vfloat level_of_detail(vfloat squared_scale) noexcept nogil:
    return splat(0.5) * rough_log2(squared_scale)


cdef inline void set_lanes(vfloat* field, vint kept, vfloat value) noexcept nogil:
    field[0] = choose(kept, field[0], value)


cdef inline void set_gradients(
    LookupArrays* arrays, int i, const TextureBinding* binding, LookupKey key,
    const Coordinates* coordinates, vint kept,
) noexcept nogil:
    """The scale factor of section 3.8.8, and EXT_texture_filter_anisotropic's samples."""
    cdef vfloat along_x = squared_length(binding.view.levels, coordinates.by_x, key.dimensions)
    cdef vfloat along_y = squared_length(binding.view.levels, coordinates.by_y, key.dimensions)
    cdef vfloat longer = vmax(along_x, along_y)
    if not key.anisotropic:
        set_lanes(&arrays.lod[i], kept, longer)
        return
    cdef vfloat shorter = vmin(along_x, along_y)
    cdef vfloat ratio = clamp(vsqrt(longer / shorter), 1, binding.sampler.max_anisotropy)
    # A square pixel stays one sample despite rounding, and so does magnification.
    cdef vfloat samples = choose(less(splat(1), longer), -vfloor(splat(0.01) - ratio), splat(1))
    cdef Vec4 axis = choose4(less(along_y, along_x), coordinates.by_x, coordinates.by_y)
    set_lanes(&arrays.lod[i], kept, longer / (samples * samples))
    set_lanes(&arrays.sample_count[i], kept, samples)
    set_lanes(&arrays.major_axis[0][i], kept, axis.x)
    set_lanes(&arrays.major_axis[1][i], kept, axis.y)
    set_lanes(&arrays.major_axis[2][i], kept, axis.z)


cdef inline void set_coordinates(
    LookupArrays* arrays, int i, const TextureBinding* binding, LookupKey key,
    Coordinates coordinates, vint kept,
) noexcept nogil:
    """Fills in vector `i`, apart from the lanes in `kept`. `lod` gets the squared scale factor."""
    if key.cube:
        arrays.face[i] = ichoose(kept, arrays.face[i], project_to_face(&coordinates))
    set_lanes(&arrays.coordinates[0][i], kept, coordinates.place.x)
    set_lanes(&arrays.coordinates[1][i], kept, coordinates.place.y)
    if key.dimensions == 3:
        set_lanes(&arrays.coordinates[2][i], kept, coordinates.place.z)
    if key.needs_lod:
        set_gradients(arrays, i, binding, key, &coordinates, kept)


cdef inline void scales_to_lods(LookupArrays* arrays, int count) noexcept nogil:
    cdef int i
    for i in range(count):
        arrays.lod[i] = level_of_detail(arrays.lod[i])
