"""What happens while a program waits: time passes, input comes early, or the run ends."""

from __future__ import annotations

from collections.abc import Callable
from time import monotonic, sleep
from typing import TYPE_CHECKING, NoReturn

from swgl.headless.program import ending
from swgl.headless.program.others import Activity, Others

if TYPE_CHECKING:
    from swgl.headless.program.session import Session

# A round is one look for events, or one turn of GLUT's loop. These count those without a frame.
_ROUNDS_BEFORE_WAITING = 50
_ROUNDS_BEFORE_GIVING_UP = 50_000
_DRAWING_ROUNDS_BEFORE_GIVING_UP = 300
_SECONDS_BEFORE_EARLY_INPUT = 1
_SLEEP_OF_A_FRAME_LIMITER = 0.05  # seconds; a frame that sleeps for longer may await something
_MOMENT = 0.002  # real seconds between two looks at the other threads and processes

Woken = Callable[[], object]


def _never() -> bool:
    return False


class Waiting:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.others = Others()
        self.begin_frame()

    def begin_frame(self) -> None:
        self._rounds = self._drawing_rounds = self._sleeps = self._calls_seen = 0
        self._slept = 0.0
        self._frame_start = self._session.clock.now()
        self._real_start = monotonic()

    def next_round(self) -> None:
        """Note that the program looks for something to do. Many such in a frame are a wait."""
        session = self._session
        if ending.is_stopping():
            ending.stop(0)
        session.settle()
        self._rounds += 1
        if self._rounds <= _ROUNDS_BEFORE_WAITING or not session.is_running:
            return
        if session.clock.is_driven_elsewhere():
            return sleep(_MOMENT)
        session.stop_if_in_a_loop()
        session.clock.creep()
        calls = sum(window.drawing_calls() for window in session.windows)
        self._drawing_rounds += calls != self._calls_seen
        self._calls_seen = calls
        if session.input.has_more:
            if session.clock.now() - self._frame_start >= _SECONDS_BEFORE_EARLY_INPUT:
                self._bring_input_forward()
        elif (
            self._rounds > _ROUNDS_BEFORE_GIVING_UP
            or self._drawing_rounds > _DRAWING_ROUNDS_BEFORE_GIVING_UP
        ):
            self._end_endless_loop()

    def sleep(self, seconds: float, woken: Woken = _never) -> None:
        if not seconds >= 0:
            raise ValueError("sleep length must be non-negative")
        session, clock = self._session, self._session.clock
        if clock.is_driven_here():
            if not session.in_callback:
                session.settle()
            self._sleeps += 1
            if self._sleeps > _ROUNDS_BEFORE_GIVING_UP:
                self._end_endless_loop()
            elif session.options.real_time and self._slept > _SECONDS_BEFORE_EARLY_INPUT:
                session.stop_if_in_a_loop()
        start = monotonic()
        clock.sleep(float(seconds))
        if clock.is_kept_here():
            self._slept += seconds
            if self._slept > _SLEEP_OF_A_FRAME_LIMITER:
                self.give_others_time(start + seconds - monotonic(), woken)

    def give_others_time(self, seconds: float, woken: Woken) -> None:
        """Let real time pass while another thread or a child process works."""
        clock, end = self._session.clock, monotonic() + seconds
        while monotonic() < end and not woken() and clock.is_kept_here():
            if not self.others.activity(clock.sleepers()):
                return
            self._rounds = self._sleeps = 0
            sleep(_MOMENT)

    def wait_for_event(self, woken: Woken) -> bool:
        """Wait a while for input, or for another thread. False if that would be for ever."""
        session = self._session
        if session.clock.is_driven_elsewhere():
            sleep(_MOMENT)
        elif session.input.has_more:
            self.give_others_time(
                self._real_start + _SECONDS_BEFORE_EARLY_INPUT - monotonic(), woken
            )
            if not woken() and not session.clock.is_driven_elsewhere():
                self._bring_input_forward()
        elif not self._await_others() and not woken():  # in this order: one may wake it and end
            if session.is_running:
                self._give_up("it waits for input, and none is left (--input scripts some)")
            return False
        return True

    def _await_others(self) -> bool:
        """Give other threads and processes a moment. False if there are none to wait for."""
        activity, clock = self.others.activity(), self._session.clock
        # A daemon may never end, and must not make the launcher's timeout fail the run.
        patience = self._session.options.timeout / 2
        is_overdue = 0 < patience < monotonic() - self._real_start
        if not activity or (activity is Activity.BACKGROUND and is_overdue):
            return False
        if self.others.activity(clock.sleepers()) or not clock.wake_next_sleeper():
            sleep(_MOMENT)
        return True

    def _end_endless_loop(self) -> None:
        session = self._session
        if session.options.real_time or not (session.shows_a_window or session.lost_its_windows):
            return
        if self._await_others():
            # Leave the program some rounds in which to notice that they have finished.
            self._rounds = self._sleeps = _ROUNDS_BEFORE_GIVING_UP - _ROUNDS_BEFORE_WAITING
            self._drawing_rounds = _DRAWING_ROUNDS_BEFORE_GIVING_UP - _ROUNDS_BEFORE_WAITING
        else:
            self._give_up("it goes round without drawing any more (--real-time lets it)")

    def _bring_input_forward(self) -> None:
        """Make the next scripted events due, as no frame will come first."""
        self._session.input.bring_forward()
        self.begin_frame()

    def _give_up(self, cause: str) -> NoReturn:
        """Nothing more can happen."""
        session = self._session
        session.settle()
        if session.frames:
            if self.others.activity():
                cause = "it waits, and only daemons still run (--timeout gives them longer)"
            session.stop(f"stopped the program after frame {session.frames}: {cause}")
        if any(
            window.pixels.double_buffer and window.has_new_drawing for window in session.windows
        ):
            session.fail("the program never finishes a frame: it draws but does not swap buffers")
        session.fail("the program never finishes a frame: it waits without having shown anything")
