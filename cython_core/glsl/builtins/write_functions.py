"""Write the table of built-in functions, in Cython, from functions.txt."""

import ast
import re
import struct
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from pathlib import Path

HERE = Path(__file__).parent
INFIX = {ast.Add: "add", ast.Sub: "subtract", ast.Mult: "multiply", ast.Div: "divide"}
REDUCTIONS = {"sum": "add", "any": "or", "all": "and"}
STAGES = {"vertex": 1, "geometry": 2, "fragment": 4}
SCALARS = {"": "float", "i": "int", "u": "uint", "b": "bool"}
GL_SCALARS = {"": "FLOAT", "i": "INT", "u": "UNSIGNED_INT", "b": "BOOL"}
GL_SAMPLER_WORDS = {"MS": "MULTISAMPLE"}

MODULE = '''\
from GL.gl cimport *
from glsl.builtins.signatures cimport Builtin

cdef extern from * nogil:
    """
    #define POINT_AT_BUILTINS(p) static const __typeof__(*p) rows[] = {{{builtins}}}; p = rows
    #define POINT_AT_TERMS(p) static const __typeof__(*p) rows[] = {{{terms}}}; p = rows
    """
    void POINT_AT_BUILTINS(const Builtin* p)
    void POINT_AT_TERMS(const Term* p)

cdef extern int all_builtins(const Builtin** first) noexcept nogil:
    cdef const Builtin* table = NULL
    POINT_AT_BUILTINS(table)
    first[0] = table
    return {count}

cdef extern const Term* formula_at(int place) noexcept nogil:
    cdef const Term* table = NULL
    POINT_AT_TERMS(table)
    return &table[place]
'''


def read_enums(*paths: Path) -> dict[str, int]:
    """The members of all enums in these .pxd files."""
    values = {}
    for path in paths:
        for body in re.findall(r"^cdef enum.*:\n((?:    .*\n|\n)+)", path.read_text(), re.M):
            number = 0
            for name, given in re.findall(r"^    ([A-Z]\w*)(?: = (\d+))?", body, re.M):
                values[name] = int(given or number)
                number = values[name] + 1
    return values


ENUMS = read_enums(
    HERE / "signatures.pxd",
    HERE / "table.pxd",
    HERE.parent / "ir/program.pxd",
    HERE.parent / "ir/operations.pxd",
)
Terms = list[tuple[int, int]]


@dataclass(frozen=True)
class Overload:
    name: str
    result: str
    parameters: list[str]  # types, after "out " or "const " where that applies
    method: str
    variant: int = 0
    is_foldable: bool = False
    stages: int = sum(STAGES.values())


@dataclass
class Formulas:
    """The terms of all formulas, each in prefix order."""

    terms: Terms = field(default_factory=list)
    definitions: dict[str, tuple[list[str], ast.expr]] = field(default_factory=dict)

    def add(self, text: str, parameters: list[str]) -> int:
        start = len(self.terms)
        names = {name: [(ENUMS["ARGUMENT_TERM"], i)] for i, name in enumerate(parameters)}
        for formula in text.split("; "):
            self.terms += self.terms_of(ast.parse(formula, mode="eval").body, names)
        return start

    def terms_of(self, node: ast.expr, names: dict[str, Terms]) -> Terms:
        match node:
            case ast.Name(id=name):
                return names[name]
            case ast.BinOp(left=left, op=op, right=right):
                return self.call(INFIX[type(op)], [self.terms_of(n, names) for n in (left, right)])
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.call(name.rstrip("_"), [self.terms_of(n, names) for n in arguments])
        number = ast.literal_eval(node)
        (bits,) = struct.unpack("I", struct.pack("f" if isinstance(number, float) else "i", number))
        return [(ENUMS["LITERAL_TERM"], bits)]

    def call(self, name: str, arguments: list[Terms]) -> Terms:
        if name in self.definitions:
            parameters, body = self.definitions[name]
            return self.terms_of(body, dict(zip(parameters, arguments, strict=True)))
        if name == "next":
            kind, operation = "NEXT_TERM", 0
        elif name in REDUCTIONS:
            kind, operation = "REDUCTION_TERM", ENUMS[f"OP_{REDUCTIONS[name].upper()}"]
        else:
            kind = ("UNARY_TERM", "BINARY_TERM", "SELECT_TERM")[len(arguments) - 1]
            operation = ENUMS[f"OP_{name.upper()}"]
        return [(ENUMS[kind], operation), *(term for terms in arguments for term in terms)]


