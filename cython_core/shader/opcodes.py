"""Read opcodes.txt."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

INFIX = {ast.Add: "add", ast.Sub: "subtract", ast.Mult: "multiply", ast.Div: "divide"}
SCALAR_LETTERS, EITHER_LETTERS = "qrstuv", "wxyz"
MIXED_FORMS_UP_TO_COST = 3


@dataclass(frozen=True)
class Operation:
    name: str
    operands: int
    cost: int
    flags: list[str]
    expression: str


@dataclass(frozen=True)
class Tree:
    """An operation on subtrees, or an operand's letter."""

    name: str
    children: tuple["Tree", ...] = ()

    def walk(self) -> Iterator["Tree"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def with_letters(self, trees: dict[str, "Tree"]) -> "Tree":
        if not self.children:
            return trees.get(self.name, self)
        return Tree(self.name, tuple(child.with_letters(trees) for child in self.children))

    def letters(self) -> list[str]:
        return list(dict.fromkeys(node.name for node in self.walk() if not node.children))


@dataclass(frozen=True)
class Kernel:
    """A tree, and the role of the result and of each of its letters."""

    tree: Tree
    roles: str
    name: str = ""

    def role_of(self, letter: str) -> str:
        return self.roles[1 + self.tree.letters().index(letter)]


@dataclass(frozen=True)
class Control:
    name: str
    roles: str
    has_code: bool


@dataclass
class InstructionSet:
    operations: dict[str, Operation] = field(default_factory=dict)
    controls: list[Control] = field(default_factory=list)
    named: list[Kernel] = field(default_factory=list)
    fused: list[Kernel] = field(default_factory=list)

    def plain_tree(self, operation: Operation) -> Tree:
        return Tree(operation.name, tuple(map(Tree, "xyz"[: operation.operands])))

    def scalar_kernel(self, operation: Operation) -> Kernel:
        return Kernel(self.plain_tree(operation), "s" * (1 + operation.operands))

    def plain_kernels(self, operation: Operation) -> list[Kernel]:
        """Those that do only this operation. The last takes only registers."""
        forms = self.forms(self.plain_tree(operation))
        return forms[::-1] if operation.cost <= MIXED_FORMS_UP_TO_COST else forms[:1]

    def forms(self, tree: Tree) -> list[Kernel]:
        """Each way to give roles to the letters, bar those that can never be chosen."""
        choices = [
            "vs" if letter in EITHER_LETTERS else "s" if letter in SCALAR_LETTERS else "v"
            for letter in tree.letters()
        ]
        kernels: dict[str, Kernel] = {}
        for roles in product(*choices):
            kernel = Kernel(tree, "d" + "".join(roles))
            steps = [node for node in tree.walk() if node.children]
            if all("v" in map(kernel.role_of, step.letters()) for step in steps):
                kernels.setdefault(self.shape(kernel, tree), kernel)
        return list(kernels.values())

    def shape(self, kernel: Kernel, node: Tree) -> str:
        """The same for kernels that differ only in the order of commuting operands."""
        if not node.children:
            return kernel.role_of(node.name)
        parts = [self.shape(kernel, child) for child in node.children]
        commutes = "commutes" in self.operations[node.name].flags
        return f"{node.name}({','.join(sorted(parts) if commutes else parts)})"


def tree_of(source: str, definitions: dict[str, Tree]) -> Tree:
    """A definition's parameters are m, n and o."""

    def read(node: ast.expr) -> Tree:
        match node:
            case ast.Name(id=letter):
                return Tree(letter)
            case ast.BinOp(left=left, op=op, right=right):
                return Tree(INFIX[type(op)], (read(left), read(right)))
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in definitions:
                trees = dict(zip("mno", map(read, arguments), strict=False))
                return definitions[name].with_letters(trees)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return Tree(name.rstrip("_"), tuple(map(read, arguments)))
        raise ValueError(f"opcodes.txt: cannot read {ast.unparse(node)}")

    return read(ast.parse(source, mode="eval").body)


def parse(text: str) -> InstructionSet:
    result = InstructionSet()
    definitions: dict[str, Tree] = {}
    for line in re.findall(r"^\w.*", text, re.M):
        head, _, body = line.partition(": ")
        match head.split():
            case ["operation", name, operands, cost, *flags]:
                result.operations[name] = Operation(name, int(operands), int(cost), flags, body)
            case ["define", call, *_]:
                definitions[call.partition("(")[0]] = tree_of(line.partition(" = ")[2], definitions)
            case ["fused"]:
                result.fused += result.forms(tree_of(body, definitions))
            case ["kernel", name]:
                (kernel,) = result.forms(tree_of(body, definitions))
                result.named.append(Kernel(kernel.tree, kernel.roles, name))
            case ["control" | "note" as kind, name, *words]:
                roles = "".join(word.partition(":")[2] for word in words)
                result.controls.append(Control(name, roles, kind == "control"))
            case _:
                raise ValueError(f"opcodes.txt: cannot read {line}")
    return result
