import ctypes.util
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = ("fonts/X11/misc/8x13.pcf.gz", "fonts/X11/75dpi/timR10.pcf.gz", "hershey-fonts")


def test_the_fonts_are_what_the_script_makes(shop):
    if not all(Path("/usr/share", source).exists() for source in SOURCES):
        pytest.skip("needs xfonts-base, xfonts-75dpi and hershey-fonts-data")
    if not ctypes.util.find_library("glut"):
        pytest.skip("needs freeglut")
    result = shop.python(ROOT / "tools/convert_fonts.py", shop.folder)
    assert result.status == 0, result.stderr
    made, kept = (
        {path.name: path.read_text() for path in folder.glob("*.json")}
        for folder in (shop.folder, ROOT / "swgl/headless/glut/fonts")
    )
    assert len(made) == 9
    assert made == kept
