"""Record the hashes of scenes.txt, as the installed swgl draws them, in hashes.json."""

import json
import tempfile
from pathlib import Path

from fuzz.scripts import compile_player, play

from . import builds

HASHES = Path(__file__).with_name("hashes.json")


def write_scenes(folder):
    start, *scenes = Path(__file__).with_name("scenes.txt").read_text().split("\n== ")
    paths = [folder / f"{scene.split()[0]}.txt" for scene in scenes]
    for path, scene in zip(paths, scenes, strict=True):
        path.write_text(f"{start}\n{scene}")
    return paths


def recorded():
    return json.loads(HASHES.read_text())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        hashes = play(compile_player(builds.installed(), Path(name)), write_scenes(Path(name)))
    before = recorded() if HASHES.exists() else {}
    print("Changed:", ", ".join(n for n in hashes if hashes[n] != before.get(n)) or "nothing")
    HASHES.write_text(json.dumps(hashes, indent=2) + "\n")
