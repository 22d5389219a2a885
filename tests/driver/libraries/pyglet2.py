"""pyglet 2: a sprite, a label and shapes, through EGL."""

import sys

import pyglet

pyglet.options["headless"] = True
from pyglet import gl, shapes

window = pyglet.window.Window(320, 240, visible=False)
window.switch_to()
gl.glClearColor(0.1, 0.1, 0.25, 1)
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
    shapes.Star(240, 150, 60, 25, 5, color=(255, 120, 200), batch=batch),
    shapes.Line(10, 10, 310, 110, 3, color=(255, 220, 0), batch=batch),
    pyglet.text.Label("pyglet 2", font_name="DejaVu Sans", font_size=20, x=10, y=205, batch=batch),
]
batch.draw()
pyglet.image.get_buffer_manager().get_color_buffer().save(sys.argv[1])
window.close()
