"""Scripted input as pygame's events, and as the state of pygame.key and pygame.mouse."""

from collections.abc import Callable, Iterable
from functools import partial, wraps
from time import sleep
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
from swgl.headless.shared.keys import NAMED_KEYS, UNSHIFTED, text_of

_SCANCODES = 512
_MODIFIER_BITS = (0x1, 0x40, 0x100)  # KMOD_LSHIFT, KMOD_LCTRL, KMOD_LALT
_PUNCTUATION = dict(
    zip(
        "-=[]\\;'`,./",
        [
            "MINUS",
            "EQUALS",
            "LEFTBRACKET",
            "RIGHTBRACKET",
            "BACKSLASH",
            "SEMICOLON",
            "APOSTROPHE",
            "GRAVE",
            "COMMA",
            "PERIOD",
            "SLASH",
        ],
        strict=True,
    )
)
_REAL_SECONDS_BETWEEN_LOOKS = 0.005
_WHEEL_BUTTONS = {1: 4, -1: 5}


class _Keys(tuple[bool, ...]):
    """Like pygame's own, it is looked up by key code and iterates by scan code."""

    _codes: Iterable[int]

    def __getitem__(self, code: Any) -> Any:
        return code in self._codes


def _checked_by(module: Any, name: str, stand_in: Callable[..., Any]) -> Callable[..., Any]:
    """Call pygame's own function first, so that its errors stay."""
    real = getattr(module, name)

    @wraps(real)
    def call(*arguments: Any, **named: Any) -> Any:
        real(*arguments, **named)
        return stand_in(*arguments, **named)

    return call


class Input:
    def __init__(self, pygame: Any, display: Display, timing: Timing) -> None:
        self._pygame, self._display, self._timing = pygame, display, timing
        self._post = display.post
        self._real_poll, self._real_peek = pygame.event.poll, pygame.event.peek
        self._motion = (0, 0)
        self._fresh: list[Event] = []  # what the last look for events brought
        for name in ("get", "poll", "peek", "pump"):
            setattr(pygame.event, name, self._pumping_first(getattr(pygame.event, name)))
        pygame.event.wait = self._wait
        self._keyboard = _Keyboard(self)
        replace(pygame.key, self._keyboard, through=partial(_checked_by, pygame.key))
        replace(pygame.mouse, _Mouse(self), through=partial(_checked_by, pygame.mouse))
        replace(pygame.mouse, _Cursor(pygame, self))

    def _pumping_first(self, function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def look(*arguments: Any, **named: Any) -> Any:
            if self._pygame.display.get_init():  # or else the function raises
                self._pump()
            return function(*arguments, **named)

        return look

    def _pump(self) -> None:
        session.waiting.next_round()
        self._fresh = []
        pointer = session.devices.pointer
        for event in session.input.events():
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
            self._wait_until(deadline, self._timing.next_due())

    def _has_event(self) -> bool:
        """Another thread may post one."""
        return bool(self._real_peek(pump=False))

    def _wait_until(self, deadline: float | None, timer: float | None) -> None:
        now, waiting = session.clock.now(), session.waiting
        moment = min((moment for moment in (deadline, timer) if moment), default=None)
        if moment is None:
            if not waiting.wait_for_event(self._has_event):
                sleep(_REAL_SECONDS_BETWEEN_LOOKS)
        elif session.options.real_time:
            session.clock.wait_until(min(moment, now + _REAL_SECONDS_BETWEEN_LOOKS))
        else:
            if moment == deadline:
                waiting.give_others_time(moment - now, self._has_event)
            if not self._has_event():
                session.clock.wait_until(moment)

    def _post_button(self, button: int, down: bool) -> None:
        kind = "MOUSEBUTTONDOWN" if down else "MOUSEBUTTONUP"
        self._post(kind, pos=session.devices.pointer, button=button, touch=False, clicks=1)

    def _deliver(self, event: Event, pointer_before: tuple[int, int]) -> None:
        match event:
            case Key(name, down):
                key, scancode = self.codes(name)
                text = text_of(name, session.devices.keys)
                mod = self._keyboard.get_mods()
                kind = "KEYDOWN" if down else "KEYUP"
                self._post(kind, key=key, scancode=scancode, mod=mod, unicode=text)
                if down and text and text.isprintable() and self._keyboard.takes_text:
                    self._post("TEXTINPUT", text=text)
            case Button(name, down):
                self._post_button(BUTTONS.index(name) + 1, down)
            case Move(x, y):
                rel = x - pointer_before[0], y - pointer_before[1]
                self._motion = self._motion[0] + rel[0], self._motion[1] + rel[1]
                self._post_motion(rel)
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
                session.fail(f"{origin}: a pygame program has no menus")

    def codes(self, key: str) -> tuple[int, int]:
        """Return a key's key code and scan code."""
        plain = UNSHIFTED.get(key, key)
        name = (
            NAMED_KEYS[key].pygame if key in NAMED_KEYS else _PUNCTUATION.get(plain, plain.upper())
        )
        code = getattr(self._pygame, f"K_{name}") if key in NAMED_KEYS else ord(key)
        return code, getattr(self._pygame, f"KSCAN_{name}", 0)

    def changed(self, kind: type[Key | Button], down: bool) -> list[str]:
        return [e.name for e in self._fresh if isinstance(e, kind) and e.down == down]

    def warp(self, x: int, y: int) -> None:
        """SDL reports a warp as a motion of no length, unless it has captured the pointer."""
        session.devices.pointer = x, y
        if self._pygame.mouse.get_visible() or not self._pygame.event.get_grab():
            self._post_motion((0, 0))

    def _post_motion(self, rel: tuple[int, int]) -> None:
        buttons = tuple(int(name in session.devices.buttons) for name in BUTTONS)
        self._post(
            "MOUSEMOTION", pos=session.devices.pointer, rel=rel, buttons=buttons, touch=False
        )

    def take_motion(self) -> tuple[int, int]:
        motion, self._motion = self._motion, (0, 0)
        return motion


class _Keyboard:
    def __init__(self, source: Input) -> None:
        self._source = source
        self._set_mods = 0
        self.takes_text = True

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
        return session.devices.modifiers(_MODIFIER_BITS) | self._set_mods

    def set_mods(self, mods: int, /) -> None:
        self._set_mods = mods

    def start_text_input(self) -> None:
        self.takes_text = True

    def stop_text_input(self) -> None:
        self.takes_text = False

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

    def get_rel(self) -> tuple[int, int]:
        return self._source.take_motion()

    def get_focused(self) -> bool:
        return True


class _Cursor:
    """The dummy driver refuses system cursors, and would report a warp a second time."""

    def __init__(self, pygame: Any, source: Input) -> None:
        self._class, self._source = pygame.cursors.Cursor, source
        self._arguments: tuple[Any, ...] = ()

    def set_pos(self, *position: Any) -> None:
        x, y = position if len(position) == 2 else position[0]
        self._source.warp(int(x), int(y))

    def set_cursor(self, *arguments: Any) -> None:
        self._arguments = arguments

    def get_cursor(self) -> Any:
        return self._class(*self._arguments)
