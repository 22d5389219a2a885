"""The events that the program has yet to get."""

from collections import deque
from collections.abc import Iterable, Iterator

from swgl.headless.shared.events import Devices, Event, Move


class InputQueue:
    def __init__(self, script: Iterable[tuple[int, Event]] = ()) -> None:
        self.devices = Devices()
        self._script = deque(script)  # each event with the frame that it comes before
        self._due = 1
        self._warps: list[Move] = []

    @property
    def has_more(self) -> bool:
        """Whether any scripted event is left."""
        return bool(self._script)

    @property
    def has_warp(self) -> bool:
        return bool(self._warps)

    def warp_pointer(self, x: int, y: int) -> None:
        """Move the pointer at the program's wish, with the event that a window system sends."""
        self.devices.pointer = x, y
        self._warps.append(Move(x, y))

    def begin_frame(self, number: int) -> None:
        self._due = max(self._due, number)

    def bring_forward(self) -> None:
        if self._script:
            self.begin_frame(self._script[0][0])

    def events(self) -> Iterator[Event]:
        """Hand out the events whose time has come. A warp's own callback may warp again."""
        while True:
            warps, self._warps = self._warps, []
            for warp in warps:
                self.devices.apply(warp)
                yield warp
            if not self._script or self._script[0][0] > self._due:
                return
            _, event = self._script.popleft()
            self.devices.apply(event)
            yield event
