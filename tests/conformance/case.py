"""A case is a list of GL calls, chosen by a seed, that any library can be made to replay."""

import random

from gl.binding import GL, PROTOTYPES

from .calls import Noise, Rough
from .mesa_differences import AVOIDED


class Case:
    """case.Enable(GL.FOG) appends a call. The other methods throw dice."""

    def __init__(self, seed, for_mesa):
        self.seed, self.for_mesa = seed, for_mesa
        self.random = random.Random(seed)
        self.calls = []
        sizes = [(40, 32), (37, 45), (70, 66)] if for_mesa else [(37, 45), (150, 131), (263, 70)]
        self.width, self.height = self.pick(*sizes)
        self.names = 0
        self.facts = set()  # what earlier calls did that later ones must mind

    def __getattr__(self, command):
        if "gl" + command not in PROTOTYPES:
            raise AttributeError(command)
        return lambda *arguments: self.call(command, *arguments)

    def call(self, command, *arguments):
        assert len(arguments) == len(PROTOTYPES["gl" + command]) - 1, command
        self.calls.append((command, *arguments))

    def allows(self, topic):
        assert topic in AVOIDED, topic
        return not self.for_mesa

    def allows_one_of(self, topic):
        """Two flags, for two things that Mesa gets wrong together. It sees just one in a case."""
        is_first = random.Random(f"{topic} {self.seed}").random() < 0.5
        return (True, True) if self.allows(topic) else (is_first, not is_first)

    def new_name(self):
        self.names += 1
        return self.names

    def chance(self, probability=0.5):
        return self.random.random() < probability

    def pick(self, *choices):
        return self.random.choice(choices)

    def some(self, choices, probability=0.5):
        return [choice for choice in choices if self.chance(probability)]

    def enum(self, names):
        return GL[self.pick(*names.split())]

    def integer(self, least, most):
        return self.random.randint(least, most)

    def real(self, least=0.0, most=1.0):
        return round(self.random.uniform(least, most), 3)

    def rough(self, least=0.0, most=1.0, slack=None):
        return Rough(self.real(least, most), (most - least) / 250 if slack is None else slack)

    def roughs(self, count, least=0.0, most=1.0, slack=None):
        return [self.rough(least, most, slack) for _ in range(count)]

    def noise(self, dtype, count):
        return Noise(dtype, count, self.integer(0, 9999))

    def switch(self, name, probability=0.85):
        self.call("Enable" if self.chance(probability) else "Disable", name)

    def rectangle(self, margin=4):
        x, y = self.integer(-margin, self.width // 3), self.integer(-margin, self.height // 3)
        width = self.integer(self.width // 3, self.width - x + margin)
        return x, y, width, self.integer(self.height // 3, self.height - y + margin)
