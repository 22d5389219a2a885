"""Where a frame's work went, in words."""

from textwrap import indent

from swgl._library import Counter

_MOST_MESSAGES = 20  # that differ

# What each count is a part of, what happened to it, and what to look at.
_CAUSES = {
    Counter.PRIMITIVES_CLIPPED: (
        Counter.PRIMITIVES,
        "clipped, outside the view volume or a clip plane",
        "check the matrices, and the near and far planes",
    ),
    Counter.PRIMITIVES_CULLED: (
        Counter.PRIMITIVES,
        "culled",
        "check the order of the vertices, glFrontFace and glCullFace",
    ),
    Counter.PRIMITIVES_TOO_SMALL: (
        Counter.PRIMITIVES,
        "too small to cover a pixel",
        "check the scale and glViewport",
    ),
    Counter.PRIMITIVES_INCOMPLETE_TEXTURE: (
        Counter.PRIMITIVES,
        "drawn with an incomplete texture, which a shader reads as black and the fixed stages skip",
        "give it an image and every mipmap level, or set GL_TEXTURE_MIN_FILTER to GL_LINEAR",
    ),
    Counter.PRIMITIVES_WITHOUT_LIGHT: (
        Counter.PRIMITIVES,
        "drawn with lighting and no light",
        "enable GL_LIGHT0, or disable GL_LIGHTING",
    ),
    Counter.INVALID_RASTER_POSITION: (
        None,
        "bitmaps or images skipped, because the raster position was invalid",
        "give glRasterPos a point inside the view volume, or use glWindowPos",
    ),
    Counter.FRAGMENTS_FAILED_SCISSOR: (
        Counter.FRAGMENTS,
        "failed the scissor test",
        "check glScissor",
    ),
    Counter.FRAGMENTS_DISCARDED: (
        Counter.FRAGMENTS,
        "discarded by the shader",
        "check the values that its discard depends on, with --pixel or pixel_history",
    ),
    Counter.FRAGMENTS_FAILED_ALPHA: (
        Counter.FRAGMENTS,
        "failed the alpha test",
        "check glAlphaFunc, and the alpha of the colour and the texture",
    ),
    Counter.FRAGMENTS_FAILED_STENCIL: (
        Counter.FRAGMENTS,
        "failed the stencil test",
        "check glStencilFunc",
    ),
    Counter.FRAGMENTS_FAILED_DEPTH: (
        Counter.FRAGMENTS,
        "failed the depth test",
        "unless they are hidden, check glDepthFunc and that GL_DEPTH_BUFFER_BIT is cleared",
    ),
    Counter.FRAGMENTS_MASKED: (
        Counter.FRAGMENTS,
        "masked, with no colour to write",
        "check glColorMask and glDrawBuffer",
    ),
    Counter.ERRORS: (None, "GL errors", "a call that fails does nothing"),
}


class Explanation:
    """What `Context.explain` found. `str` puts it in words.

    `counts` has the figures, and `messages` says how often each error or warning came.
    """

    def __init__(self) -> None:
        self.counts = {counter.name.lower(): 0 for counter in Counter}
        self.messages: dict[str, int] = {}

    def _add_message(self, text: str) -> None:
        if text in self.messages or len(self.messages) < _MOST_MESSAGES:
            self.messages[text] = self.messages.get(text, 0) + 1

    def _of(self, counter: Counter) -> int:
        return self.counts[counter.name.lower()]

    def __str__(self) -> str:
        lines = [
            f"drawing calls: {self._of(Counter.DRAWING_CALLS):,} "
            f"(clears: {self._of(Counter.CLEARS):,}), "
            f"primitives: {self._of(Counter.PRIMITIVES):,}, "
            f"fragments: {self._of(Counter.FRAGMENTS):,} "
            f"(written: {self._of(Counter.FRAGMENTS_WRITTEN):,})"
        ]
        for cause, (whole, fate, advice) in _CAUSES.items():
            if count := self._of(cause):
                share = f" of {self._of(whole):,} {whole.name.lower()}" if whole else ""
                lines.append(f"  {count:,}{share} {fate}: {advice}")
        for text, count in self.messages.items():
            lines.append(indent(text if count == 1 else f"{count:,} times: {text}", "  "))
        nothing_sent = self._of(Counter.DRAWING_CALLS) == self._of(Counter.CLEARS)
        if nothing_sent and not self._of(Counter.PRIMITIVES) and len(lines) == 1:
            lines.append("  nothing was drawn: no primitive, bitmap or image reached this context")
        return "\n".join(lines)

    __repr__ = __str__
