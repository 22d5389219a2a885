"""Calls go one way between the layers of docs/architecture.md."""

import re
from pathlib import Path

import pytest

CORE = Path(__file__).parents[2] / "cython_core"
LAYERS = [
    "frontends",
    "state",
    "glsl",
    "schedule",
    "vertex",
    "raster",
    "fragment",
    "shader",
    "sampler",
    "pipeline",
    "pixels",
    "formats",
    "runtime",
]


def folders_used_by(folder):
    sources = [path.read_text() for path in (CORE / folder).rglob("*.p[xy][dx]")]
    assert sources
    return set(re.findall(r"^from (\w+)\.", "".join(sources), re.MULTILINE))


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_uses_none_above_it(layer):
    assert folders_used_by(layer).isdisjoint([*LAYERS[: LAYERS.index(layer)], "glu"])


@pytest.mark.parametrize("layer", LAYERS[LAYERS.index("schedule") : LAYERS.index("pixels")])
def test_the_pipeline_knows_no_gl_enum(layer):
    assert "GL" not in folders_used_by(layer)


def test_the_compiler_knows_only_the_bytecode_and_the_descriptors():
    assert folders_used_by("glsl") & set(LAYERS) == {"glsl", "shader", "pipeline", "runtime"}


def test_only_vectors_and_the_registries_are_imported_whole():
    sources = "".join(path.read_text() for path in CORE.rglob("*.p[xy][dx]"))
    whole = set(re.findall(r"^from (?!GL\.)(\S+) cimport \*", sources, re.MULTILINE))
    assert whole == {"glu.interface", "runtime.lanes", "runtime.vectors"}


def test_glu_reaches_the_core_only_through_gl_calls():
    assert folders_used_by("glu") & set(LAYERS) == {"runtime"}
