"""The build backend: meson-python, but for editable installs.

Those of meson-python stop working when pip removes its isolated build tools, leave out swgl.pth,
and scatter libraries and headers that must lie side by side. An editable swgl instead depends on
its build tools, and builds itself when it is imported (see _swgl_editable.py).
"""

import re
import sys
from base64 import urlsafe_b64encode
from hashlib import sha256
from pathlib import Path
from zipfile import ZipFile

from mesonpy import (
    build_sdist,
    build_wheel,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
)
from packaging.requirements import Requirement
from packaging.version import Version
from pyproject_metadata import StandardMetadata

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
]

HOOK = Path(__file__).with_name("_swgl_editable.py")
ROOT = Path(__file__).resolve().parents[2]
TAG = "py3-none-any"


def read_metadata() -> StandardMetadata:
    pyproject = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    metadata = StandardMetadata.from_pyproject(pyproject, ROOT)
    versions = re.findall(r"\bversion: '(.*)'", (ROOT / "meson.build").read_text("utf-8"))
    metadata.version = Version(versions[0])
    metadata.dynamic.remove("version")
    metadata.dependencies += map(Requirement, [*pyproject["build-system"]["requires"], "ninja"])
    return metadata


def entry_points(metadata: StandardMetadata) -> str:
    groups = {"console_scripts": metadata.scripts, **metadata.entrypoints}
    lines = []
    for group, entries in groups.items():
        lines += [f"[{group}]", *(f"{name} = {target}" for name, target in entries.items()), ""]
    return "\n".join(lines)


def write_wheel(path: Path, files: dict[str, str], record: str) -> None:
    rows = [f"{record},,"]
    with ZipFile(path, "w") as wheel:
        for name, text in files.items():
            wheel.writestr(name, data := text.encode())
            digest = urlsafe_b64encode(sha256(data).digest()).decode().rstrip("=")
            rows.append(f"{name},sha256={digest},{len(data)}")
        wheel.writestr(record, "\n".join(rows) + "\n")


def build_editable(
    wheel_directory: str,
    config_settings: dict[str, str | list[str]] | None = None,
    metadata_directory: str | None = None,
) -> str:
    settings = dict(config_settings or {})
    build = ROOT / str(settings.pop("build-dir", f"build/editable-{sys.implementation.cache_tag}"))
    options = settings.pop("setup-args", [])
    options = [options] if isinstance(options, str) else options
    if settings:
        sys.exit(f"an editable swgl takes only build-dir and setup-args, not {', '.join(settings)}")
    (build / "build.ninja").unlink(missing_ok=True)  # the next import sets the folder up anew

    metadata = read_metadata()
    name = f"swgl-{metadata.version}"
    start = f"import {HOOK.stem}; {HOOK.stem}.install({str(ROOT)!a}, {str(build)!a}, {options!a})\n"
    files = {
        HOOK.name: HOOK.read_text("utf-8"),
        f"{HOOK.stem}.pth": start,  # Python reads it before swgl.pth, by the order of their names
        "swgl.pth": (ROOT / "swgl.pth").read_text("utf-8"),
        f"{name}.dist-info/METADATA": str(metadata.as_rfc822()),
        f"{name}.dist-info/WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {TAG}\n",
        f"{name}.dist-info/entry_points.txt": entry_points(metadata),
    }
    wheel = Path(wheel_directory, f"{name}-{TAG}.whl")
    write_wheel(wheel, files, record=f"{name}.dist-info/RECORD")
    return wheel.name
