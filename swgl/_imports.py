"""Stepping in when another package's module is imported, wherever that module comes from."""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Gets the empty module, and a function that runs the module's own code in it.
Hook = Callable[[ModuleType, Callable[[], None]], None]


class _Loader:
    def __init__(self, original: Any, hooks: list[Hook]) -> None:
        self._original = original
        self._hooks = hooks

    def __getattr__(self, name: str) -> Any:
        return getattr(self._original, name)

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__
        module.__loader__ = module.__spec__.loader = self._original
        execute = partial(self._original.exec_module, module)
        for hook in self._hooks:
            execute = partial(hook, module, execute)
        execute()


class _Finder:
    def __init__(self) -> None:
        self.hooks: dict[str, list[Hook]] = {}

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self.hooks:
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :]:
            spec = hasattr(finder, "find_spec") and finder.find_spec(name, path, target)
            if spec:
                if spec.loader:
                    spec.loader = _Loader(spec.loader, self.hooks[name])  # type: ignore[assignment]
                return spec
        return None


_finder = _Finder()


def on_import(name: str, hook: Hook) -> None:
    """Have `hook` run in place of the code of module `name`, before or after it, as it likes.

    A later hook wraps the earlier ones. Adding the same hook again does nothing.
    """
    hooks = _finder.hooks.setdefault(name, [])
    if hook not in hooks:
        hooks.append(hook)
    if _finder not in sys.meta_path:
        sys.meta_path.insert(0, _finder)
