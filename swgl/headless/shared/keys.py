"""The keyboard that scripted input types on: a US layout, and each toolkit's names for its keys."""

from typing import NamedTuple


class NamedKey(NamedTuple):
    text: str  # the character that it types, if any
    glut: int | None  # its code for glutSpecialFunc
    pygame: str  # after K_
    glfw: str  # after KEY_


NAMED_KEYS = {
    "space": NamedKey(" ", None, "SPACE", "SPACE"),
    "enter": NamedKey("\r", None, "RETURN", "ENTER"),
    "escape": NamedKey("\x1b", None, "ESCAPE", "ESCAPE"),
    "tab": NamedKey("\t", None, "TAB", "TAB"),
    "backspace": NamedKey("\b", None, "BACKSPACE", "BACKSPACE"),
    "delete": NamedKey("\x7f", None, "DELETE", "DELETE"),
    "left": NamedKey("", 100, "LEFT", "LEFT"),
    "up": NamedKey("", 101, "UP", "UP"),
    "right": NamedKey("", 102, "RIGHT", "RIGHT"),
    "down": NamedKey("", 103, "DOWN", "DOWN"),
    "pageup": NamedKey("", 104, "PAGEUP", "PAGE_UP"),
    "pagedown": NamedKey("", 105, "PAGEDOWN", "PAGE_DOWN"),
    "home": NamedKey("", 106, "HOME", "HOME"),
    "end": NamedKey("", 107, "END", "END"),
    "insert": NamedKey("", 108, "INSERT", "INSERT"),
    "shift": NamedKey("", 112, "LSHIFT", "LEFT_SHIFT"),
    "ctrl": NamedKey("", 114, "LCTRL", "LEFT_CONTROL"),
    "alt": NamedKey("", 116, "LALT", "LEFT_ALT"),
    "keypadplus": NamedKey("+", None, "KP_PLUS", "KP_ADD"),
    "keypadminus": NamedKey("-", None, "KP_MINUS", "KP_SUBTRACT"),
    **{f"keypad{n}": NamedKey(str(n), None, f"KP{n}", f"KP_{n}") for n in range(10)},
    **{f"f{n}": NamedKey("", n, f"F{n}", f"F{n}") for n in range(1, 13)},
}
MODIFIERS = ("shift", "ctrl", "alt")  # GLUT and glfw give them the bits 1, 2 and 4
SHIFTED = dict(zip("`1234567890-=[]\\;',./", '~!@#$%^&*()_+{}|:"<>?', strict=True))
UNSHIFTED = {shifted: plain for plain, shifted in SHIFTED.items()}


def text_of(key: str, held: set[str]) -> str:
    """Return what a key, which is a name or a lower-case character, types while others are held."""
    if key in NAMED_KEYS:
        return NAMED_KEYS[key].text
    if "ctrl" in held and "a" <= key <= "z":
        return chr(ord(key) - ord("a") + 1)
    return SHIFTED.get(key, key.upper()[0]) if "shift" in held else key
