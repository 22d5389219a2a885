"""Many threads in one host, and swgl's own."""

import pytest
from gl.binding import GL, gl
from gl.drawing import RED, colors, compiling, fill, use_texture

import swgl

TRIALS = ["separate", "sharing", "replacing", "taking_turns", "taking_over", "destroyed_elsewhere"]
SANITIZED = [pytest.param(name, marks=pytest.mark.slow) for name in ("address", "thread")]


@pytest.mark.parametrize("name", TRIALS)
@pytest.mark.parametrize("on", ["installed", *SANITIZED])
def test_eight_threads_give_the_bytes_of_one(trial, name, on):
    trial(name, on=on)


@pytest.mark.parametrize("name", [name for name in TRIALS if name != "taking_over"])  # OSMesa's
@pytest.mark.parametrize("on", ["installed", *SANITIZED])
def test_eight_threads_share_egl(trial, name, on):
    trial(name, on=on, through="egl")


def test_an_earlier_context_has_its_objects_as_they_were(window):
    use_texture([[RED]])
    with compiling():
        fill()
    for _ in range(3):
        with swgl.Context(8, 8) as other:
            assert not gl.IsList(1)
            use_texture([[[0, 9, 0, 9]]])
            with compiling():
                gl.Clear(GL.COLOR_BUFFER_BIT)
        other.close()
    gl.CallList(1)
    assert (colors() == RED).all()


def test_osmesa_takes_over_a_context_that_an_idle_thread_left_current(in_new_process):
    errors = in_new_process("""
from concurrent.futures import ThreadPoolExecutor
context, mine, theirs = gl.OSMesaCreateContext(GL.RGBA, None), *np.zeros((2, 4), "u1")

def draw(pixels, gray):
    assert gl.OSMesaMakeCurrent(context, pixels, GL.UNSIGNED_BYTE, 1, 1)
    gl.Color4ub(*[gray] * 4)
    gl.Rectf(-1, -1, 1, 1)

with ThreadPoolExecutor(1) as other:
    draw(mine, 10)
    other.submit(draw, theirs, 20).result()
    assert (mine == 10).all() and gl.OSMesaGetCurrentContext() is None
    gl.Clear(GL.COLOR_BUFFER_BIT)
    draw(mine, 30)
gl.Finish()
assert (mine == 30).all() and (theirs == 20).all()
""")
    assert "glClear did nothing" in errors and "another thread" in errors


WORKERS = """
import re, signal, time

def threads():
    return set(Path("/proc/self/task").iterdir())

def field(thread, name):
    return re.search(rf"^{name}:\\s*(\\w+)", (thread / "status").read_text(), re.M)[1]

before = threads()
swgl.Context(512, 512).make_current()
gl.Rectf(-1, -1, 1, 1)
gl.Finish()
workers = threads() - before
assert len(workers) == 3
while any(field(worker, "State") != "S" for worker in workers):
    time.sleep(0.01)
"""


def test_idle_workers_never_run(in_new_process):
    check = """
def work_done():
    return [(field(w, "State"), field(w, "voluntary_ctxt_switches")) for w in workers]

asleep = work_done()
# Two equal readings show that all slept at one moment, so none was waiting for another.
while work_done() != asleep or any(state != "S" for state, _ in asleep):
    asleep = work_done()
time.sleep(0.3)
assert work_done() == asleep
"""
    in_new_process(WORKERS + check, SWGL_THREADS="4")


def test_workers_leave_signals_to_the_host(in_new_process):
    check = """
assert not signal.pthread_sigmask(signal.SIG_BLOCK, [])
for number in signal.SIGINT, signal.SIGTERM, signal.SIGALRM, signal.SIGCHLD:
    assert all(int(field(worker, "SigBlk"), 16) >> number - 1 & 1 for worker in workers)
"""
    in_new_process(WORKERS + check, SWGL_THREADS="4")