def vector(prefix: str, size: int) -> str:
    return SCALARS[prefix] if size == 1 else f"{prefix}vec{size}"


def matrix(columns: int, rows: int) -> str:
    return f"mat{columns}" if columns == rows else f"mat{columns}x{rows}"


def instances_of(types: set[str]) -> Iterator[dict[str, str]]:
    """Each way to make a signature's generic types concrete."""
    if shape := types & {"square", "oblong"}:
        for columns, rows in product((2, 3, 4), repeat=2):
            if (columns == rows) == ("square" in shape):
                yield dict.fromkeys(shape, matrix(columns, rows)) | {
                    "transposed": matrix(rows, columns),
                    "column": vector("", rows),
                    "row": vector("", columns),
                }
    elif types & {*"FIUB", "vec", "ivec", "uvec", "bvec"}:
        for size in range(1 if types & {*"FIUB"} else 2, 5):
            yield {
                generic: vector(prefix, size)
                for prefix in SCALARS
                for generic in (prefix.upper() or "F", f"{prefix}vec")
            }
    else:
        yield {}


def functions_of(line: str, formulas: Formulas) -> Iterator[Overload]:
    head, formula = line.split(" = ")
    result, name, *words = re.findall(r"(?:out )?\w+", head)
    types, names = words[::2], words[1::2]
    method = formula if formula.isupper() else "FORMULA"
    variant = formulas.add(formula, names) if method == "FORMULA" else 0
    is_foldable = result != "void"
    is_foldable &= method not in ("NOISE", "FIXED_TRANSFORM") and "out " not in head
    for concrete in instances_of({result, *types}):
        parameters = [re.sub(r"\w+$", lambda m, c=concrete: c.get(m[0], m[0]), t) for t in types]  # type: ignore[misc]
        yield Overload(name, concrete.get(result, result), parameters, method, variant, is_foldable)


def lookups_of(name: str, prefix: str, target: str) -> Iterator[Overload]:
    axes = 3 if "Cube" in target else 1 if target == "Buffer" else int(target[0])
    is_array, is_shadow = "Array" in target, "Shadow" in target
    has_levels = not re.search("Rect|Buffer|MS", target)
    kinds = {"Size": "SIZE", "Fetch": "FETCH", "Lod": "EXPLICIT_LEVEL", "Grad": "GRADIENTS"}
    kind = next((kinds[word] for word in kinds if word in name), "IMPLICIT_LEVEL")
    variant = ENUMS[f"LOOKUP_{kind}"] + axes * ENUMS["ONE_AXIS"]
    variant += is_array * ENUMS["HAS_LAYER"] + is_shadow * ENUMS["HAS_REFERENCE"]
    variant += ("Proj" in name) * ENUMS["IS_PROJECTIVE"]
    sampler = f"{prefix}sampler{target}"
    if kind == "SIZE":
        result = vector("i", axes - ("Cube" in target) + is_array)
        yield Overload(name, result, [sampler] + ["int"] * has_levels, "LOOKUP", variant)
        return

    size = max(axes + is_array, 2) + 1 if is_shadow else axes + is_array
    others = {
        "FETCH": ["int"] * (has_levels or "MS" in target),
        "EXPLICIT_LEVEL": ["float"],
        "GRADIENTS": [vector("", axes)] * 2,
    }.get(kind, []) + [f"const {vector('i', axes)}"] * ("Offset" in name)
    result = "float" if is_shadow and not name.startswith("shadow") else vector(prefix, 4)
    for components in sorted({size + 1, 4}) if "Proj" in name else [size]:
        parameters = [sampler, vector("i" if kind == "FETCH" else "", components), *others]
        plain = Overload(name, result, parameters, "LOOKUP", variant)
        yield plain
        if kind == "IMPLICIT_LEVEL" and has_levels and target != "2DArrayShadow":
            yield replace(plain, parameters=[*parameters, "float"], stages=STAGES["fragment"])


