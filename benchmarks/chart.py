"""The chart of docs/performance.md."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure


def draw(ratios: dict[str, dict[str, float]], path: Path) -> None:
    figure = Figure(figsize=(7, 1 + 0.26 * sum(map(len, ratios.values()))), layout="constrained")
    axes = figure.subplots()
    for group, results in ratios.items():
        bars = axes.barh(list(results), list(results.values()), label=group)
        axes.bar_label(bars, fmt="%.1fx", padding=3)
    axes.axvline(1, color="black", linewidth=1, linestyle="--", label="llvmpipe")
    axes.set_xlabel("times as fast as llvmpipe")
    axes.margins(x=0.1, y=0.01)
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=len(ratios) + 1, frameon=False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "swgl"}):  # for a small diff
        figure.savefig(path, metadata={"Date": None})
