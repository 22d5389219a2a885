"""Pointing one loaded library's imports at other functions. This is for 64-bit ELF systems.

A library calls what it imports through a table of addresses that the dynamic linker fills in.
Changing entries there affects that library alone, which LD_PRELOAD could not promise.
"""

import ctypes
import mmap
import os
import struct
from collections.abc import Iterator, Mapping
from ctypes import POINTER, c_char_p, c_size_t, c_uint64, c_void_p

_RTLD_DI_LINKMAP = 2
_DT_PLTRELSZ, _DT_STRTAB, _DT_SYMTAB, _DT_RELA, _DT_RELASZ, _DT_JMPREL = 2, 5, 6, 7, 8, 23
_RELOCATION, _SYMBOL_SIZE = struct.Struct("QQq"), 24
_UNDEFINED = 0  # the section of a symbol that another library provides

_c_library = ctypes.CDLL(None, use_errno=True)


class _LinkMap(ctypes.Structure):
    _fields_ = (("base", c_uint64), ("path", c_char_p), ("dynamic", POINTER(c_uint64)))


def _link_map(library: str, mode: int) -> _LinkMap:
    found = POINTER(_LinkMap)()
    handle = c_void_p(ctypes.CDLL(library, mode)._handle)
    _c_library.dlinfo(handle, _RTLD_DI_LINKMAP, ctypes.byref(found))
    return found.contents


def loaded_path(name: str) -> str | None:
    try:
        return os.fsdecode(_link_map(name, os.RTLD_NOLOAD).path)
    except OSError:
        return None


def _imports(library: _LinkMap) -> Iterator[tuple[str, int]]:
    """Yield each imported name, with the address of its entry in the table."""
    dynamic, index = {}, 0
    while tag := library.dynamic[index]:
        dynamic[tag] = library.dynamic[index + 1]
        index += 2

    def address(tag: int) -> int:  # glibc has added the base already, and musl has not
        return int(dynamic[tag] + (library.base if dynamic[tag] < library.base else 0))

    for table, size in (_DT_JMPREL, _DT_PLTRELSZ), (_DT_RELA, _DT_RELASZ):
        relocations = ctypes.string_at(address(table), dynamic[size]) if table in dynamic else b""
        for offset, info, _ in _RELOCATION.iter_unpack(relocations):
            if symbol := info >> 32:
                entry = ctypes.string_at(address(_DT_SYMTAB) + symbol * _SYMBOL_SIZE, 8)
                name, _, _, section = struct.unpack("IBBH", entry)
                if section == _UNDEFINED:
                    yield (
                        ctypes.string_at(address(_DT_STRTAB) + name).decode(),
                        library.base + offset,
                    )


def rebind(path: str, functions: Mapping[str, int]) -> set[str]:
    """Load a library, and give it the functions at these addresses. Return those that it uses."""
    used = set()
    for name, entry in _imports(_link_map(path, os.RTLD_NOW)):
        if name in functions:
            page = c_void_p(entry - entry % mmap.PAGESIZE)
            if _c_library.mprotect(page, c_size_t(mmap.PAGESIZE), mmap.PROT_READ | mmap.PROT_WRITE):
                raise OSError(ctypes.get_errno(), f"cannot change the imports of {path}")
            c_uint64.from_address(entry).value = functions[name]
            used.add(name)
    return used


def address_in(path: str | None, name: str) -> int:
    """Find a function in a library, or with None in the process. 0 if there is none."""
    return ctypes.cast(getattr(ctypes.CDLL(path), name, 0), c_void_p).value or 0


def address_of_callback(callback: object) -> int:
    """Return a ctypes callback's address, which stays valid while the process shuts down."""
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(callback))
    return ctypes.cast(callback, c_void_p).value or 0  # type: ignore[arg-type]
