"""Pop-up menus. They are never drawn: scripted input chooses an entry by its label."""

from collections.abc import Iterator

from swgl.headless.glut.callbacks import showing_what_is_drawn
from swgl.headless.glut.state import Callback, GlutWindow, Menu, MenuItem, as_text, number, state
from swgl.headless.program.session import session
from swgl.headless.shared import events


def _current() -> Menu:
    """With no current menu, changes go to one that is thrown away."""
    return state.menus.get(state.menu) or Menu(None)


def glutCreateMenu(func: Callback | None) -> int:
    state.menu = next(state.menu_numbers)
    state.menus[state.menu] = Menu(func)
    return state.menu


def glutDestroyMenu(menu: int) -> None:
    if (destroyed := state.menus.pop(menu, None)) and destroyed.on_destroy:
        destroyed.on_destroy()
    if state.menu == menu:
        state.menu = 0
    for target in state.windows.values():
        target.menus = {button: other for button, other in target.menus.items() if other != menu}


def glutGetMenu() -> int:
    return state.menu


def glutSetMenu(menu: int) -> None:
    if menu in state.menus:
        state.menu = menu


def glutAddMenuEntry(label: str | bytes, value: int) -> None:
    _current().items.append(MenuItem(as_text(label), number(value)))


def glutAddSubMenu(label: str | bytes, subMenu: int) -> None:
    _current().items.append(MenuItem(as_text(label), subMenu, is_submenu=True))


def _replace(item: int, *replacement: MenuItem) -> None:
    items = _current().items
    if 1 <= item <= len(items):
        items[item - 1 : item] = replacement


def glutChangeToMenuEntry(item: int, label: str | bytes, value: int) -> None:
    _replace(item, MenuItem(as_text(label), number(value)))


def glutChangeToSubMenu(item: int, label: str | bytes, value: int) -> None:
    _replace(item, MenuItem(as_text(label), value, is_submenu=True))


def glutRemoveMenuItem(item: int) -> None:
    _replace(item)


def glutAttachMenu(button: int) -> None:
    if state.current and state.menu:
        state.current.menus[int(button)] = state.menu


def glutDetachMenu(button: int) -> None:
    if state.current:
        state.current.menus.pop(int(button), None)


def glutMenuDestroyFunc(function: Callback | None) -> None:
    _current().on_destroy = function


def glutSetMenuData(data: object) -> None:
    _current().data = number(data)


def glutGetMenuData() -> object:
    return _current().data


def item_count() -> int:
    return len(_current().items)


def _entries(menu: int, *outer: int) -> Iterator[tuple[tuple[str, ...], int, int]]:
    """Yield each entry's labels from the top down, its menu and its value."""
    for item in state.menus[menu].items if menu in state.menus and menu not in outer else ():
        if item.is_submenu:
            for labels, owner, value in _entries(item.value, menu, *outer):
                yield (item.label, *labels), owner, value
        else:
            yield (item.label,), menu, item.value


def _plain(labels: tuple[str, ...]) -> list[list[str]]:
    return [label.casefold().split() for label in labels]


def choose(choice: events.Menu, target: GlutWindow, x: int, y: int) -> None:
    entries = [entry for menu in target.menus.values() for entry in _entries(menu)]
    wanted = _plain(choice.labels)
    found = [entry for entry in entries if _plain(entry[0])[-len(wanted) :] == wanted]
    if not found:
        offered = ", ".join(" > ".join(labels) for labels, _, _ in entries) or "none"
        session.fail(f"{choice.origin}: the window has no such menu entry (it has {offered})")
    _, state.menu, value = min(found, key=lambda entry: len(entry[0]))
    callback = _current().callback
    state.select(target)
    with showing_what_is_drawn():
        for in_use in (1, 0):
            if status := state.callbacks.get("MenuStatus"):
                status(in_use, x, y)
            if status := state.callbacks.get("MenuState"):
                status(in_use)
        if callback:
            callback(value)
