"""Make the data of GLUT's fonts in swgl/headless/glut/fonts, whose LICENSE gives the credits.

    apt-get install xfonts-base xfonts-75dpi hershey-fonts-data libglut-dev
    python tools/convert_fonts.py [FOLDER]

The glyphs are X11's and Hershey's. The installed freeglut is only measured, for the advance and
the bounds of each stroke character.
"""

import codecs
import ctypes
import ctypes.util
import gzip
import json
import sys
from collections.abc import Sequence
from ctypes import POINTER, c_char_p, c_float, c_int
from io import BytesIO
from pathlib import Path

from PIL import Image
from PIL.PcfFontFile import PcfFontFile

X11 = Path("/usr/share/fonts/X11")
HERSHEY = Path("/usr/share/hershey-fonts")
# The file, and the height and descent of GLUT's character cell.
BITMAP_FONTS = {
    "8_by_13": ("misc/8x13", 14, 3),
    "9_by_15": ("misc/9x15", 16, 4),
    "helvetica_10": ("75dpi/helvR10", 14, 3),
    "helvetica_12": ("75dpi/helvR12", 16, 4),
    "helvetica_18": ("75dpi/helvR18", 23, 5),
    "times_roman_10": ("75dpi/timR10", 14, 4),
    "times_roman_24": ("75dpi/timR24", 29, 7),
}
STROKE_FONTS = {"roman": "fgStrokeRoman", "mono_roman": "fgStrokeMonoRoman"}
# GLUT has these fonts as X11 did in 1994, with curly quotes and, from Adobe, a minus and a hyphen.
QUOTES = {0x27: "\N{RIGHT SINGLE QUOTATION MARK}", 0x60: "\N{LEFT SINGLE QUOTATION MARK}"}
DASHES = {0x2D: "\N{MINUS SIGN}"}
# The fixed fonts had the VT100's line-drawing characters in place of the control codes.
VT100 = dict(enumerate("◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·", 1))

Point = tuple[float, float]
Glyphs = dict[int, tuple[float, object]]


def read_pcf(name: str, characters: dict[int, str]) -> PcfFontFile:
    """Read the 256 glyphs of Latin-1 with some replaced. Pillow takes such a table as a codec."""
    table = "".join(characters.get(code, chr(code)) for code in range(256))

    def decode(data: bytes, errors: str = "strict") -> tuple[str, int]:
        return "".join(table[code] for code in data), len(data)

    codec = codecs.CodecInfo(codecs.latin_1_encode, decode)  # type: ignore[arg-type]
    encoding = name.lower().replace("/", "_")
    codecs.register(lambda wanted: codec if wanted == encoding else None)
    return PcfFontFile(BytesIO(gzip.decompress((X11 / f"{name}.pcf.gz").read_bytes())), encoding)


def bitmap_glyphs(name: str, height: int, descent: int) -> Glyphs:
    font = read_pcf(name, QUOTES | (VT100 if name.startswith("misc") else DASHES))
    glyphs: Glyphs = {}
    for code in range(1, 256):
        glyph = font.glyph[code] or font.glyph[ord(" ")]
        assert glyph
        (advance, _), (left, top, _, _), _, image = glyph
        cell = Image.new("1", (advance, height))
        cell.paste(image, (left, height - descent + top))
        glyphs[code] = advance, cell.transpose(Image.Transpose.FLIP_TOP_BOTTOM).tobytes().hex()
    return glyphs


def read_hershey(name: str) -> dict[int, list[list[Point]]]:
    """After ten columns of header a line has pairs of letters, and " R" where the pen lifts."""
    return {
        code: [
            [(ord(x), -ord(y)) for x, y in zip(strip[::2], strip[1::2], strict=True)]
            for strip in line[10:].split(" R")
            if strip
        ]
        for code, line in enumerate((HERSHEY / f"{name}.jhf").read_text().splitlines(), ord(" "))
    }


class Strip(ctypes.Structure):
    _fields_ = (("count", c_int), ("points", POINTER(c_float * 2)))


class Character(ctypes.Structure):
    _fields_ = (("advance", c_float), ("count", c_int), ("strips", POINTER(Strip)))


class StrokeFont(ctypes.Structure):
    _fields_ = (
        ("name", c_char_p),
        ("count", c_int),
        ("height", c_float),
        ("characters", POINTER(POINTER(Character))),
    )


def fitted(strips: list[list[Point]], bounds: Sequence[Point]) -> list[list[float]]:
    """Move and scale strips so that they span what the points of `bounds` span."""

    def fit(value: float, axis: int) -> float:
        have = [point[axis] for strip in strips for point in strip]
        want = [point[axis] for point in bounds]
        share = (value - min(have)) / (max(have) - min(have) or 1)
        return round(min(want) + share * (max(want) - min(want)), 3)

    return [[fit(point[axis], axis) for point in strip for axis in (0, 1)] for strip in strips]


def stroke_glyphs(measured: StrokeFont) -> Glyphs:
    shapes = read_hershey("rowmans")
    shapes |= {code: shape for code, shape in read_hershey("futural").items() if chr(code) in "*^"}
    shapes[ord("_")] = [[(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]]
    shapes[ord("`")] = [[(0, 1), (1, 0)]]
    shapes[0x7F] = []
    glyphs: Glyphs = {}
    for code, shape in shapes.items():
        character = measured.characters[code].contents
        strips = character.strips[: character.count]
        bounds = [(x, y) for strip in strips for x, y in strip.points[: strip.count]]
        glyphs[code] = round(character.advance, 4), fitted(shape, bounds)
    return glyphs


def write(path: Path, height: float, descent: float, glyphs: Glyphs) -> None:
    rows = ",\n".join(
        f'"{code}":{json.dumps(glyph, separators=(",", ":"))}' for code, glyph in glyphs.items()
    )
    path.write_text(f'{{"height":{height},"descent":{descent},"glyphs":{{\n{rows}\n}}}}\n')


def main(folder: Path) -> None:
    for name, (source, height, descent) in BITMAP_FONTS.items():
        glyphs = bitmap_glyphs(source, height, descent)
        write(folder / f"bitmap_{name}.json", height, descent, glyphs)
    freeglut = ctypes.CDLL(ctypes.util.find_library("glut"))
    for name, symbol in STROKE_FONTS.items():
        measured = StrokeFont.in_dll(freeglut, symbol)
        glyphs = stroke_glyphs(measured)
        write(folder / f"stroke_{name}.json", round(measured.height, 3), 33.333, glyphs)


if __name__ == "__main__":
    default = Path(__file__).parents[1] / "swgl/headless/glut/fonts"
    main(Path(sys.argv[1]) if sys.argv[1:] else default)
