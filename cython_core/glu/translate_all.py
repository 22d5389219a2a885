"""Run translate.py on every module in one process: starting Cython costs more than a module."""

import runpy
import sys
from pathlib import Path


def main(build: Path, modules: list[str]) -> int:
    source = Path(__file__).parent
    translate = runpy.run_path(str(source.parent / "translate.py"))["main"]
    for module in modules:
        sys.argv[1:] = [
            f"{source / module.replace('.', '/')}.pyx",
            f"{build / module}.c",
            f"glu.{module}",
            f"--depfile={build / module}.d",
            f"--include={source.parent}",
            f"--include={build.parent}",
        ]
        if translate():
            return 1
    rules = [(build / f"{module}.d").read_text() for module in modules]
    (build / "modules.d").write_text("".join(rules))
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
