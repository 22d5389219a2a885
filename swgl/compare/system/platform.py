"""The session's back end as a PyOpenGL platform. Only PyOpenGL imports this."""

import ctypes
from functools import cached_property

from OpenGL.platform.baseplatform import BasePlatform

from swgl._short_buffers import GuardsArrays
from swgl.compare.system.base import Backend
from swgl.headless.program import gl
from swgl.headless.program.session import session


class Platform(GuardsArrays, BasePlatform):  # type: ignore[misc]
    DEFAULT_FUNCTION_TYPE = staticmethod(ctypes.CFUNCTYPE)
    GLUT = GLE = None

    def __init__(self) -> None:
        assert isinstance(session.renderer, Backend)
        self._backend = session.renderer
        self.GL = self._backend.gl

    @cached_property
    def GLU(self) -> ctypes.CDLL:
        """swgl's own GLU and shapes, so that only the GL differs between the two sides."""
        return gl.glu()

    def getExtensionProcedure(self, name: bytes | str) -> int | None:
        return self._backend.address(name if isinstance(name, bytes) else name.encode())

    def GetCurrentContext(self) -> int | None:
        return self._backend.current.context if self._backend.current else None

    def getGLUTFontPointer(self, constant: str) -> None:
        """swgl's GLUT supplies the fonts."""
