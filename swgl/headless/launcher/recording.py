"""Writing a run's frames: the last one, each one, or an animation."""

import os
import re
import tempfile
import zlib
from collections.abc import Iterator
from itertools import groupby, pairwise
from pathlib import Path
from typing import NamedTuple

from PIL import Image, features

from swgl._output import replacing, save_image
from swgl.headless.launcher.launch import Frame
from swgl.headless.shared.options import Options, Size, UsageError

_NUMBER = re.compile(r"%(0?\d{0,2})d|\{(?::(0?\d{0,2})d?)?\}")


class _Format(NamedTuple):
    """An animation's format, with its times in milliseconds."""

    name: str
    unit: int
    shortest: int  # browsers slow shorter frames down
    longest: int


_ANIMATIONS = {".gif": _Format("GIF", 10, 20, 655_350), ".webp": _Format("WEBP", 1, 11, 2**24 - 1)}
_LARGEST_WEBP = 16383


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
        _check_size(self._path, frame.image.size)
        save_image(frame.image, _numbered(self._path, frame.number))


class _Animation(Recording):
    def __init__(self, path: str, fps: float) -> None:
        super().__init__(path)
        self._format = _ANIMATIONS[Path(path).suffix.lower()]
        self._period = 1 / fps
        self._frames: list[tuple[Size, bytes]] = []
        self._times: list[float] = []

    def add(self, frame: Frame) -> None:
        _check_size(self._path, frame.image.size)
        self._frames.append((frame.image.size, zlib.compress(frame.image.tobytes(), 1)))
        self._times.append(frame.facts["time"])

    def _durations(self) -> list[int]:
        """The run ends with the last frame, so that lasts as long as the one before it."""
        times, unit = self._times, self._format.unit
        last = times[-1] - times[-2] if len(times) > 1 else self._period
        ticks = [round(time * 1000 / unit) * unit for time in (*times, times[-1] + last)]
        return [max(end - start, self._format.shortest) for start, end in pairwise(ticks)]

    def _images(self, frames: list[tuple[Size, bytes]]) -> Iterator[Image.Image]:
        """An animation has one size, so smaller frames go in the corner of the largest."""
        width, height = (max(size[axis] for size, _ in frames) for axis in (0, 1))
        for size, packed in frames:
            yield Image.frombytes("RGB", size, zlib.decompress(packed)).crop((0, 0, width, height))

    def finish(self) -> None:
        if not self._frames:
            return
        # Pillow would join equal frames too, without heeding the longest duration.
        frames, durations = [], []
        timed = zip(self._frames, self._durations(), strict=True)
        for frame, repeats in groupby(timed, key=lambda pair: pair[0]):
            frames.append(frame)
            durations.append(min(sum(duration for _, duration in repeats), self._format.longest))
        images = self._images(frames)
        with replacing(self._path) as file:
            next(images).save(
                file,
                self._format.name,
                save_all=True,
                append_images=images,
                duration=durations if len(durations) > 1 else durations[0],
                loop=0,
                lossless=True,
            )


def _check_size(path: str, size: Size) -> None:
    if path.lower().endswith(".webp") and max(size) > _LARGEST_WEBP:
        raise UsageError(f"cannot write {path}: WebP holds {_LARGEST_WEBP} pixels a side at most")


def _numbered(pattern: str, number: int) -> str:
    return _NUMBER.sub(lambda match: format(number, f"{match[1] or match[2] or ''}d"), pattern)


def open_recording(path: str, options: Options) -> Recording:
    suffix = Path(path).suffix.lower()
    check_writable(_numbered(path, 1))
    if suffix not in (".png", *_ANIMATIONS, ".jpg", ".jpeg", ".bmp", ".ppm", ".tif", ".tiff"):
        raise UsageError(f"cannot write {path}: its name must end in .png, .gif or .webp")
    if suffix == ".webp" and not features.check("webp"):
        raise UsageError(f"cannot write {path}: this Pillow was built without WebP")
    if options.size:
        _check_size(path, options.size)
    if _NUMBER.search(path):
        return _Numbered(path)
    return _Animation(path, options.fps) if suffix in _ANIMATIONS else Recording(path)
