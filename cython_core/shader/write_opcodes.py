"""Write the interpreter's opcodes, arithmetic, kernels and tables, in Cython, from opcodes.txt."""

import re
import sys
from pathlib import Path

from opcodes import InstructionSet, Kernel, Operation, Tree, parse

SYMBOLS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/"}
FIRST_OPERATION, FIRST_USE, LATER_USE = 1, 0x80, 0xC0  # as in tables.pxd

OPCODES = """\
cdef enum Opcode:
{names}
cdef enum:
    FIRST_KERNEL = {first_kernel}

cdef inline int length_of_control(Opcode opcode) noexcept nogil:
    return (<const char*>"{lengths}")[<int>opcode]
"""

ARITHMETIC = """\
from runtime.lanes cimport *
from runtime.lanes_shading cimport *
from shader.integers cimport *
from shader.transcendental cimport *
"""

KERNELS = '''\
from libc.stdint cimport uint32_t
from runtime.lanes cimport *
from shader.arithmetic cimport *
from shader.bytecode cimport LANE_GROUP

cdef extern from * nogil:
    """
    #define POINT_AT_KERNELS(p) static const __typeof__(*p) rows[] = {{{rows}}}; p = rows
    """
    void POINT_AT_KERNELS(const Kernel* p)
{kernels}
cdef extern const Kernel* kernel_table() noexcept nogil:
    cdef const Kernel* table = NULL
    POINT_AT_KERNELS(table)
    return table
'''

KERNEL = """
cdef const uint32_t* kernel_{opcode} "kernel_{opcode}"(
    const uint32_t* at, char* registers, uint32_t* scalars, size_t vectors
) noexcept nogil:
{operands}
{body}
    return at + {length}
"""

LOOP = """\
    cdef vfloat* result = <vfloat*>(registers + at[1])
    cdef size_t first = 0, n
    while True:
        for n in range(LANE_GROUP // LANES):
            result[first + n] = {expression}
        first += LANE_GROUP // LANES
        if first >= vectors:
            break"""

TABLES = '''\
from glsl.ir.operations cimport *
from runtime.lanes cimport *
from shader.arithmetic cimport *

cdef extern from * nogil:
    """
    #define POINT_AT_OPCODES(p) static const __typeof__(*p) rows[] = {{{opcodes}}}; p = rows
    """
    void POINT_AT_OPCODES(const OpcodeInfo* p)

cdef extern const OpcodeInfo* opcode_info(int opcode) noexcept nogil:
    cdef const OpcodeInfo* table = NULL
    POINT_AT_OPCODES(table)
    return &table[opcode]

cdef extern OperationInfo operation_info(Operation operation) noexcept nogil:
{operations}
    return OperationInfo(False, 0, 0, 0, 0)

cdef extern uint32_t evaluate(Operation operation, const uint32_t* operands) noexcept nogil:
    cdef vfloat a = from_bits(isplat(operands[0])), b = from_bits(isplat(operands[1]))
    cdef vfloat c = from_bits(isplat(operands[2]))
{evaluations}
    return lane(bits_of(a), 0)
'''


def arithmetic_of(operation: Operation) -> str:
    parameters = ", ".join(f"vfloat {letter}" for letter in "abc"[: operation.operands])
    expression = re.sub(
        r"\b[ijk]\b", lambda m: f"bits_of({'abc'['ijk'.index(m[0])]})", operation.expression
    )
    return (
        f"\ncdef inline vfloat compute_{operation.name}({parameters}) noexcept nogil:\n"
        f"    return any_as_float({expression})\n"
    )


def expression_of(kernel: Kernel, node: Tree) -> str:
    if not node.children:
        return node.name + ("[first + n]" if kernel.role_of(node.name) == "v" else "")
    return f"compute_{node.name}({', '.join(expression_of(kernel, c) for c in node.children)})"


