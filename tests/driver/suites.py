"""Run a library's own tests or examples on swgl, and on Mesa limited to OpenGL 3.3.

    python -m driver.suites LIBRARY ENVIRONMENT [--source FOLDER]

ENVIRONMENT is a virtual environment with libraries/current.txt, pytest, pytest-mock and SciPy.
moderngl and pyglet have their tests only in their sdists: --source names the unpacked one.
Nothing gets a network, so tests that would download something fail on both sides.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from PIL import Image

import swgl

PROGRAMS = Path(__file__).with_name("libraries")
TESTS = {
    "vispy": ["-p", "vispy_pictures", "--pyargs", "vispy.gloo", "vispy.visuals", "vispy.scene"],
    "moderngl": ["-p", "moderngl_fixtures", "tests", "--ignore-glob=*_refs.py"],
    "pyglet": [f"tests/integration/{each}" for each in ("graphics", "image", "text")],
}
EXAMPLES = ("arcade", "pyqtgraph")
SETTINGS = {
    "MESA_GL_VERSION_OVERRIDE": "3.3",
    "MESA_GLSL_VERSION_OVERRIDE": "330",
    "EGL_PLATFORM": "surfaceless",
    "PYGLET_HEADLESS": "1",
    "PYTHONPATH": str(PROGRAMS),
    "_VISPY_TESTING_APP": "osmesa",
}
SIDES = {"mesa": [], "swgl": [sys.executable, "-m", "swgl", "exec"]}


def run(command, log, cwd):
    with open(log, "w") as output:
        offline = ["unshare", "-rn", *command]
        subprocess.run(offline, env=os.environ | SETTINGS, cwd=cwd, stdout=output, stderr=output)


def passing_tests(side, python, arguments, folder):
    report = folder / f"{side}.xml"
    command = [python.with_name("pytest"), "-q", "-p", "no:cacheprovider", f"--junitxml={report}"]
    command += ["--continue-on-collection-errors", *TESTS[arguments.library]]
    run([*SIDES[side], *command], folder / f"{side}.log", arguments.source or folder)
    return {
        f"{case.get('classname')}.{case.get('name')}"
        for case in ElementTree.parse(report).iter("testcase")
        if all(case.find(outcome) is None for outcome in ("failure", "error", "skipped"))
    }


def drawn_examples(side, python, arguments, folder):
    """Those that draw a picture, and on swgl the one that Mesa draws."""
    (folder / side).mkdir(exist_ok=True)
    screen = ["xvfb-run", "-a"] if arguments.library == "pyqtgraph" else []
    program = PROGRAMS / "first_frames.py"
    run(
        [*screen, *SIDES[side], python, program, arguments.library, side],
        folder / f"{side}.log",
        folder,
    )

    def is_like_mesa_s(name):
        theirs, ours = (Image.open(folder / each / name).convert("RGB") for each in ("mesa", side))
        difference = swgl.compare_images(theirs, ours, tolerance=12)
        return difference.real <= 0.002 * theirs.width * theirs.height

    pictures = (folder / "mesa").glob("*.png")
    names = (path.name for path in pictures if not Image.open(path).getcolors(1))  # not blank
    return {name for name in names if (folder / side / name).exists() and is_like_mesa_s(name)}


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("library", choices=[*TESTS, *EXAMPLES])
    parser.add_argument("environment", type=Path)
    parser.add_argument("--source", type=Path)
    parser.add_argument("--keep", type=Path, help="a folder for the logs and pictures")
    arguments = parser.parse_args()
    if arguments.library == "vispy":  # or PyOpenGL would not use the context that vispy makes
        os.environ["PYOPENGL_PLATFORM"] = "osmesa"
    python = arguments.environment.absolute() / "bin/python"
    successes = passing_tests if arguments.library in TESTS else drawn_examples
    with TemporaryDirectory() as scratch:
        folder = (arguments.keep or Path(scratch)).absolute()
        folder.mkdir(parents=True, exist_ok=True)
        theirs, ours = (successes(side, python, arguments, folder) for side in SIDES)
    print(
        *sorted(theirs - ours),
        f"Mesa passes {len(theirs)}, and swgl {len(theirs & ours)} of those",
        sep="\n",
    )
    return int(not theirs or bool(theirs - ours))


if __name__ == "__main__":
    sys.exit(main())
