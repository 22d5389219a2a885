"""The fixed vertex stages: from attributes to a record (OpenGL 1.5, sections 2.11 to 2.14)."""

from pipeline.attributes cimport (
    COLOR, COLOR_INDEX, FOG_COORDINATE, NORMAL, POSITION, SECONDARY_COLOR, TEXTURE_COORDINATES,
)
from pipeline.vertex_layout cimport VERTEX_COLOR, VertexLayout
from pipeline.vertex_state cimport (
    EYE_LINEAR, NORMAL_MAP, OBJECT_LINEAR, REFLECTION_MAP, SPHERE_MAP, TexGenMode, TexGenState,
    Transform, VertexState,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from vertex.batch cimport VertexBatch, store_row
from vertex.fetch cimport fetch
from vertex.lighting cimport light_vertices
from vertex.projection cimport note_outcodes, project, test_clip_planes


cdef struct Spaces:
    # A vertex's position in object and in eye space, and its normal in eye space.
    Vec4 object, eye, normal


cdef extern void project_vertices(VertexBatch* batch) noexcept nogil:
    cdef const Transform* transform = batch.draw.transform
    cdef bint has_planes = batch.draw.vertex.plane_count != 0
    cdef vint outcode = isplat(0), any_outcode = isplat(0)
    cdef Vec4 position
    cdef int slot = 0
    while slot < batch.slot_count:
        position = fetch(batch, POSITION, slot)
        if has_planes:
            outcode = test_clip_planes(batch, slot, transformed(transform.modelview, position))
        any_outcode |= project(batch, slot, transformed(transform.to_clip, position), outcode)
        slot += LANES
    note_outcodes(batch, any_outcode)


cdef inline Vec4 eye_normal(const VertexBatch* batch, int slot) noexcept nogil:
    """Section 2.11.3."""
    cdef const Transform* transform = batch.draw.transform
    cdef Vec4 given = fetch(batch, NORMAL, slot)
    cdef Vec4 normal = add4(
        add4(
            scale4(splat4(transform.normal), given.x), scale4(splat4(transform.normal + 4), given.y)
        ),
        scale4(splat4(transform.normal + 8), given.z),
    )
    if batch.draw.vertex.normalizes:
        return normalized(normal)
    return scale4(normal, splat(transform.normal_rescale)) if batch.draw.vertex.rescales else normal


cdef void generate_coordinates(
    const TexGenState* texgen, const Spaces* spaces, Vec4* coordinates
) noexcept nogil:
    """Section 2.11.4."""
    cdef vfloat* out = &coordinates.x
    cdef Vec4 reflected = broadcast(splat(0)), towards
    cdef bint has_reflection = False
    cdef TexGenMode generation
    cdef int i
    for i in range(4):
        generation = texgen.generation[i]
        if generation in (SPHERE_MAP, REFLECTION_MAP) and not has_reflection:
            has_reflection, towards = True, normalized(spaces.eye)
            reflected = subtract4(
                towards, scale4(spaces.normal, splat(2) * dot3(spaces.normal, towards))
            )
        if generation == OBJECT_LINEAR:
            out[i] = dot4(splat4(texgen.planes[i]), spaces.object)
        elif generation == EYE_LINEAR:
            out[i] = dot4(splat4(texgen.planes[i]), spaces.eye)
        elif generation == NORMAL_MAP:
            out[i] = (&spaces.normal.x)[i]
        elif generation == REFLECTION_MAP:
            out[i] = (&reflected.x)[i]
        elif generation == SPHERE_MAP:
            towards = vec4(reflected.x, reflected.y, reflected.z + splat(1), splat(0))
            out[i] = ((&reflected.x)[i] * inverse_length(towards) + splat(1)) * splat(0.5)


cdef inline void store_colors(
    const VertexBatch* batch, int slot, int side, const Vec4* colors
) noexcept nogil:
    """Section 2.14.6. An index is masked only when it is written, so that it can be fogged."""
    cdef int secondary = batch.draw.raster.layout.secondary
    cdef bint clamps = batch.draw.vertex.clamps_colors
    cdef Vec4 color = clamp4(colors[0], 0, 1) if clamps else colors[0]
    store_row(batch, slot, VERTEX_COLOR + side, color)
    if secondary:
        color = clamp4(colors[1], 0, 1) if clamps else colors[1]
        color.w = splat(0)
        store_row(batch, slot, secondary + side, color)


cdef inline Vec4 extras_of(const VertexBatch* batch, int slot, Vec4 eye) noexcept nogil:
    """The fog coordinate, and the point size of section 3.3."""
    cdef const VertexState* state = batch.draw.vertex
    # As in Mesa, the sign goes here: it shows on a polygon that reaches behind the eye.
    cdef Vec4 extras = broadcast(
        vabs(eye.z) if state.fog_from_depth else fetch(batch, FOG_COORDINATE, slot).x
    )
    cdef vfloat squared = dot3(eye, eye)
    if batch.draw.raster.sizes_per_vertex:
        extras.y = splat(batch.draw.raster.point_size) / vsqrt(
            splat(state.point_attenuation[0]) + splat(state.point_attenuation[1]) * vsqrt(squared)
            + splat(state.point_attenuation[2]) * squared
        )
    return extras


cdef extern void shade_vertices(const VertexBatch* batch, int slot) noexcept nogil:
    cdef const VertexState* state = batch.draw.vertex
    cdef const VertexLayout* layout = &batch.draw.raster.layout
    cdef Spaces spaces
    spaces.object = spaces.eye = spaces.normal = broadcast(splat(0))
    if state.needs_eye:
        spaces.object = fetch(batch, POSITION, slot)
        spaces.eye = transformed(batch.draw.transform.modelview, spaces.object)
    if state.needs_normal:
        spaces.normal = eye_normal(batch, slot)

    cdef Vec4 colors[2]
    if batch.draw.lighting != NULL:
        light_vertices(batch, slot, 0, &spaces.eye, &spaces.normal, colors)
    else:
        colors[0] = fetch(batch, COLOR_INDEX if state.indexed else COLOR, slot)
        if layout.secondary:
            colors[1] = fetch(batch, SECONDARY_COLOR, slot)
    store_colors(batch, slot, 0, colors)
    if layout.back_side:
        light_vertices(batch, slot, 1, &spaces.eye, &spaces.normal, colors)
        store_colors(batch, slot, layout.back_side, colors)
    if layout.extras:
        store_row(batch, slot, layout.extras, extras_of(batch, slot, spaces.eye))

    cdef const TexGenState* unit
    cdef Vec4 coordinates
    cdef int i
    for i in range(state.unit_count):
        unit = &state.units[i]
        coordinates = fetch(batch, TEXTURE_COORDINATES + unit.unit, slot)
        if unit.generates:
            generate_coordinates(unit, &spaces, &coordinates)
        if unit.has_matrix:
            coordinates = transformed(unit.matrix, coordinates)
        store_row(batch, slot, layout.coordinates[unit.unit], coordinates)
