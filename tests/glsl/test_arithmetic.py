"""The accuracy of the built-in functions, and the one value of all that GLSL leaves undefined."""

import importlib.util

import numpy as np
import pytest
from gl.binding import ROOT

from .execution import COUNT, Job, floats_of, run, run_elsewhere

# The range to try, the exact function, and the relative and absolute errors allowed.
FUNCTIONS = {
    "sin(x)": (-100, 100, np.sin, 4e-7, 1e-9),
    "cos(x)": (-100, 100, np.cos, 4e-7, 1e-9),
    "sin(x * 1048576.0)": (-1e20, 1e20, lambda x: np.sin(x * 2**20), 0, 4e-7),
    "tan(x)": (-1.5, 1.5, np.tan, 6e-7, 0),
    "asin(x)": (-1, 1, np.arcsin, 5e-7, 0),
    "acos(x)": (-1, 1, np.arccos, 5e-7, 0),
    "atan(x)": (-20, 20, np.arctan, 4e-7, 0),
    "atan(x, x.yzwx)": (-9, 9, lambda x: np.arctan2(x, np.roll(x, -1, 1)), 4e-7, 0),
    "exp2(x)": (-120, 120, np.exp2, 3e-7, 0),
    "exp(x)": (-10, 10, np.exp, 1e-6, 0),
    "log2(x)": (1e-3, 4, np.log2, 5e-7, 0),
    "log(x)": (1e-3, 1e9, np.log, 3e-7, 0),
    "pow(x, x.yzwx)": (0.01, 4, lambda x: x ** np.roll(x, -1, 1), 3e-6, 0),
    "pow(x, vec4(5.0))": (0, 4, lambda x: x**5, 3e-7, 0),
    "sqrt(x)": (0, 1e6, np.sqrt, 6e-8, 0),
    "inversesqrt(x)": (1e-3, 1e6, lambda x: x**-0.5, 1.3e-7, 0),
    "sinh(x)": (-4, 4, np.sinh, 3e-6, 0),
    "cosh(x)": (-4, 4, np.cosh, 1e-6, 0),
    "tanh(x)": (-4, 4, np.tanh, 3e-6, 0),
    "tanh(x * 64.0)": (-4, 4, lambda x: np.tanh(x * 64), 3e-6, 0),
    "asinh(x)": (-4, 4, np.arcsinh, 3e-6, 0),
    "acosh(x)": (1.1, 100, np.arccosh, 1e-6, 0),
    "atanh(x)": (-0.99, 0.99, np.arctanh, 3e-6, 0),
}
NAN = 0x7FC00000
# With `zero` and `one` as floats, and `z` as the integer 0.
DEFINED_VALUES = {
    "floatBitsToInt(zero / zero)": NAN,
    "floatBitsToInt(-sqrt(-one))": NAN,
    "floatBitsToInt(log(-one))": NAN,
    "floatBitsToInt(pow(-one, 0.3))": NAN,
    "floatBitsToInt(intBitsToFloat(z - 5))": -5,
    "int(pow(zero, zero))": 0,
    "int(atan(zero, zero))": 0,
    "int(max(0.5, zero / zero) * 2.0)": 1,
    "int(min(one, zero / zero) + min(zero / zero, one))": 2,
    "uint(z - 1) / uint(z + 1)": -1,
    "uint(z - 1) / uint(z + 2)": 2**31 - 1,
    "uint(z - 2) / uint(z - 1)": 0,
    "int(clamp(zero / zero, 2.0, 3.0))": 2,
    "int(zero / zero)": 0,
    "int(one * 3e9)": 2**31 - 1,
    "int(one * -3e9)": -(2**31),
    "uint(one * 3e9)": 3_000_000_000,
    "uint(one * 5e9)": 2**32 - 1,
    "uint(-one)": 0,
    "7 / z": -1,
    "7 % z": -1,
    "7u / uint(z)": -1,
    "(z - 2147483647 - 1) / (z - 1)": -(2**31),
    "(z - 7) / 2": -3,
    "(z - 7) % 2": -1,
    "1 << (z + 33)": 2,
    "ints[z + 4].x": 0,
    "ints[z - 1].w": 0,
    "ivec4(1, 2, 3, 4)[z + 4]": 0,
    "int[](1, 2, 3, 4, 5)[z - 1]": 0,
    "int[](1, 2, 3, 4, z + 5)[z + 5]": 0,
}


