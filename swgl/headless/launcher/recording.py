"""Writing a run's frames: the last one, each one, or an animation."""

import os
import re
import tempfile
import zlib
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from PIL import Image, features

from swgl._output import replacing, save_image
from swgl.headless.launcher.launch import Frame
from swgl.headless.shared.options import Size, UsageError

_NUMBER = re.compile(r"%(0?\d{0,2})d|\{(?::(0?\d{0,2})d?)?\}")
# Format, unit of time and shortest frame, in milliseconds. Browsers slow shorter frames down.
_ANIMATIONS = {".gif": ("GIF", 10, 20), ".webp": ("WEBP", 1, 11)}


def check_writable(path: str) -> None:
    """Refuse a file that could not be written after the run."""
    target = Path(path)
    try:
        if target.is_dir():
            raise UsageError(f"cannot write {path}: it is a folder")
        if target.is_file() or not target.exists():
            if target.exists() and not os.access(target, os.W_OK):
                raise UsageError(f"cannot write {path}: it is read-only")
            tempfile.TemporaryFile(dir=target.resolve().parent).close()
    except FileNotFoundError:
        raise UsageError(f"cannot write {path}: its folder does not exist or is closed") from None
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None


class Recording:
    """Keeps the last frame."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._last: Frame | None = None

    def add(self, frame: Frame) -> None:
        self._last = frame

    def finish(self) -> None:
        if self._last:
            save_image(self._last.image, self._path)


class _Numbered(Recording):
    def add(self, frame: Frame) -> None:
        save_image(frame.image, _numbered(self._path, frame.number))


class _Animation(Recording):
    def __init__(self, path: str, fps: float) -> None:
        super().__init__(path)
        self._period = 1 / fps
        self._frames: list[tuple[Size, bytes]] = []
        self._times: list[float] = []

    def add(self, frame: Frame) -> None:
        self._frames.append((frame.image.size, zlib.compress(frame.image.tobytes(), 1)))
        self._times.append(frame.facts["time"])

    def _images(self) -> Iterator[Image.Image]:
        """An animation has one size, so smaller frames go in the corner of the largest."""
        width, height = (max(size[axis] for size, _ in self._frames) for axis in (0, 1))
        for size, packed in self._frames:
            yield Image.frombytes("RGB", size, zlib.decompress(packed)).crop((0, 0, width, height))

    def finish(self) -> None:
        if not self._frames:
            return
        image_format, unit, shortest = _ANIMATIONS[Path(self._path).suffix.lower()]
        times = [*self._times, self._times[-1] + self._period]
        ticks = [round(time * 1000 / unit) * unit for time in times]
        durations = [min(max(end - start, shortest), 60_000) for start, end in pairwise(ticks)]
        images = self._images()
        with replacing(self._path) as file:
            next(images).save(
                file,
                image_format,
                save_all=True,
                append_images=images,
                duration=durations if len(durations) > 1 else durations[0],
                loop=0,
                lossless=True,
            )


def _numbered(pattern: str, number: int) -> str:
    return _NUMBER.sub(lambda match: format(number, f"{match[1] or match[2] or ''}d"), pattern)


def open_recording(path: str, fps: float) -> Recording:
    suffix = Path(path).suffix.lower()
    check_writable(_numbered(path, 1))
    if suffix not in (".png", *_ANIMATIONS, ".jpg", ".jpeg", ".bmp", ".ppm", ".tif", ".tiff"):
        raise UsageError(f"cannot write {path}: its name must end in .png, .gif or .webp")
    if suffix == ".webp" and not features.check("webp"):
        raise UsageError(f"cannot write {path}: this Pillow was built without WebP")
    if _NUMBER.search(path):
        return _Numbered(path)
    return _Animation(path, fps) if suffix in _ANIMATIONS else Recording(path)
