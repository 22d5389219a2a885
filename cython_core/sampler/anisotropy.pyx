"""EXT_texture_filter_anisotropic: the mean of several samples along a pixel's longer side."""

from pipeline.samplers cimport SHADOW_TEXELS, TextureBinding, TextureView
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.lookups cimport LookupArrays, Lookups, lookups_in
from sampler.planes cimport MAX_LOOKUPS, PlaneArrays
from sampler.results cimport Planes, fill_planes, planes_in
from sampler.sampling cimport sample_isotropically


cdef struct Samples:
    # A batch of isotropic lookups, each of which adds to one of the totals.
    const TextureBinding* binding
    const Planes* totals
    Lookups lookups
    int owners[MAX_LOOKUPS]
    LookupArrays arrays


cdef void add_samples(Samples* samples) noexcept nogil:
    cdef PlaneArrays arrays
    cdef Planes fields = planes_in(&arrays)
    cdef vfloat* totals
    cdef vfloat value
    cdef int field, i
    for field in range(4):
        if samples.totals.of[field] == NULL:
            fields.of[field] = NULL
    sample_isotropically(samples.binding, &samples.lookups, &fields)
    for field in range(4):
        totals = samples.totals.of[field]
        for i in range(samples.lookups.count if totals != NULL else 0):
            value = from_bits(bits_of(arrays.of[field][i]) & samples.arrays.wanted[i])
            totals[samples.owners[i]] = totals[samples.owners[i]] + value
    samples.lookups.count = 0


cdef inline void spread_samples(Samples* samples, const Lookups* lookups, int i) noexcept nogil:
    cdef const TextureView* view = samples.binding.view
    cdef LookupArrays* arrays = &samples.arrays
    cdef vint wanted = lookups.wanted[i]
    cdef vfloat number = splat(1), count = lookups.sample_count[i], distance
    cdef int sample, axis
    while any_lane(wanted):
        if samples.lookups.count == MAX_LOOKUPS:
            add_samples(samples)
        sample = samples.lookups.count
        samples.lookups.count += 1
        samples.owners[sample], arrays.wanted[sample] = i, wanted
        arrays.lod[sample] = lookups.lod[i]
        distance = number / (count + splat(1)) - splat(0.5)
        for axis in range(3 if view.dimensions == 3 else 2):
            arrays.coordinates[axis][sample] = (
                lookups.coordinates[axis][i] + lookups.major_axis[axis][i] * distance
            )
        if view.cube:
            arrays.face[sample] = lookups.face[i]
        if view.layers:
            arrays.layer[sample] = lookups.layer[i]
        if samples.binding.texel_type == SHADOW_TEXELS:
            arrays.reference[sample] = lookups.reference[i]
        wanted &= less(number, count)
        number = number + splat(1)


cdef extern void sample_anisotropically(
    const TextureBinding* binding, const Lookups* lookups, const Planes* fields
) noexcept nogil:
    cdef Samples samples
    cdef int field, i
    samples.binding, samples.totals, samples.lookups = binding, fields, lookups_in(&samples.arrays)
    samples.lookups.lod_bias, samples.lookups.offset = lookups.lod_bias, lookups.offset
    fill_planes(fields, lookups.count, 0)
    for i in range(lookups.count):
        spread_samples(&samples, lookups, i)
    add_samples(&samples)
    for field in range(4):
        for i in range(lookups.count if fields.of[field] != NULL else 0):
            fields.of[field][i] = fields.of[field][i] / lookups.sample_count[i]
