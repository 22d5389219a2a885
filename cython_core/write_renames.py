"""Write a header that gives one instruction set's copy of the pipeline symbols of its own."""

import re
import sys
from pathlib import Path


def main(output: Path, suffix: str, sources: list[Path]) -> None:
    names = [
        name
        for source in sources
        for name in re.findall(r"^cdef extern [\w *]+?(\w+)\(", source.read_text(), re.M)
    ]
    text = "".join(f"#define {name} {name}_{suffix}\n" for name in names)
    if not output.exists() or output.read_text() != text:
        output.write_text(text)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], [Path(arg) for arg in sys.argv[3:]])
