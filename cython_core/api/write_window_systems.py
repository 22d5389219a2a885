"""Write what follows mechanically from EGL's and GLX's handlers. An output's name says what it is.

libswgl.so does not export these functions: where it is loaded beside the system's libEGL or libGL,
it must not take their place. The libraries in lib/ export them, and pass each call on.
"""

import sys
from pathlib import Path

from window_systems import SYSTEMS, Handler, WindowSystem

PREAMBLE = """\
from libc.stdint cimport uint64_t
from frontends.call cimport Call, begin_call
from frontends.egl.displays cimport end_egl_call
from frontends.glx.displays cimport end_glx_call
from runtime.float_mode cimport enter_float_mode, leave_float_mode
"""
ENTRY_POINT = """
cdef extern {result} {command}({parameters}) noexcept nogil:
    cdef Call call
    cdef unsigned float_mode = enter_float_mode()
    begin_call(&call, "{command}")
    {keep}{handler}({arguments})
    leave_float_mode(float_mode)
    end_{system}_call(&call)
    {leave}
"""
FORWARDER = """
{result} {command}({parameters})
{{
    static __typeof__({command}) *found;
    __typeof__({command}) *function = __atomic_load_n(&found, __ATOMIC_RELAXED);
    if (!function) {{
        function = (__typeof__({command}) *)swglGetProcAddress("{command}");
        __atomic_store_n(&found, function, __ATOMIC_RELAXED);
    }}
    {leave}function({arguments});
}}
"""


def parameter_list(handler: Handler) -> list[str]:
    return [f"{parameter.type} {parameter.name}" for parameter in handler.parameters]


def constants(system: WindowSystem) -> str:
    strings = system.extension_strings
    lines = ["cdef extern from *:", '    """']
    lines += [f'    #define {name} "{" ".join(text.split())}"' for name, text in strings.items()]
    lines += ['    """', *(f"    const char* {name}" for name in strings), "cdef enum:"]
    lines += [f"    {name} = {value}" for name, value in system.enums.items()]
    return "\n".join(lines) + "\n"


def entry_points(system: WindowSystem) -> str:
    parts = [
        f"cdef extern {h.result} {h.name}({', '.join(['Call* call', *parameter_list(h)])})"
        " noexcept nogil\n"
        for h in dict.fromkeys(system.commands.values())
    ]
    for command, handler in system.commands.items():
        returns = handler.result != "void"
        parts.append(
            ENTRY_POINT.format(
                result=handler.result,
                command=command,
                parameters=", ".join(parameter_list(handler)),
                keep=f"cdef {handler.result} result = " if returns else "",
                handler=handler.name,
                arguments=", ".join(["&call", *(p.name for p in handler.parameters)]),
                system=system.name,
                leave="return result" if returns else "return",
            )
        )
    return "".join(parts)


def forwarders(system: WindowSystem) -> str:
    return "#include <swgl.h>\n" + "".join(
        FORWARDER.format(
            result=handler.result,
            command=command,
            parameters=", ".join(parameter_list(handler)) or "void",
            leave="" if handler.result == "void" else "return ",
            arguments=", ".join(parameter.name for parameter in handler.parameters),
        )
        for command, handler in system.commands.items()
    )


def text_for(output: Path) -> str:
    if output.suffix == ".pyx":
        return PREAMBLE + "".join(map(entry_points, SYSTEMS.values()))
    system = SYSTEMS[output.stem]
    return constants(system) if output.suffix == ".pxd" else forwarders(system)


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        text = text_for(path)
        if not path.exists() or path.read_text() != text:  # or it would be compiled again
            path.write_text(text)
