"""Running a program in a process of its own, and receiving its frames."""

import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import IO, Any

from PIL import Image

from swgl import _driver
from swgl._children import python_path_with_startup
from swgl.headless.launcher.input_script import read_input_script
from swgl.headless.shared.channel import Message, Receiver
from swgl.headless.shared.options import LINEAGE_VARIABLE, SETTINGS_VARIABLE, Options

_POLL = 0.02
_SHADER_ERRORS_KEPT = 4
_TIME_TO_CLEAN_UP = 5.0
_TIME_FOR_OWN_SIGNAL = 0.3  # a terminal sends Ctrl-C to the program too


@dataclass(frozen=True)
class Frame:
    number: int  # from 1, skipped frames included
    image: Image.Image
    facts: Message  # `time` on the program's clock, real `seconds` taken, and what observers add


class Run:
    """One run of `python ARGUMENTS`, for a `with` block.

    `observers` maps modules to arguments for their `observe` function, which the program's
    process calls at start-up. With `output`, the program prints there and reads nothing.
    Without `driver`, the program's libGL and libEGL are the system's.
    Once `frames` has ended, `status` and `failure` tell how it went, and `stop` why the program
    was stopped, if it was.
    """

    def __init__(
        self,
        arguments: Sequence[str],
        options: Options,
        observers: Mapping[str, Mapping[str, object]] | None = None,
        output: IO[bytes] | None = None,
        driver: bool = True,
    ) -> None:
        self.status = 0
        self.failure: str | None = None
        self.stop: str | None = None
        self.unavailable: str | None = None  # why the renderer chosen could not be used
        self.shader_errors: list[str] = []  # the latest few
        self.count = 0
        self.opened_window = False
        self._options = options
        self._lack: str | None = None
        self._refusal: str | None = None  # of a context, until another is granted
        self._blank_for_lack = self._was_killed = False
        self._with_windows: set[int] = set()
        self._last_news = time.monotonic()
        self._end_by: float | None = None
        self._interruption: tuple[int, float] | None = None
        self._signal = 0
        with ExitStack() as stack:
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="swgl-"))
            if options.input:
                options = replace(options, input=_checked_copy(options.input, folder))
            self._channel = os.path.join(folder, "frames")
            self._receiver = Receiver(self._channel)
            stack.callback(self._receiver.close)
            settings = {
                "channel": self._channel,
                "launcher": os.getpid(),
                "options": asdict(options),
                "observers": observers or {},
            }
            self._process = subprocess.Popen(
                [sys.executable, *arguments],
                env=_environment(settings, options, driver),
                stdin=subprocess.DEVNULL if output else None,
                stdout=output,
                stderr=output,
            )
            stack.callback(self._kill)
            self._cleanup = stack.pop_all()

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *exception: object) -> None:
        self._cleanup.close()

    def interrupt(self, number: int) -> None:
        """Pass a signal on to the program. Safe in a signal handler."""
        self._signal = number
        self._interruption = number, time.monotonic() + _TIME_FOR_OWN_SIGNAL
        self._end_within(_TIME_TO_CLEAN_UP)

    def frames(self) -> Iterator[Frame]:
        for message in self.messages():
            if message["kind"] == "frame":
                yield Frame(self.count, image_of(message), message)

    def messages(self) -> Iterator[Message]:
        while True:
            running = self._process.poll() is None
            message = self._receiver.receive(_POLL if running else 0)
            if message:
                is_surplus = message["kind"] == "frame" and self._is_complete
                if not is_surplus and not self.failure:
                    self._note(message)
                    yield message
                if self.failure:
                    self._end_within(_TIME_TO_CLEAN_UP)
                if not self.stop:  # from then on the timeout is all the time that is left
                    self._last_news = time.monotonic()
            elif not running:
                return self._conclude()
            self._keep_watch()

    @property
    def _is_complete(self) -> bool:
        return self.count >= self._options.last_frame

    def _note(self, message: Message) -> None:
        match message["kind"]:
            case "frame":
                self.count += 1
                self._blank_for_lack = "lack" in message
            case "opened":
                self._refusal = None
            case "windows" if message["visible"]:
                self.opened_window = True
                self._with_windows.add(message["process"])
            case "windows":
                self._with_windows.discard(message["process"])
            case "failure":
                self.failure = message["reason"]
            case "unavailable":
                self.failure = self.unavailable = message["reason"]
            case "shader_error":
                self.shader_errors = [*self.shader_errors, message["text"]][-_SHADER_ERRORS_KEPT:]
            case "lack":
                self._lack = message["reason"]
            case "refusal":
                self._refusal = message["reason"]
            case "stop" if not self.stop:
                self.stop, self._last_news = message["reason"], time.monotonic()

    def _end_within(self, seconds: float) -> None:
        self._end_by = self._end_by or time.monotonic() + seconds

    def _keep_watch(self) -> None:
        now, timeout = time.monotonic(), self._options.timeout
        if self._interruption and now > self._interruption[1]:
            self._process.send_signal(self._interruption[0])
            self._interruption = None
        if self._end_by:
            if now > self._end_by:
                self._kill()
        elif timeout and now - self._last_news > timeout:
            self._time_out(f"{timeout:g} seconds (--timeout allows more)")

    def _time_out(self, limit: str) -> None:
        if not self.stop and not self._living_with_windows():
            return
        if self.stop or self._is_complete:
            self.stop = f"killed the program after frame {self.count}: it did not end in {limit}"
        else:
            self.failure = f"the program did not finish frame {self.count + 1} in {limit}"
        self._kill()

    def _living_with_windows(self) -> list[int]:
        return [process for process in self._with_windows if self._is_of_this_run(process)]

    def _is_of_this_run(self, process: int) -> bool:
        """A process of the program's may have ended, and another have taken its number."""
        if process == self._process.pid:
            return self._process.poll() is None
        try:
            return os.fsencode(self._channel) in Path(f"/proc/{process}/environ").read_bytes()
        except OSError:
            return False

    def _kill(self) -> None:
        for process in self._living_with_windows():
            with suppress(ProcessLookupError):
                os.kill(process, signal.SIGKILL)
        self._was_killed |= self._process.poll() is None
        self._process.kill()
        self._process.wait()

    def _conclude(self) -> None:
        code = 0 if self._was_killed else self._process.returncode
        if self._blank_for_lack or (self._lack and not self.count and (code or self.opened_window)):
            self.failure = self.failure or self._lack
        if self._refusal and not self.count and (code or not self.opened_window):
            self.failure = self.failure or self._refusal
        if self._signal:
            self.status = 128 + self._signal
        elif self.failure:
            self.status = 1
        elif code < 0:
            self.status = 128 - code
            self.failure = f"the program was ended by a signal: {signal.strsignal(-code)}"
        else:
            self.status = code

    @property
    def why_no_frame(self) -> str:
        if self.opened_window:
            return "the program ended before it finished a frame"
        return "the program showed no GLUT, pygame, glfw, pyglet or Qt window"


def pixel_observer(x: int, y: int) -> dict[str, dict[str, object]]:
    """With this among a run's observers, each frame has a `pixel_history` among its facts."""
    return {"swgl.headless.program.pixel_history": {"x": x, "y": y}}


def image_of(message: Message) -> Image.Image:
    return Image.frombytes("RGB", tuple(message["size"]), message.pop("payload"), "raw", "RGBX")


def _checked_copy(input_script: str, folder: str) -> str:
    """Read scripted input once, as it may be a pipe, and leave it for the program's processes."""
    copy = Path(folder, "input")
    copy.write_bytes(pickle.dumps(read_input_script(input_script)))
    return str(copy)


def _environment(settings: dict[str, Any], options: Options, driver: bool) -> dict[str, str]:
    inherited = _driver.without_driver(os.environ)
    if driver:
        inherited |= _driver.variables() | _driver.toolkit_settings(for_pyglet=False)
    return {
        "PYTHONHASHSEED": "0",  # the order of a set of strings
        **inherited,
        **({} if options.real_time else {"TZ": "UTC0"}),
        "PYTHONPATH": python_path_with_startup(),
        SETTINGS_VARIABLE: json.dumps(settings),
        LINEAGE_VARIABLE: "",
    }
