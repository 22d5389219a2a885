"""Qt programs under `swgl run`, in each binding. Qt takes a second to start, so tests do much."""

from importlib.util import find_spec

import pytest
from test_compare_script import needs

HEAD = """\
from {binding}.QtCore import *
from {binding}.QtGui import *
from {binding}.QtWidgets import *
from {binding}.QtOpenGL import *
if "{binding}" != "PyQt5":
    from {binding}.QtOpenGLWidgets import *
import warnings; warnings.simplefilter("ignore", DeprecationWarning)
Base = {base}
def application():
    return QApplication(sys.argv)
"""
RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)


def kinds(*names):
    def case(name):
        binding = name.partition("-")[0]
        mark = pytest.mark.skipif(not find_spec(binding), reason=f"needs {binding}")
        return pytest.param(tuple(name.split("-")), id=name, marks=mark)

    return pytest.mark.parametrize("kind", [case(name) for name in names])


every_view = kinds(
    *("PyQt5-QGLWidget", "PyQt5-QOpenGLWidget", "PyQt5-QOpenGLWindow"),
    *("PyQt6-QOpenGLWidget", "PySide6-QOpenGLWidget", "PySide6-QOpenGLWindow"),
)
every_binding = kinds("PyQt5-QGLWidget", "PyQt6-QOpenGLWidget", "PySide6-QOpenGLWidget")
one_binding = kinds("PySide6-QOpenGLWidget")


@pytest.fixture(autouse=True)
def runtime_folder(shop, tmp_path):
    """Qt 5 complains if there is none."""
    tmp_path.chmod(0o700)
    shop.environment["XDG_RUNTIME_DIR"] = str(tmp_path)


def program(kind, source):
    head = HEAD.format(binding=kind[0], base=kind[1])
    return "".join(f"        {line}\n" for line in head.splitlines()) + source


def colors_without_repeats(result):
    colors = result.colors
    return [
        color for before, color in zip([None, *colors], colors, strict=False) if color != before
    ]


@every_view
def test_frames_size_and_input(shop, kind):
    source = """
        class View(Base):
            color = 255, 0, 0
            def initializeGL(self): log("initialize")
            def resizeGL(self, width, height): glViewport(0, 0, width, height)
            def paintGL(self): self.makeCurrent(); fill(*self.color); glRectf(0, -1, 1, 0)
            def keyPressEvent(self, event):
                log(int(event.key()), event.text(), bool(event.modifiers()))
                self.color = 0, 255, 0
                self.update()
            def mousePressEvent(self, event): log(event.pos().x(), event.pos().y())
            def mouseMoveEvent(self, event):
                if event.buttons() == Qt.MouseButton.LeftButton:
                    log("drag", event.pos().x())
                    self.color = 0, 0, 255
                    self.update()
            def wheelEvent(self, event): log("wheel", event.angleDelta().y())
        app = application()
        app.aboutToQuit.connect(lambda: log("quit"))
        view = View(); view.resize(300, 200); view.show()
        sys.exit(app.exec() + 3)
    """
    script = "10 key shift+a\n20-22 click left 5 7\n21 move 9 7\n30 scroll down\n40 resize 40x30\n"
    options = "--size", "64x48", "--input", shop.write(script + "50 close", name="keys.txt")
    result = shop.run("gl", program(kind, source), *options, frames="all", status=3)
    shift, letter = (0x1000020, "", True), (ord("A"), "A", True)
    events = [shift, letter, (5, 7), ("drag", 9), ("wheel", -120)]
    assert result.log == ["initialize", *events, "quit"]
    assert result.stderr == ""
    assert colors_without_repeats(result) == [RED, GREEN, BLUE]
    first, last = result.frames[0], result.frames[-1]
    assert (first.shape, last.shape) == ((48, 64, 3), (30, 40, 3))
    assert (first[24:, 32:] == WHITE).all()
    assert (first == WHITE).all(axis=2).sum() == 24 * 32


@every_binding
def test_timers_and_clocks_are_virtual(shop, kind):
    source = """
        class View(Base):
            ticks = 0
            def paintGL(self): fill(self.ticks, 0, 0)
            def tick(self):
                self.ticks += 1
                log(watch.elapsed(), time.monotonic() * 1000, QTime.currentTime().toString())
                self.update()
        app = application()
        view = View(); view.show()
        watch = QElapsedTimer(); watch.start()
        timer = QTimer(timerType=Qt.TimerType.PreciseTimer, timeout=view.tick); timer.start(60_000)
        try:
            app.exec()
        finally:
            log("cleaned up")
    """
    result = shop.run("gl", program(kind, source), frames=6)
    *ticks, last = result.log
    assert len(ticks) >= 3
    for minute, (qt_time, python_time, time_of_day) in enumerate(ticks, 1):
        # Qt rounds its waits up to the next millisecond.
        assert 0 <= qt_time - minute * 60_000 <= 1
        assert python_time == pytest.approx(qt_time, abs=1)
        assert time_of_day == f"12:0{minute}:00"
    assert last == "cleaned up"
    assert colors_without_repeats(result) == [(n, 0, 0) for n in range(len(ticks) + 1)]
    assert "stopped the program after frame 6" in result.stderr


