"""Getting swgl's start-up code to run in child processes."""

import os
import site
import sys

_PACKAGE = os.path.dirname(os.path.abspath(__file__))
_STARTUP = os.path.join(_PACKAGE, "_startup")


def _python_reads_pth() -> bool:
    """It does not after `pip install --target`."""
    folders = site.getsitepackages([sys.prefix, *site.PREFIXES])  # site may still be starting
    if site.ENABLE_USER_SITE:
        folders.append(site.getusersitepackages())
    return any(os.path.exists(os.path.join(folder, "swgl.pth")) for folder in folders)


def python_path_with_startup() -> str:
    """Return a PYTHONPATH on which Python finds _startup/sitecustomize.py, and swgl itself."""
    entries = [_STARTUP, *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    if not _python_reads_pth():
        entries.append(os.path.dirname(_PACKAGE))
    return os.pathsep.join(dict.fromkeys(filter(None, entries)))


def variables_in_place_of_pth() -> dict[str, str]:
    """Return what a child's environment needs so that choosing swgl works there too."""
    return {} if _python_reads_pth() else {"PYTHONPATH": python_path_with_startup()}
