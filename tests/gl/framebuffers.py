"""Short words for tests with framebuffer objects."""

import numpy as np

from .binding import GL, gl
from .drawing import SIZE, read

COLOR0 = GL.COLOR_ATTACHMENT0


def bind_new(target=GL.FRAMEBUFFER):
    gl.BindFramebuffer(target, name := gl.new("Framebuffers"))
    return name


def attach(format, point=COLOR0, samples=0, target=GL.FRAMEBUFFER, size=(SIZE, SIZE)):
    gl.BindRenderbuffer(GL.RENDERBUFFER, name := gl.new("Renderbuffers"))
    gl.RenderbufferStorageMultisample(GL.RENDERBUFFER, samples, format, *size)
    gl.FramebufferRenderbuffer(target, point, GL.RENDERBUFFER, name)


def use_framebuffer(*formats, samples=0, target=GL.FRAMEBUFFER):
    """With a draw buffer for each format."""
    name = bind_new(target)
    for number, format in enumerate(formats):
        attach(format, COLOR0 + number, samples, target)
    if target != GL.READ_FRAMEBUFFER:
        gl.DrawBuffers(len(formats), [COLOR0 + number for number in range(len(formats))])
    assert gl.CheckFramebufferStatus(target) == GL.FRAMEBUFFER_COMPLETE
    return name


def floats(buffer=0):
    gl.ReadBuffer(COLOR0 + buffer)
    gl.ClampColor(GL.CLAMP_READ_COLOR, GL.FALSE)
    return read(GL.RGBA, GL.FLOAT, "f4", SIZE, SIZE, 4)


def float_color(buffer=0):
    """Which all of the buffer must have."""
    pixels = floats(buffer)
    np.testing.assert_array_equal(pixels, np.broadcast_to(pixels[0, 0], pixels.shape))
    return pixels[0, 0].tolist()


def integer_color(buffer=0, dtype="i4"):
    gl.ReadBuffer(COLOR0 + buffer)
    type = GL.INT if dtype == "i4" else GL.UNSIGNED_INT
    return read(GL.RGBA_INTEGER, type, dtype, 1, 1, 4)[0, 0].tolist()


def blit(filter=GL.NEAREST, source=(0, 0, SIZE, SIZE), mask=GL.COLOR_BUFFER_BIT):
    gl.BlitFramebuffer(*source, 0, 0, SIZE, SIZE, mask, filter)


def to_linear(encoded):
    return np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


def to_srgb(linear):
    return np.where(linear <= 0.0031308, linear * 12.92, 1.055 * linear ** (1 / 2.4) - 0.055)
