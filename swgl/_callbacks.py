"""Python functions behind the library's text callbacks."""

import ctypes
from collections.abc import Callable
from weakref import WeakValueDictionary

from swgl._library import TextCallback


class Listeners(list[Callable[[str], None]]):
    """Functions that each get every text. Once the list is freed, texts go nowhere."""

    def as_callback(self) -> tuple[object, int]:
        """Return the callback and the user data for the library: NULL while nobody listens."""
        _living[id(self)] = self
        return _callback if self else TextCallback(), id(self)


_living: WeakValueDictionary[int, Listeners] = WeakValueDictionary()


def _dispatch(text: bytes, key: int, living: WeakValueDictionary[int, Listeners] = _living) -> None:
    for listener in living.get(key, ()):
        listener(text.decode(errors="replace"))


_callback = TextCallback(_dispatch)
# A context may outlive this module at exit, so the callback is never freed.
ctypes.pythonapi.Py_IncRef(ctypes.py_object(_callback))
