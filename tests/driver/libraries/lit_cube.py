"""The picture that the toolkits' programs share: a lit, textured cube on a shaded floor."""

from OpenGL.GL import *


def draw(width=320, height=240):
    glViewport(0, 0, width, height)
    glClearColor(0.1, 0.1, 0.25, 1)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    glFrustum(-0.53, 0.53, -0.4, 0.4, 1, 20)
    glMatrixMode(GL_MODELVIEW)
    glLoadIdentity()
    glTranslatef(0, 0, -6)
    glRotatef(25, 1, 0, 0)
    glRotatef(35, 0, 1, 0)
    glEnable(GL_DEPTH_TEST)
    glDisable(GL_LIGHTING)
    glDisable(GL_TEXTURE_2D)
    glBegin(GL_QUADS)
    for colour, x, z in (
        ((1, 0, 0), -2, -2),
        ((0, 1, 0), 2, -2),
        ((0, 0, 1), 2, 2),
        ((1, 1, 0), -2, 2),
    ):
        glColor3f(*colour)
        glVertex3f(x, -0.8, z)
    glEnd()
    glBindTexture(GL_TEXTURE_2D, glGenTextures(1))
    glTexImage2D(
        GL_TEXTURE_2D,
        0,
        GL_RGBA,
        2,
        2,
        0,
        GL_RGBA,
        GL_UNSIGNED_BYTE,
        bytes([255] * 4 + [255, 120, 0, 255] * 2 + [255] * 4),
    )
    for name in GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER:
        glTexParameteri(GL_TEXTURE_2D, name, GL_NEAREST)
    for name in GL_TEXTURE_2D, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL:
        glEnable(name)
    glColor3f(1, 1, 1)
    for turn in (
        (0, 0, 1, 0),
        (90, 0, 1, 0),
        (180, 0, 1, 0),
        (270, 0, 1, 0),
        (90, 1, 0, 0),
        (270, 1, 0, 0),
    ):
        glPushMatrix()
        glRotatef(*turn)
        glBegin(GL_QUADS)
        glNormal3f(0, 0, 1)
        for x, y in (-1, -1), (1, -1), (1, 1), (-1, 1):
            glTexCoord2f(x, y)
            glVertex3f(x, y, 1)
        glEnd()
        glPopMatrix()
    glDisable(GL_LIGHTING)
    glDisable(GL_TEXTURE_2D)


def save(path, width=320, height=240):
    from PIL import Image

    pixels = glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE)
    Image.frombytes("RGB", (width, height), pixels, "raw", "RGB", 0, -1).save(path)
