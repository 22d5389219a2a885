"""What the random cases keep to: OpenGL 1.5 and its extensions, whatever else swgl has."""

from pathlib import Path

from gl.binding import GL, REGISTRY
from gl.state import STATES as ALL_STATES


def extensions_added_in(version):
    return Path(__file__).with_name(f"extensions-{version}.txt").read_text().split()


def _names(kind):
    extensions = extensions_added_in("1.5")
    features = [f for f in REGISTRY.iterfind("feature[@api='gl']") if f.get("number") <= "1.5"]
    features += [e for e in REGISTRY.find("extensions") if e.get("name") in extensions]
    parts = [p for f in features for p in f.iterfind("require") if p.get("api", "gl") == "gl"]
    return sorted({item.get("name") for part in parts for item in part.iterfind(kind)})


COMMANDS = {name.removeprefix("gl") for name in _names("command")}
ENUMS = {name: GL[name.removeprefix("GL_")] for name in _names("enum")}
_VALUES = set(ENUMS.values())


def _is_in_scope(call):
    command, *arguments = call
    enums = [argument for argument in arguments if hasattr(argument, "name")]
    return command in {"Get", *COMMANDS} and _VALUES.issuperset(enums)


STATES = [state for state in ALL_STATES if all(map(_is_in_scope, [state.query, *state.changes]))]
