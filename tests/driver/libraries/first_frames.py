"""first_frames.py LIBRARY FOLDER: save the first frame of arcade's or pyqtgraph's examples."""

import os
import random
import runpy
import signal
import sys
import time
from pathlib import Path

import numpy as np

library, folder = sys.argv[1], Path(sys.argv[2]).absolute()


def finish(image):
    image.save(str(folder / f"{example.parent.name}-{example.stem}.png"))
    os._exit(0)


def draw_arcade_frame(view=None):
    window = arcade.get_window()
    if view:
        window.show_view(view)
    active = window.current_view or window
    active.on_update(1 / 60)
    active.on_draw()
    finish(arcade.get_image().convert("RGB"))


def draw_pyqtgraph_frame():
    views = [w for w in pyqtgraph.mkQApp().allWidgets() if hasattr(w, "grabFramebuffer")]
    finish(views[0].grabFramebuffer())


if library == "arcade":
    os.environ["ARCADE_HEADLESS"] = "1"
    import arcade

    arcade.run = draw_arcade_frame
    arcade.Window.run = lambda window, view=None: draw_arcade_frame(view)
    home = Path(arcade.__file__).with_name("examples")
    examples = [*home.glob("[a-z]*.py"), *home.glob("gl/[a-z]*.py")]
else:
    import pyqtgraph.opengl

    pyqtgraph.exec = draw_pyqtgraph_frame
    examples = Path(pyqtgraph.__file__).with_name("examples").glob("GL*.py")

for example in sorted(examples)[:: int(os.environ.get("EXAMPLE_STEP", 1))]:
    if os.fork() == 0:
        signal.alarm(60)
        random.seed(0)
        np.random.seed(0)
        time.time = lambda: 0.0
        sys.argv = [str(example)]
        runpy.run_path(str(example), run_name="__main__")
        os._exit(1)
    os.wait()
