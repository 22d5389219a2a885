"""glfw without a screen. The package keeps its constants and types, and its functions are replaced.

The GLFW library itself is never started, so any version of it will do.
"""

from collections.abc import Callable
from types import ModuleType

from swgl.headless.glfw.input import Input
from swgl.headless.glfw.system import System, fixed_answers
from swgl.headless.glfw.windows import Windows
from swgl.headless.program.patching import replace


def stand_in(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    windows = Windows(module)
    for part in (fixed_answers(module), System(module), windows, Input(module, windows)):
        replace(module, part)
