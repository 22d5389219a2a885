import pytest

from swgl.headless.launcher.input_script import read_input_script
from swgl.headless.shared.events import Button, Close, Key, Menu, Move, Resize, Scroll
from swgl.headless.shared.options import UsageError

CLEAN = "# a comment\n2 key left\n3-5 click left 10 20\n4 resize 64x48\n9 close\n"
EXPECTED = [
    (2, Key("left", True)),
    (3, Key("left", False)),
    (3, Move(10, 20)),
    (3, Button("left", True)),
    (4, Resize(64, 48)),
    (6, Button("left", False)),
    (9, Close()),
]


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "keys.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_input_script(str(path))

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.upper(),
        CLEAN.rstrip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "  \n\n \t"),
        CLEAN.replace("\n", "  # why\n"),
        CLEAN.replace(" ", "\t"),
        CLEAN.replace(" ", "\N{NO-BREAK SPACE}"),
        CLEAN.replace("3-5", "3 \N{EN DASH} 5:").replace("10 20", "10, 20").replace("x", " x "),
        CLEAN.replace("comment", "café").encode("cp1252"),
        "".join(reversed(CLEAN.splitlines(keepends=True))),
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
    ],
)
def test_files_as_people_save_them_read_alike(read, content):
    assert read(content) == EXPECTED


@pytest.mark.parametrize(
    ("action", "pressed"),
    [
        ("key W", ["w"]),
        ("key Page_Up", ["pageup"]),
        ("key ESC", ["escape"]),
        ("key +", ["+"]),
        ("key ,", [","]),
        ("key ctrl++", ["ctrl", "+"]),
        ("key Ctrl + Shift + S", ["ctrl", "shift", "s"]),
        ('key "#"  # in quotes', ["#"]),
        ("type A b", ["shift", "a", "space", "b"]),
        ('type " #"', ["space", "shift", "3"]),
        ("click shift+right", ["shift", "right"]),
    ],
)
def test_what_is_pressed_is_released(read, action, pressed):
    events = [event for _, event in read(f"1 {action}")]
    assert [event.name for event in events if event.down] == pressed
    assert sorted(event.name for event in events if not event.down) == sorted(pressed)


def test_a_key_can_be_pressed_in_two_frames_running(read):
    timeline = [(frame, event.down) for frame, event in read("2 key a\n1 key a")]
    assert timeline == [(1, True), (2, False), (2, True), (3, False)]


def test_scrolling_and_menus(read, tmp_path):
    assert [event for _, event in read("1 scroll down 2\n2 menu Colours > Dark red")] == [
        Scroll(-1),
        Scroll(-1),
        Menu(("Colours", "Dark red"), f"{tmp_path / 'keys.txt'}, line 2"),
    ]


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("key a", "expected a frame and an action"),
        ("0 key a", "count from 1"),
        ("5-3 key a", "earlier to the later"),
        ("1 press a", "'press' is not an action"),
        ("1 key", "expected 'key KEY'"),
        ("1 key escpe", "did you mean escape"),
        ("1 key hyper+a", "'hyper' is not a modifier"),
        ("1 move 3", "expected 'move X Y'"),
        ("1 move 3 four", "'four' is not a whole number"),
        ("1 click 3", "'3' is not a button"),
        ("1-2 move 1 1", "only key and click"),
        ("1 scroll up 0", "1 to 1000"),
        ("1 resize 0x10", "not a size"),
        ("1 close now", "expected 'close'"),
        ("1 type é".encode("cp1252"), "not UTF-8"),
    ],
)
def test_a_wrong_line_is_named(read, line, advice):
    with pytest.raises(UsageError, match=f"keys.txt, line 3: .*{advice}"):
        read(b"1 key a\n\n" + (line if isinstance(line, bytes) else line.encode()))