@pytest.mark.parametrize("call", FUNCTIONS)
def test_accuracy(call):
    low, high, exact, relative, absolute = FUNCTIONS[call]
    x = np.random.default_rng(1).uniform(low, high, (COUNT, 4)).astype("f4")
    got = floats_of(call.replace("(x", "(data").replace(" x.", " data."), x)
    np.testing.assert_allclose(got, exact(x.astype("f8")), rtol=relative, atol=absolute)


def test_powers_of_two_are_exact():
    exponents = np.resize(np.arange(-126, 128), (COUNT, 4))
    assert np.array_equal(floats_of("exp2(data)", exponents), 2.0**exponents)
    assert np.array_equal(floats_of("log2(data)", 2.0**exponents), exponents)


@pytest.mark.parametrize("expression", DEFINED_VALUES)
@pytest.mark.parametrize("zero", ["data.x", "floats[2].x"], ids=["varying", "uniform"])
def test_what_is_undefined_has_one_value(expression, zero):
    source = f"""uvec4 compute(vec4 data) {{
        float zero = {zero}, one = zero + 1.0; int z = int(zero);
        return uvec4({expression});
    }}"""
    assert (run(Job(source)) == DEFINED_VALUES[expression] % 2**32).all()


def fused_kernels():
    spec = importlib.util.spec_from_file_location("opcodes", ROOT / "cython_core/shader/opcodes.py")
    spec.loader.exec_module(opcodes := importlib.util.module_from_spec(spec))
    return opcodes.parse((ROOT / "cython_core/shader/opcodes.txt").read_text()).fused


def as_glsl(kernel, node, is_boolean=False):
    if not node.children:
        place = kernel.tree.letters().index(node.name)
        if kernel.role_of(node.name) == "s":
            leaf = f"floats[{place // 4}][{place % 4}]"
        else:
            leaf = f"{['data', 'more', 'yet_more'][place // 4]}[{place % 4}]"
        return f"({leaf} > 0.5)" if is_boolean else leaf
    if node.name == "and" and not node.children[1].children:
        condition, value = node.children
        return f"({as_glsl(kernel, condition, True)} ? {as_glsl(kernel, value)} : 0.0)"
    booleans = {"select": 1, "and": 2, "or": 2, "not": 1}.get(node.name, 0)
    parts = [as_glsl(kernel, child, i < booleans) for i, child in enumerate(node.children)]
    forms = {
        "add": "({} + {})", "subtract": "({} - {})", "multiply": "({} * {})", "divide": "({} / {})",
        "less": "({} < {})", "less_equal": "({} <= {})", "and": "({} && {})", "or": "({} || {})",
        "negate": "(-{})", "not": "(!{})", "select": "({} ? {} : {})",
        "inverse_sqrt": "inversesqrt({})",
        "iadd": "(int({}) + int({}))", "imultiply": "(int({}) * int({}))",
        "xor": "(int({}) ^ int({}))", "uless": "(uint(int({})) < uint(int({})))",
        "shift_left": "(int({}) << int({}))", "ushift_right": "int(uint(int({})) >> int({}))",
        "idivide": "(int({}) / int({}))", "udivide": "(uint(abs({})) / uint(abs({})))",
        "iremainder": "(int({}) % int({}))", "uremainder": "(uint(abs({})) % uint(abs({})))",
        "int_to_float": "float(int({}))", "uint_to_float": "float(uint(int({})))",
        "float_to_uint": "uint({})",
    }  # fmt: skip
    return forms.get(node.name, f"{node.name}({', '.join(['{}'] * len(parts))})").format(*parts)


def test_fusing_operations_changes_no_bit():
    data = np.random.default_rng(2).normal(0, 3, (COUNT, 4))
    expressions = [as_glsl(kernel, kernel.tree) for kernel in fused_kernels()]
    jobs = [
        Job(
            f"""uvec4 compute(vec4 data) {{
                vec4 more = sin(data), yet_more = cos(data);
                return uvec4(floatBitsToUint(float({expression})));
            }}""",
            data,
        )
        for expression in expressions
    ]
    unfused = run_elsewhere(jobs, SWGL_DEBUG="unoptimized")
    for expression, job, expected in zip(expressions, jobs, unfused, strict=True):
        assert np.array_equal(run(job), expected), expression
