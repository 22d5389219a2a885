"""pyglet's configurations and contexts. A context and its window are one `Window` of swgl's."""

from typing import Any

import pyglet
from pyglet.gl import base

from swgl._versions import FIRST_WITH_PROFILES, why_refused
from swgl.headless.program import limits
from swgl.headless.program.canvas import PixelFormat, Profile
from swgl.headless.program.session import session
from swgl.headless.program.window import Window
from swgl.headless.shared.options import Size

_CompleteConfig: Any = getattr(base, "DisplayConfig", None) or base.CanvasConfig
_CHANNELS = ("red", "green", "blue", "alpha")


class Config(base.Config):  # type: ignore[misc]
    """What a program wishes for."""

    def match(self, canvas: Any) -> list["MatchedConfig"]:
        if self.stereo:
            limits.refuse("a stereo window")
            return []
        return [MatchedConfig(canvas, self)]


class MatchedConfig(_CompleteConfig):  # type: ignore[misc]
    """What it gets: the buffers that it asks for and no others, as from GLX."""

    def __init__(self, canvas: Any, wishes: Any) -> None:
        super().__init__(canvas, wishes)
        self.version = wishes.major_version or 1, wishes.minor_version or 0
        self.pixels = pixels = PixelFormat(
            alpha=bool(wishes.alpha_size) or (wishes.buffer_size or 0) > 24,
            depth=24 if wishes.depth_size or wishes.stencil_size else 0,
            stencil=8 if wishes.stencil_size else 0,
            accum=16 if wishes.accum_red_size else 0,
            samples=4 if wishes.samples or wishes.sample_buffers else 0,
            double_buffer=wishes.double_buffer is None or bool(wishes.double_buffer),
            profile=Profile(
                core=self.version >= FIRST_WITH_PROFILES,
                forward_compatible=bool(wishes.forward_compatible),
                debug=bool(wishes.debug),
            ),
        )
        self.__dict__.update(
            {f"{channel}_size": 8 for channel in _CHANNELS},
            **{f"accum_{channel}_size": pixels.accum for channel in _CHANNELS},
            alpha_size=8 * pixels.alpha,
            buffer_size=24 + 8 * pixels.alpha,
            depth_size=pixels.depth,
            stencil_size=pixels.stencil,
            samples=pixels.samples,
            sample_buffers=int(pixels.samples > 0),
            double_buffer=int(pixels.double_buffer),
            stereo=0,
            aux_buffers=0,
        )

    def match(self, canvas: Any) -> list["MatchedConfig"]:
        return [self]

    def compatible(self, canvas: Any) -> bool:
        return True

    def create_context(self, share: "Context | None") -> "Context":
        is_es = getattr(self, "opengl_api", "gl") != "gl"
        if lack := limits.OPENGL_ES if is_es else why_refused(self.version):
            raise pyglet.gl.ContextException(f"Could not create GL context: {limits.refuse(lack)}")
        return Context(self, share)


class Context(base.Context):  # type: ignore[misc]
    window: Window | None = None

    def open(self, canvas: Any, size: Size) -> Window:
        share = self.context_share and self.context_share.window
        self.window = session.open(size, self.config.pixels, share=share, shown=False)
        self.attach(canvas)
        self.set_current()
        return self.window

    def set_current(self) -> None:
        if self.window:
            session.make_current(self.window)
        super().set_current()

    def set_vsync(self, vsync: bool = True) -> None:
        """No swap waits."""

    def flip(self) -> None:
        if self.window:
            session.swap(self.window)

    def destroy(self) -> None:
        window, self.window = self.window, None
        super().destroy()
        if window:
            session.close(window)


NAMES = {"HeadlessConfig": Config}
