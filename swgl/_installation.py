"""Where the files that the build makes are."""

import sys
from importlib.resources import files
from pathlib import Path


def built_file(name: str) -> Path:
    """Find a built file by its path inside the package.

    At the root of a checkout the source folder shadows the installed package and holds nothing
    built, so the search goes on along sys.path. An editable install keeps its build there too.
    """
    candidates = [files("swgl").joinpath(name), *(Path(entry, "swgl", name) for entry in sys.path)]
    for candidate in candidates:
        if isinstance(candidate, Path) and candidate.is_file():
            return candidate.absolute()
    raise ImportError(f"swgl's {name} is not built: run `pip install .` at the checkout's root")


def public_header() -> Path:
    """swgl.h. A checkout that is not built has it too, so that swgl can be imported there."""
    try:
        return built_file("include/swgl.h")
    except ImportError:
        return Path(__file__).parents[1] / "include/swgl.h"


def library_path() -> str:
    """Return the path of the C library, which has the OpenGL, OSMesa and swgl.h functions."""
    return str(built_file("libswgl.so"))


def get_include() -> str:
    """Return the folder with swgl.h, GL/gl.h and GL/osmesa.h, for a C compiler's -I option."""
    return str(built_file("include/GL/gl.h").parents[1])
