"""Moving and converting pixels, and drawing into each kind of format, on swgl and on llvmpipe.

Only time is measured: the tests and piglit check the values.
"""

import ctypes
import itertools
import re
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from c_scenes import LLVMPIPE
from measuring import Bench, Figures, Side

import swgl

SIDE, ROUNDS, REPEATS = 768, 3, 4
LEAST_MEAN, LEAST_RATIO = 1.5, 0.8
HEADER = Path(swgl.get_include(), "GL/gl.h").read_text()
GL = {name: int(value, 16) for name, value in re.findall(r"#define GL_(\w+) (0x\w+)", HEADER)}
CLIENT_FORMATS = ["RGBA", "RGB", "BGRA", "BGR", "LUMINANCE", "LUMINANCE_ALPHA", "ALPHA"]
CLIENT_TYPES = ["UNSIGNED_BYTE", "UNSIGNED_SHORT", "FLOAT"]
SAMPLED = ["RGBA8", "LUMINANCE16", "RGBA16", "SRGB8_ALPHA8"]
# An internal format, and the format and type that clients usually pair it with.
RENDERED = [
    ("RGBA8", "RGBA", "UNSIGNED_BYTE"),
    ("SRGB8_ALPHA8", "RGBA", "UNSIGNED_BYTE"),
    ("R8", "RED", "UNSIGNED_BYTE"),
    ("RGB10_A2", "RGBA", "UNSIGNED_INT_2_10_10_10_REV"),
    ("RGBA16", "RGBA", "UNSIGNED_SHORT"),
    ("R11F_G11F_B10F", "RGB", "FLOAT"),
    ("RG16F", "RG", "FLOAT"),
    ("RGBA16F", "RGBA", "FLOAT"),
    ("R32F", "RED", "FLOAT"),
    ("RGB32F", "RGB", "FLOAT"),
    ("RGBA32F", "RGBA", "FLOAT"),
]
OTHER_UPLOADS = [
    ("RGBA16F", "RGBA", "HALF_FLOAT"),
    ("RGB8", "RGB", "UNSIGNED_SHORT_5_6_5"),
    ("RGBA", "BGRA", "UNSIGNED_INT_8_8_8_8"),
    ("RGB9_E5", "RGB", "FLOAT"),
    ("RGBA8_SNORM", "RGBA", "FLOAT"),
    ("RGBA8UI", "RGBA_INTEGER", "UNSIGNED_INT"),
    ("R32I", "RED_INTEGER", "INT"),
    ("DEPTH_COMPONENT24", "DEPTH_COMPONENT", "FLOAT"),
    ("DEPTH24_STENCIL8", "DEPTH_STENCIL", "UNSIGNED_INT_24_8"),
    ("COMPRESSED_RGBA_S3TC_DXT5_EXT", "RGBA", "UNSIGNED_BYTE"),
    ("COMPRESSED_RG_RGTC2", "RG", "UNSIGNED_BYTE"),
]
OTHER_READS = [
    ("DEPTH_COMPONENT", "FLOAT"),
    ("DEPTH_COMPONENT", "UNSIGNED_INT"),
    ("DEPTH_COMPONENT", "UNSIGNED_SHORT"),
    ("DEPTH_STENCIL", "UNSIGNED_INT_24_8"),
    ("STENCIL_INDEX", "UNSIGNED_BYTE"),
    ("RGB", "UNSIGNED_SHORT_5_6_5"),
    ("RGBA", "HALF_FLOAT"),
]

# Each is timed as soon as it is made, in the state that its maker has set by then.
Operations = Iterator[tuple[str, Callable[[], object]]]


