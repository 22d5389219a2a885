"""Redraw the pictures of docs/gallery.md. Needs the `test` extra, and PySide6."""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
FRAMES = {"shadows": 1, "knot": 12, "teapot": 1, "maze": 20, "ripples": 40}
COLUMNS, ROWS, SIDE = 8, 2, 80  # of the data set's sheet


def python(*arguments: object) -> None:
    subprocess.run([sys.executable, *map(str, arguments)], cwd=ROOT / "examples", check=True)


def last_frame(name: str, scratch: Path) -> Image.Image:
    script = ROOT / "examples" / f"{name}.input"
    options = ["--frames", FRAMES[name], *["--input", script] * script.exists()]
    python("-m", "swgl", "run", f"{name}.py", *options, "-o", scratch / f"{name}.png")
    return Image.open(scratch / f"{name}.png")


def data_set(scratch: Path) -> Image.Image:
    python(
        "data_set.py", scratch / "set", "--count", COLUMNS * ROWS, "--size", SIDE, "--workers", 0
    )
    sheet = Image.new("RGB", (COLUMNS * SIDE, ROWS * SIDE))
    for number, path in enumerate(sorted(scratch.glob("set/*.png"))):
        sheet.paste(Image.open(path), (number % COLUMNS * SIDE, number // COLUMNS * SIDE))
    return sheet


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        pictures = {name: last_frame(name, Path(scratch)) for name in FRAMES}
        for name, picture in (pictures | {"data_set": data_set(Path(scratch))}).items():
            picture.save(ROOT / f"docs/gallery/{name}.webp", quality=88, method=6)


if __name__ == "__main__":
    main()
