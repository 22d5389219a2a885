"""What swgl implements of the Khronos registries: EGL 1.5, GLX 1.4 and some extensions."""

import re
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

from registry import Parameter

FRONTENDS = Path(__file__).parents[1] / "frontends"
HANDLER = re.compile(
    r'^cdef extern ([\w *]+?) (\w+)\(\s*Call\* call,?([^)]*)\) noexcept nogil:\s+"""([\w, ]+)', re.M
)


@dataclass(frozen=True)
class Handler:
    """A function in frontends/ that takes a Call, and whose docstring starts with its commands."""

    name: str
    result: str
    parameters: tuple[Parameter, ...]  # after the Call


def _plain_type(spelled: str) -> str:
    """A type that C and Cython know without any declaration."""
    return "void*" if "*" in spelled else spelled.replace("bint", "int")


@dataclass(frozen=True)
class WindowSystem:
    name: str
    extension_strings: dict[str, str]  # by the name that the core knows each by

    @cached_property
    def _root(self) -> ElementTree.Element:
        return ElementTree.fromstring((files("glad") / "files" / f"{self.name}.xml").read_bytes())

    @cached_property
    def _required(self) -> set[str]:
        names = " ".join(self.extension_strings.values()).split()
        extensions = [e for e in self._root.iter("extension") if e.get("name") in names]
        features = [*self._root.iter("feature"), *extensions]
        return {item.attrib["name"] for f in features for item in f.iterfind("require/*")}

    @property
    def enums(self) -> dict[str, str]:
        """Those that are plain integers of 32 bits at most."""
        values = {e.attrib["name"]: e.attrib["value"] for e in self._root.iterfind("enums/enum")}
        return {
            name: number[1]
            for name, value in values.items()
            if name in self._required
            and (number := re.fullmatch(r"(?:EGL_CAST\(EGLint,)?(-?\d+|0x\w{1,8})\)?", value))
            and int(number[1], 0) < 2**31
        }

    @cached_property
    def commands(self) -> dict[str, Handler]:
        handlers = {}
        for source in (FRONTENDS / self.name).glob("*.pyx"):
            for result, name, listed, commands in HANDLER.findall(source.read_text()):
                declared = [part.split() for part in listed.split(",") if part.strip()]
                parameters = tuple(
                    Parameter(_plain_type(" ".join(d[:-1])), d[-1]) for d in declared
                )
                for command in commands.split(", "):
                    handlers[command] = Handler(name, _plain_type(result), parameters)
        served = {}
        for element in self._root.iterfind("commands/command"):
            command, count = element.findtext("proto/name", ""), len(element.findall("param"))
            if command in self._required:
                if command not in handlers or len(handlers[command].parameters) != count:
                    raise SystemExit(f"{command} needs a handler with {count} parameters")
                served[command] = handlers[command]
        return served


EGL = WindowSystem(
    "egl",
    {
        "CLIENT_EXTENSIONS": """
            EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration
            EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_x11
            EGL_EXT_platform_xcb EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11
            EGL_MESA_platform_surfaceless
        """,
        "DISPLAY_EXTENSIONS": """
            EGL_KHR_config_attribs EGL_KHR_create_context EGL_KHR_fence_sync
            EGL_KHR_get_all_proc_addresses EGL_KHR_gl_colorspace EGL_KHR_no_config_context
            EGL_KHR_surfaceless_context EGL_KHR_wait_sync
        """,
        "DEVICE_EXTENSIONS": "EGL_EXT_device_query_name EGL_MESA_device_software",
    },
)
GLX = WindowSystem(
    "glx",
    {
        "GLX_EXTENSION_NAMES": """
            GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_framebuffer_sRGB
            GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_framebuffer_sRGB
            GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control
            GLX_SGI_make_current_read GLX_SGI_swap_control
        """,
    },
)
SYSTEMS = {system.name: system for system in (EGL, GLX)}
