"""Which of piglit's tests apply to OpenGL 1.5 and to 3.3."""

import re
import zlib
from collections import defaultdict
from pathlib import Path

from ..scope import extensions_added_in
from .profiles import all_tests

VERSIONS = ("1.5", "3.3")
# Besides a group for each extension. Those of 3.3 are added to those of 1.5.
GROUPS = {
    "1.5": [
        *(f"opengl 1.{minor}" for minor in range(6)),
        "opengl 2.0",  # some of its tests need only an extension
        *("fast_color_clear", "hiz", "object namespace pollution", "security"),
    ],
    "3.3": [
        *(f"opengl {version}" for version in ("2.1", "3.0", "3.1", "3.2", "3.3")),
        *(f"glsl-{version}" for version in ("1.10", "1.20", "1.30", "1.40", "1.50", "3.30")),
        *("glslparsertest", "scope_limits_in_loop", "shaders"),
        # piglit files these features under the extensions that they came from.
        *("ext_texture_compression_rgtc", "ext_texture_swizzle", "nv_primitive_restart"),
    ],
}
# These fill gigabytes of memory. A sample leaves them out, and has smaller tests of their groups.
HUGE = re.compile("max-texture-size|tex3d-maxsize|large-float-texture|streaming-texture-leak")
# And these compare the timer queries with the wall clock, so they need an idle machine.
TIMED = re.compile("time-elapsed|query gl_timestamp|timestamp-get")


def versions_up_to(version):
    return VERSIONS[: VERSIONS.index(version) + 1]


def extensions_of(version):
    return {name for each in versions_up_to(version) for name in extensions_added_in(each)}


def groups_of(version):
    extensions = {name.removeprefix("GL_").lower() for name in extensions_of(version)}
    return extensions.union(*(GROUPS[each] for each in versions_up_to(version)))


def read_exceptions():
    """Patterns for the tests that are not run, to be found in "VERSION: NAME"."""
    lines = Path(__file__).with_name("exceptions.txt").read_text().splitlines()
    return [re.compile(line) for line in lines if line and not line.startswith("#")]


def applicable(version):
    """The tests of its groups, less those that the profiles show to need more. Each once."""
    groups, extensions = groups_of(version), extensions_of(version)

    def is_met(need):
        return need[1:] not in extensions if need.startswith("!") else need in extensions

    by_command = {}
    for test in all_tests():
        is_in_reach = test.version <= float(version) and all(map(is_met, test.extensions))
        if version == "1.5" and test.command[0] in ("shader_runner", "glslparsertest"):
            continue
        if test.group in groups and test.is_for_desktop_gl and is_in_reach:
            by_command.setdefault(test.command, test)
    return list(by_command.values())


def selected(version, for_a_sample=False):
    exceptions = read_exceptions() + [HUGE, TIMED] * for_a_sample
    return [
        test
        for test in applicable(version)
        if not any(pattern.search(f"{version}: {test.name}") for pattern in exceptions)
    ]


def by_kind(tests):
    """Lists of like tests, each in an order that is unrelated to their names but always the same.

    Tests are alike if they are of one group, and run one program on files of one folder.
    """
    kinds = defaultdict(list)
    for test in sorted(tests, key=lambda test: zlib.crc32(test.name.encode())):
        program, *arguments = test.command
        folder = arguments[0].rpartition("/")[0] if arguments else ""
        kinds[test.group, program, folder].append(test)
    return list(kinds.values())
