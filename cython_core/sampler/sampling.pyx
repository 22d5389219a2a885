"""Minification and magnification (OpenGL 1.5, sections 3.8.8 and 3.8.9)."""

from libc.math cimport INFINITY

from pipeline.samplers cimport NEAREST_LEVEL, TWO_LEVELS, SamplerState, TextureBinding
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *
from sampler.edges cimport filter_edges
from sampler.groups cimport (
    ADD_SHARES, OVERWRITE, SELECT_LANES, Group, Members, all_members, blend_group,
    expect_more_groups, merge_group, start_group,
)
from sampler.interior cimport filter_interior
from sampler.lookups cimport Lookups
from sampler.planes cimport MAX_LOOKUPS
from sampler.results cimport Planes, fill_planes, planes_in


cdef enum:
    # A group's key holds its level, face and filter.
    NEAREST_FILTER = 1
    FACE_SHIFT = 1
    LEVEL_SHIFT = 4

cdef struct LevelChoice:
    # What the level of detail selects: the keys of up to two groups. -1 stands for none.
    vint first, second
    vfloat second_share


cdef inline LevelChoice choose_levels(const SamplerState* sampler, vfloat lod) noexcept nogil:
    """Equations 3.18, 3.19 and 3.28 to 3.30. It leaves out the second key."""
    lod = clamp(lod, sampler.min_lod, sampler.max_lod)
    cdef vint magnified = at_most(lod, splat(sampler.magnify_until)), level = isplat(0)
    cdef LevelChoice choice
    choice.second_share = splat(0)
    lod = clamp(from_bits(~magnified & bits_of(lod)), 0, sampler.last_level)
    if sampler.mip_filter == NEAREST_LEVEL:
        level = -truncated(vfloor(splat(0.5) - lod))
    elif sampler.mip_filter == TWO_LEVELS:
        level = truncated(lod)
        choice.second_share = lod - to_float(level)
    choice.first = (level << LEVEL_SHIFT) | ichoose(
        magnified, isplat(not sampler.magnify_linear), isplat(not sampler.minify_linear)
    )
    return choice


cdef void choose_all_levels(
    const TextureBinding* binding, const Lookups* lookups, LevelChoice* choices
) noexcept nogil:
    cdef SamplerState sampler = binding.sampler  # a copy, which no store can change
    cdef vfloat bias = splat(lookups.lod_bias)
    cdef bint cube = binding.view.cube
    cdef LevelChoice choice
    cdef int i
    for i in range(lookups.count):
        if sampler.needs_lod:
            choice = choose_levels(&sampler, lookups.lod[i] + bias)
        else:
            choice.first, choice.second_share = isplat(not sampler.magnify_linear), splat(0)
        if cube:
            choice.first |= lookups.face[i] << FACE_SHIFT
        choice.second = (choice.first + (1 << LEVEL_SHIFT)) | equal(choice.second_share, splat(0))
        choices[i].first = choice.first | ~lookups.wanted[i]
        choices[i].second = choice.second | ~lookups.wanted[i]
        choices[i].second_share = choice.second_share


cdef inline int waiting_key(const LevelChoice* choice) noexcept nogil:
    """Any that is left, or -1."""
    cdef vint keys = ichoose(choice.first >> 31, choice.second, choice.first)
    cdef int waiting = sign_bits(~keys)
    return lane(keys, lowest_bit(waiting)) if waiting else -1


cdef inline void apply_key(Group* group, int key) noexcept nogil:
    group.level = &group.binding.view.levels[key >> LEVEL_SHIFT]
    group.face, group.linear = (key >> FACE_SHIFT) & 7, not key & NEAREST_FILTER


cdef bint form_group(
    Group* group, int key, LevelChoice* choices, int start, vint* lanes
) noexcept nogil:
    """Of the lanes that wait for `key`, none before vector `start`. True if no others are left."""
    cdef vint first, second, none_left = isplat(-1)
    cdef LevelChoice* choice
    cdef Members members = 0
    cdef ptrdiff_t i
    for i in range(start, group.lookups.count):
        choice = &choices[i]
        first, second = iequal(choice.first, isplat(key)), iequal(choice.second, isplat(key))
        choice.first, choice.second = choice.first | first, choice.second | second
        none_left &= choice.first & choice.second
        group.shares[i] = from_bits(
            (first & bits_of(splat(1) - choice.second_share))
            | (second & bits_of(choice.second_share))
        )
        lanes[i] = first | second
        members |= <Members>any_lane(first | second) << i
    apply_key(group, key)
    group.members, group.lanes = members, lanes
    return every_lane(none_left)


