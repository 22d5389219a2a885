"""The loops that sample a texture for a batch: one for any texture, and those for usual ones."""

from formats.words cimport unpack_color
from fragment.batch cimport BATCH_BLOCKS, FragmentBatch
from fragment.footprint cimport Footprint, find_footprint, level_of_detail, squared_texels
from pipeline.samplers cimport (
    BYTE_TEXELS, CLAMP, CLAMP_TO_EDGE, DEPTH_TEXELS, REPEAT, Level, Sampler, Wrap,
)
from pipeline.texture_stages cimport TextureStage
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.filtering cimport (
    WAITING_PROBES, Probes, SamplerKey, filter_texture, finish_probes, key_of, taps_along,
)
from sampler.texels cimport (
    LevelChoice, Lookup, Patch, Taps, choose_levels, fetch_square, filter_bytes, locate_patch,
)


cdef struct Request:
    # A lookup for one block, and for those before it that have no request of their own.
    Lookup lookup
    vfloat squared_scale
    LevelChoice choice
    vint wanted
    int block


cdef void filter_any(
    const TextureStage* stage, const Lookup* lookup, vfloat lod, vint wanted, Vec4* color
) noexcept nogil:
    cdef LevelChoice choice = choose_levels(stage.sampler, lod)
    filter_texture(stage, key_of(stage.sampler), lookup, &choice, wanted, color, NULL)


cdef void filter_anisotropically(
    const TextureStage* stage, const Footprint* footprint, vfloat along_x, vfloat along_y,
    vint wanted, Vec4* color,
) noexcept nogil:
    """EXT_texture_filter_anisotropic: the mean of several probes along the longer side."""
    cdef vfloat longer = vmax(along_x, along_y), shorter = vmin(along_x, along_y)
    cdef vfloat ratio = clamp(vsqrt(longer / shorter), 1, stage.sampler.max_anisotropy)
    # A square footprint stays one probe despite rounding, and so does magnification.
    cdef vfloat probes = choose(less(splat(1), longer), -vfloor(splat(0.01) - ratio), splat(1))
    cdef vfloat lod = level_of_detail(stage, longer / (probes * probes)), offset
    cdef Vec4 side = choose4(less(along_y, along_x), footprint.by_x, footprint.by_y)
    cdef Vec4 total = broadcast(splat(0)), texel
    cdef Lookup lookup = footprint.lookup
    cdef float done = 0
    while any_lane(wanted):
        done += 1
        offset = splat(done) / (probes + splat(1)) - splat(0.5)
        lookup.s = footprint.lookup.s + side.x * offset
        lookup.t = footprint.lookup.t + side.y * offset
        if stage.sampler.dimensions == 3:
            lookup.r = footprint.lookup.r + side.z * offset
        filter_any(stage, &lookup, lod, wanted, &texel)
        total = choose4(wanted, add4(total, texel), total)
        wanted &= less(splat(done), probes)
    color[0] = vec4(total.x / probes, total.y / probes, total.z / probes, total.w / probes)


cdef void sample_any(
    FragmentBatch* batch, const TextureStage* stage, SamplerKey key
) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef Vec4* texels = batch.texels[stage.unit]
    cdef Footprint footprint
    cdef vfloat along_x, along_y
    cdef vint wanted
    cdef int i
    for i in range(batch.count):
        footprint = find_footprint(batch, i, stage.coordinates, key)
        wanted = nonzero(batch.coverage[i])
        along_x = squared_texels(sampler, footprint.by_x, key.dimensions)
        along_y = squared_texels(sampler, footprint.by_y, key.dimensions)
        if sampler.max_anisotropy > 1:
            filter_anisotropically(stage, &footprint, along_x, along_y, wanted, &texels[i])
        else:
            filter_any(
                stage, &footprint.lookup, level_of_detail(stage, vmax(along_x, along_y)), wanted,
                &texels[i],
            )


cdef inline int plan_lookups(
    const FragmentBatch* batch, const TextureStage* stage, SamplerKey key, Request* requests
) noexcept nogil:
    """Small primitives leave most lanes idle, so blocks that want other lanes share a lookup."""
    cdef Footprint footprint
    cdef Lookup lookup
    cdef vfloat scale = splat(0)
    cdef vint wanted = isplat(0)
    cdef int count = 0, i
    lookup.s, lookup.t, lookup.r, lookup.face = splat(0), splat(0), splat(0), isplat(0)
    for i in range(batch.count):
        footprint = find_footprint(batch, i, stage.coordinates, key)
        lookup.s = choose(wanted, lookup.s, footprint.lookup.s)
        lookup.t = choose(wanted, lookup.t, footprint.lookup.t)
        if key.texel_type == DEPTH_TEXELS:
            lookup.r = choose(wanted, lookup.r, footprint.lookup.r)
        if key.cube:
            lookup.face = ichoose(wanted, lookup.face, footprint.lookup.face)
        if key.needs_detail:
            scale = choose(wanted, scale, vmax(
                squared_texels(stage.sampler, footprint.by_x, 2),
                squared_texels(stage.sampler, footprint.by_y, 2),
            ))
        requests[count].squared_scale = scale
        wanted |= nonzero(batch.coverage[i])
        requests[count].lookup, requests[count].wanted, requests[count].block = lookup, wanted, i
        if i + 1 == batch.count or any_lane(wanted & nonzero(batch.coverage[i + 1])):
            count, wanted = count + 1, isplat(0)
    for i in range(count if key.needs_detail or key.cube else 0):
        requests[i].choice = choose_levels(
            stage.sampler, level_of_detail(stage, requests[i].squared_scale)
        )
    return count