def gl_name(name: str) -> str:
    if name == "void":
        return "0"
    if name in SCALARS.values():
        return "GL_" + next(GL_SCALARS[prefix] for prefix in SCALARS if SCALARS[prefix] == name)
    prefix, kind, rest = re.split("(vec|mat|sampler)", name)
    if kind != "sampler":
        return f"GL_{GL_SCALARS[prefix]}_{kind.upper()}{rest}"
    words = [GL_SAMPLER_WORDS.get(w, w.upper()) for w in re.findall(r"\dD|MS|[A-Z][a-z]+", rest)]
    return "_".join(["GL", *[GL_SCALARS[prefix]] * bool(prefix), "SAMPLER", *words])


def shape_of(name: str) -> str:
    """As columns and rows."""
    sizes = re.findall(r"\d", name) if "sampler" not in name else []
    if "mat" in name:
        return f"{{{sizes[0]}, {sizes[-1]}}}"
    return f"{{{int(name != 'void')}, {sizes[0] if sizes else 1}}}"


def row_of(overload: Overload, heading: list[str]) -> str:
    def having(qualifier: str) -> int:
        return sum(1 << i for i, p in enumerate(overload.parameters) if p.startswith(qualifier))

    types = [parameter.split()[-1] for parameter in overload.parameters]
    fields = [
        f'"{overload.name}"',
        gl_name(overload.result),
        f"{{{', '.join(map(gl_name, types or ['void']))}}}",
        len(types),
        having("out "),
        having("const "),
        int(overload.is_foldable),
        heading[0],
        overload.stages & (sum(STAGES.get(word, 0) for word in heading) or overload.stages),
        sum(ENUMS.get(f"WITH_{word.upper()}", 0) for word in heading),
        int("compatibility" in heading),
        ENUMS[f"BY_{overload.method}"],
        overload.variant,
        shape_of(overload.result),
        f"{{{', '.join(map(shape_of, types or ['void']))}}}",
    ]
    return f"{{{', '.join(map(str, fields))}}}"


def module(description: str) -> str:
    formulas, rows = Formulas(), []
    headings: list[list[str]] = []
    for line in re.findall(r"^[\w\[].*", description, re.M):
        overloads: list[Overload] = []
        if line.startswith("["):
            headings = [choice.split() for choice in line.strip("[]").split("|")]
        elif line.startswith("define "):
            head, body = line.split(" = ")
            _, name, *parameters = re.findall(r"\w+", head)
            formulas.definitions[name] = parameters, ast.parse(body, mode="eval").body
        elif line.startswith("lookup "):
            names, targets = line.removeprefix("lookup ").split(":")
            for name, target in product(names.split(), targets.split()):
                for prefix in ("", "i", "u") if target.startswith("g") else ("",):
                    overloads += lookups_of(name, prefix, target.removeprefix("g"))
        else:
            overloads += functions_of(line, formulas)
        rows += [(o.name, row_of(o, heading)) for o, heading in product(overloads, headings)]
    rows.sort(key=lambda row: row[0])
    return MODULE.format(
        builtins=", ".join(row for _, row in rows),
        count=len(rows),
        terms=", ".join(f"{{{kind}, {number}U}}" for kind, number in formulas.terms),
    )


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(module(Path(sys.argv[1]).read_text()))
