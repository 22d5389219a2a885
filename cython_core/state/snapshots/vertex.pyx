"""GL state as the vertex stages take it."""

from libc.math cimport isfinite, sqrt
from libc.string cimport memcpy

from GL.gl cimport *
from pipeline.attributes cimport COLOR, FRONT_MATERIAL, MATERIAL_PARTS, AttributeSet
from pipeline.limits cimport CLIP_PLANES, LIGHTS, MAX_SIZE, TEXTURE_UNITS
from pipeline.rasterizer_state cimport GUARD_BAND, RasterizerState
from pipeline.shaders cimport SLOT_CLIP_DISTANCES, ShaderCode, writes_slots
from pipeline.vertex_state cimport (
    EYE_LINEAR, NORMAL_MAP, NOT_GENERATED, OBJECT_LINEAR, REFLECTION_MAP, SPHERE_MAP, Light,
    Lighting, TexGenMode, TexGenState, Transform, VertexState, Viewport,
)
from runtime.exact_math cimport cos_degrees
from runtime.scalars cimport copy4, limit, set4
from state.context.context cimport MODELVIEW, PROJECTION, TEXTURE_MATRICES, Context, top_of
from state.context.groups cimport Generator, LightingState, LightSource, State, attenuates
from state.context.values cimport Matrix
from state.fixed_function.algebra cimport inverse_transpose, is_identity, narrow_matrix, product
from state.fixed_function.lighting cimport attributes_following_color
from state.framebuffers.clamping cimport clamps_vertex_colors
from state.snapshots.shaders cimport last_vertex_shader


cdef inline bint is_affine(const Matrix* matrix) noexcept nogil:
    cdef const double* m = matrix.m
    return m[3] == m[7] == m[11] == 0 and m[15] == 1 and isfinite(m[12] + m[13] + m[14])


cdef inline void cross(const double* a, const double* b, double* out) noexcept nogil:
    out[0], out[1] = a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2]
    out[2], out[3] = a[0] * b[1] - a[1] * b[0], 0


cdef inline void find_normal_matrix(const Matrix* modelview, double* normal) noexcept nogil:
    """Three columns of the inverse transpose. Most matrices need only the cofactors of a 3 x 3."""
    cdef const double* m = modelview.m
    cdef Matrix general
    cdef int i
    cross(m + 4, m + 8, normal)
    cross(m + 8, m, normal + 4)
    cross(m, m + 4, normal + 8)
    cdef double determinant = m[0] * normal[0] + m[1] * normal[1] + m[2] * normal[2]
    if determinant != 0 and is_affine(modelview):
        for i in range(12):
            normal[i] *= 1 / determinant
    else:
        general = inverse_transpose(modelview)
        memcpy(normal, general.m, 12 * sizeof(double))


cdef extern void describe_transform(Context* gl, Transform* transform) noexcept nogil:
    cdef const Matrix* modelview = top_of(gl, MODELVIEW)
    cdef Matrix matrix = product(top_of(gl, PROJECTION), modelview)
    cdef double normal[12]
    cdef int i
    narrow_matrix(modelview, transform.modelview)
    narrow_matrix(&matrix, transform.to_clip)
    find_normal_matrix(modelview, normal)
    for i in range(12):
        transform.normal[i] = normal[i]
    cdef const double* z = normal + 8
    cdef double squared = z[0] * z[0] + z[1] * z[1] + z[2] * z[2]
    transform.normal_rescale = 1 / sqrt(squared) if squared > 0 else 1


cdef void set_direction(float* out, double x, double y, double z) noexcept nogil:
    cdef double length = sqrt(x * x + y * y + z * z) or 1
    set4(out, x / length, y / length, z / length, 0)


cdef void describe_light(const LightSource* source, Light* light) noexcept nogil:
    cdef const float* p = source.position
    copy4(light.ambient, source.colors[0])
    copy4(light.diffuse, source.colors[1])
    copy4(light.specular, source.colors[2])
    light.local, light.is_spot = p[3] != 0, source.spot_cutoff != 180
    if light.local:
        set4(light.position, p[0] / p[3], p[1] / p[3], p[2] / p[3], 1)
    else:
        set_direction(light.position, p[0], p[1], p[2])
    set_direction(light.halfway, light.position[0], light.position[1], light.position[2] + 1)
    if light.is_spot:
        p = source.spot_direction
        set_direction(light.spot_direction, p[0], p[1], p[2])
        light.spot_exponent = source.spot_exponent
        light.spot_cosine = cos_degrees(source.spot_cutoff)
    light.attenuates = attenuates(source.attenuation)
    memcpy(light.attenuation, source.attenuation, sizeof(light.attenuation))


cdef bint lighting_needs_eye(const LightingState* state) noexcept nogil:
    cdef int i
    for i in range(LIGHTS):
        if state.lights[i].enabled and state.lights[i].position[3] != 0:
            return True
    return state.local_viewer


