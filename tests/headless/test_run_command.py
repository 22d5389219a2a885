"""`swgl run` as a stand-in for `python`, and what it saves."""

import fcntl
import os
import shutil
import signal
import struct
import subprocess
import sys
import termios
from pathlib import Path

import OpenGL
import pytest
from PIL import Image, ImageSequence

from swgl.cli import main
from swgl.headless.shared.options import Options, RunParser

COUNTING = """
    window()
    frame = 0
    def draw():
        global frame
        frame += 1
        {}
        fill(10 * frame % 256, 0, 0)
        glutSwapBuffers()
    glutIdleFunc(draw)
    glutMainLoop()
"""


@pytest.mark.parametrize(
    ("line", "program"),
    [
        ("--frames 3 game.py a -b", "game.py a -b"),
        ("game.py a --frames=3 --fra 4 -output", "game.py a --fra 4 -output"),
        ("--level 2 game.py --frames 3", "game.py --level 2"),
        ("game.py --frames 3 -- --frames 4 -- -m", "game.py --frames 4 -- -m"),
        ("--frames 3 -- game.py --seed 1", "game.py --seed 1"),
        ("-m games.snake --frames 3 level.py", "-m games.snake level.py"),
    ],
)
def test_options_stand_anywhere_and_the_rest_is_the_programs(line, program, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("game.py").touch()
    assert RunParser("", "").parse_run(line.split())[:2] == (program.split(), Options(frames=3))


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("", "name a script"),
        ("absent.py", "no such file"),
        ("game.py --frames 0", "at least 1"),
        ("game.py --frames", "expected one argument"),
        ("game.py --fps nan", "must be from"),
        ("game.py --size 20000x10", "not a size"),
        ("game.py --input absent.txt", "cannot read absent.txt"),
        ("game.py --input game.py", "game.py, line 1"),
        ("game.py -o absent/out.png", "folder does not exist"),
        ("game.py -o game.py/out.png", "Not a directory"),
        ("game.py -o .", "is a folder"),
        ("game.py --frames many", "a whole number or all"),
        ("game.py -o a.webp --size 16384x4", "16383 pixels a side"),
        ("game.py -o out.mp4", "must end in"),
    ],
)
def test_a_bad_request_is_refused_before_the_run(line, complaint, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("game.py").write_text("open('ran', 'w')")
    with pytest.raises(SystemExit, match="2"):
        main(["run", *line.split()])
    (message,) = capsys.readouterr().err.splitlines()
    assert complaint in message
    assert [path.name for path in tmp_path.iterdir()] == ["game.py"]


@pytest.mark.parametrize("start", [["folder/main.py"], ["-m", "folder.main"]])
@pytest.mark.parametrize("ending", ["sys.exit(7)", "raise KeyError(1)"])
def test_a_script_sees_and_says_what_it_would_under_python(shop, start, ending):
    source = f"import sys\nprint(__name__, __file__, sys.argv, sys.path)\n{ending}"
    shop.write(source, name="folder/main.py")
    assert shop.swgl("run", *start, "-x", "a b") == shop.python(*start, "-x", "a b")


def test_local_modules_shadow_standard_ones_as_under_python(shop):
    for name in ("queue", "random", "json", "pickle", "argparse"):
        shop.write("mine = True", name=f"{name}.py")
    shop.write(
        """
        import argparse, json, pickle, queue, random
        log(argparse.mine, json.mine, pickle.mine, queue.mine, random.mine)
        window()
        log(glutBitmapWidth(GLUT_BITMAP_8_BY_13, 65))
        glutSwapBuffers()
        """,
        "glut",
    )
    result = shop.swgl("run", "program.py", "-o", "out.gif")
    assert (result.status, result.log) == (0, [(True,) * 5, 8]), result.stderr


def test_a_vendored_pyopengl_draws_with_swgl(shop):
    shutil.copytree(Path(OpenGL.__file__).parent, shop.folder / "OpenGL")
    result = shop.run("glut", COUNTING.format("log(sys.modules['OpenGL'].__file__)"))
    assert result.log == [str(shop.folder / "OpenGL/__init__.py")]
    assert result.colors == [(10, 0, 0)]


def test_the_environments_own_sitecustomize_still_runs(shop):
    shop.write("import sys; sys.customized = True", name="site/sitecustomize.py")
    shop.write("import sys; print(sys.customized)")
    assert shop.swgl("run", "program.py", PYTHONPATH="site").stdout == "True\n"


@pytest.mark.parametrize(
    "launcher",
    [
        "import subprocess, sys; subprocess.run([sys.executable, 'game.py'])",
        """
        import multiprocessing, runpy
        if __name__ == "__main__":
            spawn = multiprocessing.get_context("spawn")
            spawn.Process(target=runpy.run_path, args=["game.py"]).start()
        """,
    ],
)
def test_a_child_process_can_own_the_window(shop, launcher):
    shop.write(COUNTING.format(""), "glut", "game.py")
    assert shop.run(None, launcher, frames=2).colors == [(10, 0, 0), (20, 0, 0)]


def test_the_program_cleans_up_and_cannot_swallow_the_stop(shop):
    source = """
        import atexit, threading
        atexit.register(log, "at exit")
        window()
        threading.Thread(target=threading.Event().wait).start()
        while True:
            try:
                glutSwapBuffers()
            except:
                log("caught")
    """
    result = shop.run("glut", source, frames=2)
    assert (len(result.frames), result.log) == (2, ["caught", "at exit"])


def test_a_png_is_the_last_frame_and_is_opaque(shop):
    shop.write(COUNTING.format("").replace("window()", "window(GLUT_DOUBLE | GLUT_ALPHA)"), "glut")
    assert shop.swgl("run", "program.py", "--frames", 3, "--skip", 2, "-o", "a.png").status == 0
    with Image.open(shop.folder / "a.png") as image:
        assert (image.mode, image.size, image.getpixel((0, 0))) == ("RGB", (32, 24), (50, 0, 0))


def test_numbered_frames_keep_their_numbers_after_skipping(shop):
    result = shop.run("glut", COUNTING.format(""), "--skip", 2, "--size", "8x6", frames=2)
    assert sorted(path.name for path in shop.folder.glob("*.png")) == [
        "frame-003.png",
        "frame-004.png",
    ]
    assert (result.colors, result.frames[0].shape) == ([(30, 0, 0), (40, 0, 0)], (6, 8, 3))


@pytest.mark.parametrize("name", ["film.gif", "film.WEBP"])
def test_an_animation_holds_every_frame_through_a_resize(shop, name):
    shop.write(COUNTING.format("if frame == 2: glutReshapeWindow(40, 10)"), "glut")
    assert shop.swgl("run", "program.py", "--frames", 3, "--fps", 25, "-o", name).status == 0
    with Image.open(shop.folder / name) as film:
        seen = [
            (frame.convert("RGB").getpixel((0, 0))[0], frame.size, frame.info["duration"])
            for frame in ImageSequence.Iterator(film)
        ]
    assert seen == [(red, (40, 24), 40) for red in (10, 20, 30)]


@pytest.mark.parametrize(
    ("ending", "status", "last_words"),
    [
        ("raise KeyError(5)", 1, "KeyError: 5"),
        ("sys.exit('bye')", 1, "bye"),
        ("sys.exit(3)", 3, ""),
        ("os._exit(0)", 0, ""),
        ("os.kill(os.getpid(), 9)", 137, "ended by a signal: Killed"),
    ],
)
def test_the_frames_so_far_are_kept_when_a_callback_ends_the_program(
    shop, ending, status, last_words
):
    shop.write(COUNTING.format(f"if frame == 3: {ending}"), "glut")
    result = shop.swgl("run", "program.py", "--frames", 9, "-o", "film.gif")
    assert result.status == status
    assert result.stderr.strip().endswith(last_words)
    assert "swgl/headless" not in result.stderr
    with Image.open(shop.folder / "film.gif") as film:
        assert film.n_frames == 2


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_the_frames_so_far_are_kept_when_interrupted(shop, number):
    shop.write(
        COUNTING.format("if frame == 3: log(0); import select; select.select([], [], [])"), "glut"
    )
    command = "-m", "swgl", "run", "program.py", "--frames", 9, "-o", "film.gif"
    with shop.start(*command, interruptible=True) as process:
        process.stdout.readline()
        process.send_signal(number)
        process.communicate(timeout=60)
    assert process.returncode == 128 + number
    with Image.open(shop.folder / "film.gif") as film:
        assert film.n_frames == 2


def test_explain_says_why_a_frame_is_blank(shop):
    culled = "glEnable(GL_CULL_FACE); glEnable(GL_DEPTH_TEST); glRectf(1, 0, 0, 1)"
    explanation = shop.run("glut", COUNTING.format(culled), "--explain", frames=2).stderr
    assert explanation.startswith("Frame 2:\ndrawing calls: 2 ")
    assert "culled" in explanation
    assert "no depth buffer" in explanation


def test_a_long_run_shows_progress_on_a_terminal(shop):
    shop.write(COUNTING.format("import select; select.select([], [], [], 0.3)"), "glut")
    screen, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    command = [sys.executable, "-m", "swgl", "run", "program.py", "--frames", "3"]
    subprocess.run(command, cwd=shop.folder, stderr=terminal, check=True)
    os.close(terminal)
    assert b"/3 [" in os.read(screen, 4096)
    os.close(screen)


@pytest.mark.parametrize(
    ("red", "period", "durations"),
    [("10 * value", 500, [500] * 3), ("0", 500, [1500]), ("0", 300_000, [655_350])],
)
def test_a_gifs_frames_last_as_on_the_programs_clock(shop, red, period, durations):
    source = f"""
        window()
        def tick(value):
            fill({red}, 0, 0)
            glutTimerFunc({period}, tick, value + 1)
            glutSwapBuffers()
        glutTimerFunc(0, tick, 0)
        glutMainLoop()
    """
    assert shop.swgl("run", shop.write(source, "glut"), "--frames", 3, "-o", "a.gif").status == 0
    with Image.open(shop.folder / "a.gif") as film:
        assert [frame.info["duration"] for frame in ImageSequence.Iterator(film)] == durations
