"""Bitmaps (OpenGL 1.5, section 3.7), and the polygon stipple, which is given as one (3.5.2)."""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from formats.formats cimport INDICES
from GL.gl cimport *
from pipeline.primitives cimport BITMAP, Bitmap
from pixels.bits cimport put_bit, unpack_bits
from pixels.layout cimport Layout
from pixels.region cimport Region, client_row
from runtime.box cimport Box, box_at, is_empty, overlap
from runtime.scalars cimport floor_to_int
from schedule.queue cimport enqueue_prebuilt
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.groups cimport RasterPosition
from state.context.guards cimport require_size
from state.fixed_function.raster_position cimport draws_at_raster_position, new_raster_primitive
from state.pixels.client_pixels cimport PACKING, UNPACKING, extent_of, locate_pixels
from state.snapshots.drawing cimport can_draw_fragments


cdef bint locate_bits(
    Context* gl, int direction, int width, int height, const void* data, Region* region
) noexcept nogil:
    cdef Layout layout
    memset(&layout, 0, sizeof(layout))
    layout.kind = INDICES
    return locate_pixels(gl, direction, &layout, extent_of(2, width, height, 1), data, region)


cdef void queue_bitmap(Context* gl, const Region* bits, Box whole) noexcept nogil:
    cdef Box box = overlap(whole, gl.snapshot.raster.bounds)
    if is_empty(box):
        return
    cdef int width = box.x1 - box.x0, stride = (width + 7) // 8, y
    cdef Bitmap* bitmap = <Bitmap*>new_raster_primitive(
        gl, sizeof(Bitmap) + stride * (box.y1 - box.y0) + 1, BITMAP
    )
    if bitmap == NULL:
        return
    cdef uint8_t* rows = <uint8_t*>(bitmap + 1)
    bitmap.primitive.box, bitmap.bits, bitmap.stride = box, rows, stride
    for y in range(box.y0, box.y1):
        unpack_bits(&bits.layout, client_row(bits, y - whole.y0, 0), box.x0 - whole.x0, width, rows)
        rows += stride
    enqueue_prebuilt(&gl.queue, &bitmap.primitive)


cdef extern void draw_bitmap(
    Context* gl, int width, int height, float x_origin, float y_origin, float x_move, float y_move,
    const void* data,
) noexcept nogil:
    """glBitmap."""
    cdef RasterPosition* raster = &gl.state.raster
    cdef Region bits
    if not (
        require_size(gl, min(width, height)) and can_draw_fragments(gl)
        and locate_bits(gl, UNPACKING, width, height, data, &bits)
    ):
        return
    if draws_at_raster_position(gl, GL_BITMAP_TOKEN) and bits.memory != NULL:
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
    cdef Region bits
    cdef int x, y
    if not locate_bits(gl, UNPACKING, 32, 32, data, &bits) or bits.memory == NULL:
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    for y in range(32):
        unpack_bits(&bits.layout, client_row(&bits, y, 0), 0, 32, row)
        rows[y] = 0
        for x in range(32):
            rows[y] |= <uint32_t>(row[x >> 3] >> 7 - (x & 7) & 1) << x


cdef extern void get_polygon_stipple(Context* gl, void* data) noexcept nogil:
    """glGetPolygonStipple."""
    cdef Region bits
    cdef int x, y
    if locate_bits(gl, PACKING, 32, 32, data, &bits) and bits.memory != NULL:
        for y in range(32):
            for x in range(32):
                put_bit(
                    &bits.layout, client_row(&bits, y, 0), x, gl.state.polygon_stipple[y] >> x & 1
                )
