"""The HTML report, in a real browser."""

import html
import json
import re
import shutil

import numpy as np
import pytest

import swgl
from swgl.compare.report import Case, write_report

HOSTILE = "</title></script>\"'><img src=x onerror=window.broken=1>&amp; $name é"

# Uses the page as a person would, and leaves what it saw in the title.
VISIT = """<script>
addEventListener("load", () => {
  const shown = document.querySelector(".case[open]");
  const texts = (selector) => [...shown.querySelectorAll(selector)].map((e) => e.textContent);
  const colorOf = (canvas, x, y) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data];
  const seen = {
    broken: Boolean(window.broken),
    fetched: performance.getEntriesByType("resource").length,
    texts: [document.title, document.querySelector("dd").textContent, ...texts("b, .note")],
    atFirst: texts("output"),
    lenses: [...shown.querySelectorAll(".lenses canvas")].map((lens) => colorOf(lens, 240, 120)),
  };
  const image = shown.querySelector("img");
  const box = image.getBoundingClientRect();
  image.dispatchEvent(new MouseEvent("mousedown", {
    buttons: 1, clientX: box.left + box.width * 1.5 / 8, clientY: box.top + box.height * 3.5 / 4,
  }));
  seen.clicked = [...shown.querySelectorAll("[type=number]")].map((input) => input.value);
  seen.afterClick = texts("output");
  const slider = shown.querySelector("[name=wipe]");
  seen.wiped = [0, 100].map((value) => {
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    return colorOf(shown.querySelector(".wipe canvas"), 5, 1);
  });
  document.title = JSON.stringify(seen);
});
</script>"""


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
def test_the_report_works_and_its_text_stays_text(run, tmp_path):
    expected = np.full((4, 8, 3), 10, np.uint8)
    actual = expected.copy()
    actual[1, 5] = (10, 200, 10)
    cases = [
        Case("first", swgl.compare_images(expected, expected)),
        Case(HOSTILE, swgl.compare_images(expected, actual), [HOSTILE]),
    ]
    page = tmp_path / "report.html"
    write_report(page, HOSTILE, cases, sides=(HOSTILE, "\udcff"), facts={HOSTILE: HOSTILE})
    page.write_bytes(page.read_bytes() + VISIT.encode())

    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    options = ["--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={tmp_path}/profile"]
    document = run("chromium", *options, *offline, "--dump-dom", page.as_uri()).stdout
    assert json.loads(html.unescape(re.search("<title>(.*)</title>", document)[1])) == {
        "broken": False,
        "fetched": 0,
        "texts": [HOSTILE] * 4,
        "atFirst": ["RGBA 10 10 10 255", "RGBA 10 200 10 255", "difference 0 190 0 0"],
        "lenses": [[10, 10, 10, 255], [10, 200, 10, 255], [255, 0, 0, 255]],
        "clicked": ["1", "3"],
        "afterClick": ["RGBA 10 10 10 255", "RGBA 10 10 10 255", "difference 0 0 0 0"],
        "wiped": [[10, 200, 10, 255], [10, 10, 10, 255]],
    }
