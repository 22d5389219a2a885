"""Scripted input as pygame's events, and as the state of pygame.key and pygame.mouse."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from swgl.headless.program.patching import replace
from swgl.headless.program.session import session
from swgl.headless.pygame.display import Display
from swgl.headless.pygame.timing import Timing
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
from swgl.headless.shared.keys import NAMED_KEYS, text_of

_SCANCODES = 512
_MODIFIER_BITS = (0x1, 0x40, 0x100)  # KMOD_LSHIFT, KMOD_LCTRL, KMOD_LALT
_WHEEL_BUTTONS = {1: 4, -1: 5}


class _Keys(tuple[bool, ...]):
    """Like pygame's own, it is looked up by key code and iterates by scan code."""

    _codes: Iterable[int]

    def __getitem__(self, code: Any) -> Any:
        return code in self._codes


class Input:
    def __init__(self, pygame: Any, display: Display, timing: Timing) -> None:
        self._pygame, self._display, self._timing = pygame, display, timing
        self._post = display.post
        self._real_poll = pygame.event.poll
        self._motion = (0, 0)
        self._fresh: list[Event] = []  # what the last look for events brought
        for name in ("get", "poll", "peek", "pump"):
            setattr(pygame.event, name, self._pumping_first(getattr(pygame.event, name)))
        pygame.event.wait = self._wait
        replace(pygame.key, _Keyboard(self))
        replace(pygame.mouse, _Mouse(self))

    def _pumping_first(self, function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def look(*arguments: Any, **named: Any) -> Any:
            self._pump()
            return function(*arguments, **named)

        return look

    def _pump(self) -> None:
        session.next_round()
        self._fresh = []
        pointer = session.devices.pointer
        for event in session.events():
            self._fresh.append(event)
            self._deliver(event, pointer)
            pointer = session.devices.pointer
        self._timing.post_due_events()

    def _wait(self, timeout: int = 0) -> Any:
        deadline = session.clock.now() + timeout / 1000 if timeout > 0 else None
        while True:
            self._pump()
            event = self._real_poll()
            if event.type != self._pygame.NOEVENT:
                return event
            if deadline is not None and session.clock.now() >= deadline - 1e-9:
                return event
            moments = [moment for moment in (deadline, self._timing.next_due()) if moment]
            session.wait(min(moments, default=None))

    def _post_button(self, button: int, down: bool) -> None:
        kind = "MOUSEBUTTONDOWN" if down else "MOUSEBUTTONUP"
        self._post(kind, pos=session.devices.pointer, button=button, touch=False, clicks=1)

    def _deliver(self, event: Event, pointer_before: tuple[int, int]) -> None:
        match event:
            case Key(name, down):
                key, scancode = self.codes(name)
                text = text_of(name, session.devices.keys)
                mod = session.devices.modifiers(_MODIFIER_BITS)
                kind = "KEYDOWN" if down else "KEYUP"
                self._post(kind, key=key, scancode=scancode, mod=mod, unicode=text)
                if down and text and text.isprintable():
                    self._post("TEXTINPUT", text=text)
            case Button(name, down):
                self._post_button(BUTTONS.index(name) + 1, down)
            case Move(x, y):
                rel = x - pointer_before[0], y - pointer_before[1]
                self._motion = self._motion[0] + rel[0], self._motion[1] + rel[1]
                buttons = tuple(int(name in session.devices.buttons) for name in BUTTONS)
                self._post("MOUSEMOTION", pos=(x, y), rel=rel, buttons=buttons, touch=False)
            case Scroll(direction):
                self._post_button(_WHEEL_BUTTONS[direction], True)
                self._post_button(_WHEEL_BUTTONS[direction], False)
                precise = {"precise_x": 0.0, "precise_y": float(direction)}
                self._post("MOUSEWHEEL", x=0, y=direction, flipped=False, touch=False, **precise)
            case Resize(width, height):
                self._display.resize((width, height))
            case Close():
                self._post("WINDOWCLOSE")
                self._post("QUIT")
            case Menu(_, origin):
                session.fail(f"{origin}: only GLUT has menus, and this is a pygame program")

    def codes(self, key: str) -> tuple[int, int]:
        """Return a key's key code and scan code."""
        name = NAMED_KEYS[key].pygame if key in NAMED_KEYS else key.upper()
        code = getattr(self._pygame, f"K_{name}") if key in NAMED_KEYS else ord(key)
        return code, getattr(self._pygame, f"KSCAN_{name}", 0)

    def changed(self, kind: type[Key | Button], down: bool) -> list[str]:
        return [e.name for e in self._fresh if isinstance(e, kind) and e.down == down]

    def take_motion(self) -> tuple[int, int]:
        motion, self._motion = self._motion, (0, 0)
        return motion


class _Keyboard:
    def __init__(self, source: Input) -> None:
        self._source = source

    def _state(self, names: Iterable[str]) -> _Keys:
        codes = dict(map(self._source.codes, names))
        by_scancode = [False] * _SCANCODES
        for scancode in codes.values():
            by_scancode[scancode] = True
        keys = _Keys(by_scancode)
        keys._codes = codes
        return keys

    def get_pressed(self) -> _Keys:
        return self._state(session.devices.keys)

    def get_just_pressed(self) -> _Keys:
        return self._state(self._source.changed(Key, down=True))

    def get_just_released(self) -> _Keys:
        return self._state(self._source.changed(Key, down=False))

    def get_mods(self) -> int:
        return session.devices.modifiers(_MODIFIER_BITS)

    def get_focused(self) -> bool:
        return True


class _Mouse:
    def __init__(self, source: Input) -> None:
        self._source = source

    def _state(self, names: Iterable[str], count: int = 5) -> tuple[bool, ...]:
        return tuple(name in names for name in (*BUTTONS, "", "")[:count])

    def get_pressed(self, num_buttons: int = 3, desktop: bool = False) -> tuple[bool, ...]:
        return self._state(session.devices.buttons, num_buttons)

    def get_just_pressed(self) -> tuple[bool, ...]:
        return self._state(self._source.changed(Button, down=True))

    def get_just_released(self) -> tuple[bool, ...]:
        return self._state(self._source.changed(Button, down=False))

    def get_pos(self, desktop: bool = False) -> tuple[int, int]:
        return session.devices.pointer

    def set_pos(self, *position: Any) -> None:
        x, y = position if len(position) == 2 else position[0]
        session.devices.pointer = int(x), int(y)

    def get_rel(self) -> tuple[int, int]:
        return self._source.take_motion()

    def get_focused(self) -> bool:
        return True

    def set_cursor(self, *arguments: Any, **named: Any) -> None:
        """The dummy driver refuses system cursors."""