cdef inline void filter_group(const Group* group) noexcept nogil:
    cdef Members at_edges = group.members if group.binding.general else filter_interior(group)
    if at_edges:
        filter_edges(group, at_edges)


cdef void sample_groups(Group* group) noexcept nogil:
    cdef LevelChoice choices[MAX_LOOKUPS]
    cdef vint lanes[MAX_LOOKUPS]
    cdef int count = group.lookups.count, start = 0, key
    cdef bint blends = group.binding.sampler.mip_filter == TWO_LEVELS, is_last = False
    choose_all_levels(group.binding, group.lookups, choices)
    while start < count and not is_last:
        key = waiting_key(&choices[start])
        if key < 0:
            start += 1
            continue
        is_last = form_group(group, key, choices, start, lanes)
        if group.merge == OVERWRITE and not (is_last and group.members == all_members(count)):
            expect_more_groups(group, ADD_SHARES if blends else SELECT_LANES, count)
        filter_group(group)
        merge_group(group)
    if start == count:  # no lane is wanted
        fill_planes(group.results, count, 0)


cdef int find_common_key(
    const TextureBinding* binding, const Lookups* lookups, vfloat* lods, bint* has_second
) noexcept nogil:
    """The first key of all lanes, wanted or not, or -1 if they differ. Limits `lods` on the way."""
    cdef const SamplerState* sampler = &binding.sampler
    cdef float least = sampler.min_lod, most = sampler.max_lod, bias = lookups.lod_bias
    cdef vfloat lowest = splat(INFINITY), highest = splat(-INFINITY), lod
    cdef vint keys = isplat(not sampler.magnify_linear), differs = isplat(0), faces
    cdef LevelChoice choice
    cdef int i
    if sampler.needs_lod:
        for i in range(lookups.count):
            lod = lods[i] = clamp(lookups.lod[i] + splat(bias), least, most)
            lowest, highest = vmin(lowest, lod), vmax(highest, lod)
        choice = choose_levels(sampler, highest)
        keys, differs = choice.first, choice.first ^ choose_levels(sampler, lowest).first
        has_second[0] = any_lane(less(splat(0), choice.second_share))
    if binding.view.cube:
        faces = lookups.face[0]
        for i in range(lookups.count):
            differs |= lookups.face[i] ^ faces
        keys |= faces << FACE_SHIFT
    return -1 if any_lane(nonzero(differs | (keys ^ isplat(lane(keys, 0))))) else lane(keys, 0)


cdef void add_next_level(Group* group, int key, const vfloat* lods) noexcept nogil:
    """For a batch whose first level, that of `key`, is in the results."""
    cdef float level = key >> LEVEL_SHIFT, magnify_until = group.binding.sampler.magnify_until
    cdef int i
    for i in range(group.lookups.count):
        group.shares[i] = from_bits(
            bits_of(lods[i] - splat(level)) & less(splat(magnify_until), lods[i])
        )
    apply_key(group, key + (1 << LEVEL_SHIFT))
    group.texels = planes_in(&group.spare)
    filter_group(group)
    blend_group(group)


cdef extern void sample_isotropically(
    const TextureBinding* binding, const Lookups* lookups, const Planes* fields
) noexcept nogil:
    """Most batches need no sorting: all their lanes read the same level, or the same two."""
    cdef Group group
    cdef vfloat lods[MAX_LOOKUPS]
    cdef bint has_second = False
    cdef int key = not binding.sampler.magnify_linear
    if lookups.count == 0:
        return
    start_group(&group, binding, fields)
    group.lookups = lookups
    if binding.sampler.needs_lod or binding.view.cube:
        key = find_common_key(binding, lookups, lods, &has_second)
    if key < 0 or binding.general:
        sample_groups(&group)
        return
    apply_key(&group, key)
    group.members, group.lanes = all_members(lookups.count), lookups.wanted
    filter_group(&group)
    if has_second:
        add_next_level(&group, key, lods)
