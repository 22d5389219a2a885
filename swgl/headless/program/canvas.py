"""What a window needs from an OpenGL implementation, and swgl as one."""

from ctypes import CDLL, RTLD_GLOBAL
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Protocol

from swgl._context import Context
from swgl._installation import library_path
from swgl._library import Attribute, Counter, library
from swgl._surface import Pixels
from swgl._versions import highest


@dataclass(frozen=True)
class Profile:
    """What a window's context is asked to be. Its version is always the highest that there is."""

    core: bool = False
    forward_compatible: bool = False  # heeded with `core` only
    debug: bool = False


@dataclass(frozen=True)
class PixelFormat:
    """`Surface`'s options, and the context's profile."""

    alpha: bool
    depth: int
    stencil: int
    accum: int
    samples: int
    double_buffer: bool
    color_index: bool = False
    profile: Profile = field(default_factory=Profile)

    def within_limits(self) -> "PixelFormat":
        """Toolkits take sizes as wishes, and give the nearest that there is."""
        limits = {"depth": 32, "stencil": 8, "accum": 16, "samples": 4}
        sizes: Any = {name: max(min(getattr(self, name), most), 0) for name, most in limits.items()}
        return replace(self, **sizes)


class Canvas(Protocol):
    """A context with its framebuffer."""

    def make_current(self) -> None: ...
    def release(self) -> None: ...
    def resize(self, width: int, height: int) -> None: ...
    def swap_buffers(self) -> None: ...
    def close(self) -> None: ...
    def read(self, *, back: bool = False) -> Pixels: ...
    def drawing_calls(self) -> int: ...


class SwglCanvas(Context):
    def __init__(self, width: int, height: int, pixels: PixelFormat, share: Context | None) -> None:
        options = asdict(pixels) | {"srgb": not pixels.color_index}  # as all of Mesa's windows are
        del options["profile"]
        self._profile = pixels.profile
        version = "{}.{}".format(*highest())
        super().__init__(
            width, height, share=share, version=version, core=self._profile.core, **options
        )

    def _attributes(self, version: str | None, core: bool) -> dict[Attribute, int]:
        return super()._attributes(version, core) | {
            Attribute.FORWARD_COMPATIBLE: core and self._profile.forward_compatible,
            Attribute.DEBUG_CONTEXT: self._profile.debug,
        }

    def drawing_calls(self) -> int:
        return self._count(Counter.DRAWING_CALLS)


class Renderer(Protocol):
    @property
    def lookup(self) -> Any:
        """The C function behind `address`."""

    def open(self, width: int, height: int, pixels: PixelFormat, share: Any) -> Canvas: ...

    def address(self, name: bytes) -> int | None:
        """Find a GL function."""


class Swgl:
    def open(self, width: int, height: int, pixels: PixelFormat, share: Any) -> Canvas:
        # A real toolkit makes GL's names global, and C code such as MuJoCo looks for them there.
        CDLL(library_path(), RTLD_GLOBAL)
        return SwglCanvas(width, height, pixels, share)

    @property
    def lookup(self) -> Any:
        return library().swglGetProcAddress

    def address(self, name: bytes) -> int | None:
        found: int | None = self.lookup(name)
        return found


def typed(loaded: Any, name: str, result: Any, *parameters: Any) -> Any:
    """Return a library's function with a prototype that nothing else shares."""
    function = loaded[name]
    function.restype, function.argtypes = result, parameters or None
    return function
