"""`swgl exec`: any program, with swgl where it looks for libOSMesa."""

import argparse
import os
import signal
import sys
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import gettempdir, mkdtemp

from swgl._children import variables_in_place_of_pth
from swgl._installation import library_path
from swgl._pyopengl import STANDING_IN

# ctypes.util.find_library answers with a library's own name, so that must be found too.
_NAMES = ("libOSMesa.so", "libOSMesa.so.8", "libOSMesa.so.6", "libswgl.so")
_CANNOT_RUN, _NOT_FOUND = 126, 127  # as in a shell


def _fill_with_links(folder: Path, library: str) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for name in _NAMES:
        with suppress(FileExistsError):
            (folder / name).symlink_to(library)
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


def _folder_of_links() -> Path:
    """Links, which a wheel cannot hold, and not copies: every name must lead to one loaded library.

    They outlast the command, whose children may run on.
    """
    library = library_path()
    for cache in _home_cache, _temporary_cache:
        with suppress(OSError, RuntimeError):  # no home, or a read-only one
            folder = cache() / sha256(os.fsencode(library)).hexdigest()[:16]
            if not set(":;$") & set(str(folder)):  # LD_LIBRARY_PATH has no way to quote these
                return _fill_with_links(folder, library)
    return _fill_with_links(Path(mkdtemp(prefix="swgl-", dir="/tmp")), library)


def _environment() -> dict[str, str]:
    search = filter(None, [str(_folder_of_links()), os.environ.get("LD_LIBRARY_PATH")])
    return {
        "MUJOCO_GL": "osmesa",
        **os.environ,
        **variables_in_place_of_pth(),
        "LD_LIBRARY_PATH": ":".join(search),
        "PYOPENGL_PLATFORM": "osmesa",  # not swgl, which another environment's Python may lack
        STANDING_IN: "1",
    }


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="swgl exec",
        usage="%(prog)s [-h] COMMAND [ARGUMENT ...]",
        description="Run a program, C or Python, with swgl standing in as libOSMesa.",
    )
    parser.add_argument("command", nargs=argparse.REMAINDER, help=argparse.SUPPRESS)
    command = parser.parse_args(arguments).command
    if command[:1] == ["--"]:
        del command[0]
    if not command or not command[0]:
        parser.error("name a command to run")
    environment = _environment()
    for number in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores these, and exec would keep that
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execvpe(command[0], command, environment)
    except OSError as error:
        hint = f" (try `swgl exec python {command[0]}`)" if command[0].endswith(".py") else ""
        print(f"swgl exec: {command[0]}: {error.strerror}{hint}", file=sys.stderr)
        return _NOT_FOUND if isinstance(error, FileNotFoundError) else _CANNOT_RUN
