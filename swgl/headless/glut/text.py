"""Drawing and measuring text in the bitmap and stroke fonts."""

from ctypes import c_char_p, c_void_p, cast
from typing import Any

from swgl.headless.glut.fonts import Font, load_font
from swgl.headless.glut.state import number
from swgl.headless.program import gl

_LINE_STRIP = 3
# In the order of their handles on Windows, which some programs spell out.
_FONTS = (
    *("STROKE_MONO_ROMAN", "BITMAP_9_BY_15", "BITMAP_8_BY_13"),
    *("BITMAP_TIMES_ROMAN_10", "BITMAP_TIMES_ROMAN_24"),
    *("BITMAP_HELVETICA_10", "BITMAP_HELVETICA_12", "BITMAP_HELVETICA_18", "STROKE_ROMAN"),
)
_BY_HANDLE = dict(enumerate(_FONTS, 1))
NAMES = {f"GLUT_{name}": c_void_p(handle) for handle, name in _BY_HANDLE.items()}


def _font(handle: Any, kind: str) -> Font:
    """As in freeglut, a font that is unknown or of the other kind has no characters."""
    name = _BY_HANDLE.get(number(handle), "")
    return load_font(name) if name.startswith(kind) else Font(0, 0, {}, {})


def _code(character: Any) -> int:
    character = number(character)
    return ord(character) if isinstance(character, str | bytes) else int(character)


def _codes(string: Any) -> bytes:
    if isinstance(string, str):
        string = string.encode("latin-1", "replace")
    elif hasattr(string, "contents") or isinstance(string, c_char_p):
        string = cast(string, c_char_p).value
    return bytes(b"" if string is None else string).partition(b"\0")[0]


def _draw_bitmap(font: Font, code: int) -> None:
    if code in font.shapes:
        width = font.advances[code]
        gl.function("glBitmap")(width, font.height, 0, font.descent, width, 0, font.shapes[code])


def glutBitmapCharacter(font: c_void_p, character: int) -> None:
    with gl.tight_rows(gl.UNPACK):
        _draw_bitmap(_font(font, "BITMAP"), _code(character))


def glutBitmapString(font: c_void_p, string: str | bytes) -> None:
    face = _font(font, "BITMAP")
    lines = _codes(string).split(b"\n")
    with gl.tight_rows(gl.UNPACK):
        for line_number, line in enumerate(lines, 1):
            for code in line:
                _draw_bitmap(face, code)
            if line_number < len(lines):
                gl.function("glBitmap")(0, 0, 0, 0, -face.length(line), -face.height, None)


def glutBitmapWidth(font: c_void_p, character: int) -> int:
    return int(_font(font, "BITMAP").advances.get(_code(character), 0))


def glutBitmapLength(font: c_void_p, string: str | bytes) -> int:
    return int(_font(font, "BITMAP").length(_codes(string)))


def glutBitmapHeight(font: c_void_p) -> int:
    return int(_font(font, "BITMAP").height)


def _draw_strokes(font: Font, code: int) -> None:
    if code not in font.shapes:
        return
    vertex = gl.function("glVertex2f")
    for strip in font.shapes[code]:
        gl.function("glBegin")(_LINE_STRIP)
        for x, y in zip(strip[::2], strip[1::2], strict=True):
            vertex(x, y)
        gl.function("glEnd")()
    gl.function("glTranslatef")(font.advances[code], 0, 0)


def glutStrokeCharacter(font: c_void_p, character: int) -> None:
    _draw_strokes(_font(font, "STROKE"), _code(character))


def glutStrokeString(font: c_void_p, string: str | bytes) -> None:
    face = _font(font, "STROKE")
    lines = _codes(string).split(b"\n")
    for line_number, line in enumerate(lines, 1):
        for code in line:
            _draw_strokes(face, code)
        if line_number < len(lines):
            gl.function("glTranslatef")(-face.length(line), -face.height, 0)


def glutStrokeWidth(font: c_void_p, character: int) -> int:
    return int(_font(font, "STROKE").advances.get(_code(character), 0) + 0.5)


def glutStrokeLength(font: c_void_p, string: str | bytes) -> int:
    return int(_font(font, "STROKE").length(_codes(string)) + 0.5)


def glutStrokeHeight(font: c_void_p) -> float:
    return float(_font(font, "STROKE").height)
