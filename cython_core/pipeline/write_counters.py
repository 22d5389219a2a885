"""Write counters.pxd: the counters that swgl.h defines, and then the pipeline's own."""

import re
import sys
from pathlib import Path

INTERNAL = [
    "SAMPLES_PASSED",  # for occlusion queries
    "PRIMITIVES_GENERATED",
    "PRIMITIVES_WRITTEN",  # by transform feedback
    "LOOPS_CUT_OFF",  # batches in which a shader's loop reached the limit
]


def declarations(header: str) -> str:
    (body,) = re.findall(r"\{([^{}]*)\} SWGLcounter;", header)
    public = re.findall(r"SWGL_(\w+ = \d+)", body)
    lines = [*public, *INTERNAL, "COUNTERS", f"PUBLIC_COUNTERS = {len(public)}"]
    return "cdef enum:\n" + "".join(f"    {line}\n" for line in lines)


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(declarations(Path(sys.argv[1]).read_text()))
