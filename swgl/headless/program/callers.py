"""What the code on this thread's stack tells about the program's next step."""

import dis
import os
import sys
from collections.abc import Iterator
from functools import lru_cache
from types import CodeType, FrameType

import swgl

_OWN_FOLDER = os.path.dirname(swgl.__file__) + os.sep
_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
_TEST_RUNNERS = ("_pytest.runner", "unittest.case")
# Code that names one of these is not done with its frame when it flushes.
_CALLS_AFTER_FLUSH = frozenset({"flip", "swap_buffers", "glutMainLoop", "glReadPixels"})
_JUMPS = frozenset(dis.hasjrel + dis.hasjabs)
_NEVER_FALL_THROUGH = (
    *("JUMP_FORWARD", "JUMP_BACKWARD", "JUMP_BACKWARD_NO_INTERRUPT", "JUMP_ABSOLUTE"),
    *("RETURN_VALUE", "RETURN_CONST", "RAISE_VARARGS", "RERAISE"),
)


def _stack() -> Iterator[FrameType]:
    """Yield the callers, innermost first. A forked worker's do not include its parent's."""
    frame: FrameType | None = sys._getframe(1)
    while frame and frame.f_globals.get("__name__") != "multiprocessing.process":
        yield frame
        frame = frame.f_back


def go_on_after_flush() -> bool:
    return any(not _CALLS_AFTER_FLUSH.isdisjoint(frame.f_code.co_names) for frame in _stack())


def are_a_test() -> bool:
    return any(frame.f_globals.get("__name__") in _TEST_RUNNERS for frame in _stack())


def are_in_a_loop() -> bool:
    """Return whether the program's own code is inside a `while` or `for` loop."""
    return any(
        _can_repeat(frame.f_code, frame.f_lasti) for frame in _stack() if _is_the_programs(frame)
    )


def _is_the_programs(frame: FrameType) -> bool:
    package = str(frame.f_globals.get("__name__")).partition(".")[0]
    file = frame.f_code.co_filename
    is_standard = package in sys.stdlib_module_names and file.startswith((_STANDARD_LIBRARY, "<"))
    return not is_standard and not file.startswith(_OWN_FOLDER)


@lru_cache(maxsize=256)
def _can_repeat(code: CodeType, offset: int) -> bool:
    """Return whether the bytecode leads from the instruction at an offset back to it."""
    steps = list(dis.get_instructions(code))
    index_of = {step.offset: index for index, step in enumerate(steps)}

    def successors(index: int) -> Iterator[int]:
        step = steps[index]
        if step.opname not in _NEVER_FALL_THROUGH and index + 1 < len(steps):
            yield index + 1
        # `await` and `yield from` are compiled as small loops around a SEND.
        if step.opcode in _JUMPS and steps[index_of[step.argval]].opname != "SEND":
            yield index_of[step.argval]

    start = max(index for index, step in enumerate(steps) if step.offset <= max(offset, 0))
    reached: set[int] = set()
    frontier = {start}
    while frontier:
        frontier = {after for index in frontier for after in successors(index)} - reached
        reached |= frontier
    return start in reached
