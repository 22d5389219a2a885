"""The program's windows, the OpenGL views in them, and the picture that a screen would show."""

from ctypes import CFUNCTYPE, c_void_p
from typing import Any

import numpy as np

from swgl._surface import Pixels
from swgl.headless.program import reading
from swgl.headless.program.session import session
from swgl.headless.program.window import paste
from swgl.headless.qt.binding import Qt
from swgl.headless.qt.rebinding import address_of_callback, rebind
from swgl.headless.shared.options import Size

_SWAP_BUFFERS = "_ZN14QOpenGLContext11swapBuffersEP8QSurface"
_BACKING_STORE, _PAINT_DEVICE = "_ZNK7QWidget12backingStoreEv", "_ZN13QBackingStore11paintDeviceEv"
_SURFACE_IN_WINDOW = 16  # bytes: a QWindow is a QObject first, and then a QSurface


class Views:
    """A top-level window is a QWidget, or else a QWindow that belongs to no widget."""

    def __init__(self, qt: Qt) -> None:
        self._qt = qt
        self._windows: list[Any] = []  # that have been shown, oldest first
        self._swapped: dict[int, Pixels] = {}  # by the address of the QWindow
        self._hears_swaps_of_module = self._is_composing = False
        self.has_new_drawing = self.has_new_painting = False  # with OpenGL, and without
        self._painting: Any = None  # the QOpenGLWidget that was painted last
        self._hear_swaps_from_python()

    # What the program does

    def notice(self, receiver: Any, event: Any) -> None:
        """Look at an event before its receiver does."""
        kind, events = event.type(), self._qt.events
        if kind == events.Paint and not self._is_composing and receiver.isWidgetType():
            if self._qt.is_a(receiver, "QOpenGLWidget"):
                self.has_new_drawing, self._painting = True, receiver
            else:
                self.has_new_painting = True
        elif kind == events.Show:
            self._hear_swaps_of_module()
            self._note_shown(receiver)

    def _note_shown(self, item: Any) -> None:
        if item.isWidgetType():
            is_top = item.isWindow() and item.windowType() not in self._passing_kinds()
        else:
            is_top = item.isWindowType() and item.isTopLevel() and not _serves_widget(item)
        if self._qt.major == 5 and self._qt.is_a(item, "QOpenGLWindow"):
            item.frameSwapped.connect(lambda: self._note_swap(item))
        if is_top and not any(item is window for window in self._windows):
            is_first = not self._shown()
            self._windows.append(item)
            if is_first and session.options.size:
                self.resize(item, session.options.size)
            if is_first:
                session.devices.pointer = item.width() // 2, item.height() // 2

    def _passing_kinds(self) -> tuple[Any, ...]:
        kinds = self._qt.names.WindowType
        return kinds.Popup, kinds.ToolTip, kinds.SplashScreen

    def _hear_swaps_from_python(self) -> None:
        context_class = self._qt.gui.QOpenGLContext
        real_swap = context_class.swapBuffers

        def swapBuffers(context: Any, surface: Any) -> None:
            real_swap(context, surface)
            self._note_swap(surface)

        context_class.swapBuffers = swapBuffers

    def _hear_swaps_of_module(self) -> None:
        """QtOpenGL swaps in C++, for QGLWidget in Qt 5 and for QOpenGLWindow in Qt 6."""
        if self._hears_swaps_of_module or not (module := self._qt.library("OpenGL")):
            return
        prototype = CFUNCTYPE(None, c_void_p, c_void_p)
        real_swap = self._qt.function("Gui", _SWAP_BUFFERS, parameters=2)

        def swap(context: int, surface: int) -> None:
            real_swap(context, surface)
            self._keep_swapped(surface - _SURFACE_IN_WINDOW)

        rebind(module, {_SWAP_BUFFERS: address_of_callback(prototype(swap))})
        self._hears_swaps_of_module = True

    def _note_swap(self, surface: Any) -> None:
        if isinstance(surface, self._qt.gui.QWindow):
            self._keep_swapped(self._qt.address(surface))

    def _keep_swapped(self, address: int) -> None:
        window = session.current
        if window and not window.is_picking():
            window.present()
            self._swapped[address] = window.picture()
            self.has_new_drawing = True

    # What a user does and sees

    def _shown(self) -> list[Any]:
        self._windows = [window for window in self._windows if self._qt.is_alive(window)]
        return [window for window in self._windows if window.isVisible()]

    @property
    def main(self) -> Any:
        """The oldest window that is shown, if possible one with an OpenGL view. Or None."""
        return max(self._shown(), key=self.has_view, default=None)

    def has_view(self, window: Any) -> bool:
        return not window.isWidgetType() or bool(self._views_in(window))

    def handle(self, window: Any) -> Any:
        """Return a window's QWindow."""
        return window.windowHandle() if window.isWidgetType() else window

    def resize(self, window: Any, size: Size) -> None:
        """With --size, neither the program nor its layouts have a say."""
        if session.options.size:
            fixed = self._qt.core.QSize(*size)
            window.setMinimumSize(fixed)
            window.setMaximumSize(fixed)
        window.resize(*size)

    def _views_in(self, top: Any) -> list[Any]:
        """Return the visible widgets that OpenGL draws, and then the embedded QWindows."""
        widgets = [top, *top.findChildren(self._qt.widgets.QWidget)]
        views = [
            widget
            for widget in widgets
            if self._qt.is_a(widget, "QOpenGLWidget") or self._qt.is_a(widget, "QGLWidget")
            if widget.isVisible() and widget.window() is top
        ]
        return views + self.embedded_windows(top)

    def embedded_windows(self, top: Any) -> list[Any]:
        handle = self.handle(top)
        children = handle.findChildren(self._qt.gui.QWindow) if handle else []
        return [child for child in children if child.isVisible() and not _serves_widget(child)]

    def announce_frame(self) -> None:
        """Qt 6 leaves this signal, by which programs pace themselves, to whoever shows views."""
        if self._qt.major > 5 and (main := self.main) is not None and main.isWidgetType():
            for view in self._views_in(main):
                if self._qt.is_a(view, "QOpenGLWidget"):
                    view.frameSwapped.emit()

    def picture(self, top: Any) -> Pixels:
        picture = np.zeros((top.height(), top.width(), 4), np.uint8)
        if not top.isWidgetType():
            paste(self._drawing_of(top), picture, 0, 0)
            return picture
        self._is_composing = True
        try:
            paste(self._painting_of(top), picture, 0, 0)
            for view in self._views_in(top):
                self._paste_view(view, top, picture)
        finally:
            self._is_composing = False
        return picture

    def _paste_view(self, view: Any, top: Any, picture: Pixels) -> None:
        corner = top.mapFromGlobal(view.mapToGlobal(self._qt.core.QPoint()))
        drawing = self._drawing_of(view)
        left, upper = 0, 0
        if drawing is not None and view.isWidgetType():
            drawing = self._with_children(view, drawing)
            seen = view.visibleRegion().boundingRect()  # a scroll area hides the rest
            left, upper = seen.x(), seen.y()
            drawing = drawing[upper : upper + seen.height(), left : left + seen.width()]
        paste(drawing, picture, corner.x() + left, corner.y() + upper)

    def _drawing_of(self, view: Any) -> Pixels | None:
        """Qt's own grabFramebuffer would call paintGL again, and so move an animation on."""
        if not self._qt.is_a(view, "QOpenGLWidget"):
            handle = self.handle(view)
            return self._swapped.get(self._qt.address(handle)) if handle else None
        if not view.isValid():
            return None
        view.makeCurrent()
        assert session.current
        return self._read_widget(view)

    def read_current_widget(self) -> Pixels | None:
        """Return what the QOpenGLWidget whose context is current holds so far, if there is one."""
        view, context = self._painting, self._qt.gui.QOpenGLContext.currentContext()
        is_current = view is not None and self._qt.is_alive(view) and view.context() is context
        return self._read_widget(view) if is_current else None

    def _read_widget(self, view: Any) -> Pixels:
        assert session.current
        size, is_core = (view.width(), view.height()), session.current.pixels.profile.core
        return reading.read_framebuffer(view.defaultFramebufferObject(), size, is_core)

    def _painting_of(self, top: Any) -> Pixels | None:
        """Return what Qt has painted without OpenGL."""
        qt = self._qt  # PyQt6 does not offer these two methods
        store = qt.function("Widgets", _BACKING_STORE)(qt.address(top))
        address = store and qt.function("Gui", _PAINT_DEVICE)(store)
        image = qt.wrap(address, qt.gui.QImage) if address else None
        return None if image is None or image.isNull() else self._pixels_of(image)

    def _with_children(self, view: Any, drawing: Pixels) -> Pixels:
        """Paint the labels and buttons that lie on a view."""
        gui, children = self._qt.gui, view.children()
        children = [c for c in children if c.isWidgetType() and c.isVisible() and not c.isWindow()]
        if not children:
            return drawing
        height, width, _ = drawing.shape
        opaque = np.dstack([drawing[..., :3], np.full((height, width), 255, np.uint8)]).tobytes()
        image = gui.QImage(opaque, width, height, gui.QImage.Format.Format_RGBX8888).copy()
        for child in children:
            child.render(image, child.pos(), gui.QRegion(), child.RenderFlag.DrawChildren)
        return self._pixels_of(image)

    def _pixels_of(self, image: Any) -> Pixels:
        image = image.convertToFormat(self._qt.gui.QImage.Format.Format_RGBA8888)
        bits = image.constBits()
        data = bits.asstring(image.sizeInBytes()) if hasattr(bits, "asstring") else bytes(bits)
        return np.frombuffer(data, np.uint8).reshape(image.height(), image.width(), 4)


def _serves_widget(window: Any) -> bool:
    return bool(window.inherits("QWidgetWindow"))
