"""The pytest plugin, in new projects outside the checkout."""

import re
import shlex
import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st
from OpenGL import GL
from PIL import Image

from swgl.compare.snapshot import file_stem

SQUARE = """
    import os
    import pytest
    from OpenGL.GL import *

    @pytest.mark.swgl(8, 4)
    def test_square(swgl_context, swgl_snapshot):
        glColor3ub(255, int(os.environ.get("GREEN", 0)), 0)
        glRectf(0, 0, 1, 1)
        swgl_snapshot(tolerance=int(os.environ.get("TOLERANCE", 0)))
"""


@pytest.fixture
def project(run, tmp_path):
    """Write test_scene.py, run pytest on it, and return the output."""

    def project(source, *arguments, **options):
        (tmp_path / "test_scene.py").write_text(textwrap.dedent(source), encoding="utf-8")
        quick = ["-p", "no:cacheprovider", "-p", "no:hypothesispytest"]
        return run("pytest", *quick, *arguments, **options).stdout

    return project


def test_it_is_inert_unless_asked(project):
    source = """
        import os, sys

        def test_nothing_happened():
            assert not {"OpenGL", "numpy", "swgl._pyopengl"} & set(sys.modules)
            assert "PYOPENGL_PLATFORM" not in os.environ
    """
    assert "1 passed" in project(source)


def test_record_pass_change_and_fail(project, tmp_path):
    (tmp_path / "pyproject.toml").write_text("[tool.pytest.ini_options]\nswgl = true")
    (tmp_path / "conftest.py").write_text("import OpenGL.GL")
    baseline = tmp_path / "snapshots/test_scene/test_square.png"
    evidence = tmp_path / "swgl-failures/test_scene/test_square"

    assert "To record it, run pytest with --swgl-update" in project(SQUARE, status=1)
    assert not baseline.exists()
    project(SQUARE, "--swgl-update", "--strict-markers")
    assert sorted(Image.open(baseline).getcolors()) == [(8, (255, 0, 0)), (24, (0, 0, 0))]
    project(SQUARE)

    failure = project(SQUARE, status=1, GREEN=1)
    assert "8 of 32 pixels differ (25.00%), by up to 1 of 255, within x 4-7 and y 0-1" in failure
    assert str(evidence / "report.html") in failure
    assert Image.open(evidence / "expected.png").getpixel((4, 0)) == (255, 0, 0)
    assert Image.open(evidence / "actual.png").getpixel((4, 0)) == (255, 1, 0)
    assert Image.open(evidence / "difference.png").size == (8, 4)

    project(SQUARE, GREEN=1, TOLERANCE=1)
    assert not evidence.exists()


def test_update_mends_a_damaged_baseline_and_leaves_a_right_one(project, tmp_path):
    baseline = tmp_path / "snapshots/test_scene/test_square.png"
    baseline.parent.mkdir(parents=True)
    baseline.write_text("version https://git-lfs.github.com/spec/v1\n")
    assert "Git LFS pointer" in project(SQUARE, "--swgl", "--swgl-failures=kept", status=1)
    assert (tmp_path / "kept/test_scene/test_square/actual.png").exists()
    project(SQUARE, "--swgl", "--swgl-update")
    Image.open(baseline).convert("P").save(baseline)
    optimised = baseline.read_bytes()
    project(SQUARE, "--swgl", "--swgl-update")
    assert baseline.read_bytes() == optimised


def test_a_test_that_ends_inside_begin_leaves_errors_checked(project):
    source = """
        import pytest
        from OpenGL.GL import *

        def test_first(swgl_context):
            glBegin(GL_POINTS)

        def test_second(swgl_context):
            pytest.raises(GLError, glPopMatrix)
    """
    assert "2 passed" in project(source, "--swgl")


def test_without_the_setting_the_fixture_names_it(project):
    source = "import OpenGL.platform\ndef test_late(swgl_context): pass"
    assert "set `swgl = true`" in project(source, status=1)


