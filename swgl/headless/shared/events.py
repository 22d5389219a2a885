"""What a user can do to a window, in no toolkit's terms."""

from dataclasses import dataclass, field

from swgl.headless.shared.keys import MODIFIERS


@dataclass(frozen=True)
class Key:
    name: str
    down: bool


@dataclass(frozen=True)
class Button:
    name: str
    down: bool


@dataclass(frozen=True)
class Move:
    x: int
    y: int


@dataclass(frozen=True)
class Scroll:
    direction: int  # one notch: 1 is up and -1 is down


@dataclass(frozen=True)
class Resize:
    width: int
    height: int


@dataclass(frozen=True)
class Menu:
    labels: tuple[str, ...]
    origin: str  # file and line, as only the run can tell whether the entry exists


@dataclass(frozen=True)
class Close:
    pass


Event = Key | Button | Move | Scroll | Resize | Menu | Close
BUTTONS = ("left", "middle", "right")


@dataclass
class Devices:
    """The keyboard and mouse as the events so far have left them."""

    keys: set[str] = field(default_factory=set)
    buttons: set[str] = field(default_factory=set)
    pointer: tuple[int, int] = (0, 0)

    def apply(self, event: Event) -> None:
        if isinstance(event, Move):
            self.pointer = event.x, event.y
        elif isinstance(event, Key | Button):
            held = self.keys if isinstance(event, Key) else self.buttons
            (held.add if event.down else held.discard)(event.name)

    def modifiers(self, bits: tuple[int, int, int] = (1, 2, 4)) -> int:
        return sum(bit for name, bit in zip(MODIFIERS, bits, strict=True) if name in self.keys)
