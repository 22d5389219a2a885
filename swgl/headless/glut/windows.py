"""Starting GLUT, and its windows."""

import re
from typing import Any

from OpenGL.raw.GLUT import constants as c

from swgl._context import Context
from swgl._versions import FIRST_WITH_PROFILES, why_refused
from swgl.headless.glut.state import GlutWindow, Option, State, as_text, number, state
from swgl.headless.program import limits
from swgl.headless.program.canvas import PixelFormat, Profile
from swgl.headless.program.patching import ignored
from swgl.headless.program.session import session
from swgl.headless.shared.options import Size

_CORE_PROFILE = 1
_DEBUG, _FORWARD_COMPATIBLE = 1, 2
_FLAGS_WITH_VALUE = ("-display", "-geometry")
_FLAGS = ("-direct", "-indirect", "-iconic", "-gldebug", "-sync")
_MODE_WORDS = {
    "acc": c.GLUT_ACCUM,
    "acca": c.GLUT_ACCUM,
    "alpha": c.GLUT_ALPHA,
    "depth": c.GLUT_DEPTH,
    "double": c.GLUT_DOUBLE,
    "index": c.GLUT_INDEX,
    "samples": c.GLUT_MULTISAMPLE,
    "stencil": c.GLUT_STENCIL,
}


def glutInit(*args: Any) -> list[bytes]:
    """Take a list of arguments, a count and arguments, or arguments; return those not GLUT's."""
    _discard_interrupted_program()
    state.initialized = True
    if args and isinstance(args[0], int):
        args = args[1:]
    if args and not isinstance(args[0], str | bytes):
        args = args[0] or ()
    left = []
    words = map(as_text, args)
    for word in words:
        if word in _FLAGS_WITH_VALUE:
            size = re.match(r"=?(\d+)x(\d+)", next(words, ""))
            if size and word == "-geometry":
                glutInitWindowSize(int(size[1]), int(size[2]))
        elif word not in _FLAGS:
            left.append(word.encode(errors="surrogateescape"))
    return left


def fgDeinitialize(deinitializeGLUT: int = 0) -> None:
    while state.windows:
        glutDestroyWindow(min(state.windows))
    close_destroyed_windows()
    vars(state).update(vars(State()))


def _discard_interrupted_program() -> None:
    """Let a notebook's next cell start afresh after an exception in a callback."""
    if state.was_interrupted:
        for target in [*state.windows.values(), *state.destroyed]:
            target.callbacks.clear()
        settings = state.initialized, state.options, state.menus, state.menu_numbers, state.menu
        fgDeinitialize()
        state.initialized, state.options, state.menus, state.menu_numbers, state.menu = settings


def glutSetOption(option_flag: int, value: int) -> None:
    if option_flag in state.options:
        state.options[option_flag] = int(number(value))
    elif option_flag == c.GLUT_WINDOW_CURSOR:
        glutSetCursor(value)


def glutInitWindowSize(width: int, height: int) -> None:
    glutSetOption(Option.WINDOW_WIDTH, width)
    glutSetOption(Option.WINDOW_HEIGHT, height)


def glutInitWindowPosition(x: int, y: int) -> None:
    glutSetOption(Option.WINDOW_X, x)
    glutSetOption(Option.WINDOW_Y, y)


def glutInitDisplayMode(displayMode: int) -> None:
    glutSetOption(Option.DISPLAY_MODE, displayMode)


def glutInitDisplayString(displayMode: str | bytes) -> None:
    words = re.findall("[a-z]+", as_text(displayMode))
    glutInitDisplayMode(sum({int(_MODE_WORDS.get(word, 0)) for word in words}))


def glutInitContextVersion(majorVersion: int, minorVersion: int) -> None:
    glutSetOption(Option.MAJOR_VERSION, majorVersion)
    glutSetOption(Option.MINOR_VERSION, minorVersion)


def glutInitContextFlags(flags: int) -> None:
    glutSetOption(Option.FLAGS, flags)


