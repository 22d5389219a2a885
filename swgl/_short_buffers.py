"""Keeping GL inside the arrays that a Python program hands it.

C has no way to know an array's length, but here it is known. An array that is too short is
swapped for a longer copy: GL reads zeros past its end, and what GL writes there is dropped.
"""

import ctypes
import inspect
import os
import re
import sys
import warnings
from collections.abc import Callable, Mapping
from functools import wraps
from types import FrameType, ModuleType
from typing import Any, NamedTuple

import numpy as np

from swgl._image_sizes import BITMAP, COLOR_INDEX, PixelStore, Queries
from swgl._library import MAX_SURFACE_SIZE

Arguments = Mapping[str, Any]  # by their names in lower case

_VENDOR = re.compile("(ARB|EXT)$")
_UNTOUCHED = 0xA5
_INDEX_BYTES = {0x1401: 1, 0x1403: 2, 0x1405: 4}
_COLOR = 0x1800
_TYPED_READ = re.compile("(glReadPixels|glGetTexImage)(u?[bsi]|[fd])?")


class _Reach(NamedTuple):
    """How far a call goes into one of its arrays."""

    length: int
    is_written: bool
    cause: str = "check the size that it is given"
    parameter: str = ""  # unless the array is `data`, or comes last
    is_upper_bound: bool = False  # then only the call shows whether the array was too short


Rule = Callable[[Queries, Arguments], list[_Reach]]


def _integer(value: Any) -> int:
    number: float = getattr(value, "value", value)
    return round(number)


def _image(queries: Queries, direction: str, sides: list[Any], format: Any, type: Any) -> _Reach:
    layout = [_integer(side) for side in sides], _integer(format), _integer(type)
    store = queries.pixel_store(direction)
    length = store.reach(*layout)
    cause = "check the width, height, format and type"
    if length > PixelStore(store.alignment).reach(*layout):
        cause = f"check GL_{direction}_ROW_LENGTH and the GL_{direction}_SKIP settings"
    elif length > PixelStore().reach(*layout):
        setting = f"GL_{direction}_ALIGNMENT"
        cause = (
            f"{setting} pads each row to a multiple of {store.alignment} bytes, "
            f"so for tight rows call glPixelStorei({setting}, 1)"
        )
    return _Reach(length, direction == "PACK", cause)


def _sides(given: Arguments) -> list[int]:
    return [_integer(given[name]) for name in ("width", "height", "depth") if name in given]


def _upload(queries: Queries, given: Arguments) -> list[_Reach]:
    layout = given.get("format", COLOR_INDEX), given.get("type", BITMAP)
    return [_image(queries, "UNPACK", _sides(given) or [32, 32], *layout)]  # or else a stipple


def _texture(queries: Queries, given: Arguments) -> list[_Reach]:
    is_refused = max(_sides(given)) > MAX_SURFACE_SIZE + 2  # with its border
    return [] if is_refused else _upload(queries, given)


def _read(queries: Queries, given: Arguments) -> list[_Reach]:
    layout = given.get("format", COLOR_INDEX), given.get("type", BITMAP)
    return [_image(queries, "PACK", _sides(given) or [32, 32], *layout)]


def _read_texture(queries: Queries, given: Arguments) -> list[_Reach]:
    sides = queries.texture_sides(_integer(given["target"]), _integer(given["level"]))
    return [_image(queries, "PACK", sides, given["format"], given["type"])]


def _read_compressed(queries: Queries, given: Arguments) -> list[_Reach]:
    length = queries.compressed_size(_integer(given["target"]), _integer(given["level"]))
    return [_Reach(length, True, "check GL_TEXTURE_COMPRESSED_IMAGE_SIZE")]


def _scale(queries: Queries, given: Arguments) -> list[_Reach]:
    reaches = []
    for direction, end in ("UNPACK", "in"), ("PACK", "out"):
        sides = [given[f"w{end}"], given[f"h{end}"]]
        reach = _image(queries, direction, sides, given["format"], given[f"type{end}"])
        reaches.append(reach._replace(parameter=f"data{end}"))
    return reaches


def _bytes(parameter: str, is_written: bool, each: int = 1) -> Rule:
    return lambda queries, given: [_Reach(_integer(given[parameter]) * each, is_written)]