def code_of(opcode: int, kernel: Kernel) -> str:
    operands = [
        f"    cdef const vfloat* {letter} = <const vfloat*>(registers + at[{place}])"
        if kernel.role_of(letter) == "v"
        else f"    cdef vfloat {letter} = from_bits(isplat(scalars[at[{place}]]))"
        for place, letter in enumerate(kernel.tree.letters(), 2)
    ]
    expression = expression_of(kernel, kernel.tree)
    if kernel.roles[0] == "s":
        body = f"    scalars[at[1]] = lane(bits_of({expression}), 0)"
    else:
        body = LOOP.format(expression=expression)
    length = 1 + len(kernel.roles)
    return KERNEL.format(opcode=opcode, operands="\n".join(operands), body=body, length=length)


def text_of(kernel: Kernel, node: Tree) -> str:
    """For dumps: a digit stands for that operand."""
    if not node.children:
        return f"%{1 + kernel.tree.letters().index(node.name)}"
    parts = [text_of(kernel, child) for child in node.children]
    if node.name not in SYMBOLS:
        return f"{node.name}({', '.join(parts)})"
    for side, child in enumerate(node.children):
        is_sum, in_product = child.name in ("add", "subtract"), node.name in ("multiply", "divide")
        if child.name in SYMBOLS and (is_sum and in_product or side and is_sum != in_product):
            parts[side] = f"({parts[side]})"
    return f" {SYMBOLS[node.name]} ".join(parts)


def pattern_of(kernel: Kernel, operations: list[str]) -> str:
    tokens, letters = [], []
    for node in kernel.tree.walk():
        if node.children:
            tokens.append(FIRST_OPERATION + operations.index(node.name))
        elif node.name in letters:
            tokens.append(LATER_USE + letters.index(node.name))
        else:
            tokens.append(FIRST_USE + len(letters))
            letters.append(node.name)
    return "".join(f"\\\\{token:03o}" for token in tokens)


def branches(bodies: dict[str, str]) -> str:
    tests = [f"if operation == OP_{name.upper()}:\n        {body}" for name, body in bodies.items()]
    return "    " + "\n    el".join(tests)


def modules(description: InstructionSet, operation_order: list[str]) -> dict[str, str]:
    """Opcodes count through the controls, the named kernels, and each operation's kernels."""
    controls, kernels = description.controls, list(description.named)
    infos, evaluations = {}, {}
    for name, operation in description.operations.items():
        scalar_opcode = len(controls) + len(kernels)
        kernels += [description.scalar_kernel(operation), *description.vector_kernels(operation)]
        fields = operation.commutes, operation.cost, scalar_opcode, scalar_opcode + 1
        infos[name] = f"return OperationInfo{(*fields, len(controls) + len(kernels) - 1)}"
        evaluations[name] = f"a = compute_{name}({', '.join('abc'[: operation.operands])})"

    names = [control.name for control in controls] + [kernel.name for kernel in kernels if kernel.name]
    rows = [f'{{"{control.roles}", "{control.name.lower()}", ""}}' for control in controls] + [
        f'{{"{k.roles}", "%0 = {text_of(k, k.tree)}", "{pattern_of(k, operation_order)}"}}'
        for k in kernels
    ]
    numbered = dict(enumerate(kernels, len(controls)))
    return {
        "opcodes.pxd": OPCODES.format(
            names="".join(f"    DO_{name}\n" for name in names),
            first_kernel=len(controls),
            lengths="".join(f"\\{1 + len(control.roles):03o}" for control in controls),
        ),
        "arithmetic.pxd": ARITHMETIC + "".join(map(arithmetic_of, description.operations.values())),
        "kernels.pyx": KERNELS.format(
            rows=", ".join(f"[{opcode}] = kernel_{opcode}" for opcode in numbered),
            kernels="".join(code_of(opcode, kernel) for opcode, kernel in numbered.items()),
        ),
        "tables.pyx": TABLES.format(
            opcodes=", ".join(rows), operations=branches(infos), evaluations=branches(evaluations)
        ),
    }


def main(description: Path, operations: Path, folder: Path) -> None:
    order = [name.lower() for name in re.findall(r"^    OP_(\w+)", operations.read_text(), re.M)]
    for name, text in modules(parse(description.read_text()), order).items():
        (folder / name).write_text(text)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