cdef extern void describe_lighting(Context* gl, Lighting* lighting) noexcept nogil:
    cdef const LightingState* state = &gl.state.lighting
    cdef AttributeSet following = attributes_following_color(state)
    cdef int attribute, i
    copy4(lighting.ambient, state.ambient)
    lighting.local_viewer, lighting.needs_eye = state.local_viewer, lighting_needs_eye(state)
    lighting.separate_specular = state.color_control == GL_SEPARATE_SPECULAR_COLOR
    for i in range(2 * MATERIAL_PARTS):
        attribute = FRONT_MATERIAL + i
        lighting.attributes[i // MATERIAL_PARTS][i % MATERIAL_PARTS] = (
            COLOR if following >> attribute & 1 else attribute
        )
    lighting.count = 0
    for i in range(LIGHTS):
        if state.lights[i].enabled:
            describe_light(&state.lights[i], &lighting.lights[lighting.count])
            lighting.count += 1


cdef extern void describe_viewport(Context* gl, Viewport* viewport) noexcept nogil:
    cdef const int* box = gl.state.viewport.box
    cdef double near = gl.state.viewport.depth_range[0], far = gl.state.viewport.depth_range[1]
    cdef int i
    for i in range(2):
        viewport.scale[i] = box[2 + i] / 2.0
        # Further off than this nothing shows, and subpixels would overflow.
        viewport.centre[i] = limit(box[i], -2 * MAX_SIZE, 2 * MAX_SIZE) + viewport.scale[i]
        viewport.guard[i] = 2.0 * GUARD_BAND / max(box[2 + i], 1)
    viewport.clamps_depth = gl.state.transform.depth_clamp
    if gl.state.transform.clip_origin == GL_UPPER_LEFT:
        viewport.scale[1] = -viewport.scale[1]
    if gl.state.transform.clip_depth == GL_ZERO_TO_ONE:
        viewport.near, viewport.scale[2], viewport.centre[2] = 0, far - near, near
    else:
        viewport.near, viewport.scale[2], viewport.centre[2] = (
            -1, (far - near) / 2, (far + near) / 2
        )


cdef TexGenMode generation_of(const Generator* generator) noexcept nogil:
    if not generator.enabled:
        return NOT_GENERATED
    if generator.mode == GL_OBJECT_LINEAR:
        return OBJECT_LINEAR
    if generator.mode == GL_EYE_LINEAR:
        return EYE_LINEAR
    if generator.mode == GL_SPHERE_MAP:
        return SPHERE_MAP
    return REFLECTION_MAP if generator.mode == GL_REFLECTION_MAP else NORMAL_MAP


cdef void add_coordinates(Context* gl, int number, VertexState* vertex) noexcept nogil:
    cdef TexGenState* unit = &vertex.units[vertex.unit_count]
    cdef const Matrix* matrix = top_of(gl, TEXTURE_MATRICES + number)
    cdef const Generator* generator
    cdef int i
    vertex.unit_count += 1
    unit.unit, unit.generates, unit.has_matrix = number, False, not is_identity(matrix)
    if unit.has_matrix:
        narrow_matrix(matrix, unit.matrix)
    for i in range(4):
        generator = &gl.state.texture.generators[number][i]
        unit.generation[i] = generation_of(generator)
        unit.generates |= generator.enabled
        vertex.needs_normal |= unit.generation[i] >= SPHERE_MAP
        if generator.mode == GL_EYE_LINEAR:
            copy4(unit.planes[i], generator.eye_plane)
        else:
            copy4(unit.planes[i], generator.object_plane)
    vertex.needs_eye |= unit.generates


cdef extern void describe_vertices(
    Context* gl, const RasterizerState* raster, VertexState* vertex
) noexcept nogil:
    cdef const State* state = &gl.state
    cdef const ShaderCode* shader = last_vertex_shader(gl)
    cdef const double* plane
    cdef int i
    describe_viewport(gl, &vertex.viewport)
    vertex.plane_count = vertex.unit_count = 0
    vertex.has_clip_distances = writes_slots(shader, SLOT_CLIP_DISTANCES, CLIP_PLANES)
    vertex.clamps_colors = not gl.indexed and clamps_vertex_colors(gl)
    for i in range(CLIP_PLANES):
        if state.transform.plane_enabled[i]:
            vertex.plane_numbers[vertex.plane_count] = i
            plane = state.transform.planes[i]
            set4(vertex.clip_planes[vertex.plane_count], plane[0], plane[1], plane[2], plane[3])
            vertex.plane_count += 1
    if shader != NULL:
        return
    vertex.normalizes, vertex.rescales = state.transform.normalize, state.transform.rescale_normal
    vertex.indexed, vertex.fog_from_depth = gl.indexed, state.fog.source == GL_FRAGMENT_DEPTH
    memcpy(vertex.point_attenuation, state.point.attenuation, sizeof(vertex.point_attenuation))
    vertex.needs_normal = state.lighting.enabled
    vertex.needs_eye = raster.layout.extras != 0 or (
        state.lighting.enabled and lighting_needs_eye(&state.lighting)
    )
    for i in range(TEXTURE_UNITS):
        if raster.layout.coordinates[i]:
            add_coordinates(gl, i, vertex)
