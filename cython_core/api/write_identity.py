"""Write the texts of glGetString, for each version and profile that a context can report."""

import sys
from pathlib import Path

import registry

VERSIONS = (10, 11, 12, 13, 14, 15, 20, 21, 30, 31, 32, 33)
GLSL_VERSIONS = {21: "1.20", 30: "1.30", 31: "1.40", 32: "1.50", 33: "3.30"}

HEADER = """\
typedef struct {{
    int version, core;
    const char *gl_version, *glsl_version, *extension_string;
    const char *const *extensions;
    int extension_count;
}} Identity;

#define RELEASE "{release}"

{lists}
static const Identity identities[] = {{
{identities}}};
"""


def extensions(version: int, core: bool) -> tuple[str, ...]:
    if version <= 15:
        return tuple(registry.EXTENSIONS_OF_1_5)
    if core:
        return tuple(name for name in registry.EXTENSIONS if name not in registry.LEGACY_EXTENSIONS)
    hidden = "GL_ARB_compatibility" if version < 31 else None
    return tuple(name for name in registry.EXTENSIONS if name != hidden)


def version_string(version: int, core: bool, release: str) -> str:
    profile = f" ({'Core' if core else 'Compatibility'} Profile)" if version >= 32 else ""
    return f"{version // 10}.{version % 10}{profile} swgl {release}"


def header(release: str) -> str:
    kinds = [(v, core) for v in VERSIONS for core in (False, True) if v >= 30 or not core]
    lists = list(dict.fromkeys(extensions(*kind) for kind in kinds))
    definitions = []
    for number, names in enumerate(lists):
        quoted = ", ".join(f'"{name}"' for name in names)
        definitions.append(f'static const char string{number}[] = "{" ".join(names)} ";\n')
        definitions.append(f"static const char *const list{number}[] = {{{quoted}}};\n")
    identities = []
    for version, core in kinds:
        number = lists.index(extensions(version, core))
        identities.append(
            f'    {{{version}, {core:d}, "{version_string(version, core, release)}", '
            f'"{GLSL_VERSIONS.get(version, "1.10")}", string{number}, list{number}, '
            f"{len(lists[number])}}},\n"
        )
    return HEADER.format(
        release=release, lists="".join(definitions), identities="".join(identities)
    )


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(header(sys.argv[2]))
