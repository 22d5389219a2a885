"""Write swglGetProcAddress, with the table of every function that a client can call."""

import re
import sys
from pathlib import Path

import registry
from window_systems import SYSTEMS

LOOK_UP = """\
#include <stdlib.h>
#include <string.h>
#include <GL/osmesa.h>
#include <swgl.h>

{declarations}
static const struct entry {{ const char *name; SWGLproc function; }} entries[] = {{
{entries}}};

static int compare(const void *name, const void *entry)
{{
    return strcmp(name, ((const struct entry *)entry)->name);
}}

SWGLproc swglGetProcAddress(const char *name)
{{
    size_t count = sizeof entries / sizeof *entries;
    const struct entry *found = name ? bsearch(name, entries, count, sizeof *entries, compare) : 0;
    return found ? found->function : 0;
}}
"""


def main(table: Path, headers: list[Path]) -> None:
    declarations = "".join(header.read_text() for header in headers)
    commands = registry.load().commands
    names = {*commands, *re.findall(r"\b((?:swgl|OSMesa)\w+)\(", declarations)}
    unexported = [name for system in SYSTEMS.values() for name in system.commands]
    unexported.append("report_missing_command")  # for the libraries in lib/
    names.update(unexported)
    entries = "".join(f'    {{"{name}", (SWGLproc){name}}},\n' for name in sorted(names))
    declared = "".join(f"void {name}(void);\n" for name in unexported)
    table.write_text(LOOK_UP.format(declarations=declared, entries=entries))


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(argument) for argument in sys.argv[2:]])
