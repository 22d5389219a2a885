"""Translate Cython modules to C that needs no Python at run time.

Reading the .pxd files costs Cython far more than a module does. So one run takes many modules,
skips the fresh ones, reads each .pxd file once, and then forks for each module.
Builds that are given the same folder in SWGL_TRANSLATION_CACHE share their results.
"""

import argparse
import gc
import hashlib
import multiprocessing
import os
import re
import sys
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from Cython.Compiler import Errors
from Cython.Compiler.Main import Context, compile_single
from Cython.Compiler.Options import CompilationOptions

CYTHON_VERSION = version("Cython")
DIRECTIVES = {
    "language_level": 3,
    "cdivision": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
    "emit_code_comments": False,
}
Folders = tuple[Path, ...]


@dataclass(frozen=True)
class Module:
    name: str
    source: Path
    declarations: dict[str, Path]  # its own .pxd file, and each that it cimports, directly or not
    cached: Path
    output: Path


@cache
def find(module: str, suffix: str, folders: Folders) -> Path | None:
    paths = (folder / (module.replace(".", "/") + suffix) for folder in folders)
    return next((path for path in paths if path.exists()), None)


@cache
def text_of(path: Path) -> str:
    return path.read_text()


@cache
def cimports(path: Path) -> list[str]:
    return re.findall(r"^from (\S+) cimport", text_of(path), re.M)


def describe(output: Path, folders: Folders) -> Module:
    name = output.stem
    source = find(name, ".pyx", folders) or sys.exit(f"{name} has no .pyx file")
    declarations: dict[str, Path] = {}
    wanted = [name, *cimports(source)]
    for other in wanted:
        if other not in declarations and (path := find(other, ".pxd", folders)):
            declarations[other] = path
            wanted += cimports(path)
    inputs = map(text_of, [source, *declarations.values(), Path(__file__)])
    digest = hashlib.sha256("".join([CYTHON_VERSION, *inputs]).encode()).hexdigest()
    store = Path(os.environ.get("SWGL_TRANSLATION_CACHE") or output.parent / "cache")
    return Module(name, source, declarations, store / f"{name}-{digest}.c", output)


def options_for(folders: Folders, output: Path | None = None) -> Any:
    return CompilationOptions(  # type: ignore[no-untyped-call]
        include_path=[str(folder) for folder in folders],
        output_file=output and str(output),
        compiler_directives=DIRECTIVES,
    )


@cache
def shared_context(folders: Folders) -> Any:
    return Context.from_options(options_for(folders))  # type: ignore[no-untyped-call]


def read_declarations(modules: list[Module], folders: Folders) -> bool:
    Errors.init_thread()  # type: ignore[no-untyped-call]
    Errors.open_listing_file(None)  # type: ignore[no-untyped-call]
    for name in sorted({name for module in modules for name in module.declarations}):
        shared_context(folders).find_module(name)
    return not Errors.get_errors_count()  # type: ignore[no-untyped-call]


def hide_module_setup(code: str) -> str:
    """Make the module's entry point static, so that the C compiler drops all that it calls."""
    code = code.replace("__Pyx_PyMODINIT_FUNC PyInit_", "static PyObject *PyInit_")
    return re.sub(r"^(extern )?int (__pyx_module_is_main_)", r"static int \2", code, flags=re.M)


def write_c(module: Module, folders: Folders) -> bool:
    """This spoils the shared context, so each call needs a process of its own."""
    context = shared_context(folders)
    # Cython copies the inline functions of every .pxd file that it has read.
    context.pxds = {name: context.pxds[name] for name in module.declarations}
    module.cached.parent.mkdir(parents=True, exist_ok=True)
    draft = module.cached.with_suffix(f".{os.getpid()}")
    options = options_for(folders, draft)
    result = compile_single(  # type: ignore[no-untyped-call]
        str(module.source), options, module.name, context=context
    )
    if result.num_errors:
        return False
    code = hide_module_setup(draft.read_text())
    if imported := re.findall(r'__Pyx_Import(?:Function|VoidPtr)\w*\(\w+, "?(\w+)', code):
        print(
            f"{module.source}: declare these `cdef extern`, or only Python links them: {imported}"
        )
        return False
    draft.write_text(code)
    draft.replace(module.cached)
    return True


def translate(modules: list[Module], folders: Folders) -> bool:
    gc.disable()  # it would search the syntax trees again and again, and free nothing
    if not read_declarations(modules, folders):
        return False
    gc.freeze()  # also at exit
    processes = min(len(os.sched_getaffinity(0)), 4, len(modules))
    with multiprocessing.get_context("fork").Pool(processes, maxtasksperchild=1) as pool:
        return all(pool.starmap(write_c, [(module, folders) for module in modules], chunksize=1))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("outputs", type=Path, nargs="+", help="each named MODULE.c, dots and all")
    parser.add_argument("--include", type=Path, action="append", required=True)
    parser.add_argument("--depfile", type=Path, required=True)
    args = parser.parse_args()

    folders = tuple(args.include)
    # In this order the longest, which is in api/, starts first.
    modules = [describe(output, folders) for output in sorted(args.outputs)]
    read = {path for module in modules for path in (module.source, *module.declarations.values())}
    names = (str(path).replace(" ", "\\ ") for path in sorted(read))
    args.depfile.write_text(f"{args.outputs[0]}: {' '.join(names)}\n")
    stale = [module for module in modules if not module.cached.exists()]
    if stale and not translate(stale, folders):
        return 1
    for module in modules:
        if not module.output.exists() or module.output.read_bytes() != module.cached.read_bytes():
            module.output.write_bytes(module.cached.read_bytes())
    return 0


if __name__ == "__main__":
    sys.exit(main())
