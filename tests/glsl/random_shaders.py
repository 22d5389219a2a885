"""Seeded random shaders, with branches, loops, calls, arrays and early exits.

An exact shader keeps its floats to small multiples of 1/4, so that nothing rounds and every correct
compiler gives the same numbers. A wild one also does all that GLSL leaves undefined.
"""

import random

import numpy as np

from .execution import COUNT, Job

ARRAY_SIZE = 6
# In these, a capital letter stands for an expression: Float, Vector, Int, Bool or an indeX.
EXPRESSIONS = {
    "F": [
        "(F + F)", "(F - F)", "(F * F)", "(F * F + F)", "(- F)", "abs(F)", "min(F, F)", "max(F, F)",
        "floor(F)", "fract(F)", "sign(F)", "clamp(F, -2.0, 3.0)", "step(F, F)", "mod(F, 4.0)",
        "(B ? F : F)", "float(I % 9)", "float(B)", "dot(V, V)", "V.y", "V[X % 4]", "table[X]",
        "CONSTANTS[X]", "floats[X % 4].z", "trunc(F)", "roundEven(F)", "ceil(F)",
    ],
    "V": [
        "(V + V)", "(V * F)", "(V - F)", "V.wzyx", "vec4(F, F, V.xy)", "floats[X % 4]",
        "max(V, F)", "mix(V, V, 0.25)", "mix(V, V, lessThan(V, V))", "(B ? V : V)",
        "vec4(cross(V.xyz, V.zyw), F)", "(mat2(V) * V.xy).xyyx",
    ],
    "I": [
        "(I + I)", "(I * I & 1023)", "abs(I - I)", "(I & I)", "(I | I)", "(I ^ I)", "(I >> X)",
        "(I << X)", "(I / (X + 1))", "(I % (X + 1))", "min(I, I)", "max(I, I)", "int(abs(F))",
        "(B ? I : I)", "int(B)", "abs(ints[X % 4].x)", "int(uint(I) / 3u)", "int(uint(I) % 8u)",
    ],
    "B": [
        "(F < F)", "(F >= F)", "(F == F)", "(I < I)", "(I != I)", "((I & 1) == 0)", "(B && B)",
        "(B || B)", "(B ^^ B)", "(!B)", "any(lessThan(V, V))", "(V != V)", "(ints[1].x < I)",
    ],
}  # fmt: skip
WILD_EXPRESSIONS = {
    "F": [
        "(F / F)", "sqrt(F)", "inversesqrt(F)", "pow(F, F)", "exp(F)", "log(F)", "sin(F)",
        "cos(F * 1e6)", "tan(F)", "atan(F, F)", "asin(F)", "tanh(F)", "length(V)", "mod(F, F)",
        "smoothstep(F, F, F)", "table[I + ints[0].z]", "floats[I + ints[0].z].x",
        "CONSTANTS[I + ints[0].z]",
    ],
    "V": ["normalize(V)", "refract(V, V, F)", "textureLod(inputs, V.xy, F)"],
    "I": ["int(F * 1e9)", "(I / I)", "(I % I)", "(I << I)", "floatBitsToInt(F)", "int(uint(F))"],
    "B": ["isnan(F)", "isinf(F)"],
}  # fmt: skip
DERIVATIVES = {"F": ["dFdx(F)", "dFdy(F)"], "V": ["fwidth(V)", "texture(inputs, V.xy)"]}
UNIFORM_LEAVES = {
    "F": ["floats[0].x", "floats[2].y", "0.0", "1.0", "-1.0", "2.5", "0.25"],
    "V": ["floats[1]", "vec4(1.0, 0.0, -2.0, 0.5)"],
    "I": ["ints[0].x", "ints[1].y", "0", "1", "2", "7"],
    "B": ["true", "false", "(ints[0].y == 0)", "(floats[3].x > 0.0)"],
}
TYPES = {"F": "float", "V": "vec4", "I": "int", "B": "bool"}
HEAD = f"""
const float CONSTANTS[{ARRAY_SIZE}] = float[](1.0, -2.0, 0.5, 3.0, 0.0, -0.75);
float table[{ARRAY_SIZE}] = float[](0.0, 1.0, 2.0, 3.0, 4.0, 5.0);
uint trace = 0u;
void note(int n) {{ trace = trace * 31u + uint(n); }}
"""