def test_choosing_swgl_by_the_variable_causes_no_warning(project):
    output = project("def test_nothing(): pass", "-W", "error", PYOPENGL_PLATFORM="swgl")
    assert "1 passed" in output


def test_awkward_names_get_files_of_their_own_under_xdist(project, tmp_path):
    source = """
        import numpy, pytest

        NAMES = ["a", "A", "a/b", "a b", "../../up", "é", "", "x" * 300, "x" * 301, "\\0"]

        @pytest.mark.parametrize("name", NAMES)
        def test_name(swgl_snapshot, name):
            frame = numpy.full((1, 1), NAMES.index(name), numpy.uint8)
            swgl_snapshot(frame)
            swgl_snapshot(frame + 50)
            swgl_snapshot(frame + 100, name)
            with pytest.raises(ValueError, match="already"):
                swgl_snapshot(frame, name)

        class TestSame:
            def test_name(self, swgl_context, swgl_snapshot):
                swgl_snapshot(alpha=True)
    """
    project(source, "--swgl-update", "-n2")
    assert len(list(tmp_path.rglob("*.png"))) == 31
    assert len(list(tmp_path.glob("snapshots/test_scene/*.png"))) == 31
    assert "11 passed" in project(source)


NAMES = st.lists(st.text("aA.-/ é", max_size=3) | st.text(), min_size=1, max_size=2)


@given(NAMES, NAMES)
def test_file_names_are_safe_and_distinct(first, second):
    assert re.fullmatch(r"[\w-][\w.-]{0,99}", file_stem(*first), re.ASCII)
    assert (file_stem(*first).lower() == file_stem(*second).lower()) == (first == second)


def test_a_whole_script(project, tmp_path):
    game = """
        import sys
        from OpenGL.GL import *
        from OpenGL.GLUT import *

        def draw(frames=[]):
            frames.append(None)
            glClearColor(len(frames) / 255, float(sys.argv[1]), 0, 1)
            glClear(GL_COLOR_BUFFER_BIT)
            glutSwapBuffers()

        glutInit()
        glutInitDisplayMode(GLUT_DOUBLE)
        glutCreateWindow("game")
        glutDisplayFunc(draw)
        glutIdleFunc(glutPostRedisplay)
        glutMainLoop()
    """
    (tmp_path / "my game.py").write_text(textwrap.dedent(game))
    source = """
        def test_game(swgl_snapshot):
            swgl_snapshot.script("my game.py", "--frames", 3, "--", 1)

        def test_crash(swgl_snapshot):
            swgl_snapshot.script("my game.py", "green")
    """
    output = project(source, "--swgl-update", status=1)
    assert "1 failed, 1 passed" in output
    assert "could not convert string to float: 'green'" in output
    (baseline,) = tmp_path.glob("snapshots/test_scene/*")
    assert Image.open(baseline).getpixel((0, 0)) == (3, 255, 0)


@pytest.mark.parametrize("through_variable", [False, True])
def test_a_failures_folder_outside_the_project_does_not_hide_its_settings(
    run, tmp_path, through_variable
):
    project, kept = tmp_path / "project", tmp_path / "kept"
    project.mkdir()
    kept.mkdir()
    (project / "pyproject.toml").write_text("[tool.pytest.ini_options]\nswgl = true")
    (project / "test_scene.py").write_text(textwrap.dedent(SQUARE))
    option = ["--swgl-failures", str(kept)]
    words, added = ([], shlex.join(option)) if through_variable else (option, "")
    done = run("pytest", *words, cwd=project, status=1, PYTEST_ADDOPTS=added)
    assert "there is no baseline" in done.stdout
    assert (kept / "test_scene/test_square/actual.png").exists()


@pytest.mark.swgl(2, 2, version="3.3", core=True)
def test_the_marker_chooses_the_version_and_profile(swgl_context):
    assert GL.glGetIntegerv(GL.GL_CONTEXT_PROFILE_MASK) == GL.GL_CONTEXT_CORE_PROFILE_BIT
