"""Translate Cython modules to C that needs no Python at run time.

Starting Cython costs more than a module does, so one run takes many and skips the fresh ones.
Builds that are given the same folder in SWGL_TRANSLATION_CACHE share their results.
"""

import argparse
import hashlib
import os
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib.metadata import version
from pathlib import Path

from Cython.Compiler.Main import compile_single
from Cython.Compiler.Options import CompilationOptions

DIRECTIVES = {
    "language_level": 3,
    "cdivision": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
    "emit_code_comments": False,
}


def hide_module_setup(code: str) -> str:
    """Make the module's entry point static, so that the C compiler drops all that it calls."""
    code = code.replace("__Pyx_PyMODINIT_FUNC PyInit_", "static PyObject *PyInit_")
    return re.sub(r"^(extern )?int (__pyx_module_is_main_)", r"static int \2", code, flags=re.M)


def find(module: str, suffix: str, folders: list[Path]) -> Path | None:
    paths = (folder / (module.replace(".", "/") + suffix) for folder in folders)
    return next((path for path in paths if path.exists()), None)


def files_read(module: str, folders: list[Path]) -> list[Path]:
    """The module's source, and then every .pxd file that it cimports, directly or not."""
    files = [path for suffix in (".pyx", ".pxd") if (path := find(module, suffix, folders))]
    for file in files:
        for name in re.findall(r"^from (\S+) cimport", file.read_text(), re.M):
            if (path := find(name, ".pxd", folders)) and path not in files:
                files.append(path)
    return files


def write_c(module: str, source: Path, folders: list[Path], output: Path) -> bool:
    draft = output.with_suffix(f".{os.getpid()}")
    options = CompilationOptions(  # type: ignore[no-untyped-call]
        include_path=[str(folder) for folder in folders],
        output_file=str(draft),
        compiler_directives=DIRECTIVES,
    )
    if compile_single(str(source), options, module).num_errors:  # type: ignore[no-untyped-call]
        return False
    code = hide_module_setup(draft.read_text())
    if imported := re.findall(r'__Pyx_Import(?:Function|VoidPtr)\w*\(\w+, "?(\w+)', code):
        print(f"{source}: declare these `cdef extern`, or only Python links them: {imported}")
        return False
    draft.write_text(code)
    draft.replace(output)
    return True


def translate(folders: list[Path], module: str, output: Path) -> bool:
    sources = files_read(module, folders)
    inputs = [version("Cython").encode(), *(p.read_bytes() for p in [*sources, Path(__file__)])]
    cache = Path(os.environ.get("SWGL_TRANSLATION_CACHE") or output.parent / "cache")
    cached = cache / f"{module}-{hashlib.sha256(b''.join(inputs)).hexdigest()}.c"
    cache.mkdir(parents=True, exist_ok=True)
    if not cached.exists() and not write_c(module, sources[0], folders, cached):
        return False
    if not output.exists() or output.read_bytes() != cached.read_bytes():
        output.write_bytes(cached.read_bytes())
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("outputs", type=Path, nargs="+", help="each named MODULE.c, dots and all")
    parser.add_argument("--include", type=Path, action="append", required=True)
    parser.add_argument("--depfile", type=Path, required=True)
    args = parser.parse_args()

    outputs = sorted(args.outputs)  # api/ has the longest, which must not be the last to start
    modules = [output.stem for output in outputs]
    with ProcessPoolExecutor(min(len(os.sched_getaffinity(0)), 4)) as pool:
        results = list(pool.map(partial(translate, args.include), modules, outputs))
    read = {str(path) for module in modules for path in files_read(module, args.include)}
    names = (name.replace(" ", "\\ ") for name in sorted(read))
    args.depfile.write_text(f"{args.outputs[0]}: {' '.join(names)}\n")
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
