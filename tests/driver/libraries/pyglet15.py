"""pyglet 1.5: a sprite, a label, shapes and a pyramid."""

import sys

import pyglet
from pyglet import shapes
from pyglet.gl import *

window = pyglet.window.Window(320, 240, visible=False)
window.switch_to()
window.on_resize(320, 240)
glClearColor(0.1, 0.1, 0.25, 1)
window.clear()
batch = pyglet.graphics.Batch()
checker = pyglet.image.create(
    64, 64, pyglet.image.CheckerImagePattern((255, 255, 255, 255), (200, 40, 40, 160))
)
sprite = pyglet.sprite.Sprite(checker, 30, 130, batch=batch)
sprite.rotation = 20
keep = [
    shapes.Circle(70, 60, 40, color=(50, 220, 30), batch=batch),
    shapes.Rectangle(120, 20, 60, 50, color=(55, 120, 255), batch=batch),
    shapes.Line(10, 10, 310, 110, 3, color=(255, 220, 0), batch=batch),
    pyglet.text.Label(
        "pyglet 1.5", font_name="DejaVu Sans", font_size=20, x=10, y=205, batch=batch
    ),
]
batch.draw()
glMatrixMode(GL_PROJECTION)
glLoadIdentity()
gluPerspective(45, 4 / 3, 1, 20)
glMatrixMode(GL_MODELVIEW)
glLoadIdentity()
glTranslatef(1.3, 0.3, -6)
glRotatef(25, 1, 2, 0)
glEnable(GL_DEPTH_TEST)
pyglet.graphics.draw_indexed(
    5,
    GL_TRIANGLES,
    [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1],
    ("v3f", (0, 1, 0, -1, -1, 1, 1, -1, 1, 1, -1, -1, -1, -1, -1)),
    ("c3B", (255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 0, 255)),
)
pyglet.image.get_buffer_manager().get_color_buffer().save(sys.argv[1])
window.close()
