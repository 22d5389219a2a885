"""Reading a file of scripted input. docs/legacy-programs.md describes the format."""

import codecs
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from swgl.headless.shared.events import (
    BUTTONS,
    Button,
    Close,
    Event,
    Key,
    Menu,
    Move,
    Resize,
    Scroll,
)
from swgl.headless.shared.keys import MODIFIERS, NAMED_KEYS, UNSHIFTED
from swgl.headless.shared.options import UsageError, parse_size

Timeline = list[tuple[int, Event]]

_FORMS = {
    "key": "key KEY",
    "type": "type TEXT",
    "move": "move X Y",
    "click": "click BUTTON [X Y]",
    "scroll": "scroll up|down [NOTCHES]",
    "resize": "resize WIDTHxHEIGHT",
    "menu": "menu [SUBMENU >] LABEL",
    "close": "close",
}
_ALIASES = {"return": "enter", "esc": "escape", "control": "ctrl", "del": "delete", " ": "space"}
_LINE = re.compile(
    r"""(?P<first>\d{1,18}) (?:\s*[-\N{EN DASH}]\s*(?P<last>\d{1,18}))? [:\s]+
        (?P<action>\w+) (?:\s+(?P<rest>.*))?""",
    re.VERBOSE,
)
_OPEN, _SHUT = '["\N{LEFT DOUBLE QUOTATION MARK}]', '["\N{RIGHT DOUBLE QUOTATION MARK}]'
_QUOTED = re.compile(rf"{_OPEN}(.+?){_SHUT}(?:\s+#.*)?")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))
_MOST_NOTCHES = 1000


def read_input_script(path: str) -> Timeline:
    """Return the file's events, each with the frame that it comes before, in order."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    presses: Timeline = []
    releases: Timeline = []
    for number, line in enumerate(_lines(path, data), 1):
        if not line or line.startswith("#"):
            continue
        origin = f"{path}, line {number}"
        try:
            first, last, events, afterwards = _parse(line, origin)
        except UsageError as error:
            raise UsageError(f"{origin}: {error}") from None
        presses += [(first, event) for event in events]
        releases += [(last + 1, event) for event in afterwards]
    # Releases go first, so that one key can be pressed in two frames running.
    return sorted(releases + presses, key=lambda entry: entry[0])


def _lines(path: str, data: bytes) -> list[str]:
    encoding = "utf-8"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    text = data.decode(encoding, "replace").translate(_INVISIBLE)
    lines = [line.strip() for line in re.split(r"\r*\n|\r", text)]
    for number, line in enumerate(lines, 1):
        # A comment may be in any code page.
        if "\N{REPLACEMENT CHARACTER}" in _without_comment(" " + line):
            raise UsageError(
                f"{path}, line {number}: not {encoding.upper()}; save the file as that"
            )
    return lines


def _without_comment(text: str) -> str:
    return re.split(r"\s#", text, maxsplit=1)[0].strip()


def _parse(line: str, origin: str) -> tuple[int, int, list[Event], list[Event]]:
    """Return a line's first and last frame, its events, and those that follow the last frame."""
    match = _LINE.fullmatch(line)
    if not match:
        raise UsageError(
            f"expected a frame and an action, such as '10 key space', not {line[:60]!r}"
        )
    first, last = int(match["first"]), int(match["last"] or match["first"])
    if first < 1 or last < first:
        raise UsageError("frames count from 1, and a range runs from the earlier to the later")
    action, rest = match["action"].lower(), match["rest"] or ""
    if action not in _FORMS:
        raise UsageError(f"{action!r} is not an action: use one of {', '.join(_FORMS)}")
    if match["last"] and action not in ("key", "click"):
        raise UsageError(f"only key and click can last for a range of frames, not {action}")
    quoted = _QUOTED.fullmatch(rest)
    argument = quoted[1] if quoted else _without_comment(" " + rest)
    events = _events(action, argument, origin)
    if not events:
        raise UsageError(f"expected '{_FORMS[action]}', not {f'{action} {rest}'.strip()[:60]!r}")
    held = [] if action == "type" else [e for e in events if isinstance(e, Key | Button)]
    return first, last, events, [type(event)(event.name, False) for event in reversed(held)]


def _events(action: str, argument: str, origin: str) -> list[Event]:
    """Return nothing if the argument does not have the action's form."""
    match action, argument.lower().replace(",", " ").split():
        case "key", _ if argument:
            modifiers, name = _chord(argument)
            return [*modifiers, Key(_key_name(name), True)]
        case "type", _:
            return [event for character in argument for event in _keystroke(character)]
        case "move", [x, y]:
            return [Move(_integer(x), _integer(y))]
        case "click", [chord, *position] if len(position) in (0, 2):
            modifiers, name = _chord(chord)
            if name not in BUTTONS:
                raise UsageError(f"{name!r} is not a button: use one of {', '.join(BUTTONS)}")
            return [*_events("move", " ".join(position), origin), *modifiers, Button(name, True)]
        case "scroll", ["up" | "down" as direction, *count] if len(count) <= 1:
            notches = _integer(count[0]) if count else 1
            if not 1 <= notches <= _MOST_NOTCHES:
                raise UsageError(f"scroll by 1 to {_MOST_NOTCHES} notches, not {notches}")
            return [Scroll(1 if direction == "up" else -1)] * notches
        case "resize", [_, *_]:
            return [Resize(*parse_size(" ".join(argument.split())))]
        case "menu", [_, *_]:
            return [Menu(tuple(re.split(r"\s+>\s+", argument)), origin)]
        case "close", []:
            return [Close()]
    return []


def _integer(text: str) -> int:
    if not re.fullmatch(r"[-+]?\d{1,9}", text):
        raise UsageError(f"{text!r} is not a whole number")
    return int(text)


def _chord(text: str) -> tuple[list[Event], str]:
    """Split 'ctrl+shift+s' into the presses of its modifiers and what is left."""
    *names, last = re.split(r"(?<=\w)\s*\+\s*(?=.)", text.lower())
    modifiers = [_ALIASES.get(name, name) for name in names]
    for name in modifiers:
        if name not in MODIFIERS:
            raise UsageError(f"{name!r} is not a modifier: use one of {', '.join(MODIFIERS)}")
    return [Key(name, True) for name in modifiers], last


def _key_name(text: str) -> str:
    name = text if len(text) == 1 else re.sub(r"[-_\s]", "", text)
    name = _ALIASES.get(name, name)
    if len(text) > 1 and name not in NAMED_KEYS:
        close = get_close_matches(name, NAMED_KEYS, 1)
        advice = f"did you mean {close[0]}?" if close else "use one character, or a name like left"
        raise UsageError(f"{text!r} is not a key: {advice}")
    return name


def _keystroke(character: str) -> Iterator[Event]:
    is_shifted = character.isupper() or character in UNSHIFTED
    key = _key_name(UNSHIFTED.get(character, character.lower()[0]))
    names = ["shift", key] if is_shifted else [key]
    yield from (Key(name, True) for name in names)
    yield from (Key(name, False) for name in reversed(names))
