"""pyglet programs under `swgl run`, in the installed pyglet 2 and in 1.5."""

import re
from importlib.util import find_spec

import pytest
from test_compare_script import needs

HEAD = """
        import sys, time, pyglet
        from pyglet.gl import *
        from pyglet.window import key, mouse
        def log(*values): print("LOG", repr(values), flush=True)
        def fill(*rgb): glClearColor(*[level / 255 for level in rgb], 0); window.clear()
        window = pyglet.window.Window(32, 24)
"""


@pytest.fixture(params=["1.5", "2"], autouse=True)
def version(request, shop, fetched):
    if request.param == "1.5":
        shop.environment["PYTHONPATH"] = str(fetched("pyglet==1.5.31"))
    elif not find_spec("pyglet"):
        pytest.skip("needs pyglet")
    return request.param


def test_frames_follow_the_virtual_clock(shop):
    source = """
        total = 0
        def update(seconds):
            global total
            total += seconds
        square = pyglet.shapes.Rectangle(0, 0, 8, 6, color=(0, 0, 255))
        @window.event
        def on_draw():
            fill(round(total * 60), 0, 0)
            square.draw()
        pyglet.clock.schedule_interval(update, 1 / 60)
        pyglet.app.run()
    """
    result = shop.run(None, HEAD + source, "--size", "64x48", frames=30)
    steps = [red for red, _, _ in result.colors]
    assert len(steps) == 30
    assert all(abs(step - number) <= 1 for number, step in enumerate(steps))
    is_blue = result.frames[-1][..., 2] == 255
    assert (is_blue.shape, is_blue.sum(), is_blue[42:, :8].all()) == ((48, 64), 48, True)
    assert "stopped the program after frame 30" in result.stderr


def test_scripted_input_reaches_the_handlers(shop):
    source = """
        for name in "key_press text text_motion mouse_press mouse_drag mouse_scroll resize".split():
            window.push_handlers(**{f"on_{name}": lambda *facts, name=name: log(name, *facts)})
        window.push_handlers(on_draw=lambda: fill(window.width, 0, 0))
        pyglet.app.run()
        log("ended", pyglet.options["headless"])
    """
    script = """
        2 type A
        3 key left
        4-6 click right 3 4
        5 move 5 10
        8 scroll up
        9 resize 40x30
        12 key escape
    """
    result = shop.run(None, HEAD + source, frames="all", input=script)
    left, escape, shift = 0xFF51, 0xFF1B, 0xFFE1  # X11's key symbols
    assert result.log == [
        ("resize", 32, 24),
        ("key_press", shift, 1),
        ("key_press", ord("a"), 1),
        ("text", "A"),
        ("key_press", left, 0),
        ("text_motion", left),
        ("mouse_press", 3, 19, 4, 0),
        ("mouse_drag", 5, 13, 2, -6, 4, 0),
        ("mouse_scroll", 5, 13, 0, 1),
        ("resize", 40, 30),
        ("key_press", escape, 0),
        ("ended", False),
    ]
    assert (result.frames[-1].shape, result.colors[-1]) == ((30, 40, 3), (40, 0, 0))


def test_a_program_that_turns_the_loop_itself(shop):
    source = """
        log(window.config.depth_size, window.screen.width, pyglet.input.get_tablets())
        for step in range(1, 100):
            window.dispatch_events()
            if window.has_exit:
                break
            fill(step, 0, 0)
            window.flip()
    """
    result = shop.run(None, HEAD + source, "--explain", frames="all", input="3 close")
    assert (result.log, result.colors) == ([(24, 1920, [])], [(1, 0, 0), (2, 0, 0)])
    assert re.match(r"Frame 2:\ndrawing calls: 1 \(clears: 1\)", result.stderr)


@needs("egl")
def test_compare_names_the_call_that_differs(shop):
    source = """
        is_swgl = "swgl" in gl_info.get_renderer()
        @window.event
        def on_draw():
            fill(0, 0, 0)
            pyglet.shapes.Rectangle(0, 0, 8, 8).draw()
            pyglet.shapes.Rectangle(12, 0, 8, 8 + 8 * is_swgl).draw()  # the culprit
        pyglet.app.run()
    """
    path = shop.write(HEAD + source)
    line = next(n for n, text in enumerate(path.read_text().split("\n"), 1) if "culprit" in text)
    result = shop.swgl("compare", path.name)
    assert result.status == 1, result.stderr
    assert "drawing call 3: " in result.stdout
    assert f"program.py:{line}" in result.stdout
