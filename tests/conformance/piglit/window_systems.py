"""piglit's tests of EGL and GLX. They run as any program does under `swgl exec`."""

import os
import re

from gl.binding import ROOT

from swgl import _driver

from .profiles import all_tests, find_piglit
from .running import Runner
from .selection import extensions_of, read_exceptions

GROUPS = {
    "glx",  # with its extensions
    "egl 1.4",
    *("egl_ext_client_extensions", "egl_ext_device_base", "egl_ext_device_enumeration"),
    *("egl_ext_device_query", "egl_khr_create_context", "egl_khr_get_all_proc_addresses"),
    *("egl_khr_surfaceless_context", "egl_mesa_device_software", "egl_mesa_platform_surfaceless"),
    # The tests of swgl's other extensions need OpenGL ES or a GPU.
}


def selected():
    exceptions = read_exceptions()
    by_command = {
        test.command: test
        for test in all_tests()
        if test.group in GROUPS
        and not any(pattern.search(f"driver: {test}") for pattern in exceptions)
    }
    return list(by_command.values())


class DriverRunner(Runner):
    def __init__(self, display):
        self.library, self.piglit = "", find_piglit()
        advertised = (ROOT / "cython_core/api/window_systems.py").read_text()
        self.extensions = extensions_of("3.3") | set(re.findall(r"(?:EGL|GLX)_\w+", advertised))
        self.environment = {
            **os.environ,
            **_driver.variables(),
            "DISPLAY": display,
            "SWGL_GL_VERSION": "3.3",  # or a request for 4.x would get 3.3, which piglit objects to
            "PIGLIT_PLATFORM": "x11_egl",
            "PIGLIT_SOURCE_DIR": str(self.piglit),
        }

    def is_skip_deserved(self, outcome):
        need = re.search(r"[rR]equires ((?:EGL|GLX|GL)_\w+)|The (GLX_\w+) is not", outcome.output)
        return need is not None and (need[1] or need[2]) not in self.extensions
