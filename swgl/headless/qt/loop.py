"""What happens between two turns of Qt's event loop: a frame ends, input comes, or time passes."""

import atexit
import json
import math
import os
import sys
import tempfile
import weakref
from collections.abc import Callable
from functools import cache, partial
from typing import IO, Any

from swgl.headless.program import ending
from swgl.headless.program.session import session
from swgl.headless.qt.binding import Qt
from swgl.headless.qt.glx import Glx
from swgl.headless.qt.input import Input
from swgl.headless.qt.timing import Timing
from swgl.headless.qt.views import Views

_SETTINGS = {
    "QT_QPA_PLATFORM": "offscreen",
    "QT_NO_GLIB": "1",  # so that the loop waits in Qt's own library
    "QT_QPA_PLATFORMTHEME": "",
    "QT_SCALE_FACTOR": "1",
    "QT_FONT_DPI": "96",
    "QT_IM_MODULE": "",
}
# The platform says these because it cannot put views on a screen, which `Views` does for it.
_FALSE_ALARMS = ("QOpenGLWidget is not supported", "This plugin does not support")
_TURNS_TO_UNWIND = 1000
_REAL_SECONDS_BETWEEN_LOOKS = 0.005


def _description_of_screen() -> IO[bytes]:
    """Return a file for the platform. Qt 5 cannot read one, and has a screen of 800x600."""
    width, height = session.screen
    screen = {"name": "swgl", "width": width, "height": height, "logicalDpi": 96}
    file = tempfile.TemporaryFile()  # noqa: SIM115
    file.write(json.dumps({"windowFrameMargins": False, "screens": [screen]}).encode())
    file.flush()
    return file


