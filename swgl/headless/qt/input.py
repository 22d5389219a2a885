"""Scripted input as Qt's events. They go to a QWindow, which finds the widget as it always does."""

from functools import reduce
from importlib import import_module
from operator import or_
from typing import Any

from swgl.headless.program.session import session
from swgl.headless.qt.binding import Qt
from swgl.headless.qt.views import Views
from swgl.headless.shared.events import Button, Close, Event, Key, Menu, Move, Resize, Scroll
from swgl.headless.shared.keys import NAMED_KEYS, text_of

_MODIFIERS = {"shift": "ShiftModifier", "ctrl": "ControlModifier", "alt": "AltModifier"}
_NOTCH = 120  # eighths of a degree


class Input:
    def __init__(self, qt: Qt, views: Views) -> None:
        self._qt, self._views = qt, views
        self._shortcuts = 0
        self._pressed: Any = None  # the QWindow that has the mouse until its buttons are released
        for name in ("keyboardModifiers", "queryKeyboardModifiers"):
            setattr(qt.gui.QGuiApplication, name, staticmethod(self._modifiers))
        qt.gui.QGuiApplication.mouseButtons = staticmethod(self._buttons)
        qt.gui.QCursor.pos = staticmethod(self._cursor_position)
        qt.gui.QCursor.setPos = staticmethod(self._warp)

    def notice(self, event: Any) -> None:
        self._shortcuts += event.type() == self._qt.events.Shortcut

    def deliver(self) -> bool:
        """Return whether there was any input."""
        any_event = False
        for event in session.input.events():
            any_event = True
            if (main := self._views.main) is not None:
                self._deliver(event, main)
        return any_event

    def _deliver(self, event: Event, main: Any) -> None:
        qt = self._qt
        modal = qt.gui.QGuiApplication.modalWindow()
        window = self._views.handle(main) if modal is None else modal
        match event:
            case Key(name, down):
                focused = qt.gui.QGuiApplication.focusWindow()
                is_embedded = focused is not None and window.isAncestorOf(focused)
                self._send_key(focused if is_embedded else window, name, down)
            case Button(name, down):
                kind = qt.events.MouseButtonPress if down else qt.events.MouseButtonRelease
                self._send_mouse(window, kind, self._button(name))
            case Move():
                self._send_mouse(window, qt.events.MouseMove, qt.names.MouseButton.NoButton)
            case Scroll(direction):
                self._send_wheel(window, direction)
            case Resize(width, height):
                self._views.resize(main, (width, height))
            case Close() if qt.major == 5:
                self._send(window, qt.gui.QCloseEvent())
            case Close():
                window.close()
            case Menu(labels, origin):
                self._choose(main, labels, origin)

    def _send(self, window: Any, event: Any) -> None:
        self._qt.core.QCoreApplication.sendEvent(window, event)

    # The keyboard

    def _modifiers(self) -> Any:
        flags = self._qt.names.KeyboardModifier
        held = [
            getattr(flags, _MODIFIERS[key]) for key in _MODIFIERS if key in session.devices.keys
        ]
        return reduce(or_, held, flags.NoModifier | flags.NoModifier)

    def _send_key(self, window: Any, name: str, down: bool) -> None:
        qt, held = self._qt, session.devices.keys
        modifiers, text = self._modifiers(), text_of(name, held)
        if name in NAMED_KEYS:
            key = getattr(qt.names.Key, f"Key_{NAMED_KEYS[name].qt}")
            code = int(getattr(key, "value", key))
        else:
            code = ord(text_of(name, held - {"ctrl"}).upper()[0])
        if name in _MODIFIERS:  # the event takes the state from before its own key
            modifiers ^= getattr(qt.names.KeyboardModifier, _MODIFIERS[name])
        elif name.startswith("keypad"):
            modifiers |= qt.names.KeyboardModifier.KeypadModifier
        if down and name.isascii() and name not in _MODIFIERS:
            test, before = import_module(f"{qt.name}.QtTest").QTest, self._shortcuts
            test.keyEvent(test.KeyAction.Shortcut, window, qt.names.Key(code), modifiers, 0)
            if self._shortcuts > before:
                return
        kind = qt.events.KeyPress if down else qt.events.KeyRelease
        self._send(window, qt.gui.QKeyEvent(kind, code, modifiers, text))

    # The mouse

    def _button(self, name: str) -> Any:
        return getattr(self._qt.names.MouseButton, f"{name.title()}Button")

    def _buttons(self) -> Any:
        none = self._qt.names.MouseButton.NoButton
        return reduce(or_, map(self._button, session.devices.buttons), none | none)

    def _cursor_position(self, *screen: Any) -> Any:
        point, main = self._qt.core.QPoint(*session.devices.pointer), self._views.main
        return point if main is None else main.mapToGlobal(point)

    def _warp(self, *arguments: Any) -> None:
        """Take a QPoint or two numbers, after an optional screen."""
        is_point = isinstance(arguments[-1], self._qt.core.QPoint)
        point = arguments[-1] if is_point else self._qt.core.QPoint(*arguments[-2:])
        if (main := self._views.main) is not None:
            point = main.mapFromGlobal(point)
        if (point.x(), point.y()) != session.devices.pointer:
            session.input.warp_pointer(point.x(), point.y())

    def _aim(self, window: Any) -> tuple[Any, Any, Any]:
        """Return the QWindow that the pointer is for, and its position there and on the screen."""
        on_screen = window.mapToGlobal(self._qt.core.QPoint(*session.devices.pointer))
        for child in self._views.embedded_windows(window):
            local = child.mapFromGlobal(on_screen)
            if 0 <= local.x() < child.width() and 0 <= local.y() < child.height():
                window = child
        if self._pressed is not None and self._qt.is_alive(self._pressed):
            window = self._pressed
        self._pressed = window if session.devices.buttons else None
        point = self._qt.core.QPointF
        return window, point(window.mapFromGlobal(on_screen)), point(on_screen)

    def _send_mouse(self, window: Any, kind: Any, button: Any) -> None:
        window, local, on_screen = self._aim(window)
        state = button, self._buttons(), self._modifiers()
        self._send(window, self._qt.gui.QMouseEvent(kind, local, local, on_screen, *state))

    def _send_wheel(self, window: Any, direction: int) -> None:
        qt = self._qt
        window, local, on_screen = self._aim(window)
        turn = qt.core.QPoint(), qt.core.QPoint(0, _NOTCH * direction)
        state = self._buttons(), self._modifiers(), qt.names.ScrollPhase.NoScrollPhase, False
        self._send(window, qt.gui.QWheelEvent(local, on_screen, *turn, *state))

    # Menus

    def _choose(self, main: Any, labels: tuple[str, ...], origin: str) -> None:
        """Trigger a menu's entry. The label before the last, if any, is that menu's title."""
        menus = main.findChildren(self._qt.widgets.QMenu)
        if len(labels) > 1:
            menus = [menu for menu in menus if _plain(menu.title()) == labels[-2]]
        else:
            menus += main.findChildren(self._qt.widgets.QMenuBar)
        actions = [action for menu in menus for action in menu.actions()]
        chosen = [action for action in actions if _plain(action.text()) == labels[-1]]
        if not chosen:
            session.fail(f"{origin}: the program has no menu entry {' > '.join(labels)!r}")
        chosen[0].trigger()


def _plain(label: str) -> str:
    return label.partition("\t")[0].replace("&&", "\0").replace("&", "").replace("\0", "&")
