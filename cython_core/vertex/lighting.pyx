"""Lighting (OpenGL 1.5, sections 2.14.1 and 2.14.5).

The lights are summed first and multiplied by the material last. So a material costs the same
whether it is constant, follows the colour or changes with each vertex.
"""

from libc.stdint cimport uint8_t

from pipeline.attributes cimport AMBIENT, COLOR_INDEXES, DIFFUSE, EMISSION, SHININESS, SPECULAR
from pipeline.vertex_state cimport Light, Lighting
from runtime.lanes cimport *
from runtime.vectors cimport *
from vertex.batch cimport VertexBatch
from vertex.fetch cimport fetch, varies


cdef struct Sums:
    Vec4 ambient, diffuse, specular

cdef struct Spot:
    # A point on a surface.
    Vec4 position, normal, to_viewer
    vfloat shininess
    bint shines


cdef inline vfloat spotlight(const Light* light, Vec4 to_light) noexcept nogil:
    """Equation 2.5."""
    cdef vfloat cosine = -dot3(to_light, splat4(light.spot_direction))
    return choose(
        at_most(splat(light.spot_cosine), cosine), vpow(cosine, splat(light.spot_exponent)),
        splat(0),
    )


cdef inline void add_light(
    const Lighting* lighting, const Light* light, const Spot* spot, Sums* sums
) noexcept nogil:
    cdef Vec4 to_light = splat4(light.position), halfway = splat4(light.halfway)
    cdef vfloat strength = splat(1), nearness, squared
    if light.local:
        to_light = subtract4(to_light, spot.position)
        squared, nearness = dot3(to_light, to_light), inverse_length(to_light)
        to_light = scale4(to_light, nearness)
        if light.attenuates:
            strength = splat(1) / (
                splat(light.attenuation[0]) + splat(light.attenuation[1]) * squared * nearness
                + splat(light.attenuation[2]) * squared
            )
    if light.is_spot:
        strength = strength * spotlight(light, to_light)
    sums.ambient = add4(sums.ambient, scale4(splat4(light.ambient), strength))

    cdef vfloat facing = dot3(spot.normal, to_light)
    cdef vint lit = less(splat(0), facing)
    strength = from_bits(lit & bits_of(strength))
    sums.diffuse = add4(
        sums.diffuse, scale4(splat4(light.diffuse), strength * vmax(facing, splat(0)))
    )
    if not spot.shines or not (light.specular[0] or light.specular[1] or light.specular[2]):
        return
    if light.local or lighting.local_viewer:
        halfway = normalized(add4(to_light, spot.to_viewer))
    strength = strength * vpow(dot3(spot.normal, halfway), spot.shininess)
    sums.specular = add4(sums.specular, scale4(splat4(light.specular), strength))


cdef inline vfloat brightness(Vec4 color) noexcept nogil:
    return splat(0.30) * color.x + splat(0.59) * color.y + splat(0.11) * color.z


cdef inline Vec4 lit_index(const Sums* sums, Vec4 indexes) noexcept nogil:
    cdef vfloat diffuse = brightness(sums.diffuse)
    cdef vfloat specular = vmin(brightness(sums.specular), splat(1))
    cdef vfloat index = (
        indexes.x + diffuse * (splat(1) - specular) * (indexes.y - indexes.x)
        + specular * (indexes.z - indexes.x)
    )
    return broadcast(vmin(index, indexes.z))


cdef inline bint is_black(const VertexBatch* batch, int attribute) noexcept nogil:
    cdef const float* color = batch.draw.constants + 4 * attribute
    return not (varies(batch, attribute) or color[0] or color[1] or color[2])


cdef extern void light_vertices(
    const VertexBatch* batch, int slot, int side, const Vec4* eye, const Vec4* normal, Vec4* colors
) noexcept nogil:
    cdef const Lighting* lighting = batch.draw.lighting
    cdef const uint8_t* material = lighting.attributes[side]
    cdef bint indexed = batch.draw.vertex.indexed
    cdef Spot spot
    spot.position, spot.normal = eye[0], scale4(normal[0], splat(-1 if side else 1))
    if lighting.needs_eye and not every_lane(equal(eye.w, splat(1))):
        spot.position = scale4(
            eye[0], splat(1) / choose(equal(eye.w, splat(0)), splat(1e-15), eye.w)
        )
    spot.to_viewer = vec4(splat(0), splat(0), splat(1), splat(0))
    if lighting.local_viewer:
        spot.to_viewer = scale4(spot.position, -inverse_length(spot.position))
    spot.shines = indexed or not is_black(batch, material[<int>SPECULAR])
    spot.shininess = fetch(batch, material[<int>SHININESS], slot).x

    cdef Sums sums
    sums.ambient = splat4(lighting.ambient)
    sums.diffuse = sums.specular = broadcast(splat(0))
    cdef int i
    for i in range(lighting.count):
        add_light(lighting, &lighting.lights[i], &spot, &sums)
    colors[1] = broadcast(splat(0))
    if indexed:
        colors[0] = lit_index(&sums, fetch(batch, material[<int>COLOR_INDEXES], slot))
        return

    cdef Vec4 diffuse = fetch(batch, material[<int>DIFFUSE], slot)
    cdef Vec4 ambient = diffuse
    if material[<int>AMBIENT] != material[<int>DIFFUSE]:
        ambient = fetch(batch, material[<int>AMBIENT], slot)
    cdef Vec4 color = add4(
        fetch(batch, material[<int>EMISSION], slot),
        add4(multiply4(sums.ambient, ambient), multiply4(sums.diffuse, diffuse)),
    )
    cdef Vec4 specular = multiply4(sums.specular, fetch(batch, material[<int>SPECULAR], slot))
    if lighting.separate_specular:
        colors[1] = specular
    else:
        color = add4(color, specular)
    color.w = diffuse.w
    colors[0] = color