class Session:
    """A current context, whose commands take the names of constants."""

    def __init__(self, library: str) -> None:
        self.library = ctypes.CDLL(library)
        self.library.OSMesaCreateContextExt.restype = ctypes.c_void_p
        self.library.OSMesaGetProcAddress.restype = ctypes.c_void_p
        self.commands: dict[str, Callable[..., int]] = {}
        self.reds = itertools.cycle([0.25, 0.5])
        self.window = np.zeros((SIDE, SIDE, 4), np.uint8)
        self.source = np.random.default_rng(0).random(4 * SIDE * SIDE, np.float32).ctypes
        self.out = np.ones(4 * SIDE * SIDE, np.float32).ctypes
        context = ctypes.c_void_p(self.library.OSMesaCreateContextExt(GL["RGBA"], 24, 8, 16, None))
        self.library.OSMesaMakeCurrent(context, self.window.ctypes, GL["UNSIGNED_BYTE"], SIDE, SIDE)

    def __call__(self, command: str, *arguments: object) -> int:
        if command not in self.commands:
            address = self.library.OSMesaGetProcAddress(b"gl" + command.encode())
            self.commands[command] = ctypes.CFUNCTYPE(ctypes.c_int)(address)
        return self.commands[command](*map(self._c_value, arguments))

    @staticmethod
    def _c_value(value: object) -> object:
        if isinstance(value, float):
            return ctypes.c_float(value)
        return GL[value] if isinstance(value, str) else value

    def upload(self, internal: str, form: str, kind: str, side: int = SIDE) -> None:
        self("TexImage2D", "TEXTURE_2D", 0, internal, side, side, 0, form, kind, self.source)

    def fetch(self, form: str, kind: str) -> None:
        self("GetTexImage", "TEXTURE_2D", 0, form, kind, self.out)

    def read(self, form: str, kind: str) -> None:
        self("ReadPixels", 0, 0, SIDE, SIDE, form, kind, self.out)

    def cover(self) -> None:
        self("Begin", "QUADS")
        for s, t in (0, 0), (1, 0), (1, 1), (0, 1):
            self("Color4f", float(s), float(t), 0.5, 0.5)
            self("TexCoord2i", s, t)
            self("Vertex2i", 2 * s - 1, 2 * t - 1)
        self("End")

    def clear(self) -> None:
        """To another colour each time, or there would be nothing to do."""
        self("ClearColor", next(self.reds), 0.5, 0.75, 1.0)
        self("Clear", "COLOR_BUFFER_BIT")

    def blit(self, source_side: int, filter: str) -> None:
        source = 0, 0, source_side, source_side
        self("BlitFramebuffer", *source, 0, 0, SIDE, SIDE, "COLOR_BUFFER_BIT", filter)

    def bind_new(self, target: str, internal: str, samples: int = 0, buffers: int = 1) -> None:
        name = ctypes.c_uint()
        self("GenFramebuffers", 1, ctypes.byref(name))
        self("BindFramebuffer", target, name)
        for point in range(GL["COLOR_ATTACHMENT0"], GL["COLOR_ATTACHMENT0"] + buffers):
            self("GenRenderbuffers", 1, ctypes.byref(name))
            self("BindRenderbuffer", "RENDERBUFFER", name)
            self("RenderbufferStorageMultisample", "RENDERBUFFER", samples, internal, SIDE, SIDE)
            self("FramebufferRenderbuffer", target, point, "RENDERBUFFER", name)


def everyday(gl: Session) -> Operations:
    gl("TexParameteri", "TEXTURE_2D", "TEXTURE_MIN_FILTER", "LINEAR")
    for form in CLIENT_FORMATS:
        internal = form.replace("BGR", "RGB")
        for kind in CLIENT_TYPES:
            yield f"upload {form} {kind}", partial(gl.upload, internal, form, kind)
            draw = partial(gl, "DrawPixels", SIDE, SIDE, form, kind, gl.source)
            yield f"draw {form} {kind}", draw
            yield f"read {form} {kind}", partial(gl.read, form, kind)
    for form, kind in OTHER_READS:
        yield f"read {form} {kind}", partial(gl.read, form, kind)
    yield "copy pixels", partial(gl, "CopyPixels", 1, 1, SIDE - 1, SIDE - 1, "COLOR")
    yield "accumulate", lambda: [gl("Accum", operation, 0.9) for operation in ("LOAD", "RETURN")]
    gl("Enable", "TEXTURE_2D")
    for internal in SAMPLED:
        gl.upload(internal, "RGBA", "UNSIGNED_BYTE", 256)
        yield f"sample {internal}", gl.cover
    gl("Disable", "TEXTURE_2D")