def _without_checked(arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    """A button's signal passes `checked` to a Python function, but not to the slot it wraps."""
    return tuple(argument for argument in arguments if not isinstance(argument, bool))


class Loop:
    def __init__(self, qt: Qt) -> None:
        self._qt = qt
        plugin = qt.offscreen_plugin()
        if not plugin or not (glx := Glx(qt, str(plugin))).is_used:
            session.fail(
                f"this build of {qt.name} has no offscreen platform with OpenGL; PyPI's has"
            )
        self._glx = glx
        self._screen = _description_of_screen()
        self._timing = Timing(qt)
        self._views = Views(qt)
        session.read_view = self._views.read_current_widget
        self._input = Input(qt, self._views)
        self._threads: weakref.WeakSet[Any] = weakref.WeakSet()
        self._exit: SystemExit | None = None  # to be raised once Qt's loops have returned
        self._turns_since_exit = self._idle_turns = 0
        self._depth = self._in_exec = 0  # calls into the event loop, and those of them that block
        self._is_shown = False
        self._watcher: Any = None
        self._wrap_entries()
        self._hear_of_threads()
        self._filter_messages()
        sys.excepthook = self._excepthook = partial(self._end_at_exception, sys.excepthook)

    @staticmethod
    @cache
    def of(qt: Qt) -> "Loop":
        return Loop(qt)

    def prepare(self) -> None:
        """Call this just before the application is made."""
        os.environ.update(_SETTINGS)
        for name in "QT_QPA_OFFSCREEN_NO_GLX", "QT_QPA_PLATFORM_PLUGIN_PATH":
            os.environ.pop(name, None)
        if self._qt.major > 5:
            os.environ["QT_QPA_PLATFORM"] += f":configfile=/proc/self/fd/{self._screen.fileno()}"
            # Otherwise a QOpenGLWidget drops its context as it is shown.
            sharing = self._qt.names.ApplicationAttribute.AA_ShareOpenGLContexts
            self._qt.core.QCoreApplication.setAttribute(sharing)
        self._timing.synchronize()

    def follow(self, application: Any) -> None:
        if self._watcher is not None and self._qt.is_alive(self._watcher):
            return  # a base class's constructor has been here
        views, input = self._views, self._input

        class Watcher(self._qt.core.QObject):  # type: ignore[name-defined, misc]
            def eventFilter(self, receiver: Any, event: Any) -> bool:
                views.notice(receiver, event)
                input.notice(event)
                return False

        watcher = self._watcher = Watcher(application)
        application.installEventFilter(watcher)
        self._qt.widgets.QApplication.setCursorFlashTime(0)  # or the program would never be idle
        if self._qt.major == 5:  # on a desktop it has Qt 6's size, and here 12 points
            font = application.font()
            font.setPointSize(9)
            application.setFont(font)
        dispatcher = application.eventDispatcher()
        dispatcher.awake.connect(lambda: self._inside_qt(self._begin_turn))
        dispatcher.aboutToBlock.connect(self._timing.skip_next_wait)

    # Entering and leaving Qt

    def _wrap_entries(self) -> None:
        core, gui, widgets = self._qt.core, self._qt.gui, self._qt.widgets
        for kind in core.QCoreApplication, gui.QGuiApplication, widgets.QApplication:
            for name in {"exec", "exec_", "processEvents"} & set(dir(kind)):
                if name != "processEvents" or kind is core.QCoreApplication:
                    setattr(kind, name, staticmethod(self._entry(getattr(kind, name), name)))
        for kind in core.QEventLoop, widgets.QDialog:
            for name in {"exec", "exec_"} & set(dir(kind)):
                setattr(kind, name, self._entry(getattr(kind, name), name))

    def _entry(self, run: Callable[..., Any], name: str) -> Callable[..., Any]:
        is_loop = name != "processEvents"

        def enter(*arguments: Any, **named: Any) -> Any:
            arguments = _without_checked(arguments)
            if not session.clock.is_kept_here():
                return run(*arguments, **named)
            self._depth += 1
            self._in_exec += is_loop
            try:
                result = None if self._exit else run(*arguments, **named)
            finally:
                self._depth -= 1
                self._in_exec -= is_loop
            self._inside_qt(self._end_frame)
            if self._exit and not self._depth:
                exit, self._exit = self._exit, None
                raise exit
            return result

        return enter

    def _inside_qt(self, step: Callable[[], object]) -> None:
        """An exception cannot pass through Qt, so a stop waits until Qt has returned."""
        if self._exit:
            self._turns_since_exit += 1
            if self._turns_since_exit > _TURNS_TO_UNWIND:
                ending.stop(int(self._exit.code or 0))
        elif not ending.is_stopping():
            try:
                step()
            except SystemExit as exit:
                self._exit = exit
        if self._exit:
            self._qt.core.QCoreApplication.exit()

    def _end_at_exception(self, show: Callable[..., object], *exception: Any) -> None:
        """PyQt would abort, and PySide would go on. A program's own hook decides for itself."""
        show(*exception)
        if not self._depth or sys.excepthook is not self._excepthook:
            return
        if self._exit is None:
            self._inside_qt(partial(ending.stop, 1))
        elif not self._exit.code:  # the run is being stopped, and has failed after all
            self._exit = SystemExit(1)

    def _hear_of_threads(self) -> None:
        core = self._qt.core
        real_start = core.QThread.start

        def start(thread: Any, *arguments: Any, **named: Any) -> None:
            self._threads.add(thread)
            real_start(thread, *_without_checked(arguments), **named)

        def any_is_running() -> bool:
            pool = core.QThreadPool.globalInstance()
            threads = filter(self._qt.is_alive, self._threads)
            return bool(pool and pool.activeThreadCount()) or any(t.isRunning() for t in threads)

        core.QThread.start = start
        session.waiting.others.toolkit_is_busy = any_is_running

    def _filter_messages(self) -> None:
        core = self._qt.core

        def show(kind: Any, context: Any, text: str) -> None:
            if not any(alarm in text for alarm in _FALSE_ALARMS):
                print(core.qFormatLogMessage(kind, context, text), file=sys.stderr)

        if programs_own := core.qInstallMessageHandler(show):
            core.qInstallMessageHandler(programs_own)
        atexit.register(core.qInstallMessageHandler, None)

    # A turn

    def _begin_turn(self) -> None:
        wait = self._timing.take_skipped_wait()
        self._timing.synchronize()
        main = self._views.main
        if (main is not None) != self._is_shown:
            self._is_shown = main is not None
            session.show_plain_window(self._is_shown)
        is_busy = self._end_frame()
        session.waiting.next_round()
        is_busy |= self._is_ready() and self._input.deliver()
        # The turn that skipped its wait went on to handle events, so only the next proves idleness.
        self._idle_turns = 0 if is_busy or wait is None else self._idle_turns + 1
        if self._idle_turns > 1:
            self._idle_turns = 0
            self._wait(wait)
        self._timing.synchronize()

    def _is_ready(self) -> bool:
        main = self._views.main
        return main is not None and bool(self._views.handle(main).isExposed())

    def _end_frame(self, is_idle: bool = False) -> bool:
        """Beside an OpenGL view, other widgets make a frame only if nothing else will."""
        views = self._views
        if not (views.has_new_drawing or views.has_new_painting) or not self._is_ready():
            return False
        if not (views.has_new_drawing or is_idle or not views.has_view(views.main)):
            return False
        views.has_new_drawing = views.has_new_painting = False
        session.show_picture(partial(views.picture, views.main))
        self._timing.synchronize()
        if self._in_exec:
            session.stop_if_complete()
        views.announce_frame()
        return True

    def _wait(self, seconds: float) -> None:
        if seconds == math.inf:
            if not self._end_frame(is_idle=True):
                session.waiting.wait_for_event(
                    lambda: session.input.has_warp or self._timing.was_woken()
                )
        elif session.options.real_time:
            session.clock.sleep(min(seconds, _REAL_SECONDS_BETWEEN_LOOKS))
        else:
            session.clock.wait_until(session.clock.now() + seconds)