@every_binding
def test_a_view_among_other_widgets(shop, kind):
    source = """
        class View(Base):
            def paintGL(self): fill(0, 0, 255)
        app = application()
        window = QMainWindow(); window.resize(100, 100)
        window.setStyleSheet("QMainWindow {background: red} QLabel {background: lime}")
        menu = window.menuBar().addMenu("&File"); window.menuBar().setFixedHeight(1)
        action = menu.addAction("&Open"); action.setShortcut("Ctrl+O")
        action.triggered.connect(lambda: log("open"))
        view = View(window); view.setGeometry(10, 20, 50, 30)
        label = QLabel(view); label.setGeometry(0, 0, 5, 5)
        button = QPushButton(window); button.setGeometry(70, 70, 20, 20)
        dialog = QInputDialog(window); dialog.textValueSelected.connect(lambda t: log("answer", t))
        button.clicked.connect(dialog.exec)
        window.show()
        app.exec()
    """
    script = "2 key ctrl+o\n4 menu File > Open\n6 click left 80 80\n20 type Hi\n30 key enter"
    result = shop.run("gl", program(kind, source), frames=99, input=script)
    assert result.log == ["open", "open", ("answer", "Hi")]
    picture = result.frames[-1]
    assert [tuple(picture[y, x]) for x, y in ((9, 30), (10, 20), (15, 25), (59, 49), (60, 49))] == [
        *(RED, GREEN, BLUE, BLUE, RED)
    ]
    assert "it waits for input" in result.stderr


@kinds("PyQt5-QOpenGLWidget", "PySide6-QOpenGLWidget")
def test_a_core_profile_that_paces_itself_by_its_swaps(shop, kind):
    source = """
        class View(Base):
            def initializeGL(self):
                got = self.context().format()
                profile = int(glGetInteger(GL_CONTEXT_PROFILE_MASK))
                log(got.majorVersion(), got.minorVersion(), profile)
                self.frameSwapped.connect(self.update)
            def paintGL(self): fill(round(time.monotonic() * 60), 0, 0)
        wishes = QSurfaceFormat(); wishes.setVersion(4, 1); wishes.setSamples(4)
        wishes.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
        app = application()
        view = View(); view.setFormat(wishes); view.show()
        app.exec()
    """
    result = shop.run("gl", program(kind, source), "--size", "32x24", frames=4)
    assert result.log == [(3, 3, 1)]
    assert result.colors == [(n, 0, 0) for n in range(4)]


@one_binding
def test_a_worker_thread_is_awaited_and_an_exception_fails_the_run(shop, kind):
    source = """
        class Worker(QThread):
            def run(self): self.msleep(300)
        app = application()
        view = Base(); view.show()
        worker = Worker(); worker.finished.connect(lambda: 1 / 0); worker.start()
        app.exec()
        log("went on")
    """
    result = shop.run("gl", program(kind, source), frames=99, status=1)
    assert result.log == []
    assert "ZeroDivisionError" in result.stderr


@one_binding
def test_a_worker_that_ends_just_as_the_loop_goes_idle_is_heard(shop, kind):
    source = """
        from swgl.headless.program.session import session
        class Worker(QThread):
            def run(self): pass
        app = application()
        view = Base(); view.show()
        worker = Worker(); worker.finished.connect(lambda: (log("heard"), app.exit(3)))
        wait = session.waiting.wait_for_event
        def work_and_wait(woken):
            worker.start(); worker.wait()
            return wait(woken)
        session.waiting.wait_for_event = work_and_wait
        sys.exit(app.exec())
    """
    result = shop.run("gl", program(kind, source), frames=99, status=3)
    assert (result.log, result.stderr) == (["heard"], "")


@one_binding
def test_an_exception_while_the_run_is_being_stopped_fails_it(shop, kind):
    source = """
        app = application()
        view = Base(); view.show()
        app.aboutToQuit.connect(lambda: 1 / 0)
        app.exec()
    """
    assert "ZeroDivisionError" in shop.run("gl", program(kind, source), status=1).stderr


@one_binding
def test_a_program_that_turns_the_loop_itself(shop, kind):
    source = """
        class View(Base):
            def paintGL(self): fill(step, 0, 0)
        app, step = application(), 0
        log(app.primaryScreen().size().toTuple())
        view = View(); view.show()
        while True:
            step += 1
            view.update(); app.processEvents()
    """
    result = shop.run("gl", program(kind, source), "--size", "32x24", frames=3)
    assert result.log == [(32, 24)]
    assert result.colors == [(1, 0, 0), (2, 0, 0), (3, 0, 0)]


@needs("egl")
@kinds("PyQt5-QGLWidget", "PySide6-QOpenGLWidget")
def test_compare_names_the_call_that_differs(shop, kind):
    source = """
        class View(Base):
            def paintGL(self):
                glViewport(0, 0, self.width(), self.height())
                fill(0, 0, 0)
                glRectf(-1, -1, 0, 0)
                glRectf(0, 0, 1, 0.5 + (b"swgl" in glGetString(GL_RENDERER)))  # the culprit
                glRectf(-1, 0.5, 0, 1)
        app = application()
        view = View(); view.resize(64, 48); view.show()
        app.exec()
    """
    path = shop.write(program(kind, source), "gl")
    line = next(n for n, text in enumerate(path.read_text().split("\n"), 1) if "culprit" in text)
    result = shop.swgl("compare", path.name)
    assert result.status == 1, result.stderr
    assert f"glRectf at program.py:{line}" in result.stdout
