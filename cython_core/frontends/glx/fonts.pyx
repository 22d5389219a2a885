"""glXUseXFont (GLX 1.4, section 3.3.11). The server draws each glyph, and it is read back."""

from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport free
from libc.string cimport memset

from frontends.binding cimport GLX_INTERFACE
from frontends.call cimport Call, fail_call
from frontends.contexts cimport current_context_of, record_of
from frontends.glx.displays cimport BAD_GLX_CONTEXT_STATE, require_connection
from frontends.x11.connections cimport (
    Connection, follow_client, ignore_outcome, reply_to, screen_numbered,
)
from frontends.x11.xcb cimport (
    X_GC_BACKGROUND, X_GC_FONT, X_GC_FOREGROUND, X_LSB_FIRST, X_Z_PIXMAP, XID, XcbConnection,
    XCharInfo, XFontReply, XImageReply, XRectangle, XSetup, xcb,
)
from frontends.x11.xlib cimport X_BAD_FONT
from GL.gl cimport *
from pixels.layout cimport PixelStore
from state.context.context cimport Context
from state.objects.objects cimport Buffer


cdef extern from "GL/gl.h" nogil:
    void glNewList(GLuint name, GLenum mode)
    void glEndList()
    void glBitmap(int width, int height, float x, float y, float dx, float dy, const GLubyte* bits)

cdef struct GlyphPixmap:
    # A pixmap of one bit a pixel that holds any glyph of a font.
    const Connection* connection
    XID pixmap, eraser, pen
    XRectangle whole


cdef const XCharInfo* find_glyph(const XFontReply* font, int code) noexcept nogil:
    """NULL if the font does not define it."""
    cdef int columns = font.last_column - font.first_column + 1
    cdef int row = code >> 8 if font.last_row else 0, column = code & 255 if font.last_row else code
    if not (
        font.first_row <= row <= font.last_row and font.first_column <= column <= font.last_column
    ):
        return NULL
    cdef unsigned index = (row - font.first_row) * columns + column - font.first_column
    if font.char_count == 0:
        return &font.max_bounds
    return NULL if index >= font.char_count else (
        <const XCharInfo*>(<const char*>(font + 1) + 8 * font.property_count) + index
    )


cdef XImageReply* draw_glyph(
    const GlyphPixmap* scratch, int code, const XCharInfo* glyph
) noexcept nogil:
    cdef const Connection* connection = scratch.connection
    cdef uint8_t text[2]
    text[0], text[1] = code >> 8, code & 255
    ignore_outcome(connection, xcb().poly_fill_rectangle(
        connection.link, scratch.pixmap, scratch.eraser, 1, &scratch.whole
    ))
    ignore_outcome(connection, xcb().image_text_16(
        connection.link, 1, scratch.pixmap, scratch.pen, -glyph.left, glyph.ascent, text
    ))
    return <XImageReply*>reply_to(connection, xcb().get_image(
        connection.link, X_Z_PIXMAP, scratch.pixmap, 0, 0, glyph.right - glyph.left,
        glyph.ascent + glyph.descent, 1,
    ))


