"""Anything that holds a picture, as 8-bit RGBA with the top row first."""

import os
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image, UnidentifiedImageError

from swgl._context import Context
from swgl._output import StrPath
from swgl._surface import Pixels, Surface

Picture = StrPath | Image.Image | Pixels | Context | Surface

_LFS_POINTER = b"version https://git-lfs"


def as_pixels(picture: Picture) -> Pixels:
    """Return (height, width, 4) bytes. What has no alpha is opaque, and so is a context's frame."""
    if isinstance(picture, str | os.PathLike):
        return _read(picture)
    if isinstance(picture, Context | Surface):
        return _from_image(picture.image())
    if isinstance(picture, Image.Image):
        return _from_image(picture)
    if isinstance(picture, np.ndarray):
        return _from_array(picture)
    raise TypeError(
        "a picture is a path, a Pillow image, an array, a Context or a Surface, "
        f"not {type(picture).__name__}"
    )


def as_image(pixels: Pixels) -> Image.Image:
    """Return an RGBA image, or an RGB one if that loses nothing."""
    return Image.fromarray(pixels).convert("RGB" if pixels[..., 3].min() == 255 else "RGBA")


def _from_array(array: Pixels) -> Pixels:
    is_picture = array.ndim == 2 or array.shape[2:] in ((3,), (4,))
    if array.dtype != np.uint8 or not is_picture or not array.size:
        raise ValueError(
            "a picture's array is uint8 of shape (height, width), (height, width, 3) or "
            f"(height, width, 4), not {array.dtype} of shape {array.shape}"
        )
    return _from_image(Image.fromarray(array))


def _from_image(image: Image.Image) -> Pixels:
    if image.mode == "F":
        raise ValueError("its floating-point pixels have no known range")
    if image.mode.startswith("I"):  # 16-bit grey, which Pillow would clip and not scale
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    return np.array(image.convert("RGBA"))


def _read(path: StrPath) -> Pixels:
    content = Path(path).read_bytes()
    if content.startswith(_LFS_POINTER):
        raise ValueError(f"{path} is a Git LFS pointer, not an image: run `git lfs pull`")
    try:
        Image.open(BytesIO(content)).verify()  # decoding alone skips the checksums
        return _from_image(Image.open(BytesIO(content)))
    except UnidentifiedImageError:
        raise ValueError(f"{path} is damaged, or is not an image") from None
    except (OSError, SyntaxError, EOFError, IndexError) as error:
        raise ValueError(f"{path} is damaged: {error}") from None
    except (ValueError, Image.DecompressionBombError) as error:
        raise ValueError(f"{path} cannot be compared: {error}") from None
