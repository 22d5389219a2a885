"""Texts for the fuzzer of GLSL, in the form that target.c describes."""

import re
from pathlib import Path

from conformance.piglit.profiles import find_piglit

HERE = Path(__file__).parent
SEEDS = sorted(HERE.glob("seeds/*.glsl"))
FINDINGS = sorted(HERE.glob("findings/*.glsl"))
LONGEST = 4000


def compile_target(build, folder, main, *flags):
    return build.compile(folder / Path(main).stem, HERE / main, HERE / "target.c", *flags)


def from_shader_test(text):
    """The shaders of one of piglit's tests."""
    version = re.search(r"GLSL >= (\d)\.(\d\d)", text)
    directive = f"#version {version[1]}{version[2]}\n" if version else ""
    sections = re.findall(r"^\[(vertex|geometry|fragment) shader\]\n([^\0]*?)(?=^\[)", text, re.M)
    return "".join(
        f"//{stage}\n{directive * ('#version' not in source)}"
        + re.sub(r"//.*|/\*[^\0]*?\*/", "", source)
        for stage, source in sections
    )


def write_corpus(folder):
    """The seeds and the findings; and piglit's shaders, if it is installed."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in SEEDS + FINDINGS:
        (folder / path.name).write_bytes(path.read_bytes())
    if piglit := find_piglit():
        for path in piglit.glob("tests/spec/glsl-[13]*/**/*.shader_test"):
            text = from_shader_test(path.read_text("latin-1"))
            if 0 < len(text) <= LONGEST and "explosion" not in path.name:  # those take seconds
                (folder / f"piglit-{path.stem}").write_text(text)
