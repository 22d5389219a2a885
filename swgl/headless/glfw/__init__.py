"""glfw without a screen. The package keeps its constants and types, and its functions are replaced.

The GLFW library itself is never started, so any version of it will do.
"""

import sys
from collections.abc import Callable
from types import ModuleType

from swgl.headless.glfw.errors import Errors
from swgl.headless.glfw.input import Input
from swgl.headless.glfw.system import Lifetime, System, fixed_answers
from swgl.headless.glfw.windows import Windows
from swgl.headless.program.patching import replace


def stand_in(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    originals = {id(value): name for name, value in vars(module).items() if callable(value)}
    errors = Errors(module)
    system, windows = System(module), Windows(module)
    for part in (fixed_answers(module), system, windows, Input(module, windows)):
        replace(module, part, through=errors.needing_init)
    replace(module, Lifetime(errors, system, windows))
    # The C-style names are copies, which the program may have imported before it chose swgl.
    if c_style := sys.modules.get("glfw.GLFW"):
        for name, value in list(vars(c_style).items()):
            if id(value) in originals:
                setattr(c_style, name, getattr(module, originals[id(value)]))