def _uniforms(numbers: int) -> Rule:
    cause = "check the count, which is of whole vectors or matrices"
    return lambda queries, given: [_Reach(_integer(given["count"]) * numbers * 4, False, cause)]


def _read_uniform(queries: Queries, given: Arguments) -> list[_Reach]:
    return [_Reach(16 * 4, True, "check the uniform's type", is_upper_bound=True)]


def _indices(queries: Queries, given: Arguments) -> list[_Reach]:
    length = _integer(given["count"]) * _INDEX_BYTES[_integer(given["type"])]
    return [_Reach(length, False, "check the count, which is of indices, and the type", "indices")]


def _many_draws(queries: Queries, given: Arguments) -> list[_Reach]:
    draws = _integer(given["drawcount" if "drawcount" in given else "primcount"])
    arrays = [name for name in ("first", "count", "basevertex") if name in given]
    return [_Reach(draws * 4, False, "check the number of draws", name) for name in arrays]


def _clear_value(queries: Queries, given: Arguments) -> list[_Reach]:
    numbers = 4 if _integer(given["buffer"]) == _COLOR else 1
    return [_Reach(numbers * 4, False, "a colour takes four numbers")]


_OBJECTS = "(Buffers|Textures|Queries|(Frame|Render)buffers|VertexArrays)"
_RULES: dict[str, Rule] = {
    r"glTex(Sub)?Image\dD": _texture,
    r"glDrawPixels|glBitmap|glPolygonStipple|gluBuild\dDMipmap(s|Levels)": _upload,
    r"glReadPixels|glGetPolygonStipple": _read,
    r"glGetTexImage": _read_texture,
    r"glGetCompressedTexImage": _read_compressed,
    r"gluScaleImage": _scale,
    r"glCompressedTex(Sub)?Image\dD": _bytes("imagesize", False),
    r"glBuffer(Sub)?Data": _bytes("size", False),
    r"glGetBufferSubData": _bytes("size", True),
    **{rf"glUniform{n}(f|u?i)v": _uniforms(n) for n in (1, 2, 3, 4)},
    **{rf"glUniformMatrix{n}fv": _uniforms(n * n) for n in (2, 3, 4)},
    **{
        rf"glUniformMatrix({m}x{n}|{n}x{m})fv": _uniforms(m * n)
        for m, n in ((2, 3), (2, 4), (3, 4))
    },
    r"glGetUniform(f|u?i)v": _read_uniform,
    r"glDraw(Range)?Elements(Instanced)?(BaseVertex)?": _indices,
    r"glMultiDraw(Arrays|Elements(BaseVertex)?)": _many_draws,
    r"glClearBuffer(f|u?i)v": _clear_value,
    rf"glDelete{_OBJECTS}|glDrawBuffers": _bytes("n", False, 4),
    rf"glGen{_OBJECTS}": _bytes("n", True, 4),
    r"glDeleteSamplers": _bytes("count", False, 4),
    r"glGenSamplers": _bytes("count", True, 4),
}
_GUARDED = re.compile("|".join(f"(?:{pattern})" for pattern in _RULES))


def _length(array: object) -> int | None:
    """Return an array's bytes, or None for a pointer or an offset."""
    if isinstance(array, np.ndarray):
        return array.nbytes
    if isinstance(array, bytes | bytearray | memoryview | ctypes.Array):
        return memoryview(array).nbytes
    return None


def _warn(name: str, reach: _Reach, length: int) -> None:
    verb, fate = ("writes", "is dropped") if reach.is_written else ("reads", "reads as zeros")
    folders = tuple(
        os.path.dirname(sys.modules[top].__file__ or "") + "/" for top in ("swgl", "OpenGL")
    )
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_code.co_filename.startswith(folders):
        frame, level = frame.f_back, level + 1
    warnings.warn(
        f"{name} {verb} {reach.length:,} bytes, but the array has {length:,}, "
        f"and the rest {fate}: {reach.cause}",
        RuntimeWarning,
        stacklevel=level,
    )


