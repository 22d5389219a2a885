"""When `swgl run` stops a program, what it says, and with which status."""

import pytest

STOPPED = "swgl run: stopped the program after frame {} (--frames N or --frames all runs more)\n"
FLIP = "pygame.display.flip()"


@pytest.mark.parametrize(
    ("toolkit", "source"),
    [
        ("glut", "window(GLUT_SINGLE); fill(1, 2, 3); glFlush()"),
        ("glut", "window(); glutHideWindow(); fill(1, 2, 3); glutSwapBuffers()"),
        ("pygame", f"window()\nfor _ in range(3): fill(1, 2, 3)\n{FLIP}; fill(9, 9, 9); {FLIP}"),
        ("pygame", f"window()\nwhile True:\n fill(1, 2, 3); {FLIP}; break"),
        (
            "pygame",
            "import asyncio\n"
            f"async def draw(): fill(1, 2, 3); {FLIP}\n"
            "async def main(): window(); await draw()\n"
            "asyncio.run(main())",
        ),
    ],
)
def test_a_script_that_is_not_in_a_frame_loop_runs_to_its_end(shop, toolkit, source):
    result = shop.run(toolkit, f"{source}\nlog('end'); sys.exit(4)", status=4)
    assert (result.colors, result.log, result.stderr) == ([(1, 2, 3)], ["end"], "")


@pytest.mark.parametrize(
    ("toolkit", "source"),
    [
        ("pygame", f"window()\nwhile True: {FLIP}"),
        ("pygame", f"window()\ndef draw(): {FLIP}\nwhile sys.argv: draw()"),
        ("glut", "window(); glutIdleFunc(glutSwapBuffers); glutMainLoop()"),
    ],
)
def test_a_frame_loop_is_stopped_with_one_line(shop, toolkit, source):
    result = shop.run(toolkit, source, frames=2)
    assert (len(result.frames), result.stderr) == (2, STOPPED.format(2))


def test_a_glut_callback_finishes_before_the_stop(shop):
    source = "window(); glutIdleFunc(lambda: (glutSwapBuffers(), log('saved'))); glutMainLoop()"
    assert shop.run("glut", source).log == ["saved"]


def test_all_frames(shop):
    result = shop.run("pygame", f"window()\nfor _ in range(7): {FLIP}", frames="all")
    assert (len(result.frames), result.stderr) == (7, "")


def test_a_program_that_waits_for_ever_is_stopped_with_one_line(shop):
    result = shop.run("pygame", f"window(); {FLIP}\nwhile True: pygame.event.wait()", frames=5)
    assert result.stderr.count("\n") == 1
    assert "after frame 1: it waits for input, and none is left (--input" in result.stderr


def test_a_program_that_spins_after_its_last_frame_is_killed_with_one_line(shop):
    source = f"pygame.display.set_mode((4, 4)); {FLIP}\nwhile True: pass"
    result = shop.run("pygame", source, "--timeout", 5)
    assert "killed the program after frame 1: it did not end in 5 seconds" in result.stderr


@pytest.mark.parametrize(("clean_up", "status"), [("sys.exit(5)", 5), ("1 / 0", 1)])
def test_a_failure_while_cleaning_up_keeps_its_status(shop, clean_up, status):
    source = f"""
        import threading
        threading.Thread(target=threading.Event().wait).start()
        window()
        try:
            while True: {FLIP}
        finally:
            {clean_up}
    """
    assert shop.run("pygame", source, status=status).stderr.endswith(STOPPED.format(1))


@pytest.mark.parametrize(
    ("last_test", "status", "summary"),
    [("pass", 0, "2 passed"), ("assert 0", 1, "1 failed, 1 passed"), (f"while 1: {FLIP}", 1, "")],
)
def test_a_test_suite_keeps_its_own_verdict(shop, last_test, status, summary):
    source = f"""
        def test_frames():
            window()
            for _ in range(3): {FLIP}
        def test_last():
            {last_test}
    """
    shop.write(source, "pygame", "test_it.py")
    result = shop.swgl("run", "-m", "pytest", "-q", "-p", "no:hypothesispytest")
    assert (result.status, summary in result.stdout) == (status, True), result.stdout
