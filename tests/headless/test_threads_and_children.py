"""A program is not finished while one of its threads or child processes works."""

import pytest

# `work` takes real time without using a clock, and then calls `done`.
WORKER = """
        import select, subprocess, threading
        def start(done, daemon=False):
            def work():
                select.select([], [], [], 0.5)
                done()
            thread = threading.Thread(target=work, daemon=daemon)
            thread.start()
            return thread
"""
WAITS = {
    "glfw waits": (
        "glfw",
        """
        w = window()
        start(lambda: (glfw.set_window_should_close(w, True), glfw.post_empty_event()))
        while not glfw.window_should_close(w): glfw.wait_events()
        """,
    ),
    "glfw polls": (
        "glfw",
        """
        window(); thread = start(int, daemon=True)
        while thread.is_alive(): glfw.poll_events(); fill(1, 2, 3)
        """,
    ),
    "pygame waits": (
        "pygame",
        """
        window(); start(lambda: pygame.event.post(pygame.event.Event(pygame.USEREVENT)))
        while pygame.event.wait().type != pygame.USEREVENT: pass
        """,
    ),
    "pygame waits with a timeout": (
        "pygame",
        """
        window(); pygame.event.clear()
        start(lambda: pygame.event.post(pygame.event.Event(pygame.USEREVENT)))
        assert pygame.event.wait(60_000).type == pygame.USEREVENT
        """,
    ),
    "GLUT waits": (
        "glut",
        """
        window(); glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS)
        start(glutLeaveMainLoop); glutMainLoop()
        """,
    ),
    "a thread sleeps": (
        "glfw",
        """
        w = window()
        def leave():
            time.sleep(3600); glfw.set_window_should_close(w, True); glfw.post_empty_event()
        start(leave)
        while not glfw.window_should_close(w): glfw.wait_events()
        """,
    ),
    "a child is polled": (
        "glfw",
        """
        window(); child = subprocess.Popen(["sleep", "1"])
        for _ in range(600):
            if child.poll() is None: time.sleep(0.1)
        assert child.poll() == 0
        """,
    ),
}


@pytest.mark.parametrize("name", WAITS)
def test_a_wait_outlasts_the_work(shop, name):
    toolkit, source = WAITS[name]
    result = shop.swgl("run", shop.write(f"{WORKER}{source}log('end')", toolkit))
    assert (result.status, result.log, result.stderr) == (0, ["end"], "")


def test_idle_threads_do_not_keep_a_run_going(shop):
    source = """
        import concurrent.futures, queue, threading
        pool = concurrent.futures.ThreadPoolExecutor(); pool.submit(int).result()
        threading.Thread(target=queue.Queue().get).start()
        window(); glutDisplayFunc(glutSwapBuffers); glutMainLoop()
    """
    assert "it waits for input" in shop.run("glut", source, frames="all").stderr


def test_a_render_thread_gets_input_and_resizes_through_the_main_thread(shop):
    source = """
        import threading
        w = glfw.create_window(32, 24, "title", None, None)
        resized = threading.Event()
        glfw.set_framebuffer_size_callback(w, lambda *arguments: resized.set())
        def render():
            glfw.make_context_current(w)
            for red in range(3):
                fill(red, 0, 0)
                glfw.swap_buffers(w)
                resized.wait()
            glfw.set_window_should_close(w, True)
            glfw.post_empty_event()
        threading.Thread(target=render).start()
        while not glfw.window_should_close(w):
            glfw.wait_events()
    """
    result = shop.run("glfw", source, frames="all", input="2 resize 8x8")
    assert result.colors == [(0, 0, 0), (1, 0, 0), (2, 0, 0)]
    assert [frame.shape[1] for frame in result.frames] == [32, 32, 8]


@pytest.mark.parametrize("afterwards", ["thread.join()", "pass"])
def test_a_main_thread_that_only_awaits_the_windows_thread_is_idle(shop, afterwards):
    source = f"""
        import threading
        def show():
            window(); glutDisplayFunc(glutSwapBuffers); glutMainLoop()
        thread = threading.Thread(target=show)
        thread.start()
        {afterwards}
    """
    assert "it waits for input" in shop.run("glut", source, frames="all").stderr
