"""The data of GLUT's fonts, which tools/convert_fonts.py makes. LICENSE gives the credits."""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple


class Font(NamedTuple):
    height: float
    descent: float
    advances: dict[int, float]
    shapes: dict[int, Any]  # rows of bits from the bottom up, or strips of x, y, x, y, ...

    def length(self, text: bytes) -> float:
        return max(sum(self.advances.get(code, 0) for code in line) for line in text.split(b"\n"))


@cache
def load_font(name: str) -> Font:
    font = json.loads(Path(__file__).with_name(f"{name.lower()}.json").read_bytes())
    glyphs = {int(code): glyph for code, glyph in font["glyphs"].items()}
    unpack = bytes.fromhex if name.startswith("BITMAP") else list
    return Font(
        font["height"],
        font["descent"],
        {code: advance for code, (advance, _) in glyphs.items()},
        {code: unpack(shape) for code, (_, shape) in glyphs.items()},
    )