cdef inline void serve_requests(
    const TextureStage* stage, SamplerKey key, const Request* requests, int count, Vec4* texels
) noexcept nogil:
    cdef const Request* request
    cdef Probes probes
    cdef int i
    probes.count = 0
    for i in range(count):
        request = &requests[i]
        filter_texture(
            stage, key, &request.lookup, &request.choice, request.wanted,
            &texels[request.block], &probes,
        )
        if probes.count >= WAITING_PROBES * 2 // 3 or i + 1 == count:
            finish_probes(stage.sampler, key, &probes)


cdef inline void serve_from_base(
    const Level* base, Wrap wrap, bint linear, const Request* requests, int count, Vec4* texels
) noexcept nogil:
    """Bytes, with one filter and one way to wrap, which never reaches the border."""
    cdef Level level = base[0]
    cdef Patch patches[BATCH_BLOCKS]
    cdef Taps s, t
    cdef int i
    level.axes[0].wrap = level.axes[1].wrap = wrap
    for i in range(count):
        s = taps_along(&level.axes[0], requests[i].lookup.s, linear)
        t = taps_along(&level.axes[1], requests[i].lookup.t, linear)
        if linear:
            locate_patch(&patches[i], &level, &s, &t, isplat(0), requests[i].wanted)
        else:
            patches[i].lower = s.low + t.low * isplat(level.stride)
    for i in range(count):
        texels[requests[i].block] = (
            filter_bytes(fetch_square(&patches[i]), patches[i].across, patches[i].up) if linear
            else unpack_color(gather(level.words, patches[i].lower))
        )


cdef inline bint serve_if_plain(
    const Sampler* sampler, const Request* requests, int count, Vec4* texels
) noexcept nogil:
    cdef const Level* base = sampler.levels
    cdef Wrap wrap = base.axes[0].wrap
    if wrap != base.axes[1].wrap:
        return False
    if sampler.magnify_linear and wrap == REPEAT:
        serve_from_base(base, REPEAT, True, requests, count, texels)
    elif sampler.magnify_linear and wrap == CLAMP_TO_EDGE:
        serve_from_base(base, CLAMP_TO_EDGE, True, requests, count, texels)
    elif not sampler.magnify_linear and wrap == REPEAT:
        serve_from_base(base, REPEAT, False, requests, count, texels)
    elif not sampler.magnify_linear and wrap in (CLAMP, CLAMP_TO_EDGE):
        serve_from_base(base, CLAMP_TO_EDGE, False, requests, count, texels)
    else:
        return False
    return True


cdef inline void sample_usual(
    FragmentBatch* batch, const TextureStage* stage, SamplerKey key
) noexcept nogil:
    """In several short loops, so that the CPU can work on several blocks at once."""
    cdef Vec4* texels = batch.texels[stage.unit]
    cdef Request requests[BATCH_BLOCKS]
    cdef int count = plan_lookups(batch, stage, key, requests), first = 0, i, sharer
    if key.needs_detail or key.cube or key.texel_type != BYTE_TEXELS or (
        not serve_if_plain(stage.sampler, requests, count, texels)
    ):
        serve_requests(stage, key, requests, count, texels)
    for i in range(count if count < batch.count else 0):
        for sharer in range(first, requests[i].block):
            texels[sharer] = texels[requests[i].block]
        first = requests[i].block + 1


cdef void sample_by_key(FragmentBatch* batch, const TextureStage* stage) noexcept nogil:
    """The commonest varieties have a copy of the loop to themselves."""
    cdef SamplerKey key = key_of(stage.sampler)
    cdef bint usual = key.dimensions == 2 and stage.sampler.max_anisotropy == 1 and not (
        batch.state.general
    )
    if usual and key.texel_type == BYTE_TEXELS:
        if key.cube:
            sample_usual(batch, stage, SamplerKey(BYTE_TEXELS, 2, True, key.needs_detail))
        elif key.needs_detail:
            sample_usual(batch, stage, SamplerKey(BYTE_TEXELS, 2, False, True))
        else:
            sample_usual(batch, stage, SamplerKey(BYTE_TEXELS, 2, False, False))
    elif usual and key.texel_type == DEPTH_TEXELS and not key.cube | key.needs_detail:
        sample_usual(batch, stage, SamplerKey(DEPTH_TEXELS, 2, False, False))
    else:
        sample_any(batch, stage, key)


cdef extern void sample_texture(FragmentBatch* batch, const TextureStage* stage) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef Vec4* texels = batch.texels[stage.unit]
    cdef int i
    sample_by_key(batch, stage)
    if sampler.opaque:
        for i in range(batch.count):
            texels[i].w = splat(1)
    elif sampler.alpha_only:
        for i in range(batch.count):
            texels[i].x = texels[i].y = texels[i].z = splat(0)