cdef void flip_rows(GLubyte* bits, int stride, int height) noexcept nogil:
    cdef int y, i, top, bottom
    for y in range(height // 2):
        for i in range(stride):
            top, bottom = y * stride + i, (height - 1 - y) * stride + i
            bits[top], bits[bottom] = bits[bottom], bits[top]


cdef void record_glyph(const GlyphPixmap* scratch, int code, const XCharInfo* glyph) noexcept nogil:
    cdef int width = glyph.right - glyph.left, height = glyph.ascent + glyph.descent
    cdef XImageReply* image = draw_glyph(scratch, code, glyph) if width > 0 and height > 0 else NULL
    if image == NULL:
        glBitmap(0, 0, 0, 0, glyph.width, 0, NULL)
        return
    cdef GLubyte* bits = <GLubyte*>(image + 1)
    cdef int pad = xcb().get_setup(scratch.connection.link).bitmap_pad
    flip_rows(bits, (width + pad - 1) // pad * pad // 8, height)
    glBitmap(width, height, -glyph.left, glyph.descent, glyph.width, 0, bits)
    free(image)


cdef GlyphPixmap make_scratch(
    const Connection* connection, XID root, XID font_name, const XFontReply* font
) noexcept nogil:
    cdef XcbConnection* link = connection.link
    cdef uint32_t values[3]
    values[0], values[1], values[2] = 1, 0, font_name
    cdef GlyphPixmap scratch = GlyphPixmap(
        connection, xcb().generate_id(link), xcb().generate_id(link), xcb().generate_id(link),
        XRectangle(
            0, 0, max(font.max_bounds.right - font.min_bounds.left, 1),
            max(font.max_bounds.ascent + font.max_bounds.descent, 1),
        ),
    )
    ignore_outcome(connection, xcb().create_pixmap(
        link, 1, scratch.pixmap, root, scratch.whole.width, scratch.whole.height
    ))
    ignore_outcome(connection, xcb().create_gc(link, scratch.eraser, scratch.pixmap, 0, NULL))
    ignore_outcome(connection, xcb().create_gc(
        link, scratch.pen, scratch.pixmap, X_GC_FOREGROUND | X_GC_BACKGROUND | X_GC_FONT, values
    ))
    return scratch


cdef void free_scratch(const GlyphPixmap* scratch) noexcept nogil:
    cdef const Connection* connection = scratch.connection
    ignore_outcome(connection, xcb().free_gc(connection.link, scratch.pen))
    ignore_outcome(connection, xcb().free_gc(connection.link, scratch.eraser))
    ignore_outcome(connection, xcb().free_pixmap(connection.link, scratch.pixmap))


cdef void record_lists(
    Context* gl, const GlyphPixmap* scratch, const XFontReply* font, int first, int count, int base
) noexcept nogil:
    cdef const XSetup* setup = xcb().get_setup(scratch.connection.link)
    cdef PixelStore* unpack = &gl.client.stores[0]
    cdef PixelStore clients_store = unpack[0]
    cdef Buffer* clients_buffer = gl.client.pixel_buffers[0]
    cdef const XCharInfo* glyph
    cdef int i
    memset(unpack, 0, sizeof(PixelStore))
    unpack.alignment = setup.bitmap_pad // 8
    unpack.lsb_first = setup.bitmap_bit_order == X_LSB_FIRST
    gl.client.pixel_buffers[0] = NULL
    for i in range(count):
        glyph = find_glyph(font, first + i)
        glNewList(base + i, GL_COMPILE)
        if glyph != NULL:
            record_glyph(scratch, first + i, glyph)
        glEndList()
    unpack[0], gl.client.pixel_buffers[0] = clients_store, clients_buffer


cdef extern void glx_use_x_font(
    Call* call, size_t font_name, int first, int count, int base
) noexcept nogil:
    """glXUseXFont."""
    cdef Context* gl = current_context_of(GLX_INTERFACE)
    if gl == NULL:
        return
    cdef const Connection* connection = require_connection(
        call, (<Connection*>record_of(gl).display).display
    )
    if connection == NULL:
        return
    if gl.recorder.list != NULL:
        fail_call(call, BAD_GLX_CONTEXT_STATE, "A display list is being compiled.")
        return
    follow_client(connection)
    cdef XFontReply* font = <XFontReply*>reply_to(
        connection, xcb().query_font(connection.link, font_name)
    )
    if font == NULL:
        call.culprit = font_name
        fail_call(call, X_BAD_FONT, "There is no such font.")
        return
    cdef XID root = screen_numbered(connection, record_of(gl).screen).root
    cdef GlyphPixmap scratch = make_scratch(connection, root, font_name, font)
    record_lists(gl, &scratch, font, first, count, base)
    free_scratch(&scratch)
    free(font)
