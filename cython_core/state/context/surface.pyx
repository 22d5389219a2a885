"""Surfaces. swgl draws right into a client's pixels where their layout is its own."""

from libc.string cimport memcmp, memcpy

from formats.formats cimport INDICES, Format, find_format
from formats.storage cimport SAMPLES
from GL.gl cimport *
from pixels.image cimport Image, borrow_image, flat_shape, new_image
from pixels.layout cimport Layout, arrange_pixels, describe_pixels
from pixels.move cimport move_pixels
from pixels.region cimport Region, client_region, image_region
from runtime.machine cimport atomic_read
from runtime.memory cimport hand_over, new_shared, release, retain
from runtime.numbers cimport FLOAT32, UINT8


cdef enum:
    BUFFERS = 5  # from `front` on


cdef void finalize_surface(void* block) noexcept nogil:
    cdef Surface* surface = <Surface*>block
    cdef int i
    release(surface.record)
    for i in range(BUFFERS):
        release((&surface.front)[i])


cdef extern Surface* new_surface() noexcept nogil:
    return <Surface*>new_shared(sizeof(Surface), finalize_surface)


cdef extern void choose_buffers(
    Surface* surface, int depth_bits, int stencil_bits, int accum_bits
) noexcept nogil:
    cdef int whole_bytes = (min(depth_bits, 32) + 7) // 8
    surface.depth_bits = 8 * max(whole_bytes, 2) if depth_bits > 0 else 0
    surface.has_stencil, surface.accumulates = stencil_bits > 0, accum_bits > 0


cdef Format format_of(GLenum name) noexcept nogil:
    cdef Format format
    find_format(name, &format)
    return format


cdef Format color_format(const Surface* surface, const Layout* layout) noexcept nogil:
    if surface.indexed:
        return format_of(GL_COLOR_INDEX)
    if surface.is_srgb:
        return format_of(GL_SRGB8_ALPHA8 if surface.has_alpha else GL_SRGB8)
    if layout.number == UINT8 or layout.packed:
        return format_of(GL_RGBA8 if surface.has_alpha else GL_RGB8)
    if layout.number == FLOAT32:
        return format_of(GL_RGBA32F if surface.has_alpha else GL_RGB32F)
    return format_of(GL_RGBA16 if surface.has_alpha else GL_RGB16)


cdef bint is_own_layout(const Layout* layout) noexcept nogil:
    return layout.size == 4 and layout.number == UINT8 and layout.encoding.channel_of[0] == 0


cdef bint make_buffer(
    const Surface* surface, Image** buffer, bint wanted, Format format, int samples
) noexcept nogil:
    """Keeps the one that there is, if it fits."""
    cdef const Image* old = buffer[0]
    if not wanted:
        return True
    if old != NULL and old.bytes and memcmp(&old.format, &format, sizeof(format)) == 0 and (
        old.shape.size[0] == surface.width and old.shape.size[1] == surface.height
    ):
        return True
    hand_over(buffer, new_image(&format, flat_shape(surface.width, surface.height, samples)))
    return buffer[0] != NULL


cdef bint make_buffers(Surface* s) noexcept nogil:
    cdef Format color = color_format(s, &s.layout)
    cdef GLenum depth = GL_DEPTH_COMPONENT16 + (s.depth_bits - 16) // 8
    cdef int samples = SAMPLES if s.samples else 1
    if s.draws_in_place:
        hand_over(&s.front, borrow_image(
            &color, flat_shape(s.width, s.height, 1), s.bottom_row, s.layout.row_stride
        ))
    return (
        make_buffer(s, &s.front, not s.draws_in_place, color, samples) and s.front != NULL
        and make_buffer(s, &s.back, s.double_buffered, color, samples)
        and make_buffer(s, &s.depth, s.depth_bits, format_of(depth), samples)
        and make_buffer(s, &s.stencil, s.has_stencil, format_of(GL_STENCIL_INDEX8), samples)
        and make_buffer(s, &s.accumulation, s.accumulates, format_of(GL_RGBA32F), 1)
    )


cdef void copy_front(Surface* surface, bint to_client) noexcept nogil:
    cdef Region client = client_region(surface.bottom_row, &surface.layout)
    cdef Region front = image_region(surface.front, surface.front.format.kind, 0, 0, 0)
    move_pixels(
        &front if to_client else &client, &client if to_client else &front, NULL, surface.width,
        surface.height, 1,
    )


