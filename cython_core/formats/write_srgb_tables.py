"""Write srgb_tables.h, which converts between sRGB bytes and linear floats exactly.

SRGB_TO_LINEAR has each byte's value. LINEAR_TO_SRGB is indexed by the high half of a float's bits,
from SRGB_FIRST_BUCKET on. The byte changes at most once within such a bucket, so an entry can be
made such that adding the float's low half leaves the nearest byte in the sum's high half.
"""

import struct
import sys
from bisect import bisect_right
from decimal import Decimal
from pathlib import Path
from textwrap import fill

FIRST_BUCKET, LAST_BUCKET = (127 - 13) << 7, 127 << 7  # 2 ** -13, which is still byte 0, and 1


def linear_value(byte: Decimal) -> float:
    """In decimal arithmetic, which gives the same digits on every machine."""
    encoded = byte / 255
    if encoded <= Decimal("0.04045"):
        return float(encoded / Decimal("12.92"))
    return float(((encoded + Decimal("0.055")) / Decimal("1.055")) ** Decimal("2.4"))


def least_float_bits_from(value: float) -> int:
    packed = struct.pack("f", value)
    return int(struct.unpack("I", packed)[0] + (struct.unpack("f", packed)[0] < value))


def buckets() -> list[int]:
    halves = (Decimal(byte) + Decimal("0.5") for byte in range(255))
    steps = [least_float_bits_from(linear_value(half)) for half in halves]
    entries = []
    for bucket in range(FIRST_BUCKET, LAST_BUCKET + 1):
        byte = bisect_right(steps, bucket << 16)
        steps_inside = byte < 255 and steps[byte] >> 16 == bucket
        entries.append((byte << 16) + (0x10000 - (steps[byte] & 0xFFFF) if steps_inside else 0))
    return entries


def array(declaration: str, items: list[str]) -> str:
    return f"static const {declaration}[] = {{\n{fill(', '.join(items), 100)}\n}};\n"


def header() -> str:
    linear = [linear_value(Decimal(byte)).hex() for byte in range(256)]
    return (
        f"#pragma once\n#include <stdint.h>\n#define SRGB_FIRST_BUCKET {FIRST_BUCKET}\n"
        + array("float SRGB_TO_LINEAR", linear)
        + array("uint32_t LINEAR_TO_SRGB", [hex(entry) for entry in buckets()])
    )


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(header())
