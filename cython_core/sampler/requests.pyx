"""A shader's texture functions (GLSL 3.30, section 8.7)."""

from libc.string cimport memcpy, memset

from pipeline.limits cimport MAX_LOD_BIAS
from pipeline.samplers cimport SamplerState, TextureBinding, TextureView
from runtime.lanes cimport *
from runtime.lanes_shading cimport quad_left, quad_lower, quad_right, quad_upper
from runtime.scalars cimport limit
from runtime.vectors cimport *
from sampler.anisotropy cimport sample_anisotropically
from sampler.coordinates cimport Coordinates
from sampler.fetches cimport fetch_texels, give_sizes
from sampler.lookups cimport (
    LookupArrays, LookupKey, Lookups, level_of_detail, lookup_key, lookups_in, scales_to_lods,
    set_coordinates, squared_length,
)
from sampler.results cimport Planes, complete_channels, fields_behind
from sampler.sampling cimport sample_isotropically


cdef inline Vec4 load_vector(const vfloat** components, int count, int i) noexcept nogil:
    cdef Vec4 vector = broadcast(splat(0))
    vector.x = components[0][i]
    if count > 1:
        vector.y = components[1][i]
    if count > 2:
        vector.z = components[2][i]
    return vector


cdef inline vfloat quad_dx(vfloat v) noexcept nogil:
    """Just as dFdx is, so that textureGrad can give what texture does."""
    return quad_right(v) - quad_left(v)


cdef inline vfloat quad_dy(vfloat v) noexcept nogil:
    return quad_upper(v) - quad_lower(v)


cdef inline Coordinates load_coordinates(
    const TextureRequest* request, LookupKey key, int i
) noexcept nogil:
    cdef int count = 3 if key.cube else key.dimensions
    cdef Coordinates coordinates
    cdef Vec4 place = load_vector(request.coordinates, count, i)
    coordinates.place = place
    coordinates.by_x = coordinates.by_y = broadcast(splat(0))
    if key.needs_lod and request.kind == IMPLICIT_LEVEL:
        coordinates.by_x = vec4(quad_dx(place.x), quad_dx(place.y), quad_dx(place.z), splat(0))
        coordinates.by_y = vec4(quad_dy(place.x), quad_dy(place.y), quad_dy(place.z), splat(0))
    elif key.needs_lod:
        coordinates.by_x = load_vector(request.by_x, count, i)
        coordinates.by_y = load_vector(request.by_y, count, i)
    return coordinates


cdef inline void prepare_lookups(
    const TextureBinding* binding, const TextureRequest* request, LookupKey key,
    LookupArrays* arrays,
) noexcept nogil:
    cdef int i
    for i in range(request.vectors):
        set_coordinates(arrays, i, binding, key, load_coordinates(request, key, i), isplat(0))
    if key.needs_lod:
        scales_to_lods(arrays, request.vectors)


cdef void find_plain_lods(
    const TextureView* view, const TextureRequest* request, vfloat* lods
) noexcept nogil:
    """Of a 2D texture without anisotropy, whose coordinates need no copy."""
    cdef Coordinates coordinates
    cdef int i
    for i in range(request.vectors):
        coordinates = load_coordinates(request, LookupKey(2, False, True, False), i)
        lods[i] = level_of_detail(vmax(
            squared_length(view.levels, coordinates.by_x, 2),
            squared_length(view.levels, coordinates.by_y, 2),
        ))


cdef void place_lookups(
    const TextureBinding* binding, const TextureRequest* request, LookupKey key,
    LookupArrays* arrays, Lookups* lookups,
) noexcept nogil:
    """Sets the coordinates, and the level of detail that their derivatives give."""
    if key.cube and not key.anisotropic:
        prepare_lookups(binding, request, LookupKey(2, True, key.needs_lod, False), arrays)
    elif key.needs_lod and (key.anisotropic or key.dimensions != 2 or binding.general):
        prepare_lookups(binding, request, key, arrays)
    else:
        lookups.coordinates[0] = request.coordinates[0]
        lookups.coordinates[1] = request.coordinates[<int>(key.dimensions > 1)]
        lookups.coordinates[2] = request.coordinates[2]
        if key.needs_lod:
            find_plain_lods(binding.view, request, arrays.lod)


cdef void add_biases(
    const SamplerState* sampler, const TextureRequest* request, LookupArrays* arrays,
    Lookups* lookups,
) noexcept nogil:
    """OpenGL 3.3, equation 3.17: the sum of the biases is limited, but an explicit level is not."""
    cdef const vfloat* level = request.level
    cdef vfloat bias = splat(sampler.lod_bias)
    cdef int i
    if request.kind == EXPLICIT_LEVEL or level == NULL:
        lookups.lod_bias = limit(sampler.lod_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS)
    else:
        for i in range(request.vectors):
            arrays.lod[i] = arrays.lod[i] + clamp(level[i] + bias, -MAX_LOD_BIAS, MAX_LOD_BIAS)
    if request.kind == EXPLICIT_LEVEL and level != NULL:
        lookups.lod = level
    elif request.kind == EXPLICIT_LEVEL:
        memset(arrays.lod, 0, request.vectors * sizeof(vfloat))


cdef void find_layers(
    const TextureView* view, const TextureRequest* request, vint* layers
) noexcept nogil:
    cdef const vfloat* given = request.coordinates[view.dimensions]
    cdef int i
    for i in range(request.vectors):
        layers[i] = truncated(clamp(given[i] + splat(0.5), 0, view.layers - 1))


cdef void filter_request(
    const TextureBinding* binding, const TextureRequest* request, const Planes* fields
) noexcept nogil:
    cdef LookupArrays arrays
    cdef Lookups lookups = lookups_in(&arrays)
    cdef LookupKey key = lookup_key(binding)
    lookups.count, lookups.wanted = request.vectors, request.wanted
    lookups.reference = request.reference
    if request.offset[0] or request.offset[1] or request.offset[2]:
        lookups.offset = request.offset
    if request.kind == EXPLICIT_LEVEL:
        key.needs_lod = key.anisotropic = False
    place_lookups(binding, request, key, &arrays, &lookups)
    if binding.sampler.needs_lod:
        add_biases(&binding.sampler, request, &arrays, &lookups)
    if binding.view.layers:
        find_layers(binding.view, request, arrays.layer)
    if key.anisotropic:
        sample_anisotropically(binding, &lookups, fields)
    else:
        sample_isotropically(binding, &lookups, fields)


cdef extern void serve_texture_request(
    const void* texture, const TextureRequest* request
) noexcept nogil:
    cdef const TextureBinding* binding = <const TextureBinding*>texture
    if request.kind == TEXTURE_SIZE:
        give_sizes(binding.view, request)
        return
    cdef Planes channels
    memcpy(channels.of, request.results, sizeof(channels.of))
    cdef Planes fields = fields_behind(binding, &channels)
    if binding.view != NULL and request.kind == TEXEL_FETCH:
        fetch_texels(binding, request, &fields)
    elif binding.view != NULL:
        filter_request(binding, request, &fields)
    complete_channels(binding, &channels, &fields, request.vectors)