cdef extern bint has_client_pixels(
    const Surface* surface, const ClientPixels* pixels
) noexcept nogil:
    return (
        surface.front != NULL and pixels.bottom_row == surface.bottom_row
        and pixels.width == surface.width and pixels.height == surface.height
        and pixels.layout.row_stride == surface.layout.row_stride
        and pixels.layout.number == surface.layout.number
    )


cdef bint replace_buffers(
    Surface* surface, const ClientPixels* pixels, bint in_place
) noexcept nogil:
    """All or nothing. Another thread may change the atomic fields meanwhile."""
    cdef size_t start = <char*>&surface.width - <char*>surface
    cdef size_t size = <char*>&surface.interface - <char*>&surface.width
    cdef Surface changed
    cdef int i
    memcpy(&changed, surface, <char*>&surface.bindings - <char*>surface)
    memcpy(<char*>&changed + start, <char*>surface + start, size)
    changed.bottom_row, changed.layout = pixels.bottom_row, pixels.layout
    changed.width, changed.height, changed.draws_in_place = pixels.width, pixels.height, in_place
    for i in range(BUFFERS):
        retain((&changed.front)[i])
    cdef bint made = make_buffers(&changed)
    for i in range(BUFFERS):
        release((&surface.front)[i] if made else (&changed.front)[i])
    if made:
        memcpy(<char*>surface + start, <char*>&changed + start, size)
    return made


cdef extern bint set_client_pixels(Surface* surface, const ClientPixels* pixels) noexcept nogil:
    cdef bint is_aligned = (pixels.width | pixels.height | <size_t>pixels.bottom_row) % 4 == 0
    cdef bint in_place = pixels.bottom_row != NULL and is_aligned and (
        is_own_layout(&pixels.layout) and not surface.samples
    )
    if not replace_buffers(surface, pixels, in_place):
        return False
    surface.front_changed = surface.has_picture = False
    if pixels.bottom_row != NULL and not in_place:
        copy_front(surface, False)
    return True


cdef extern bint move_client_pixels(Surface* surface, const ClientPixels* pixels) noexcept nogil:
    cdef ClientPixels old = ClientPixels(
        surface.bottom_row, surface.layout, surface.width, surface.height
    )
    if has_client_pixels(surface, pixels):
        return True
    if surface.draws_in_place:
        if not replace_buffers(surface, &old, False):
            return False
        copy_front(surface, False)
    surface.bottom_row, surface.layout = pixels.bottom_row, pixels.layout
    surface.front_changed = True
    return True


cdef extern void update_client_pixels(Surface* surface) noexcept nogil:
    if atomic_read(&surface.is_destroyed):
        return
    if surface.front_changed and surface.bottom_row != NULL and not surface.draws_in_place:
        copy_front(surface, True)
    if surface.on_present != NULL:
        surface.on_present(surface)
    surface.has_picture |= surface.front_changed
    surface.front_changed = False


cdef extern void swap_buffers(Surface* surface) noexcept nogil:
    cdef Region back, front
    if surface.back != NULL:
        back = image_region(surface.back, surface.back.format.kind, 0, 0, 0)
        front = image_region(surface.front, back.kind, 0, 0, 0)
        move_pixels(&back, &front, NULL, surface.width, surface.height, 1)
        surface.front_changed = True
    update_client_pixels(surface)


cdef extern void read_whole_image(
    Image* image, GLenum format, GLenum type, bint top_first, void* out
) noexcept nogil:
    cdef const int* size = image.shape.size
    cdef Layout layout
    describe_client_pixels(format, type, image.format.kind == INDICES, &layout)
    arrange_pixels(&layout, NULL, 2, size)
    if top_first:
        layout.start, layout.row_stride = (size[1] - 1) * layout.row_stride, -layout.row_stride
    cdef Region source = image_region(image, image.format.kind, 0, 0, 0)
    cdef Region destination = client_region(out, &layout)
    move_pixels(&source, &destination, NULL, size[0], size[1], 1)


cdef extern void describe_client_pixels(
    GLenum format, GLenum type, bint indexed, Layout* layout
) noexcept nogil:
    if indexed and format == GL_RGBA:  # the first byte of four
        describe_pixels(GL_COLOR_INDEX, GL_UNSIGNED_INT, layout)
    else:
        describe_pixels(format, type, layout)
