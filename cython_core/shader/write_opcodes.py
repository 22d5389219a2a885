"""Write the interpreter's opcodes, arithmetic, kernels and tables, in Cython, from opcodes.txt."""

import re
import sys
from itertools import accumulate
from pathlib import Path
from textwrap import indent

from opcodes import Control, InstructionSet, Kernel, Operation, Tree, parse

SYMBOLS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/"}
COUNTING = {"iadd", "iless", "iless_equal", "and"}
FIRST_OPERATION, FIRST_USE, LATER_USE = 1, 0x80, 0xC0  # as in tables.pxd

OPCODES = """\
cdef enum Opcode:
{names}
cdef enum:
    FIRST_KERNEL = {first_kernel}
    AND_OPERATION = {operations[and]}
    OR_OPERATION = {operations[or]}
"""

ARITHMETIC = """\
from runtime.lanes cimport *
from runtime.lanes_shading cimport *
from shader.integers cimport *
from shader.transcendental cimport *
"""

KERNELS = """\
from libc.stdint cimport uint32_t
from runtime.lanes cimport *
from runtime.lanes_shading cimport opaque
from shader.arithmetic cimport *
from shader.branches cimport *
from shader.bytecode cimport OPCODE_MASK
from shader.effects cimport *
from shader.lookups cimport *
from shader.machine cimport GROUP_VECTORS, Machine, offset_of
from shader.memory cimport *

cdef extern from *:
    "#define OUT_OF_LINE __attribute__((noinline)) void"
    ctypedef void OUT_OF_LINE
{kernels}
cdef extern const uint32_t* run_instructions(
    Machine* machine, const uint32_t* at, bint only_first
) noexcept nogil:
    cdef uint32_t opcode
    while True:
        opcode = at[0] & OPCODE_MASK
{dispatch}
        if only_first:
            return at
"""

SCALAR_KERNEL = """
cdef inline void kernel_{opcode}(const Machine* machine, const uint32_t* at) noexcept nogil:
{operands}
    machine.scalars[at[1]] = lane(bits_of({expression}), 0)
"""

# One cursor serves all operands, each of which is an offset from it.
VECTOR_KERNEL = """
cdef OUT_OF_LINE kernel_{opcode}(const Machine* machine, const uint32_t* at) noexcept nogil:
{operands}
    cdef size_t result = offset_of(at[1]), n
    cdef char* cursor = machine.registers
    cdef const char* end = machine.end
    while True:
        for n in range(GROUP_VECTORS):
            (<vfloat*>(cursor + result))[n] = {expression}
        cursor = opaque(cursor + GROUP_VECTORS * sizeof(vfloat))
        if cursor == end:
            break
"""