class _Check:
    def __init__(self, name: str, platform: Any) -> None:
        self._name, self._platform = name, platform
        self._rule = next(rule for names, rule in _RULES.items() if re.fullmatch(names, name))
        self._queries = Queries(platform.GL)

    def call(self, function: Callable[..., Any], arguments: dict[str, Any], array_name: str) -> Any:
        """Call a function with its arguments in order, and with arrays that are long enough."""
        if not self._may_be_short(arguments):
            return function(*arguments.values())
        try:
            reaches = self._rule(self._queries, arguments)
        except (KeyError, TypeError, ValueError, ctypes.ArgumentError):
            reaches = []  # PyOpenGL or GL will say what is wrong
        written = []
        for reach in reaches:
            parameter = reach.parameter or array_name
            array = arguments[parameter]
            if (length := _length(array)) is not None and length < reach.length:
                longer = np.zeros(reach.length, np.uint8)
                if reach.is_upper_bound:
                    longer[:] = _UNTOUCHED
                else:
                    _warn(self._name, reach, length)
                longer[:length] = np.frombuffer(memoryview(array).tobytes(), np.uint8)
                # PyOpenGL would convert a NumPy array's values to the call's type.
                arguments[parameter] = (ctypes.c_ubyte * reach.length).from_buffer(longer.data)
                if reach.is_written:
                    written.append((reach, array, arguments[parameter], length))
        result = function(*arguments.values())
        for reach, array, longer, length in written:
            if reach.is_upper_bound:
                used = -(-len(bytes(longer).rstrip(bytes([_UNTOUCHED]))) // 4) * 4
                if used > length:
                    _warn(self._name, reach._replace(length=used), length)
            view = memoryview(array)
            if view.c_contiguous and not view.readonly:
                ctypes.memmove((ctypes.c_ubyte * length).from_buffer(view), longer, length)
            if result is longer:
                result = array
            elif isinstance(result, bytes):
                result = result[:length]
        return result

    def _may_be_short(self, arguments: Arguments) -> bool:
        has_array = any(_length(value) is not None for value in arguments.values())
        return has_array and bool(self._platform.GetCurrentContext())


class _Guarded:
    """Looks like the ctypes function that it wraps."""

    def __init__(self, function: Any, check: _Check) -> None:
        names = [name.lower() for name in function.argNames]
        vars(self).update(_function=function, _check=check, _names=names)

    def __call__(self, *arguments: Any) -> Any:
        if len(arguments) != len(self._names):
            return self._function(*arguments)
        named = dict(zip(self._names, arguments, strict=True))
        array_name = "data" if "data" in named else self._names[-1]
        return self._check.call(self._function, named, array_name)

    def __getattr__(self, name: str) -> Any:
        return getattr(vars(self).get("_function"), name)

    def __setattr__(self, name: str, value: object) -> None:
        setattr(self._function, name, value)


class GuardsArrays:
    """For a PyOpenGL platform. Each function, by any of its names, is made here."""

    def constructFunction(self, functionName: str, *arguments: Any, **named: Any) -> Any:
        function = super().constructFunction(functionName, *arguments, **named)  # type: ignore[misc]
        name = _VENDOR.sub("", functionName)
        return _Guarded(function, _Check(name, self)) if _GUARDED.fullmatch(name) else function


def guard_reads(images: ModuleType) -> None:
    """Guard OpenGL.GL.images's reads, which pass on only the address of the program's array."""
    from OpenGL import arrays, platform
    from OpenGL.images import TYPE_TO_ARRAYTYPE

    def guarded(function: Callable[..., Any], check: _Check) -> Callable[..., Any]:
        signature = inspect.signature(function)

        @wraps(function)
        def read(*arguments: Any, **named: Any) -> Any:
            bound = signature.bind(*arguments, **named)
            bound.apply_defaults()
            given, type = dict(bound.arguments), bound.arguments["type"]
            if isinstance(given["array"], np.ndarray | list | tuple):
                array_type = arrays.GL_CONSTANT_TO_ARRAY_TYPE[TYPE_TO_ARRAYTYPE.get(type, type)]
                given["array"] = array_type.asArray(given["array"])
            return check.call(function, given, "array")

        return read

    for name, function in list(vars(images).items()):
        if match := _TYPED_READ.fullmatch(name):
            setattr(images, name, guarded(function, _Check(match[1], platform.PLATFORM)))
