"""What to run and how, and the command line that `swgl run` and `swgl compare` share."""

import argparse
import math
import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any, NoReturn

from swgl._library import MAX_SURFACE_SIZE

Size = tuple[int, int]
SETTINGS_VARIABLE = "_SWGL_RUN"  # how the launcher tells the program's processes
LINEAGE_VARIABLE = "_SWGL_LINEAGE"  # which of the program's processes this is
ALL_FRAMES = 2**62


class UsageError(ValueError):
    """Something wrong with what the user asked for, found before the run."""


@dataclass(frozen=True)
class Options:
    frames: int = 1
    skip: int = 0
    fps: float = 60
    seed: int = 0
    size: Size | None = None
    input: str | None = None
    real_time: bool = False
    timeout: float = 20

    @property
    def last_frame(self) -> int:
        return self.skip + self.frames


def parse_size(text: str) -> Size:
    match = re.fullmatch(r"(\d{1,9})\s*[x\N{MULTIPLICATION SIGN}, ]\s*(\d{1,9})", text.lower())
    if not match or not all(1 <= int(side) <= MAX_SURFACE_SIZE for side in match.groups()):
        raise UsageError(f"{text!r} is not a size such as 640x480, up to {MAX_SURFACE_SIZE} a side")
    return int(match[1]), int(match[2])


def _size(text: str) -> Size:
    try:
        return parse_size(text)
    except UsageError as error:
        raise argparse.ArgumentTypeError(error) from None


def _frame_count(text: str) -> float:
    if text.lower() == "all":
        return ALL_FRAMES
    if not re.fullmatch(r"\s*[-+]?[\d_]+\s*", text):
        raise argparse.ArgumentTypeError(f"must be a whole number or all, not {text}")
    return ranged(int, 1)(text)


def ranged(kind: type[int | float], least: float, most: float = math.inf) -> Callable[[str], float]:
    """Make an argparse type for finite numbers within limits."""

    def number(text: str) -> float:
        value = kind(text)
        if not least <= value <= most or value == math.inf:
            limits = f"at least {least}" if most == math.inf else f"from {least} to {most}"
            raise argparse.ArgumentTypeError(f"must be {limits}, not {text}")
        return value

    return number


class RunParser(argparse.ArgumentParser):
    """Takes its own options from anywhere before `--`, and leaves the rest to the program."""

    def __init__(self, prog: str, description: str) -> None:
        usage = "%(prog)s [options] SCRIPT|-m MODULE [arguments]"
        epilog = "Other arguments, and all after --, go to the program."
        super().__init__(prog, usage, description, epilog, allow_abbrev=False)
        self.add_argument(
            "-o",
            "--output",
            metavar="FILE",
            help="last.png for the last frame, frame-%%04d.png for each, or a .gif or .webp of all",
        )
        options: list[tuple[str, Callable[[str], object], str, str]] = [
            ("frames", _frame_count, "N|all", "stop a frame loop after N frames"),
            ("skip", ranged(int, 0), "N", "first draw N frames that are not kept or counted"),
            ("size", _size, "WxH", "give the window, and the screen, this size"),
            ("input", str, "FILE", "keys, mouse and resizes by frame"),
            ("fps", ranged(float, 0.001, 10**6), "RATE", "frames in a second of virtual time"),
            ("seed", ranged(int, 0, 2**32 - 1), "N", "start random and NumPy's generator from N"),
            ("timeout", ranged(float, 0), "SECONDS", "real time that a frame may take; 0 is any"),
        ]
        for name, kind, metavar, summary in options:
            default = getattr(Options, name)
            summary += "" if default is None else f" (default {default})"
            self.add_argument(
                f"--{name}", type=kind, default=default, metavar=metavar, help=summary
            )
        self.add_argument("--real-time", action="store_true", help="use real clocks and sleeps")

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\n")

    def parse_run(self, arguments: Sequence[str]) -> tuple[list[str], Options, Any]:
        """Return the arguments for `python`, the options, and all that was parsed."""
        own: list[str] = []
        others: list[str] = []
        words = iter(arguments)
        for word in words:
            action = self._option_string_actions.get(word.partition("=")[0])
            if word == "--":
                others += words
            elif not action:
                others.append(word)
            elif action.nargs == 0 or "=" in word:
                own.append(word)
            else:
                value = next(words, None)
                own.append(word if value is None else f"{action.option_strings[-1]}={value}")
        parsed = self.parse_args(own)
        options = Options(**{field.name: getattr(parsed, field.name) for field in fields(Options)})
        return self._program(others), options, parsed

    def _program(self, words: list[str]) -> list[str]:
        """Move the script to the front: the program's own options may have come before it."""
        for index, word in enumerate(words):
            if word == "-m" and index + 1 < len(words):
                return [*words[index : index + 2], *words[:index], *words[index + 2 :]]
            is_script = index == 0 or word.lower().endswith((".py", ".pyw"))
            if is_script and not word.startswith("-"):
                if not os.path.exists(word):
                    self.error(f"cannot open {word}: there is no such file")
                return [word, *words[:index], *words[index + 1 :]]
        self.error("name a script to run, or -m and a module")
