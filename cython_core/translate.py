"""Translate one Cython module to C that needs no Python at run time."""

import argparse
import re
import sys
from pathlib import Path

from Cython.Compiler.Main import CompilationOptions, compile_single

DIRECTIVES = {
    "language_level": 3,
    "cdivision": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
}


def hide_module_setup(code: str) -> str:
    """Make the module's entry point static, so that the C compiler drops all that it calls."""
    code = code.replace("__Pyx_PyMODINIT_FUNC PyInit_", "static PyObject *PyInit_")
    return re.sub(r"^(extern )?int (__pyx_module_is_main_)", r"static int \2", code, flags=re.M)


def declarations_read(source: Path, folders: list[Path], seen: set[Path]) -> set[Path]:
    """Add to `seen` every .pxd file that `source` cimports, directly or not."""
    for match in re.finditer(r"^(?:from (\S+) cimport|cimport (\S+))", source.read_text(), re.M):
        relative = (match[1] or match[2]).replace(".", "/") + ".pxd"
        for path in (folder / relative for folder in folders):
            if path.exists() and path not in seen:
                seen.add(path)
                declarations_read(path, folders, seen)
    return seen


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("module", help="the dotted name by which others cimport it")
    parser.add_argument("--include", type=Path, action="append", default=[])
    parser.add_argument("--depfile", type=Path, required=True)
    args = parser.parse_args()

    options = CompilationOptions(  # type: ignore[no-untyped-call]
        include_path=[str(folder) for folder in args.include],
        output_file=str(args.output),
        compiler_directives=DIRECTIVES,
    )
    if compile_single(str(args.source), options, args.module).num_errors:  # type: ignore[no-untyped-call]
        return 1
    code = args.output.read_text()
    if imported := re.findall(r'__Pyx_Import(?:Function|VoidPtr)\w*\(\w+, "?(\w+)', code):
        args.output.unlink()
        sys.exit(f"{args.source}: declare these `cdef extern`, or only Python links them: {imported}")
    args.output.write_text(hide_module_setup(code))

    read = declarations_read(args.source, args.include, set())
    if (own := args.source.with_suffix(".pxd")).exists():
        read |= declarations_read(own, args.include, {own})
    names = (str(path).replace(" ", "\\ ") for path in sorted(read))
    args.depfile.write_text(f"{args.output}: {' '.join(names)}\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
