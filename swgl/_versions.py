"""Which requests for an OpenGL version are granted."""

import os
import re

Version = tuple[int, int]

LATEST: Version = (3, 3)
FIRST_WITH_PROFILES: Version = (3, 2)
_LAST_MINOR = {1: 5, 2: 1, 3: 3, 4: 6}
_LIMIT_VARIABLE = "SWGL_GL_VERSION"


def exists(version: Version) -> bool:
    major, minor = version
    return 0 <= minor <= _LAST_MINOR.get(major, -1)


def parse_version(text: str, name: str) -> Version:
    if not isinstance(text, str):
        raise TypeError(f'{name} must be a string such as "3.3", not {text!r}')
    match = re.fullmatch(r"(\d)\.(\d)", text.strip())
    if not match or not exists(version := (int(match[1]), int(match[2]))):
        raise ValueError(f'{name} must be an OpenGL version such as "3.3", not {text!r}')
    return version


def limit() -> Version | None:
    """Return the highest version that the user allows. The library reports a wrong setting."""
    try:
        return parse_version(os.environ[_LIMIT_VARIABLE], _LIMIT_VARIABLE)
    except (KeyError, ValueError):
        return None


def highest() -> Version:
    """Return the version that a driver's context reports."""
    return min(limit() or LATEST, LATEST)


def why_refused(version: Version) -> str | None:
    """Without a limit, 4.x is granted: most programs that ask for it use no more than 3.3."""
    wanted = "OpenGL {}.{}".format(*version)
    if not exists(version):
        return f"{wanted}, which does not exist"
    if (allowed := limit()) and version > allowed:
        return "{}, and {} is {}.{}".format(wanted, _LIMIT_VARIABLE, *allowed)
    return None
