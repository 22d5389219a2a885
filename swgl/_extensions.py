"""Loading the compiled Python modules (cython_core/calls)."""

from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import module_from_spec, spec_from_file_location
from types import ModuleType

from swgl._installation import built_file


@cache
def load_extension(name: str) -> ModuleType:
    """Not by `import`, which would look only in a checkout's folder where that comes first."""
    try:
        path = built_file(f"{name}.abi3.so")
    except ImportError:  # a free-threaded Python has no stable ABI
        path = built_file(f"{name}{EXTENSION_SUFFIXES[0]}")
    spec = spec_from_file_location(f"swgl.{name}", path)
    assert spec and spec.loader
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
