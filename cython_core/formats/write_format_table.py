"""Write the function of table.pxd, in Cython, from table.txt."""

import re
import sys
from pathlib import Path

TYPES = {
    "unorm": "UNORM",
    "srgb": "UNORM",
    "snorm": "SNORM",
    "float": "FLOATING",
    "shared": "SHARED_EXPONENT",
    "uint": "UINT",
    "sint": "SINT",
}
TRAITS = {
    "T": "FOR_TEXTURES",
    "R": "FOR_RENDERING",
    "B": "FOR_BUFFERS",
    "S": "SIZED",
    "L": "LEGACY",
    "G": "GENERIC_COMPRESSED",
}
MODULE = """\
from formats.encoding cimport *
from formats.formats cimport *
from GL.gl cimport *

cdef extern bint find_row(GLenum name, Row* row) noexcept nogil:
{rows}    else:
        return False
    return True
"""


def enum(name: str) -> str:
    return name if name.isdigit() else f"GL_{name}"


def branch(line: str) -> str:
    kind, layout, base, traits, *names = line.split()
    layout, _, compression = layout.partition(":")
    fields = re.findall(r"([a-z])(\d+)", layout)
    values = [
        enum(base),
        TYPES[kind],
        '"' + "".join(letter for letter, _ in fields) + '"',
        hex(sum(int(width) << 8 * i for i, (_, width) in enumerate(fields))),
        str(kind == "srgb"),
        " | ".join(f"<int>{TRAITS[letter]}" for letter in traits if letter != "-"),
        compression or "UNCOMPRESSED",
    ]
    matches = " or ".join(f"name == {enum(name)}" for name in names)
    return f"if {matches}:\n        row[0] = Row({', '.join(values)})\n"


def module(table: str) -> str:
    lines = [line for line in table.splitlines() if line and not line.startswith("#")]
    return MODULE.format(rows="    " + "    el".join(map(branch, lines)))


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(module(Path(sys.argv[1]).read_text()))