TABLES = '''\
from runtime.lanes cimport *
from shader.arithmetic cimport *

cdef extern from * nogil:
    """
    #define POINT_AT_OPCODES(p) static const __typeof__(*p) rows[] = {{{opcodes}}}; p = rows
    #define POINT_AT_OPERATIONS(p) static const __typeof__(*p) rows[] = {{{operations}}}; p = rows
    """
    void POINT_AT_OPCODES(const OpcodeInfo* p)
    void POINT_AT_OPERATIONS(const OperationInfo* p)

cdef extern const OpcodeInfo* opcode_info(int opcode) noexcept nogil:
    cdef const OpcodeInfo* table = NULL
    POINT_AT_OPCODES(table)
    return &table[opcode]

cdef extern const OperationInfo* operation_info(int operation) noexcept nogil:
    cdef const OperationInfo* table = NULL
    POINT_AT_OPERATIONS(table)
    return &table[operation]

cdef extern uint32_t evaluate(int operation, const uint32_t* operands) noexcept nogil:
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
        is_register = kernel.role_of(node.name) == "v"
        return f"(<vfloat*>(cursor + {node.name}))[n]" if is_register else node.name
    return f"compute_{node.name}({', '.join(expression_of(kernel, c) for c in node.children)})"


def code_of(opcode: int, kernel: Kernel) -> str:
    operands = [
        f"    cdef size_t {letter} = offset_of(at[{place}])"
        if kernel.role_of(letter) == "v"
        else f"    cdef vfloat {letter} = from_bits(isplat(machine.scalars[at[{place}]]))"
        for place, letter in enumerate(kernel.tree.letters(), 2)
    ]
    return (SCALAR_KERNEL if kernel.roles[0] == "s" else VECTOR_KERNEL).format(
        opcode=opcode, operands="\n".join(operands), expression=expression_of(kernel, kernel.tree)
    )


def case_of(opcode: int, instruction: Control | Kernel) -> str:
    length = 1 + len(instruction.roles)
    if isinstance(instruction, Kernel):
        return f"kernel_{opcode}(machine, at)\nat += {length}"
    if instruction.name == "STOP":
        return "return NULL"
    call = f"{instruction.name.lower()}(machine, at)"
    if instruction.roles.endswith("j"):
        return f"if {call}:\n    at = machine.words + at[{length - 1}]\nelse:\n    at += {length}"
    return f"{call}\n" * instruction.has_code + f"at += {length}"


def frequency_of(instruction: Control | Kernel) -> int:
    """A guess: short sums and products of registers are the commonest, with what loops need."""
    if isinstance(instruction, Control):
        return 48 if instruction.roles.endswith("j") else 8
    steps = [node.name for node in instruction.tree.walk() if node.children]
    if instruction.name or (instruction.roles[0] == "s" and steps[0] in COUNTING):
        return 32
    if instruction.roles[0] == "s" or not set(steps) <= set(SYMBOLS):
        return 2 if len(steps) == 1 else 1
    return {1: 24, 2: 8}.get(len(steps), 4)


def dispatch_of(instructions: list[Control | Kernel], first: int = 0) -> str:
    """A search tree, balanced by frequency.

    CPUs learn a long sequence of conditional branches far better than one of indirect jumps.
    """
    if len(instructions) == 1:
        return case_of(first, instructions[0])
    totals = list(accumulate(map(frequency_of, instructions)))
    split = min(range(1, len(totals)), key=lambda n: abs(2 * totals[n - 1] - totals[-1]))
    low = indent(dispatch_of(instructions[:split], first), "    ")
    high = indent(dispatch_of(instructions[split:], first + split), "    ")
    return f"if opcode < {first + split}:\n{low}\nelse:\n{high}"


def text_of(kernel: Kernel, node: Tree) -> str:
    """For listings: a digit stands for that operand."""
    if not node.children:
        return f"%{1 + kernel.tree.letters().index(node.name)}"
    parts = [text_of(kernel, child) for child in node.children]
    if node.name not in SYMBOLS:
        return f"{node.name}({', '.join(parts)})"
    for side, child in enumerate(node.children):
        is_sum, in_sum = child.name in ("add", "subtract"), node.name in ("add", "subtract")
        if child.name in SYMBOLS and (is_sum > in_sum or (side and is_sum == in_sum)):
            parts[side] = f"({parts[side]})"
    return f" {SYMBOLS[node.name]} ".join(parts)


def pattern_of(kernel: Kernel, operations: list[str]) -> str:
    tokens: list[int] = []
    letters: list[str] = []
    for node in kernel.tree.walk():
        if node.children:
            tokens.append(FIRST_OPERATION + operations.index(node.name))
        elif node.name in letters:
            tokens.append(LATER_USE + letters.index(node.name))
        else:
            tokens.append(FIRST_USE + len(letters))
            letters.append(node.name)
    return "".join(f"\\\\{token:03o}" for token in tokens)


def row_of(instruction: Control | Kernel, operations: list[str]) -> str:
    if isinstance(instruction, Control):
        text, pattern = instruction.name.lower(), ""
    else:
        text = f"%0 = {text_of(instruction, instruction.tree)}"
        pattern = pattern_of(instruction, operations)
    return f'{{{1 + len(instruction.roles)}, "{instruction.roles}", "{text}", "{pattern}"}}'


def modules(description: InstructionSet) -> dict[str, str]:
    """Opcodes count through the controls, the named kernels, and each operation's kernels."""
    instructions: list[Control | Kernel] = [*description.controls, *description.named]
    operations, evaluations = [], []
    for number, (name, operation) in enumerate(description.operations.items()):
        scalar = len(instructions)
        instructions.append(description.scalar_kernel(operation))
        instructions += [kernel for kernel in description.fused if kernel.tree.name == name]
        plain = len(instructions)
        instructions += description.plain_kernels(operation)
        flags = operation.operands, "commutes" in operation.flags, "float" in operation.flags
        fields = *flags, operation.cost, scalar, scalar + 1, plain, len(instructions) - 1
        operations.append(f"{{{', '.join(str(int(field)) for field in fields)}}}")
        call = f"compute_{name}({', '.join('abc'[: operation.operands])})"
        evaluations.append(f"if operation == {number}:\n        a = {call}")
    kernels = [code_of(n, each) for n, each in enumerate(instructions) if isinstance(each, Kernel)]
    return {
        "opcodes.pxd": OPCODES.format(
            names="".join(f"    DO_{each.name}\n" for each in instructions if each.name),
            first_kernel=len(description.controls),
            operations={name: number for number, name in enumerate(description.operations)},
        ),
        "arithmetic.pxd": ARITHMETIC + "".join(map(arithmetic_of, description.operations.values())),
        "kernels.pyx": KERNELS.format(
            kernels="".join(kernels),
            dispatch=indent(dispatch_of(instructions), 8 * " "),
        ),
        "tables.pyx": TABLES.format(
            opcodes=", ".join(row_of(each, list(description.operations)) for each in instructions),
            operations=", ".join(operations),
            evaluations="\n    el".join(evaluations),
        ),
    }


def main(description: Path, operations: Path, folder: Path) -> None:
    instruction_set = parse(description.read_text())
    names = [name.lower() for name in re.findall(r"^    OP_(\w+)", operations.read_text(), re.M)]
    if names[: names.index("constant")] != list(instruction_set.operations):
        sys.exit(f"{description} must list the operations in the order of {operations}")
    for name, text in modules(instruction_set).items():
        (folder / name).write_text(text)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
