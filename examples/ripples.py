"""A rippling surface to turn with the mouse: an ordinary glfw program.

    swgl run examples/ripples.py --input examples/ripples.input --frames 60 -o ripples.webp

Drag to turn it, scroll to zoom, press space for another palette, and Escape to quit.
"""

from dataclasses import dataclass

import glfw
import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

SIDE = 96
PALETTES = np.array([[(0.05, 0.2, 0.55), (0.5, 0.95, 0.9)], [(0.45, 0.05, 0.3), (1, 0.8, 0.3)]])
X, Z = np.mgrid[-1 : 1 : SIDE * 1j, -1 : 1 : SIDE * 1j]
CORNERS = np.arange(SIDE * SIDE, dtype=np.uint32).reshape(SIDE, SIDE)[:-1, :-1]
QUADS = np.stack([CORNERS, CORNERS + 1, CORNERS + SIDE + 1, CORNERS + SIDE], -1).ravel()


@dataclass
class View:
    yaw: float = 30
    pitch: float = 35
    distance: float = 3.6
    palette: int = 0
    cursor: tuple[float, float] = (0, 0)

    def on_cursor(self, window: object, x: float, y: float) -> None:
        if glfw.get_mouse_button(window, glfw.MOUSE_BUTTON_LEFT) == glfw.PRESS:
            self.yaw += (x - self.cursor[0]) / 2
            self.pitch += (y - self.cursor[1]) / 2
        self.cursor = x, y

    def on_scroll(self, window: object, x: float, y: float) -> None:
        self.distance *= 0.95**y

    def on_key(self, window: object, key: int, scancode: int, action: int, mods: int) -> None:
        if action == glfw.PRESS and key == glfw.KEY_SPACE:
            self.palette = (self.palette + 1) % len(PALETTES)
        elif key == glfw.KEY_ESCAPE:
            glfw.set_window_should_close(window, True)


def draw(view: View, width: int, height: int, time: float) -> None:
    glViewport(0, 0, width, height)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(35, width / height, 0.5, 20)
    glMatrixMode(GL_MODELVIEW)
    glLoadIdentity()
    glTranslatef(0, 0.1, -view.distance)
    glRotatef(view.pitch, 1, 0, 0)
    glRotatef(view.yaw, 0, 1, 0)

    radius = np.hypot(X, Z)
    y = 0.25 * np.cos(14 * radius - 2 * np.pi * time) * np.exp(-2 * radius)
    slope_x, slope_z = np.gradient(y, 2 / (SIDE - 1))
    low, high = PALETTES[view.palette]
    glVertexPointerf(np.stack([X, y, Z], -1).reshape(-1, 3))
    glNormalPointerf(np.stack([-slope_x, np.ones_like(y), -slope_z], -1).reshape(-1, 3))
    glColorPointerf(low + (high - low) * np.clip(0.5 + 4 * y, 0, 1).reshape(-1, 1))
    glDrawElements(GL_QUADS, len(QUADS), GL_UNSIGNED_INT, QUADS)


def main() -> None:
    if not glfw.init():
        raise SystemExit("glfw did not start")
    window = glfw.create_window(640, 400, "Ripples", None, None)
    glfw.make_context_current(window)
    view = View()
    glfw.set_cursor_pos_callback(window, view.on_cursor)
    glfw.set_scroll_callback(window, view.on_scroll)
    glfw.set_key_callback(window, view.on_key)
    glClearColor(0.07, 0.09, 0.14, 1)
    glLightfv(GL_LIGHT0, GL_POSITION, (-0.5, 1, 0.8, 0))
    glMaterialfv(GL_FRONT, GL_SPECULAR, (0.4, 0.4, 0.4, 1))
    glMaterialf(GL_FRONT, GL_SHININESS, 30)
    for feature in (GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_NORMALIZE):
        glEnable(feature)
    for array in (GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY):
        glEnableClientState(array)
    while not glfw.window_should_close(window):
        draw(view, *glfw.get_framebuffer_size(window), glfw.get_time())
        glfw.swap_buffers(window)
        glfw.poll_events()
    glfw.terminate()


if __name__ == "__main__":
    main()