def glutInitContextProfile(profile: int) -> None:
    glutSetOption(Option.PROFILE, profile)


def _size(width: int, height: int) -> Size:
    return int(number(width)), int(number(height))


def _open(size: Size, position: Size, parent: GlutWindow | None = None) -> GlutWindow:
    options = state.options
    version = options[Option.MAJOR_VERSION], options[Option.MINOR_VERSION]
    if lack := why_refused(version):
        session.fail(limits.refuse(lack))  # freeglut ends the program too
    mode = options[Option.DISPLAY_MODE]
    pixels = PixelFormat(
        alpha=bool(mode & c.GLUT_ALPHA),
        depth=24 if mode & (c.GLUT_DEPTH | c.GLUT_STENCIL) else 0,  # the two come packed
        stencil=8 if mode & c.GLUT_STENCIL else 0,
        accum=16 if mode & c.GLUT_ACCUM else 0,
        samples=options[Option.SAMPLES] if mode & c.GLUT_MULTISAMPLE else 0,
        double_buffer=bool(mode & c.GLUT_DOUBLE),
        color_index=bool(mode & c.GLUT_INDEX),
        profile=Profile(
            core=options[Option.PROFILE] == _CORE_PROFILE and version >= FIRST_WITH_PROFILES,
            forward_compatible=bool(options[Option.FLAGS] & _FORWARD_COMPATIBLE),
            debug=bool(options[Option.FLAGS] & _DEBUG),
        ),
    )
    share = session.current if options[Option.RENDERING_CONTEXT] else None
    window = session.open(
        size, pixels, share=share, parent=parent.window if parent else None, position=position
    )
    target = GlutWindow(next(state.window_numbers), window)
    state.windows[target.number] = target
    state.select(target)
    return target


def glutCreateWindow(title: str | bytes) -> int:
    _discard_interrupted_program()
    if not state.in_main_loop:
        close_destroyed_windows()
    x, y, width, height = (state.options[option] for option in list(Option)[:4])
    size = (width, height) if min(width, height) > 0 else (300, 300)
    return _open(size, (max(x, 0), max(y, 0))).number


def _span(start: int, length: int, room: int) -> Size:
    """freeglut measures a negative position or size from the parent's far edge."""
    if start < 0 and not state.options[Option.NEGATIVE_POSITIONS]:
        start += room - max(length, 0)
    if length < 0:
        length += room - start
    return start + min(length, 0), abs(length)


def glutCreateSubWindow(window: int, x: int, y: int, width: int, height: int) -> int:
    parent = state.windows.get(number(window))
    if not parent:
        return 0
    (x, width), (y, height) = map(_span, _size(x, y), _size(width, height), parent.window.size)
    return _open((width, height), (x, y), parent).number


def glutDestroyWindow(window: int) -> None:
    """As in freeglut, the context stays until the loop's turn ends, and can still be drawn on."""
    target = state.windows.get(number(window))
    if not target:
        return
    for child in list(target.window.children):
        glutDestroyWindow(state.owner_of(child).number)
    del state.windows[target.number]
    state.destroyed.append(target)
    if state.current is target:
        state.current = None
    if state.game_window is target:
        state.game_window = None
    session.withdraw(target.window)


def close_destroyed_windows() -> None:
    while state.destroyed:
        target, before = state.destroyed.pop(0), state.current
        closing = target.callbacks.get("Close")
        try:
            if closing:
                state.select(target)
                closing()
        finally:
            session.close(target.window)
            if closing:
                state.select(before if before in state.windows.values() else None)


def glutGetWindow() -> int:
    return state.current.number if state.current else 0


def glutSetWindow(window: int) -> None:
    if target := state.windows.get(number(window)):
        state.select(target)


def glutSwapBuffers() -> None:
    # Some programs draw in another toolkit's window, and some swap after destroying their own.
    window = session.current
    if window and (window.visible or not session.shows_a_window):
        session.swap(window)
    elif window:
        window.present()  # nobody sees it, so it is no frame


