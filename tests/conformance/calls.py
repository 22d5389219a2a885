"""A call is a command's name and its arguments, among which these may be."""

from typing import NamedTuple

import numpy as np

SLACK = 0.002  # of a position


class Rough(float):
    """A number that rounding may blur by `slack`, which a replay can nudge it by."""

    def __new__(cls, value, slack=0.0):
        number = super().__new__(cls, value)
        number.slack = slack
        return number


class Array(NamedTuple):
    dtype: str
    values: list


class Noise(NamedTuple):
    """Random memory: any bits, or floats from a little below 0 to a little above 1."""

    dtype: str
    count: int
    seed: int

    def make(self):
        rng, dtype = np.random.default_rng(self.seed), np.dtype(self.dtype)
        if dtype.kind == "f":
            return rng.uniform(-0.1, 1.1, self.count).astype(dtype)
        return np.frombuffer(rng.bytes(self.count * dtype.itemsize), dtype).copy()


class Out(NamedTuple):
    """Memory that GL writes to. `fields` are the bits of a packed type's parts, lowest first."""

    dtype: str
    count: int | tuple  # or a picture's shape
    tolerance: float = 0
    fields: tuple = ()


def as_text(calls):
    return "\n".join(f"gl{name}({', '.join(map(repr, rest))});" for name, *rest in calls)
