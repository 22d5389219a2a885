"""The code samples of README.md and docs/ run as they stand.

A page's blocks run in order, in one folder that has a copy of examples/. A block whose first line
is a comment with only a file name is saved under that name instead.
"""

import re
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:#|//|/\*) ([\w/-]+\.\w+)(?: \*/)?\n")
# These install, build or measure the project itself. .ci/run covers the README's own.
WORKS_ON_THE_CHECKOUT = re.compile(r"\b(pip|apt|git|meson)\b|\.ci/|tests/|benchmarks/|tools/")
OPTIONAL = {
    "mujoco": find_spec("mujoco"),
    "gymnasium": find_spec("gymnasium"),
    "pygame": find_spec("pygame"),
    "data_set.py": find_spec("distributed"),
    "glfw": find_spec("glfw"),
    "swgl compare examples": any(Path("/usr/lib").glob("*/libOSMesa.so.8")),
}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_samples_run(page, run, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for language, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        if named := FILE_NAME.match(code):
            (tmp_path / named[1]).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / named[1]).write_text(code, encoding="utf-8")
        if language not in ("python", "sh") or WORKS_ON_THE_CHECKOUT.search(code):
            continue
        if missing := [name for name, found in OPTIONAL.items() if name in code and not found]:
            pytest.skip(f"the rest of the page needs {missing[0]}")
        if language == "sh":
            run("sh", "-ec", code)
        elif not named:
            (tmp_path / "sample.py").write_text(code, encoding="utf-8")
            as_tests = ["-m", "pytest", "--swgl", "--swgl-update"] if "def test_" in code else []
            run(sys.executable, *as_tests, "sample.py")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
