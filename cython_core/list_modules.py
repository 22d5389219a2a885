"""Print the Cython modules in the given folders, one a line. Meson has no wildcards."""

import sys
from pathlib import Path

CORE = Path(__file__).parent

if __name__ == "__main__":
    for folder in sys.argv[1:]:
        for source in sorted((CORE / folder).rglob("*.pyx")):
            print(".".join(source.relative_to(CORE).with_suffix("").parts))
