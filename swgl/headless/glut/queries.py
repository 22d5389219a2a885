"""glutGet and its relatives."""

import sys
from ctypes import POINTER, byref, c_int, cast
from typing import Any

from OpenGL.raw.GLUT import constants as c

from swgl.headless.glut.menus import item_count
from swgl.headless.glut.state import GlutWindow, Option, as_text, state
from swgl.headless.program import gl
from swgl.headless.program.clock import milliseconds
from swgl.headless.program.session import session

_FREEGLUT_VERSION, _FULL_SCREEN, _BORDER_WIDTH, _HEADER_HEIGHT = 0x1FC, 0x1FF, 0x1FA, 0x1FB


def _program_facts() -> dict[int, int]:
    width, height = session.screen
    return state.options | {
        c.GLUT_INIT_STATE: state.initialized,
        c.GLUT_SCREEN_WIDTH: width,
        c.GLUT_SCREEN_HEIGHT: height,
        c.GLUT_SCREEN_WIDTH_MM: session.screen_in_millimetres[0],
        c.GLUT_SCREEN_HEIGHT_MM: session.screen_in_millimetres[1],
        c.GLUT_MENU_NUM_ITEMS: item_count(),
        c.GLUT_DISPLAY_MODE_POSSIBLE: not state.options[Option.DISPLAY_MODE] & c.GLUT_STEREO,
        _FREEGLUT_VERSION: 30400,
        _BORDER_WIDTH: 0,
        _HEADER_HEIGHT: 0,
    }


def _window_facts(target: GlutWindow) -> dict[int, int]:
    window, pixels = target.window, target.window.pixels
    parents = [other.number for other in state.windows.values() if other.window is window.parent]
    channel, accum = 0 if pixels.color_index else 8, pixels.accum
    return {
        c.GLUT_WINDOW_X: window.position[0],
        c.GLUT_WINDOW_Y: window.position[1],
        c.GLUT_WINDOW_WIDTH: window.size[0],
        c.GLUT_WINDOW_HEIGHT: window.size[1],
        c.GLUT_WINDOW_BUFFER_SIZE: channel * (3 + pixels.alpha) or 8,
        c.GLUT_WINDOW_STENCIL_SIZE: pixels.stencil,
        c.GLUT_WINDOW_DEPTH_SIZE: pixels.depth,
        c.GLUT_WINDOW_RED_SIZE: channel,
        c.GLUT_WINDOW_GREEN_SIZE: channel,
        c.GLUT_WINDOW_BLUE_SIZE: channel,
        c.GLUT_WINDOW_ALPHA_SIZE: channel * pixels.alpha,
        c.GLUT_WINDOW_ACCUM_RED_SIZE: accum,
        c.GLUT_WINDOW_ACCUM_GREEN_SIZE: accum,
        c.GLUT_WINDOW_ACCUM_BLUE_SIZE: accum,
        c.GLUT_WINDOW_ACCUM_ALPHA_SIZE: accum * pixels.alpha,
        c.GLUT_WINDOW_DOUBLEBUFFER: pixels.double_buffer,
        c.GLUT_WINDOW_RGBA: not pixels.color_index,
        c.GLUT_WINDOW_PARENT: parents[0] if parents else 0,
        c.GLUT_WINDOW_NUM_CHILDREN: len(window.children),
        c.GLUT_WINDOW_COLORMAP_SIZE: 256 * pixels.color_index,
        c.GLUT_WINDOW_NUM_SAMPLES: 4 * bool(pixels.samples),
        c.GLUT_WINDOW_STEREO: 0,
        c.GLUT_WINDOW_CURSOR: target.cursor,
        c.GLUT_WINDOW_FORMAT_ID: 1,
        _FULL_SCREEN: target.size_before_full_screen is not None,
    }


def glutGet(query: int) -> int:
    if query == c.GLUT_ELAPSED_TIME:
        return milliseconds(session.clock.read())
    if c.GLUT_WINDOW_X <= query <= c.GLUT_WINDOW_FORMAT_ID or query == _FULL_SCREEN:
        return int(_window_facts(state.current)[query]) if state.current else 0
    return int(_program_facts().get(query, -1))


def glutDeviceGet(query: int) -> int:
    facts = {
        c.GLUT_HAS_KEYBOARD: 1,
        c.GLUT_HAS_MOUSE: 1,
        c.GLUT_NUM_MOUSE_BUTTONS: 3,
        c.GLUT_DEVICE_KEY_REPEAT: c.GLUT_KEY_REPEAT_OFF,
        c.GLUT_DEVICE_IGNORE_KEY_REPEAT: bool(state.current and state.current.ignores_key_repeat),
    }
    known = c.GLUT_HAS_KEYBOARD <= query <= c.GLUT_JOYSTICK_POLL_RATE
    return int(facts.get(query, 0 if known else -1))


def glutLayerGet(query: int) -> int:
    return 0 if c.GLUT_OVERLAY_POSSIBLE <= query <= c.GLUT_NORMAL_DAMAGED else -1


def glutGameModeGet(query: int) -> int:
    width, height = state.game_size or session.screen
    facts = {
        c.GLUT_GAME_MODE_ACTIVE: state.game_window is not None,
        c.GLUT_GAME_MODE_POSSIBLE: 1,
        c.GLUT_GAME_MODE_WIDTH: width,
        c.GLUT_GAME_MODE_HEIGHT: height,
        c.GLUT_GAME_MODE_PIXEL_DEPTH: 24,
        c.GLUT_GAME_MODE_REFRESH_RATE: round(session.options.fps),
        c.GLUT_GAME_MODE_DISPLAY_CHANGED: state.game_window is not None,
    }
    return int(facts.get(query, -1))


def glutGetModeValues(mode: int, size: Any) -> list[int]:
    """Return the possible sample counts. There are no auxiliary buffers."""
    values = [4] if mode == c.GLUT_MULTISAMPLE else []
    cast(byref(size) if isinstance(size, c_int) else size, POINTER(c_int))[0] = len(values)
    return values


def glutGetModifiers() -> int:
    return session.devices.modifiers()


def glutExtensionSupported(extension: str | bytes) -> int:
    return int(gl.has_extension(as_text(extension)))


def glutGetProcAddress(procName: str | bytes) -> int | None:
    return session.renderer.address(as_text(procName).encode())


def glutReportErrors() -> None:
    while error := gl.function("glGetError")():
        print(f"GL error: 0x{error:04X}", file=sys.stderr)