def textures(gl: Session) -> Operations:
    for internal, form, kind in RENDERED + OTHER_UPLOADS:
        yield f"upload {internal} from {kind}", partial(gl.upload, internal, form, kind)
        yield f"fetch {internal} as {kind}", partial(gl.fetch, form, kind)
    for internal, form, kind in RENDERED:
        gl.upload(internal, form, kind)
        yield f"mipmaps of {internal}", partial(gl, "GenerateMipmap", "TEXTURE_2D")


def framebuffers(gl: Session) -> Operations:
    gl("Enable", "FRAMEBUFFER_SRGB")
    gl("BlendFunc", "SRC_ALPHA", "ONE_MINUS_SRC_ALPHA")
    for internal, form, kind in RENDERED:
        gl.bind_new("FRAMEBUFFER", internal)
        yield f"clear {internal}", gl.clear
        yield f"fill {internal}", gl.cover
        gl("Enable", "BLEND")
        yield f"blend {internal}", gl.cover
        gl("Disable", "BLEND")
        yield f"read {internal}", partial(gl.read, form, kind)
        gl("BindFramebuffer", "DRAW_FRAMEBUFFER", 0)
        yield f"blit {internal} to the window", partial(gl.blit, SIDE, "NEAREST")
        yield f"enlarge {internal}", partial(gl.blit, SIDE * 2 // 3, "LINEAR")
    for internal in "RGBA8", "RGBA16F":
        gl.bind_new("FRAMEBUFFER", internal, buffers=4)
        first = GL["COLOR_ATTACHMENT0"]
        gl("DrawBuffers", 4, (ctypes.c_uint * 4)(*range(first, first + 4)))
        yield f"fill four {internal}", gl.cover
        gl.bind_new("FRAMEBUFFER", internal, samples=4)
        yield f"fill multisampled {internal}", gl.cover
        gl.bind_new("DRAW_FRAMEBUFFER", internal)
        yield f"resolve {internal}", partial(gl.blit, SIDE, "NEAREST")


def measure(picture: str, library: str) -> Figures:
    gl, times = Session(library), {}
    for maker in everyday, textures, framebuffers:
        for name, work in maker(gl):
            durations = []
            for _ in range(REPEATS):
                began = time.perf_counter()
                work()
                gl("Finish")
                durations.append(time.perf_counter() - began)
            times[name] = min(durations)
            if error := gl("GetError"):
                sys.exit(f"{name}: GL error {error:#x}")
    return times


def run(bench: Bench) -> None:
    sides = [Side(measure, [library]) for library in (bench.library, LLVMPIPE)]
    rounds = [[side.run(bench.scratch / "unused") for side in sides] for _ in range(ROUNDS)]
    ours, theirs = (
        {name: min(run[name] for run in runs) for name in runs[0]}
        for runs in zip(*rounds, strict=True)
    )
    ratios = {name: theirs[name] / ours[name] for name in ours}
    bench.table("Pixel operations", ["operation", "swgl, ms", "llvmpipe, ms", "ratio"])
    for name in sorted(ratios, key=ratios.__getitem__):
        times = (f"{side[name] * 1e3:.2f}" for side in (ours, theirs))
        bench.row(name, *times, f"{ratios[name]:.2f}x")
        bench.require(ratios[name] >= LEAST_RATIO, f"{name}: at least {LEAST_RATIO}x")
    mean = statistics.geometric_mean(ratios.values())
    print(f"\nGeometric mean: {mean:.2f}x. Lowest: {min(ratios.values()):.2f}x.")
    bench.require(mean >= LEAST_MEAN, f"pixel operations: at least {LEAST_MEAN}x")
