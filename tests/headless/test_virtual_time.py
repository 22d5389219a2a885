import time

import pytest

LOOP = """
    w = window()
    while True:
        {}
        glfw.swap_buffers(w)
"""


def test_each_frame_adds_one_period_to_every_clock_and_sleeping_adds_nothing(shop):
    source = """
        import datetime, glfw, pygame
        window()
        def read():
            return (
                time.time(), time.monotonic(), time.perf_counter(), time.time_ns() / 1e9,
                datetime.datetime.now().timestamp(), time.mktime(time.localtime()),
            )
        start = read()
        while True:
            time.sleep(3600)
            pygame.time.wait(3600_000)
            since = [now - then for now, then in zip(read(), start)]
            ticks = glutGet(GLUT_ELAPSED_TIME), pygame.time.get_ticks()
            log(*since, glfw.get_time(), *(count / 1000 for count in ticks))
            glutSwapBuffers()
    """
    assert shop.run("glut", source, "--fps", 0.5, frames=3).log == [(t,) * 9 for t in (0, 2, 4)]


@pytest.mark.parametrize("body", ["pass", "time.sleep(0.001)", "glfw.poll_events()"])
def test_a_loop_that_polls_a_clock_gets_on(shop, body):
    lines = "end = time.time() + 2", f"while time.time() < end: {body}", "log(glfw.get_time())"
    wait = "\n        ".join(lines)
    first, second = shop.run("glfw", LOOP.format(wait), frames=2).log
    assert (first, second - first) == pytest.approx((2, 2), abs=0.05)


def test_many_readings_in_a_frame_agree(shop):
    source = LOOP.format("log(*{time.perf_counter() for _ in range(1000)})")
    assert shop.run("glfw", source, "--fps", 4, frames=3).log == [0, 0.25, 0.5]


def test_a_sleeping_thread_keeps_pace_with_the_frames(shop):
    source = """
        import threading
        w = window()
        steps = 0
        def simulate():
            global steps
            while True:
                time.sleep(0.2)
                steps += 1
        threading.Thread(target=simulate, daemon=True).start()
        while True:
            log(steps)
            glfw.swap_buffers(w)
    """
    assert shop.run("glfw", source, "--fps", 10, frames=6).log == [0, 0, 1, 1, 2, 2]


def test_the_window_may_live_in_a_second_thread(shop):
    source = """
        import threading
        def draw():
            w = window()
            while True:
                log(glfw.get_time())
                glfw.swap_buffers(w)
        threading.Thread(target=draw, daemon=True).start()
        time.sleep(30)
    """
    assert shop.run("glfw", source, "--fps", 2, frames=3).log == [0, 0.5, 1]


def test_timeouts_of_the_standard_library_stay_real(shop):
    shop.write("import subprocess; subprocess.Popen(['sleep', '0.3']).wait(timeout=30)")
    assert shop.swgl("run", "program.py").status == 0


def test_one_flag_gives_real_time_back(shop):
    before = time.time()
    source = LOOP.format("time.sleep(0.1); log(time.time(), glfw.get_time())")
    ((now, elapsed),) = shop.run("glfw", source, "--real-time").log
    assert before < now < time.time()
    assert elapsed >= 0.1


def test_random_numbers_start_from_the_seed_and_repeat(shop):
    seeded = "import random, numpy.random as np; {} log(random.random(), np.rand())\n"
    unseeded = """\
random.seed(); np.seed()
log(random.random(), random.Random().random(), np.rand(), np.default_rng().random(), hash("a"))
"""
    shop.write(seeded.format("random.seed(5); np.seed(5);"), "gl", "plain.py")
    shop.write(seeded.format("") + unseeded, "gl")
    first, second = (shop.swgl("run", "program.py", "--seed", 5).log for _ in range(2))
    assert first == second
    assert first[0] == shop.python("plain.py", PYOPENGL_PLATFORM="swgl").log[0]


def test_the_other_clocks_are_virtual_too_and_the_zone_is_utc(shop):
    source = """
        import datetime, os, resource, timeit
        w = window()
        glfw.swap_buffers(w)
        user = resource.getrusage(resource.RUSAGE_SELF).ru_utime
        log(time.thread_time(), time.clock_gettime(time.CLOCK_BOOTTIME), os.times().elapsed, user)
        log(timeit.default_timer(), time.clock_gettime_ns(time.CLOCK_REALTIME) - time.time_ns())
        log(str(datetime.datetime.now()), str(datetime.date.today()), time.strftime("%H %z"))
    """
    result = shop.swgl("run", shop.write(source, "glfw"), "--fps", 0.5, TZ="IST-5:30")
    assert result.log == [(2,) * 4, (2, 0), ("2000-01-01 12:00:02", "2000-01-01", "12 +0000")]


WORKERS = """
    import multiprocessing, os, random, subprocess, sys, numpy.random as np
    def work():
        numbers = random.random(), random.Random().random(), np.rand(), np.default_rng().random()
        print("LOG", numbers, flush=True)
    def start(method):
        command = [sys.executable, __file__]
        if method == "subprocess":
            subprocess.run(command, env=dict(os.environ))
        elif method == "shell":
            subprocess.run(["sh", "-c", '"$@"; "$@"', "sh", *command])
        else:
            worker = multiprocessing.get_context(method).Process(target=work)
            worker.start(); worker.join()
    if __name__ == "__main__":
        for method in sys.argv[1:]:
            start(method)
        work()
"""


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver", "subprocess", "shell"])
def test_each_process_has_random_numbers_of_its_own_that_repeat(shop, method):
    path = shop.write(WORKERS)
    starts = [method] if method == "shell" else [method] * 2
    first, second = (shop.swgl("run", path, *starts).log for _ in range(2))
    assert first == second
    assert len({number for numbers in first for number in numbers}) == 3 * 4
