"""The fixed pipeline's texture lookups (OpenGL 1.5, section 3.8.15)."""

from libc.stdint cimport uint32_t

from fragment.batch cimport BATCH_BLOCKS, FragmentBatch
from fragment.runs cimport BlockRun, take_run
from fragment.texture_coordinates cimport (
    CoordinatePlanes, interpolate_coordinates, load_coordinate_planes,
)
from pipeline.limits cimport MAX_LOD_BIAS
from pipeline.samplers cimport SHADOW_TEXELS, TextureBinding
from pipeline.texture_stages cimport TextureStage
from runtime.lanes cimport *
from runtime.scalars cimport limit
from runtime.vectors cimport *
from sampler.anisotropy cimport sample_anisotropically
from sampler.coordinates cimport Coordinates
from sampler.lookups cimport (
    LookupArrays, LookupKey, Lookups, lookup_key, lookups_in, scales_to_lods, set_coordinates,
    set_lanes,
)
from sampler.results cimport (
    Planes, complete_channels, fields_behind, load_texel, planes_in, store_texel,
)
from sampler.sampling cimport sample_isotropically


cdef struct BlockLookups:
    # Small primitives leave most lanes idle, so blocks that cover other lanes share a lookup.
    int count
    int lookup_of[BATCH_BLOCKS]  # only if there are fewer lookups than blocks
    LookupArrays arrays


cdef inline void set_lookup(
    LookupArrays* arrays, int number, const TextureStage* stage, LookupKey key, bint shadow,
    Coordinates coordinates, vint kept,
) noexcept nogil:
    cdef vfloat reference = coordinates.place.w if key.cube else coordinates.place.z
    if shadow:
        set_lanes(&arrays.reference[number], kept, reference)
    set_coordinates(arrays, number, &stage.texture, key, coordinates, kept)


cdef inline void prepare_shared_lookups(
    const FragmentBatch* batch, const TextureStage* stage, LookupKey key, bint shadow,
    BlockLookups* out,
) noexcept nogil:
    cdef bint shares = not batch.state.general
    cdef vint taken = isplat(0)
    cdef CoordinatePlanes planes
    cdef Coordinates coordinates
    cdef int count = 0, i
    for i in range(batch.count):
        load_coordinate_planes(batch.blocks[i].primitive, stage.coordinates, &planes)
        coordinates = interpolate_coordinates(&planes, &batch.weights[i], key)
        set_lookup(&out.arrays, count, stage, key, shadow, coordinates, taken)
        taken |= nonzero(batch.coverage[i])
        out.arrays.wanted[count], out.lookup_of[i] = taken, count
        if i + 1 == batch.count or any_lane(taken & nonzero(batch.coverage[i + 1])) or not shares:
            count, taken = count + 1, isplat(0)
    out.count = count


cdef inline void prepare_lookups(
    const FragmentBatch* batch, const TextureStage* stage, LookupKey key, bint shadow,
    BlockLookups* out,
) noexcept nogil:
    cdef uint32_t starts = batch.run_starts
    cdef CoordinatePlanes planes
    cdef Coordinates coordinates
    cdef BlockRun run
    cdef int i
    out.count = batch.count
    if not starts:
        prepare_shared_lookups(batch, stage, key, shadow, out)
    while starts:
        run = take_run(batch, &starts)
        load_coordinate_planes(batch.blocks[run.first].primitive, stage.coordinates, &planes)
        for i in range(run.first, run.stop):
            coordinates = interpolate_coordinates(&planes, &batch.weights[i], key)
            set_lookup(&out.arrays, i, stage, key, shadow, coordinates, isplat(0))
            out.arrays.wanted[i] = nonzero(batch.coverage[i])


cdef void prepare_by_key(
    const FragmentBatch* batch, const TextureStage* stage, BlockLookups* out
) noexcept nogil:
    """The commonest kinds of texture have a copy of the loop to themselves."""
    cdef LookupKey key = lookup_key(&stage.texture)
    cdef bint shadow = stage.texture.texel_type == SHADOW_TEXELS
    if key.anisotropic or batch.state.general or key.needs_lod and (shadow or key.dimensions != 2):
        prepare_lookups(batch, stage, key, shadow, out)
    elif key.cube:
        prepare_lookups(batch, stage, LookupKey(2, True, key.needs_lod, False), shadow, out)
    elif key.needs_lod:
        prepare_lookups(batch, stage, LookupKey(2, False, True, False), False, out)
    elif shadow or key.dimensions == 3:
        prepare_lookups(batch, stage, LookupKey(key.dimensions, False, False, False), shadow, out)
    else:
        prepare_lookups(batch, stage, LookupKey(2, False, False, False), False, out)
    if key.needs_lod:
        scales_to_lods(&out.arrays, out.count)


cdef extern void sample_texture(FragmentBatch* batch, const TextureStage* stage) noexcept nogil:
    cdef const TextureBinding* binding = &stage.texture
    cdef Planes channels = planes_in(&batch.texels[stage.unit])
    cdef Planes fields = fields_behind(binding, &channels)
    cdef BlockLookups shared
    cdef Lookups lookups = lookups_in(&shared.arrays)
    cdef int i
    prepare_by_key(batch, stage, &shared)
    lookups.count = shared.count
    lookups.lod_bias = limit(binding.sampler.lod_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS)
    if binding.sampler.max_anisotropy > 1:
        sample_anisotropically(binding, &lookups, &fields)
    else:
        sample_isotropically(binding, &lookups, &fields)
    complete_channels(binding, &channels, &fields, shared.count)
    i = batch.count - 1 if shared.count < batch.count else 0
    while i > 0 and shared.lookup_of[i] != i:  # backwards, as no lookup comes after its block
        store_texel(&channels, i, load_texel(&channels, shared.lookup_of[i]), 4)
        i -= 1
