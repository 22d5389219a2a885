"""glfw's key codes, and the scan codes that X11 gives them."""

from typing import Any

from swgl.headless.shared.keys import NAMED_KEYS, UNSHIFTED

UNKNOWN = -1
# Runs of keys, each with its first scan code.
_CHARACTER_ROWS = {10: "1234567890-=", 24: "QWERTYUIOP[]", 38: "ASDFGHJKL;'`", 51: "\\ZXCVBNM,./"}
_NAMED_ROWS = {
    9: "ESCAPE",
    22: "BACKSPACE TAB",
    36: "ENTER LEFT_CONTROL",
    50: "LEFT_SHIFT",
    62: "RIGHT_SHIFT KP_MULTIPLY LEFT_ALT SPACE CAPS_LOCK F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NUM_LOCK",
    78: "SCROLL_LOCK KP_7 KP_8 KP_9 KP_SUBTRACT KP_4 KP_5 KP_6 KP_ADD KP_1 KP_2 KP_3 KP_0",
    95: "F11 F12",
    104: "KP_ENTER RIGHT_CONTROL KP_DIVIDE PRINT_SCREEN RIGHT_ALT",
    110: "HOME UP PAGE_UP LEFT RIGHT END DOWN PAGE_DOWN INSERT DELETE",
    125: "KP_EQUAL",
    127: "PAUSE",
    129: "KP_DECIMAL",
    133: "LEFT_SUPER RIGHT_SUPER MENU",
}
_KEYPAD = {
    "DECIMAL": ".",
    "DIVIDE": "/",
    "MULTIPLY": "*",
    "SUBTRACT": "-",
    "ADD": "+",
    "EQUAL": "=",
}


class Keys:
    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self.scancodes: dict[int, int] = {}
        self.labels: dict[int, str] = {}  # of the keys that print something
        for first, characters in _CHARACTER_ROWS.items():
            for scancode, character in enumerate(characters, first):
                self.scancodes[ord(character)] = scancode
                self.labels[ord(character)] = character.lower()
        for first, names in _NAMED_ROWS.items():
            for scancode, name in enumerate(names.split(), first):
                self.scancodes[self._named(name)] = scancode
        for name, label in (_KEYPAD | {digit: digit for digit in "0123456789"}).items():
            self.labels[self._named(f"KP_{name}")] = label

    def _named(self, name: str) -> int:
        return int(getattr(self._glfw, f"KEY_{name}"))

    def code(self, key: str) -> int:
        """Return the code of one of scripted input's keys."""
        if key in NAMED_KEYS:
            return self._named(NAMED_KEYS[key].glfw)
        return ord(UNSHIFTED.get(key, key).upper()) if key.isascii() else UNKNOWN