def glutPostRedisplay() -> None:
    glutPostWindowRedisplay(glutGetWindow())


def glutPostWindowRedisplay(window: int) -> None:
    if target := state.windows.get(number(window)):
        target.needs_display = True


def glutReshapeWindow(width: int, height: int) -> None:
    target = state.need_window()
    target.wanted_size, target.size_before_full_screen = _size(width, height), None


def glutPositionWindow(x: int, y: int) -> None:
    state.need_window().window.position = _size(x, y)


def glutFullScreen() -> None:
    target = state.need_window()
    if not target.window.parent and not target.size_before_full_screen:
        target.wanted_size, target.size_before_full_screen = session.screen, target.window.size


def glutFullScreenToggle() -> None:
    if size := state.need_window().size_before_full_screen:
        glutReshapeWindow(*size)
    else:
        glutFullScreen()


def glutShowWindow() -> None:
    session.show(state.need_window().window, True)


def glutHideWindow() -> None:
    session.show(state.need_window().window, False)


glutIconifyWindow = glutHideWindow


def _restack(on_top: bool) -> None:
    window = state.need_window().window
    if window.parent:
        siblings = window.parent.children
        siblings.remove(window)
        siblings.insert(len(siblings) if on_top else 0, window)


def glutPopWindow() -> None:
    _restack(on_top=True)


def glutPushWindow() -> None:
    _restack(on_top=False)


def glutSetCursor(cursor: int) -> None:
    if state.current:
        state.current.cursor = int(cursor)


def glutWarpPointer(x: int, y: int) -> None:
    left, top = state.need_window().window.origin
    session.input.warp_pointer(left + int(number(x)), top + int(number(y)))


def glutIgnoreKeyRepeat(ignore: int) -> None:
    state.need_window().ignores_key_repeat = bool(ignore)


def glutSetWindowData(data: object) -> None:
    state.need_window().data = number(data)


def glutGetWindowData() -> object:
    return state.need_window().data


def glutGameModeString(string: str | bytes) -> None:
    size = re.match(r"\s*(\d+)x(\d+)", as_text(string))
    state.game_size = (int(size[1]), int(size[2])) if size else None


def glutEnterGameMode() -> int:
    glutLeaveGameMode()
    state.game_window = _open(state.game_size or session.screen, (0, 0))
    return state.game_window.number


def glutLeaveGameMode() -> None:
    if state.game_window:
        glutDestroyWindow(state.game_window.number)


def _palette(target: GlutWindow | None) -> Any:
    """Return the colour map of a colour-index window; any other has an empty one."""
    if target and target.window.pixels.color_index and isinstance(target.window.canvas, Context):
        return target.window.canvas.surface.palette
    return []


def glutSetColor(color: int, red: float, green: float, blue: float) -> None:
    palette = _palette(state.need_window())
    if 0 <= color < len(palette):
        palette[color] = [round(min(max(level, 0), 1) * 255) for level in (red, green, blue)]


def glutGetColor(color: int, component: int) -> float:
    palette = _palette(state.need_window())
    if 0 <= color < len(palette) and 0 <= component < 3:
        return float(palette[color][component]) / 255
    return -1.0


def glutCopyColormap(window: int) -> None:
    source, palette = _palette(state.windows.get(window)), _palette(state.need_window())
    if len(source) == len(palette):
        palette[:] = source


glutSetWindowTitle = glutSetIconTitle = glutSetKeyRepeat = glutForceJoystickFunc = ignored()
glutEstablishOverlay = glutRemoveOverlay = glutShowOverlay = glutHideOverlay = ignored()
glutUseLayer = glutPostOverlayRedisplay = glutPostWindowOverlayRedisplay = ignored()
glutSetupVideoResizing = glutStopVideoResizing = glutVideoResize = glutVideoPan = ignored()
glutVideoResizeGet = ignored(0)
