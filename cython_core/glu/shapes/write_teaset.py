"""Convert teaset.txt to C tables, with every patch that its symmetries stand for."""

import sys
from collections import defaultdict
from pathlib import Path

Point = tuple[float, float, float]
Patch = list[list[Point]]


def read_row(line: str) -> list[Point]:
    numbers = [float(word) for word in line.split()]
    return list(zip(numbers[0::3], numbers[1::3], numbers[2::3], strict=True))


def images(patch: Patch, symmetry: str) -> list[Patch]:
    patches = [patch]
    if symmetry == "mirrored":  # reversing the rows keeps the outside out
        patches.append([[(x, y, -z) for x, y, z in row] for row in reversed(patch)])
    while symmetry == "turned" and len(patches) < 4:
        patches.append([[(z, y, -x) for x, y, z in row] for row in patches[-1]])
    return patches


def main(source: Path, header: Path) -> None:
    lines = [line for line in source.read_text().splitlines() if line and line[0] != "#"]
    pieces: dict[str, list[Patch]] = defaultdict(list)
    for start in range(0, len(lines), 5):
        piece, symmetry = lines[start].split()
        pieces[piece] += images([read_row(line) for line in lines[start + 1 : start + 5]], symmetry)
    with header.open("w") as out:
        for piece, patches in pieces.items():
            numbers = (str(n) for patch in patches for row in patch for point in row for n in point)
            print(f"enum {{ {piece.upper()}_PATCHES = {len(patches)} }};", file=out)
            print(f"static const double {piece.upper()}[] = {{{', '.join(numbers)}}};", file=out)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
