"""swgl.compare_images, and `swgl compare A.png B.png`."""

import json
import struct
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis.extra.numpy import arrays
from PIL import Image

import swgl
from swgl.cli import main


def picture(*patches):
    """A black 20x16 picture, with (left, top, right, bottom, colour) painted on it."""
    pixels = np.zeros((16, 20, 3), np.uint8)
    for left, top, right, bottom, color in patches:
        pixels[top:bottom, left:right] = color
    return pixels


def kinds(first, second, **options):
    difference = swgl.compare_images(first, second, **options)
    return difference.rounding, difference.edge, difference.real


SQUARE = picture((4, 4, 10, 10, 200))
LINE = picture((2, 5, 12, 6, 200))


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        pytest.param(SQUARE, SQUARE, (0, 0, 0), id="identical"),
        pytest.param(SQUARE, picture((4, 4, 10, 10, 208)), (36, 0, 0), id="rounded"),
        pytest.param(SQUARE, picture((4, 4, 10, 10, 209)), (0, 0, 36), id="another colour"),
        pytest.param(SQUARE, picture((4, 4, 11, 10, 200)), (0, 6, 0), id="edge moved by one"),
        # Two pixels at the corners are next to both colours in both pictures.
        pytest.param(SQUARE, picture((4, 4, 12, 10, 200)), (0, 2, 10), id="edge moved by two"),
        pytest.param(
            SQUARE, picture((4, 4, 11, 10, 90), (4, 4, 10, 10, 200)), (0, 6, 0), id="soft edge"
        ),
        pytest.param(
            SQUARE, picture((4, 4, 11, 10, 220), (4, 4, 10, 10, 200)), (0, 6, 0), id="shaded edge"
        ),
        pytest.param(LINE, picture((2, 6, 12, 7, 200)), (0, 20, 0), id="line one aside"),
        pytest.param(LINE, picture((2, 5, 12, 6, 190)), (0, 0, 10), id="dimmer line"),
        pytest.param(LINE, picture(), (0, 0, 10), id="missing line"),
        pytest.param(picture((3, 3, 4, 4, 200)), picture(), (0, 0, 1), id="missing point"),
        pytest.param(
            picture((3, 3, 4, 4, 200)), picture((3, 3, 4, 4, 150)), (0, 0, 1), id="dimmer point"
        ),
        pytest.param(
            SQUARE,
            picture((4, 4, 10, 10, 200), (9, 6, 10, 7, (255, 200, 200))),
            (0, 1, 0),
            id="speck",
        ),
    ],
)
def test_each_kind_of_difference(first, second, expected):
    assert kinds(first, second) == kinds(second, first) == expected
    assert kinds(first, second, tolerance=0, edges=False) == (0, 0, sum(expected))


def test_an_inverted_fine_pattern_is_no_edge():
    checks = (np.indices((8, 8)).sum(axis=0) % 2 * 255).astype(np.uint8)
    assert kinds(checks, 255 - checks) == (0, 0, 64)


@given(arrays(np.uint8, (2, 5, 4, 4)))
def test_every_differing_pixel_is_counted_once(pair):
    difference = swgl.compare_images(*pair)
    assert difference.differing == (pair[0] != pair[1]).any(axis=2).sum()
    assert difference.largest_error == np.abs(pair[0].astype(int) - pair[1]).max()
    assert kinds(*pair) == kinds(*pair[::-1])


def test_it_says_how_many_how_much_and_where():
    changed = picture((4, 4, 10, 10, 200), (14, 1, 18, 3, 50), (15, 2, 16, 3, (0, 99, 0)))
    difference = swgl.compare_images(SQUARE, changed)
    assert difference.box == (14, 1, 18, 3)
    assert str(difference) == (
        "8 of 320 pixels differ (2.50%), by up to 99 of 255, within x 14-17 and y 1-2 from the "
        "top left; at (15, 2) expected (0, 0, 0, 255), got (0, 99, 0, 255)"
    )
    assert difference.heat_map().getpixel((15, 2)) == (255, 0, 0)
    assert not swgl.compare_images(SQUARE, changed, max_pixels=7).same
    assert swgl.compare_images(SQUARE, changed, max_pixels=8).same


def test_a_difference_cannot_pass_for_a_verdict():
    with pytest.raises(TypeError, match=r"\.same"):
        bool(swgl.compare_images(SQUARE, LINE))


