"""A lit teapot on a polished, tiled table, with a caption: an ordinary GLUT program.

    swgl run examples/teapot.py -o teapot.png
    swgl run examples/teapot.py --frames 180 --fps 30 -o teapot.webp

Space pauses the turntable, and Escape quits.
"""

import itertools
import sys

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *

SKY = (0.07, 0.09, 0.14, 1.0)
LAMP = (-3.0, 6.0, 2.5, 1.0)
DEGREES_A_SECOND = 60

angle = 0.0
paused = False
last_time = 0.0


def make_tiles() -> None:
    """Load a texture of two by two veined tiles."""
    y, x = np.mgrid[:256, :256] * (2 * np.pi / 256)
    veins = np.abs(np.sin(2 * x + 3 * y + 1.8 * np.sin(3 * x - y) + np.sin(5 * y))) ** 0.35
    light = (x < np.pi) ^ (y < np.pi)
    colors = np.where(light[..., None], (226, 220, 206), (44, 66, 92))
    texels = (colors * (0.82 + 0.18 * veins[..., None])).astype(np.uint8)
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 256, 256, GL_RGB, GL_UNSIGNED_BYTE, texels)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR)


def set_up() -> None:
    make_tiles()
    glClearColor(*SKY)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    glFogi(GL_FOG_MODE, GL_LINEAR)
    glFogf(GL_FOG_START, 6)
    glFogf(GL_FOG_END, 13)
    glFogfv(GL_FOG_COLOR, SKY)
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (0.2, 0.28, 0.45, 1))
    glLightfv(GL_LIGHT1, GL_SPECULAR, (0.4, 0.5, 0.7, 1))
    glMaterialfv(GL_FRONT, GL_SPECULAR, (0.9, 0.9, 0.9, 1))
    glMaterialf(GL_FRONT, GL_SHININESS, 40)
    for feature in (GL_LIGHT0, GL_LIGHT1, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_BLEND):
        glEnable(feature)


def draw_things(shadow: bool = False) -> None:
    def place(color: tuple[float, float, float], x: float, y: float, z: float) -> None:
        glPopMatrix()
        glPushMatrix()
        glTranslatef(x, y, z)
        if not shadow:
            glColor3f(*color)

    glLightfv(GL_LIGHT0, GL_POSITION, LAMP)
    glLightfv(GL_LIGHT1, GL_POSITION, (4, 1.5, -1, 0))
    glPushMatrix()
    place((0.86, 0.24, 0.12), 0, 0.75, 0)
    glRotatef(angle - 25, 0, 1, 0)
    glutSolidTeapot(1)
    place((0.1, 0.6, 0.62), -2.1, 0.45, 0.9)
    glutSolidSphere(0.45, 48, 32)
    place((0.95, 0.7, 0.2), 2.2, 0.58, 0.6)
    glRotatef(-angle - 50, 0, 1, 0)
    glutSolidTorus(0.16, 0.42, 24, 48)
    glPopMatrix()


def draw_table() -> None:
    glEnable(GL_TEXTURE_2D)
    glColor4f(1, 1, 1, 0.75)
    glBegin(GL_QUADS)
    for left, far in itertools.product(range(-10, 10, 2), range(-8, 4, 2)):
        for x, z in ((left, far), (left, far + 2), (left + 2, far + 2), (left + 2, far)):
            glTexCoord2f(x / 2, z / 2)
            glVertex3f(x, 0, z)
    glEnd()
    glDisable(GL_TEXTURE_2D)


def draw_shadows() -> None:
    """Flatten the things onto the table; the stencil buffer darkens each pixel only once."""
    glPushAttrib(GL_ENABLE_BIT)
    glDisable(GL_FOG)
    glEnable(GL_STENCIL_TEST)
    glStencilFunc(GL_EQUAL, 0, 1)
    glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT)
    glColor4f(0, 0, 0.03, 0.5)
    glPushMatrix()
    glMultMatrixf(LAMP[1] * np.eye(4) - np.outer((0, 1, 0, 0), LAMP))
    draw_things(shadow=True)
    glPopMatrix()
    glPopAttrib()


def draw_text(x: int, y: int, font: object, text: str) -> None:
    glWindowPos2i(x, glutGet(GLUT_WINDOW_HEIGHT) - y)
    for character in text:
        glutBitmapCharacter(font, ord(character))


def display() -> None:
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)
    glLoadIdentity()
    gluLookAt(0, 2.3, 6.2, 0, 0.65, 0, 0, 1, 0)
    glPushAttrib(GL_ENABLE_BIT)
    glEnable(GL_FOG)

    glEnable(GL_DEPTH_TEST)
    glEnable(GL_LIGHTING)
    glPushMatrix()
    glScalef(1, -1, 1)  # the reflections, which show through the table
    draw_things()
    glPopMatrix()

    glDisable(GL_DEPTH_TEST)
    glDisable(GL_LIGHTING)
    draw_table()
    draw_shadows()

    glEnable(GL_DEPTH_TEST)
    glEnable(GL_LIGHTING)
    draw_things()
    glPopAttrib()

    glColor3f(1, 1, 1)
    draw_text(24, 40, GLUT_BITMAP_TIMES_ROMAN_24, "OpenGL with no screen")
    glColor3f(0.62, 0.72, 0.86)
    draw_text(
        24, 62, GLUT_BITMAP_HELVETICA_12, "Lighting, textures, fog, stencil and glBitmap text"
    )
    glutSwapBuffers()


def reshape(width: int, height: int) -> None:
    glViewport(0, 0, width, height)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(35, width / max(height, 1), 1, 30)
    glMatrixMode(GL_MODELVIEW)


def idle() -> None:
    global angle, last_time
    now = glutGet(GLUT_ELAPSED_TIME) / 1000
    if not paused:
        angle += DEGREES_A_SECOND * (now - last_time)
    last_time = now
    glutPostRedisplay()


def keyboard(key: bytes, x: int, y: int) -> None:
    global paused
    if key == b" ":
        paused = not paused
    elif key == b"\x1b":
        glutLeaveMainLoop()


if __name__ == "__main__":
    glutInit(sys.argv)
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL | GLUT_MULTISAMPLE)
    glutInitWindowSize(800, 450)
    glutCreateWindow(b"Teapot")
    set_up()
    glutDisplayFunc(display)
    glutReshapeFunc(reshape)
    glutIdleFunc(idle)
    glutKeyboardFunc(keyboard)
    glutMainLoop()
