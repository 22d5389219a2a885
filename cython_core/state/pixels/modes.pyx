"""Pixel storage and transfer modes, and maps (OpenGL 1.5, sections 3.6.1 and 3.6.3)."""

from GL.gl cimport *
from pixels.layout cimport PixelStore
from pixels.transfer cimport LARGEST_MAP, PixelMap, Transfer
from runtime.numbers cimport NumberType, as_fraction, read_number, size_of
from runtime.scalars cimport round_to_int, saturate
from state.context.context cimport Context
from state.context.guards cimport require_enum, require_pointer, require_size, require_value
from state.context.values cimport Answer, give, give_fraction
from state.pixels.client_pixels cimport PACKING, UNPACKING, locate_bytes


cdef int* find_storage_mode(Context* gl, GLenum name) noexcept nogil:
    cdef bint packs = name >= GL_PACK_SWAP_BYTES and name < GL_UNPACK_SKIP_IMAGES
    cdef PixelStore* store = &gl.client.stores[PACKING if packs else UNPACKING]
    if name in (GL_PACK_SWAP_BYTES, GL_UNPACK_SWAP_BYTES):
        return &store.swap_bytes
    if name in (GL_PACK_LSB_FIRST, GL_UNPACK_LSB_FIRST):
        return &store.lsb_first
    if name in (GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT):
        return &store.alignment
    if name in (GL_PACK_ROW_LENGTH, GL_UNPACK_ROW_LENGTH):
        return &store.row_length
    if name in (GL_PACK_IMAGE_HEIGHT, GL_UNPACK_IMAGE_HEIGHT):
        return &store.image_height
    if name in (GL_PACK_SKIP_PIXELS, GL_UNPACK_SKIP_PIXELS):
        return &store.skip_pixels
    if name in (GL_PACK_SKIP_ROWS, GL_UNPACK_SKIP_ROWS):
        return &store.skip_rows
    return &store.skip_images if name in (GL_PACK_SKIP_IMAGES, GL_UNPACK_SKIP_IMAGES) else NULL


cdef extern void pixel_store(Context* gl, GLenum name, double value) noexcept nogil:
    """glPixelStore*."""
    cdef int* mode = find_storage_mode(gl, name)
    cdef int number = round_to_int(value)
    if not require_enum(gl, mode != NULL, "parameter", name):
        return
    if name in (GL_PACK_SWAP_BYTES, GL_UNPACK_SWAP_BYTES, GL_PACK_LSB_FIRST, GL_UNPACK_LSB_FIRST):
        mode[0] = value != 0
    elif require_size(gl, number) and require_value(
        gl, name not in (GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT) or number in (1, 2, 4, 8),
        "alignment %g is not 1, 2, 4 or 8", number,
    ):
        mode[0] = number


cdef extern void pixel_transfer(Context* gl, GLenum name, double value) noexcept nogil:
    """glPixelTransfer*."""
    cdef Transfer* transfer = &gl.state.pixel.transfer
    cdef int channel = 0 if name <= GL_RED_BIAS else 1 + (name - GL_GREEN_SCALE) // 2
    if name == GL_MAP_COLOR:
        transfer.map_color = value != 0
    elif name == GL_MAP_STENCIL:
        transfer.map_stencil = value != 0
    elif name == GL_INDEX_SHIFT:
        transfer.index_shift = round_to_int(value)
    elif name == GL_INDEX_OFFSET:
        transfer.index_offset = round_to_int(value)
    elif require_enum(
        gl, name in (GL_RED_SCALE, GL_RED_BIAS) or GL_GREEN_SCALE <= name <= GL_DEPTH_BIAS,
        "parameter", name,
    ):
        (&transfer.bias[channel] if name & 1 else &transfer.scale[channel])[0] = value


cdef extern void pixel_zoom(Context* gl, float x, float y) noexcept nogil:
    """glPixelZoom."""
    gl.state.pixel.zoom[0], gl.state.pixel.zoom[1] = x, y


cdef PixelMap* find_map(Context* gl, GLenum name) noexcept nogil:
    if not require_enum(gl, GL_PIXEL_MAP_I_TO_I <= name <= GL_PIXEL_MAP_A_TO_A, "map", name):
        return NULL
    return &gl.pixel_maps[name - GL_PIXEL_MAP_I_TO_I]


cdef extern void pixel_map(
    Context* gl, GLenum name, int size, const void* values, NumberType number
) noexcept nogil:
    """glPixelMap*."""
    cdef PixelMap* map = find_map(gl, name)
    cdef double value
    cdef int i
    if not (
        map != NULL and require_value(gl, 1 <= size <= LARGEST_MAP, "size %g is out of range", size)
        and require_value(
            gl, name > GL_PIXEL_MAP_I_TO_A or size & size - 1 == 0, "%g is not a power of two", size
        )
        and locate_bytes(gl, UNPACKING, size * size_of(number), size_of(number), &values)
        and require_pointer(gl, values)
    ):
        return
    map.size = size
    for i in range(size):
        value = read_number(<char*>values + i * size_of(number), number)
        if name > GL_PIXEL_MAP_S_TO_S:
            value = saturate(as_fraction(value, number))
        map.values[i] = round_to_int(value) if name == GL_PIXEL_MAP_S_TO_S else value


cdef extern void get_pixel_map(
    Context* gl, GLenum name, const void* values, NumberType number
) noexcept nogil:
    """glGetPixelMap*."""
    cdef const PixelMap* map = find_map(gl, name)
    if map == NULL or not (
        locate_bytes(gl, PACKING, map.size * size_of(number), size_of(number), &values)
        and require_pointer(gl, values)
    ):
        return
    cdef Answer answer
    cdef int i
    answer.next, answer.type = <char*>values, number
    for i in range(map.size):
        if name > GL_PIXEL_MAP_S_TO_S:
            give_fraction(&answer, map.values[i])
        else:
            give(&answer, map.values[i])
