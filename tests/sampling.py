"""Which cases of the costly tests run when SWGL_TEST_SAMPLE is set, as it is in CI.

A sample has every kind of every parameter at least once, but not every combination of them.
"""

from collections import defaultdict

# By the start of a test's name: functions that give the kind of a parameter's value.
# Each value of any other parameter is a kind of its own. Tests that are not listed run whole.
SAMPLED = {
    "tests/conformance/test_same_bytes.py": {"first": lambda seed: "any"},
    "tests/glu/test_shapes.py": {"case": lambda case: case[0]},  # the shape's name
    "tests/headless/test_real_programs.py": {"name": lambda path: path.split("/")[0]},  # the folder
    "tests/headless/": {},
}


def kinds_of(item, classifiers):
    """Pairs of a parameter's name and its kind."""
    return {
        (name, classifiers.get(name, repr)(value)) for name, value in item.callspec.params.items()
    }


def covering(kinds):
    """Few of the cases, which together have every kind. `kinds` has those of each case."""
    missing, chosen = set().union(*kinds.values()), []
    while missing:
        chosen.append(max(kinds, key=lambda case: len(kinds[case] & missing)))
        missing -= kinds[chosen[-1]]
    return chosen


def sample(items):
    """The items of pytest that stay, in their order."""
    tests = defaultdict(dict)
    for item in items:
        start = next(filter(item.nodeid.startswith, SAMPLED), None)
        if start and hasattr(item, "callspec"):
            tests[item.nodeid.partition("[")[0]][item] = kinds_of(item, SAMPLED[start])
    dropped = set()
    for name, kinds in tests.items():
        chosen = covering(kinds)
        left_out = set().union(*kinds.values()).difference(*(kinds[item] for item in chosen))
        assert not left_out, f"the sample of {name} has no case of {left_out}"
        dropped |= kinds.keys() - set(chosen)
    return [item for item in items if item not in dropped]