class Writer:
    def __init__(self, seed, stage, is_wild):
        self.dice = random.Random(seed)
        self.stage, self.is_wild = stage, is_wild
        self.forms = {kind: list(forms) for kind, forms in EXPRESSIONS.items()}
        for more in [WILD_EXPRESSIONS] * is_wild + [DERIVATIVES] * (
            is_wild and stage == "fragment"
        ):
            for kind, forms in more.items():
                self.forms[kind] += forms
        self.names = 0
        self.functions = []
        self.variables, self.counters = [], []  # pairs of a kind and a name
        self.loops = self.switches = 0

    def name(self):
        self.names += 1
        return f"v{self.names}"

    def expression(self, kind, depth=2):
        if kind == "X":
            # A wild number may be negative, which is an error if it is constant.
            number = self.expression("I", depth)
            return f"(({number}{' + ints[0].y' * self.is_wild}) % {ARRAY_SIZE})"
        if depth == 0 or self.dice.random() < 0.2:
            names = [name for of, name in self.variables + self.counters if of == kind]
            return self.dice.choice(names if self.dice.random() < 0.7 else UNIFORM_LEAVES[kind])
        return self.fill(self.dice.choice(self.forms[kind]), depth - 1)

    def fill(self, form, depth=2):
        def is_hole(i):
            neighbours = form[max(i - 1, 0) : i] + form[i + 1 : i + 2]
            return form[i] in "FVIBX" and not any(c.isalnum() for c in neighbours)

        return "".join(self.expression(c, depth) if is_hole(i) else c for i, c in enumerate(form))

    def value(self, kind):
        """An expression that is cut back to a range in which the next one stays exact."""
        text = self.expression(kind)
        if kind == "B" or self.is_wild or text.isalnum():
            return text
        return (
            f"({text} & 255)" if kind == "I" else f"(mod(floor({text} * 4.0), 32.0) * 0.25 - 4.0)"
        )

    def variable(self, kind):
        return self.dice.choice([name for of, name in self.variables if of == kind])

    def block(self, depth, exits):
        outer = len(self.variables)
        lines = [self.statement(depth, exits) for _ in range(self.dice.randint(1, 3))]
        del self.variables[outer:]
        return "{\n" + "\n".join(lines) + "\n}"

    def loop(self, depth, exits):
        counter = self.name()
        limit = self.fill(self.dice.choice(["3", "ints[0].x", "X", "X"]), 1)
        self.counters.append(("I", counter))
        self.loops += 1
        body = self.block(depth, [*exits, "break;", "continue;"] * 2)
        self.loops -= 1
        self.counters.pop()
        also = self.fill("B")
        return self.dice.choice(
            [
                f"for (int {counter} = 0; {counter} < {limit}; {counter}++) {body}",
                f"{{ int {counter} = 0; while ({counter}++ < {limit} && {also}) {body} }}",
                f"{{ int {counter} = 0; do {body} while (++{counter} < {limit}); }}",
            ]
        )

    def switch(self, depth, exits):
        labels = self.dice.sample(["case 0", "case 1", "case 2", "case 4", "default"], 3)
        if self.switches:  # Mesa 22 loses a `continue` that leaves two switches
            exits = [each for each in exits if each != "continue;"]
        self.switches += 1
        cases = [
            f"{label}: {self.block(depth, [*exits, 'break;'])} {self.dice.choice(['break;', ''])}"
            for label in labels
        ]
        self.switches -= 1
        return f"switch ({self.fill('X')}) {{ {' '.join(cases)} }}"

    def statement(self, depth, exits):
        kind = self.dice.choice("FFVIIB")
        choices = ["assign"] * 3 + ["declare", "element", "component", "note", "exit", "swap"]
        choices += ["call"] * bool(self.functions and self.loops < 2)
        choices += ["if", "if", "else", "else", "switch", *["loop"] * 3 * (self.loops < 2)] * bool(
            depth
        )
        match self.dice.choice(choices):
            case "assign":
                return f"{self.variable(kind)} = {self.value(kind)};"
            case "declare":
                value = f" = {self.value(kind)}" * (not self.is_wild or self.dice.random() < 0.7)
                self.variables.append((kind, name := self.name()))
                return f"{TYPES[kind]} {name}{value};"
            case "element":
                index = self.fill("I + ints[0].z" if self.is_wild else "X")
                return f"table[{index}] = {self.value('F')};"
            case "component":
                return f"{self.variable('V')}[{self.fill('X')} % 4] = {self.value('F')};"
            case "note":
                return self.fill("note(I);")
            case "swap":
                name = self.variable("V")
                return f"{name} = {name}.yzwx;"
            case "exit":
                return f"if ({self.fill('B')}) {self.dice.choice(exits)}"
            case "call":
                arguments = f"{self.variable('F')}, {self.variable('V')}, {self.value('I')}"
                return f"note({self.dice.choice(self.functions)}({arguments}, {self.fill('B')}));"
            case "if":
                return f"if ({self.fill('B')}) {self.block(depth - 1, exits)}"
            case "else":
                sides = self.block(depth - 1, exits), self.block(depth - 1, exits)
                return f"if ({self.fill('B')}) {sides[0]} else {sides[1]}"
            case "switch":
                return self.switch(depth - 1, exits)
        return self.loop(depth - 1, exits)

    def function(self):
        self.variables = [("F", "f"), ("V", "v"), ("I", "i"), ("B", "b")]
        body = self.block(2, [f"return {self.value('I')};"])
        self.functions.append(name := self.name())
        return f"int {name}(inout float f, inout vec4 v, int i, bool b) {{ {body} return i; }}\n"

    def shader(self):
        functions = "".join(self.function() for _ in range(self.dice.randint(0, 2)))
        self.variables = [("F", "f"), ("F", "g"), ("V", "v"), ("I", "i"), ("I", "j"), ("B", "b")]
        exits = ["return uvec4(trace, i, j, b);"]
        exits += ["if (i % 4 == 0) discard;"] * (self.stage == "fragment")
        body = "\n".join(self.block(3, exits) for _ in range(3))
        bits = "floatBitsToInt({})" if self.is_wild else "int(4.0 * {})"
        floats = ["f", "g", "v.x", "v.y", "v.z", "v.w", "table[1]", "table[4]"]
        return f"""{HEAD}{functions}
            uvec4 compute(vec4 data) {{
                float f = data.x, g = floats[1].y; vec4 v = data; int i = number & 255, j = 2;
                bool b = data.y < 0.0;
                {body}
                uint before = trace;
                {" ".join(f"note({bits.format(name)});" for name in floats)}
                return uvec4(before, trace, i * 2 + int(b), j);
            }}"""


def random_job(seed, is_wild=False):
    stage = ["fragment", "vertex", "fragment", "geometry"][seed % 4]
    numbers = np.random.default_rng(seed)
    data = (
        numbers.normal(0, 2, (COUNT, 4)) if is_wild else numbers.integers(-16, 16, (COUNT, 4)) / 4
    )
    # Runs of equal inputs, so that whole batches sometimes go the same way.
    data[COUNT // 2 :] = data[COUNT // 2 :: 160].repeat(160, axis=0)
    return Job(Writer(seed, stage, is_wild).shader(), data, stage)