def test_other_sizes_are_never_the_same():
    difference = swgl.compare_images(SQUARE, SQUARE[:-1], tolerance=255, max_pixels=1000)
    assert (difference.same, difference.real) == (False, 20)
    assert str(difference) == "the sizes differ: expected 20x16, got 20x15"


def test_alpha_counts_and_is_named():
    assert "in alpha only" in str(swgl.compare_images(SQUARE, np.dstack([SQUARE, SQUARE[..., 0]])))


def save_as_16_bit_rgb(image, path):
    def chunk(name, data):
        return struct.pack(f">I4s{len(data)}sI", len(data), name, data, zlib.crc32(name + data))

    rows = b"".join(b"\0" + row.repeat(2).tobytes() for row in np.array(image))
    header = struct.pack(">IIBBBBB", *image.size, 16, 2, 0, 0, 0)
    chunks = chunk(b"IHDR", header), chunk(b"IDAT", zlib.compress(rows)), chunk(b"IEND", b"")
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(chunks))


@pytest.mark.parametrize("mode", ["RGBA", "P", "L", "LA", "grey 16", "RGB 16"])
def test_a_file_compares_by_its_pixels_however_it_was_saved(tmp_path, mode):
    image, path = Image.fromarray(SQUARE), tmp_path / "again.png"
    if mode == "grey 16":
        Image.fromarray(SQUARE[..., 0].astype(np.uint16) * 257).save(path)
    elif mode == "RGB 16":
        save_as_16_bit_rgb(image, path)
    else:
        image.convert(mode, palette=Image.Palette.ADAPTIVE).save(path)
    assert str(swgl.compare_images(path, image)) == "identical"


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda png: b"", "is damaged"),
        (lambda png: png[:-30], "is damaged"),
        (lambda png: png[:-18] + bytes([png[-18] ^ 1]) + png[-17:], "is damaged"),
        (lambda png: png.replace(b"\r\n", b"\n"), "is damaged"),
        (lambda png: b"version https://git-lfs.github.com/spec/v1\n", "is a Git LFS pointer"),
    ],
)
def test_a_spoilt_file_is_named_as_such(tmp_path, spoil, message):
    path = tmp_path / "spoilt.png"
    Image.fromarray(SQUARE).save(path)
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(ValueError, match=f"spoilt.png {message}"):
        swgl.compare_images(path, SQUARE)


@pytest.mark.parametrize("wrong", [SQUARE / 255, SQUARE[..., :2], SQUARE[:0], None])
def test_what_is_no_picture_is_refused(wrong):
    with pytest.raises((TypeError, ValueError), match="a picture"):
        swgl.compare_images(SQUARE, wrong)


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Image.fromarray(SQUARE).save("a.png")
    Image.fromarray(picture((4, 4, 11, 10, 202))).save("b.PNG")


@pytest.mark.parametrize(
    ("arguments", "status", "printed"),
    [
        ("a.png a.png", 0, "same: identical"),
        ("a.png b.PNG", 0, "36 by rounding, 6 on edges, 0 really"),
        ("--tolerance 1 b.PNG a.png", 1, "different: "),
        ("a.png --no-edges b.PNG", 1, "6 really"),
        ("a.png b.PNG --no-edges --max-pixels 6", 0, "same: "),
        ("a.png c.png", 2, "c.png"),
        ("a.png a.png --tolerance -1", 2, "tolerance must be from 0 to 255"),
        ("a.png a.png --report missing/report.html", 2, "missing/report.html"),
    ],
)
def test_the_command(files, capsys, arguments, status, printed):
    assert main(["compare", *arguments.split()]) == status
    output = capsys.readouterr()
    (line,) = (output.err if status == 2 else output.out).splitlines()
    assert printed in line


def test_the_command_s_json(files, capsys):
    assert main(["compare", "a.png", "b.PNG", "--json", "--no-edges"]) == 1
    assert json.loads(capsys.readouterr().out) == {
        "same": False,
        "differing": 42,
        "rounding": 36,
        "edge": 0,
        "real": 6,
        "largest_error": 202,
        "box": [10, 4, 11, 10],
        "expected_size": [20, 16],
        "actual_size": [20, 16],
    }
    assert main(["compare", "a.png", "c.png", "--json"]) == 2
    assert "c.png" in json.loads(capsys.readouterr().out)["error"]
