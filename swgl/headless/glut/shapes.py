"""The solid and wire shapes, which the GLU library draws."""

from collections.abc import Callable
from ctypes import c_double, c_int
from functools import cache
from typing import Any

from OpenGL import platform

from swgl.headless.glut.state import number
from swgl.headless.program.canvas import typed

_Point = c_double * 3
_ROUND = {"slices": c_int, "stacks": c_int}
_PARAMETERS: dict[str, dict[str, Any]] = {
    "Cone": {"base": c_double, "height": c_double, **_ROUND},
    "Cube": {"size": c_double},
    "Cylinder": {"radius": c_double, "height": c_double, **_ROUND},
    "Dodecahedron": {},
    "Icosahedron": {},
    "Octahedron": {},
    "RhombicDodecahedron": {},
    "SierpinskiSponge": {"num_levels": c_int, "offset": _Point, "scale": c_double},
    "Sphere": {"radius": c_double, **_ROUND},
    "Teapot": {"size": c_double},
    "Tetrahedron": {},
    "Torus": {"innerRadius": c_double, "outerRadius": c_double, "sides": c_int, "rings": c_int},
}
_CONVERTERS: dict[Any, Callable[[Any], Any]] = {
    c_int: lambda value: int(number(value)),
    c_double: lambda value: float(number(value)),
    _Point: lambda value: _Point(*value),
}


def _shape(name: str, parameters: dict[str, Any]) -> Callable[..., None]:
    @cache
    def function() -> Any:
        return typed(platform.PLATFORM.GLU, name, None, *parameters.values())

    def draw(*arguments: Any, **named: Any) -> None:
        values = dict(zip(parameters, arguments, strict=False), **named)
        if len(arguments) + len(named) != len(parameters) or values.keys() != parameters.keys():
            raise TypeError(f"{name} takes ({', '.join(parameters)})")
        function()(*(_CONVERTERS[kind](values[key]) for key, kind in parameters.items()))

    draw.__name__ = draw.__qualname__ = name
    return draw


NAMES = {
    f"glut{style}{shape}": _shape(f"glut{style}{shape}", parameters)
    for shape, parameters in _PARAMETERS.items()
    for style in ("Solid", "Wire")
}
