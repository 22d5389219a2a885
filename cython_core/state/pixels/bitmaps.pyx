"""Bitmaps (OpenGL 1.5, section 3.7), and the polygon stipple, which is given as one (3.5.2)."""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from GL.gl cimport *
from pipeline.primitives cimport BITMAP, Bitmap, Primitive
from pixels.bits cimport merge_bits, put_bit, unpack_bits
from pixels.layout cimport Layout
from runtime.box cimport Box, box_at, is_empty, overlap
from runtime.numbers cimport UINT8
from runtime.scalars cimport floor_to_int
from schedule.queue cimport enqueue_prebuilt, last_prebuilt_primitive
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.groups cimport RasterPosition
from state.context.guards cimport require_size
from state.fixed_function.raster_position cimport draws_at_raster_position, new_raster_primitive
from state.pixels.client_pixels cimport PACKING, UNPACKING, Extent, extent_of, locate_first_pixel
from state.snapshots.drawing cimport can_draw_fragments


cdef enum:
    LINE_LENGTH = 248  # in pixels: the room that a glyph leaves for those that may follow it
    LARGEST_GLYPH = 64

cdef struct ClientBits:
    # A bitmap in a client's memory.
    Layout layout
    char* pixels  # NULL if there are none


cdef bint locate_bits(
    Context* gl, int direction, int width, int height, const void* data, ClientBits* bits
) noexcept nogil:
    cdef Extent extent = extent_of(2, width, height, 1)
    bits.layout.size, bits.layout.number = 0, UINT8
    if not locate_first_pixel(gl, direction, &bits.layout, &extent, &data):
        return False
    bits.pixels = <char*>data
    return True


cdef inline char* row_of(const ClientBits* bits, int y) noexcept nogil:
    return bits.pixels + y * bits.layout.row_stride


cdef Bitmap* line_to_extend(Context* gl, Box box) noexcept nogil:
    """Glyphs that stand side by side become one primitive."""
    cdef Primitive* last = last_prebuilt_primitive(&gl.queue)
    if (
        last != NULL and last.flags == BITMAP and last.state == gl.snapshot.raster.fragment
        and last.vertices[0] == gl.snapshot.raster_vertex and not last.state.general
        and last.box.y0 == box.y0 and last.box.y1 == box.y1 and last.box.x1 <= box.x0
        and box.x1 - last.box.x0 <= 8 * ((<Bitmap*>last).stride - 1)
    ):
        return <Bitmap*>last
    return NULL


cdef Bitmap* queue_empty_bitmap(Context* gl, Box box) noexcept nogil:
    cdef int width = box.x1 - box.x0, height = box.y1 - box.y0
    cdef int stride = ((LINE_LENGTH if max(width, height) <= LARGEST_GLYPH else width) + 7) // 8 + 1
    cdef size_t size = stride * height
    cdef Bitmap* bitmap = <Bitmap*>new_raster_primitive(gl, sizeof(Bitmap) + size, BITMAP)
    if bitmap != NULL:
        bitmap.primitive.box, bitmap.stride = box, stride
        bitmap.bits = <uint8_t*>memset(bitmap + 1, 0, size)
        enqueue_prebuilt(&gl.queue, &bitmap.primitive)
    return bitmap


cdef void queue_bitmap(Context* gl, const ClientBits* bits, Box whole) noexcept nogil:
    cdef Box box = overlap(whole, gl.snapshot.raster.bounds)
    if is_empty(box):
        return
    cdef Bitmap* bitmap = line_to_extend(gl, box)
    if bitmap == NULL:
        bitmap = queue_empty_bitmap(gl, box)
    if bitmap != NULL:
        bitmap.primitive.box.x1 = box.x1
        merge_bits(
            &bits.layout, bits.pixels,
            Box(box.x0 - whole.x0, box.y0 - whole.y0, box.x1 - whole.x0, box.y1 - whole.y0),
            <uint8_t*>bitmap.bits, bitmap.stride, box.x0 - bitmap.primitive.box.x0,
        )


cdef extern void draw_bitmap(
    Context* gl, int width, int height, float x_origin, float y_origin, float x_move, float y_move,
    const void* data,
) noexcept nogil:
    """glBitmap."""
    cdef RasterPosition* raster = &gl.state.raster
    cdef ClientBits bits
    if not (
        require_size(gl, min(width, height)) and can_draw_fragments(gl)
        and locate_bits(gl, UNPACKING, width, height, data, &bits)
    ):
        return
    if draws_at_raster_position(gl, GL_BITMAP_TOKEN) and bits.pixels != NULL:
        queue_bitmap(gl, &bits, box_at(
            corner_of(raster.window[0], x_origin), corner_of(raster.window[1], y_origin), width,
            height,
        ))
    if raster.valid:
        raster.window[0] += x_move
        raster.window[1] += y_move


cdef inline int corner_of(double position, float origin) noexcept nogil:
    """In single precision, in which moves such as ten of 0.1 add up to what the client meant."""
    return floor_to_int(<float>position - origin)


cdef extern void polygon_stipple(Context* gl, const void* data) noexcept nogil:
    """glPolygonStipple."""
    cdef uint32_t* rows = gl.state.polygon_stipple
    cdef uint8_t row[4]
    cdef ClientBits bits
    cdef int x, y
    if not locate_bits(gl, UNPACKING, 32, 32, data, &bits) or bits.pixels == NULL:
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    for y in range(32):
        unpack_bits(&bits.layout, row_of(&bits, y), 0, 32, row)
        rows[y] = 0
        for x in range(32):
            rows[y] |= <uint32_t>(row[x >> 3] >> 7 - (x & 7) & 1) << x


cdef extern void get_polygon_stipple(Context* gl, void* data) noexcept nogil:
    """glGetPolygonStipple."""
    cdef ClientBits bits
    cdef int x, y
    if locate_bits(gl, PACKING, 32, 32, data, &bits) and bits.pixels != NULL:
        for y in range(32):
            for x in range(32):
                put_bit(
                    &bits.layout, row_of(&bits, y), x, gl.state.polygon_stipple[y] >> x & 1
                )
