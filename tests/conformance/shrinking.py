"""Shortens a list of calls that fails."""

import re
from bisect import bisect

# Without such a call, a case could fail for a new reason.
LEANED_ON = re.compile(
    r"Begin|End|Bind|Buffer|MapGrid|Push|Pop|NewList|TexImage|Frame|Render|\w+Pointer|\w+ClientState"
)


def shrunk(calls, fails, surely_fails=None):
    """Of the ever shorter lists that fail a quick test, the last that fails a thorough one too."""
    steps = list(shorter_and_shorter(calls, fails))
    if not surely_fails or surely_fails(steps[-1]):
        return steps[-1]
    return steps[bisect(steps, False, lo=1, key=lambda step: not surely_fails(step)) - 1]


def shorter_and_shorter(calls, fails):
    """Drop whole commands, then ever shorter runs of calls, for as long as the rest fails.

    A call that others lean on goes only if the failure stays just the same.
    """
    failure = fails(calls)
    yield calls

    def try_without(dropped):
        nonlocal calls, failure
        fewer = [call for place, call in enumerate(calls) if place not in dropped]
        found = dropped and fails(fewer)
        is_safe = not any(LEANED_ON.match(calls[place][0]) for place in dropped)
        if found and (is_safe or unnumbered(found) == unnumbered(failure)):
            calls, failure = fewer, found
            yield calls

    for command in dict.fromkeys(call[0] for call in calls):
        yield from try_without({place for place, call in enumerate(calls) if call[0] == command})
    run = len(calls) // 2
    while run := run // 2:
        for start in reversed(range(0, len(calls), run)):
            yield from try_without(range(len(calls))[start : start + run])


def unnumbered(failure):
    return re.sub(r"#\d+", "", str(failure))
