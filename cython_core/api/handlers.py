"""The functions in state/ that carry out GL's commands, each of which its docstring names.

`glName*` stands for all of a command's variants: by type, by number of values or of dimensions.
"""

import re
from dataclasses import dataclass
from pathlib import Path

from registry import Parameter

DEFINITION = re.compile(
    r"^cdef extern (?P<result>[\w *]+?) ?(?P<name>\w+)\(\s*Context\* gl,?(?P<parameters>[^)]*)\)"
    r' noexcept nogil:\n +"""(?P<commands>gl[A-Z][\w*,\s]*)',
    re.MULTILINE,
)
TYPE_SUFFIX = re.compile(r"(?:u?[bsi]|u?i64|f|d)v?$")


@dataclass(frozen=True)
class Handler:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    command: str

    @property
    def parameter_list(self) -> str:
        return ", ".join(["Context* gl", *(f"{p.type} {p.name}" for p in self.parameters)])

    def takes(self, name: str) -> bool:
        return any(parameter.name == name for parameter in self.parameters)


def load() -> dict[str, Handler]:
    handlers = {}
    for path in sorted(Path(__file__).parents[1].glob("state/**/*.pyx")):
        for found in DEFINITION.finditer(path.read_text()):
            parameters = tuple(
                Parameter(*text.strip().rsplit(" ", 1))
                for text in found["parameters"].split(",")
                if text.strip()
            )
            commands = re.findall(r"gl[\w*]+", found["commands"])
            handler = Handler(found["name"], found["result"], parameters, commands[0].rstrip("*"))
            handlers.update(dict.fromkeys(commands, handler))
    return handlers


def find(handlers: dict[str, Handler], command: str) -> Handler:
    stem = TYPE_SUFFIX.sub("", command)
    for name in (command, f"{stem}*", re.sub(r"\d(D|x\d)?$", "", stem) + "*"):
        if name in handlers and (command[-1] == "D" or not handlers[name].takes("dimensions")):
            return handlers[name]
    raise SystemExit(f"No function in state/ has {command} at the start of its docstring.")
