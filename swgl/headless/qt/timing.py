"""Qt's clocks and waits, on the session's time (cython_core/calls/_virtual_clock.pyx)."""

from swgl._extensions import load_extension
from swgl.headless.program.repeatable import EPOCH
from swgl.headless.program.session import session
from swgl.headless.qt.binding import Qt
from swgl.headless.qt.rebinding import address_in, rebind

_ROUNDING = 1e-9  # seconds


class Timing:
    def __init__(self, qt: Qt) -> None:
        self._compiled = compiled = load_extension("_virtual_clock")
        compiled.start(EPOCH, address_in(None, "pthread_cond_clockwait"))
        core = qt.library("Core")
        assert core
        rebind(core, compiled.WAITS | ({} if session.options.real_time else compiled.CLOCKS))
        self.skip_next_wait = compiled.skip_next_wait
        self.take_skipped_wait = compiled.take_skipped_wait
        self.was_woken = compiled.was_woken

    def synchronize(self) -> None:
        """Bring the two clocks to the later one's time."""
        if not session.options.real_time:
            moment = self._compiled.advance_to(session.clock.now())
            if moment > session.clock.now() + _ROUNDING:
                session.clock.wait_until(moment)
