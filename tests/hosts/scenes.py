"""Record the hashes of the scenes, as the installed swgl draws them, in hashes.json."""

import argparse
import json
import tempfile
from pathlib import Path

from fuzz.scripts import compile_player, play

from . import builds

HERE = Path(__file__).parent
HASHES = HERE / "hashes.json"


def write_scenes(folder):
    """A scene takes the place of the dots in its file's first part, or else follows that part."""
    paths = []
    for name in "scenes.txt", "shader_scenes.txt":
        common, *scenes = (HERE / name).read_text().split("\n== ")
        start, _, end = common.partition("\n...\n")
        for scene in scenes:
            paths.append(folder / f"{scene.split()[0]}.txt")
            paths[-1].write_text(f"{start}\n{scene}\n{end}")
    return paths


def recorded():
    return json.loads(HASHES.read_text())


def record(folder):
    hashes = play(compile_player(builds.installed(), folder), write_scenes(folder), "--pictures")
    changed = [name for name in hashes if hashes[name] != recorded().get(name)]
    print("Changed:", ", ".join(changed) or "nothing")
    HASHES.write_text(json.dumps(hashes, indent=2) + "\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m hosts.scenes", description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="where to leave the pictures")
    with tempfile.TemporaryDirectory() as temporary:
        folder = parser.parse_args().folder or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        record(folder)
