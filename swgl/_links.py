"""Folders of symbolic links, which a wheel cannot hold."""

import os
from collections.abc import Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import gettempdir, mkdtemp


def _fill(folder: Path, targets: Mapping[str, Path]) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for name, target in targets.items():
        with suppress(FileExistsError):
            (folder / name).symlink_to(target)
    return folder


def _home_cache() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "swgl"


def _temporary_cache() -> Path:
    """Anybody could have made a folder of this name, so it must be this user's alone."""
    folder = Path(gettempdir(), f"swgl-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    facts = folder.lstat()
    if folder.is_symlink() or facts.st_uid != os.getuid() or facts.st_mode & 0o077:
        raise PermissionError(f"{folder} is not private")
    return folder


def folder_of_links(targets: Mapping[str, Path]) -> Path:
    """Return a folder that LD_LIBRARY_PATH can name, with a link of each name to its target.

    The links outlast the process, whose children may run on.
    """
    digest = sha256(b"\0".join(map(os.fsencode, dict.fromkeys(targets.values())))).hexdigest()
    for cache in _home_cache, _temporary_cache:
        with suppress(OSError, RuntimeError):  # no home, or a read-only one
            folder = cache() / digest[:16]
            if not set(":;$") & set(str(folder)):  # LD_LIBRARY_PATH has no way to quote these
                return _fill(folder, targets)
    return _fill(Path(mkdtemp(prefix="swgl-", dir="/tmp")), targets)
