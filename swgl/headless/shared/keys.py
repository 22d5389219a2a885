"""The keyboard that scripted input types on: a US layout, and each toolkit's names for its keys."""

from typing import NamedTuple


class NamedKey(NamedTuple):
    text: str  # the character that it types, if any
    glut: int | None  # its code for glutSpecialFunc
    pygame: str  # after K_
    glfw: str  # after KEY_
    pyglet: str
    qt: str  # after Key_


NAMED_KEYS = {
    "space": NamedKey(" ", None, "SPACE", "SPACE", "SPACE", "Space"),
    "enter": NamedKey("\r", None, "RETURN", "ENTER", "ENTER", "Return"),
    "escape": NamedKey("\x1b", None, "ESCAPE", "ESCAPE", "ESCAPE", "Escape"),
    "tab": NamedKey("\t", None, "TAB", "TAB", "TAB", "Tab"),
    "backspace": NamedKey("\b", None, "BACKSPACE", "BACKSPACE", "BACKSPACE", "Backspace"),
    "delete": NamedKey("\x7f", None, "DELETE", "DELETE", "DELETE", "Delete"),
    "left": NamedKey("", 100, "LEFT", "LEFT", "LEFT", "Left"),
    "up": NamedKey("", 101, "UP", "UP", "UP", "Up"),
    "right": NamedKey("", 102, "RIGHT", "RIGHT", "RIGHT", "Right"),
    "down": NamedKey("", 103, "DOWN", "DOWN", "DOWN", "Down"),
    "pageup": NamedKey("", 104, "PAGEUP", "PAGE_UP", "PAGEUP", "PageUp"),
    "pagedown": NamedKey("", 105, "PAGEDOWN", "PAGE_DOWN", "PAGEDOWN", "PageDown"),
    "home": NamedKey("", 106, "HOME", "HOME", "HOME", "Home"),
    "end": NamedKey("", 107, "END", "END", "END", "End"),
    "insert": NamedKey("", 108, "INSERT", "INSERT", "INSERT", "Insert"),
    "shift": NamedKey("", 112, "LSHIFT", "LEFT_SHIFT", "LSHIFT", "Shift"),
    "ctrl": NamedKey("", 114, "LCTRL", "LEFT_CONTROL", "LCTRL", "Control"),
    "alt": NamedKey("", 116, "LALT", "LEFT_ALT", "LALT", "Alt"),
    "keypadplus": NamedKey("+", None, "KP_PLUS", "KP_ADD", "NUM_ADD", "Plus"),
    "keypadminus": NamedKey("-", None, "KP_MINUS", "KP_SUBTRACT", "NUM_SUBTRACT", "Minus"),
    **{
        f"keypad{n}": NamedKey(str(n), None, f"KP{n}", f"KP_{n}", f"NUM_{n}", str(n))
        for n in range(10)
    },
    **{f"f{n}": NamedKey("", n, *[f"F{n}"] * 4) for n in range(1, 13)},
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
