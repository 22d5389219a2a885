"""What Mesa is given for calls that it gets wrong. The specification makes the two equal."""

import re

import numpy as np
from gl.binding import GL, PROTOTYPES

from .calls import SLACK, Rough

SPARE_QUERY = 9999


def calls_for_mesa(calls):
    """`calls` are pairs of a number and a call. So is the result."""
    for number, (command, *arguments) in one_quad_at_a_time(without_lists(calls)):
        yield from ((number, call) for call in spelled_out(command, arguments))


def without_lists(calls):
    """Mesa's lists can lose attributes."""
    lists, body, executes = {}, None, True
    for number, (command, *arguments) in calls:
        if command == "NewList":
            body = lists[arguments[0]] = []
            executes = arguments[1] == GL.COMPILE_AND_EXECUTE
        elif command == "EndList":
            body, executes = None, True
        elif command == "CallList":
            yield from lists.get(arguments[0], [])
        else:
            if body is not None:
                body.append((number, (command, *arguments)))
            if executes:
                yield number, (command, *arguments)


def one_quad_at_a_time(calls):
    """If one quad of a batch is clipped, llvmpipe splits them all along the other diagonal."""
    corners = None  # how many there have been since glBegin(GL_QUADS)
    for number, call in calls:
        parts = [call]
        match call:
            case "DrawArrays", GL.QUADS, first, count:
                parts = quads_of_arrays([first], [count])
            case "MultiDrawArrays", GL.QUADS, firsts, counts, _:
                parts = quads_of_arrays(firsts, counts)
            case "Begin", mode:
                corners = 0 if mode == GL.QUADS else None
            case ("End",):
                corners = None
            case command, *_ if corners is not None and re.match("Vertex|ArrayElement", command):
                corners += 1
                parts += [("End",), ("Begin", GL.QUADS)] * (corners % 4 == 0)
        yield from ((number, part) for part in parts)


def quads_of_arrays(firsts, counts):
    return [
        ("DrawArrays", GL.QUADS, start, 4)
        for first, count in zip(firsts, counts, strict=True)
        for start in range(first, first + count - 3, 4)
    ]


def spelled_out(command, arguments):
    call = (command, *arguments)
    match call:
        case "Rectf", left, bottom, right, top:  # it draws a quad, not a polygon
            corners = (left, bottom), (right, bottom), (right, top), (left, top)
            vertices = [("Vertex3f", *corner, Rough(0, SLACK)) for corner in corners]
            return [("Flush",), ("Begin", GL.POLYGON), *vertices, ("End",), ("Flush",)]
        case "Bitmap", *_:  # it keeps small ones for later, and draws them in a later state
            return [call, ("Flush",)]
        case "Begin", _:  # in a batch, a short attribute can keep values of a longer one
            return [("Flush",), call]
        case ("End",):
            return [call, ("Flush",)]
        case "CopyPixels", *_:  # unless it must count them, it copies past masks and tests
            query = GL.SAMPLES_PASSED
            return [("BeginQuery", query, SPARE_QUERY), call, ("EndQuery", query)]
        case "LineWidth", width:  # it does not round
            return [(command, round(width))]
    if short := re.fullmatch(r"(Color|TexCoord|MultiTexCoord)([123])(\w+)", command):
        dtype = PROTOTYPES["gl" + command][-1].dtype
        rest = [0, 0, 0, 1 if dtype.kind == "f" else np.iinfo(dtype).max][int(short[2]) :]
        if command.endswith("v"):
            return [(f"{short[1]}4{short[3]}", *arguments[:-1], arguments[-1] + rest)]
        return [(f"{short[1]}4{short[3]}", *arguments, *rest)]
    return with_its_whole_effect(call)


def with_its_whole_effect(call):
    """For the calls after which Mesa's state is wrong."""
    if call[0] == "InterleavedArrays":
        arrays = GL.all("SECONDARY_COLOR_ARRAY FOG_COORD_ARRAY")
        return [*(("DisableClientState", array) for array in arrays), call]
    # A material that no primitive has used yet would come back, over the tracked colour.
    if call[0] == "ColorMaterial" or call == ("Enable", GL.COLOR_MATERIAL):
        return [("Begin", GL.POINTS), ("End",), ("Flush",), call]
    return [call]
