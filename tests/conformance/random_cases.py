"""The kinds of case, each made of the random parts."""

from contextlib import contextmanager

from gl.binding import GL

from . import random_commands as commands
from . import random_geometry as geometry
from . import random_images as images
from . import random_state as state
from . import random_textures as textures
from .calls import Out
from .case import Case

TOPICS = [*state.VERTEX_TOPICS, *state.RASTER_TOPICS, *state.FRAGMENT_TOPICS, state.attribute_stack]
IMAGE_TOPICS = [state.scissor, state.stencil, state.depth, state.blending, state.color_mask]


@contextmanager
def perhaps_in_a_list(case):
    if not case.chance(0.2):
        yield
        return
    case.NewList(name := case.new_name(), mode := case.enum("COMPILE COMPILE COMPILE_AND_EXECUTE"))
    case.facts.add("in a list")
    yield
    case.facts.remove("in a list")
    case.EndList()
    if mode == GL.COMPILE or case.chance():
        case.CallList(name)


def rounds(case, topics, drawings):
    """Each case keeps to a few topics, so that they are seen and not only hidden by others."""
    topics = case.some(topics, case.pick(0.1, 0.25, 0.4)) or [case.pick(*topics)]
    for number in range(case.integer(1, 4)):
        for topic in case.some(topics, 0.4 if number else 1):
            topic(case)
        for drawing in (case.pick(*drawings) for _ in range(case.integer(1, 2))):
            drawing(case)


def listed(case):
    with perhaps_in_a_list(case):
        case.pick(*(d for d in geometry.DRAWINGS if d is not geometry.counted))(case)


def text(case):
    if not case.allows("fragments of images"):
        for name in GL.all("FOG COLOR_SUM POLYGON_STIPPLE LIGHTING"):
            case.Disable(name)
    if not case.allows("raster positions"):
        case.ClipControl(GL.LOWER_LEFT, GL.NEGATIVE_ONE_TO_ONE)
    geometry.raster_position(case)
    images.bitmap(case)
    case.GetFloatv(GL.CURRENT_RASTER_POSITION_VALID, Out("f4", 1))


def scene(case):
    images.clear(case)
    rounds(case, TOPICS, [listed] * 12 + [geometry.counted, images.clear, text])


def textured_scene(case):
    images.clear(case)
    case.facts.add("several units")
    if not case.allows("line attributes"):
        case.modes = case.pick("POINTS", *[geometry.SURFACES + " TRIANGLES" * 3] * 6)
    for _ in range(case.pick(1, 1, 2, 3)):
        textures.texturing(case)
    topics = [*state.VERTEX_TOPICS, state.fog, state.blending, state.points, textures.texturing]
    rounds(case, topics, [listed])


def pixel_rectangles(case):
    images.clear(case)
    images.logic_on_exact_colors(case)
    drawings = [images.draw_pixels] * 4 + [images.copy_pixels, images.read_pixels] * 2
    rounds(case, IMAGE_TOPICS, [*drawings, text, images.accumulate])


def texture_images(case):
    images.logic_on_exact_colors(case)
    for _ in range(case.integer(1, 3)):
        case.pick(*[textures.texture_round_trip] * 3, textures.texture_from_the_window)(case)


def attach(case, point, format, samples):
    name, size = case.new_name(), (case.width, case.height)
    if samples or case.chance():
        case.BindRenderbufferEXT(GL.RENDERBUFFER, name)
        case.RenderbufferStorageMultisample(GL.RENDERBUFFER, samples, format, *size)
        case.FramebufferRenderbuffer(GL.FRAMEBUFFER, point, GL.RENDERBUFFER, name)
        return None
    layout = images.depth_stencil_layout()[:2] if "STENCIL" in format.name else (GL.RGB, GL.FLOAT)
    layout = (GL.DEPTH_COMPONENT, GL.FLOAT) if "COMPONENT" in format.name else layout
    case.BindTexture(GL.TEXTURE_2D, name)
    case.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
    case.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER, GL.NEAREST)
    case.TexImage2D(GL.TEXTURE_2D, 0, format, *size, 0, *layout, None)
    case.BindTexture(GL.TEXTURE_2D, 0)
    case.FramebufferTexture2D(GL.FRAMEBUFFER, point, GL.TEXTURE_2D, name, 0)
    return name


def offscreen_scene(case):
    samples = case.pick(0, 0, 4)
    color = case.enum("RGBA8" if samples else "RGBA8 RGBA8 RGB8 RGBA16 RGB16")
    depth = case.enum(
        "DEPTH24_STENCIL8 DEPTH24_STENCIL8 DEPTH32F_STENCIL8 " + textures.DEPTH_FORMATS
    )
    case.BindFramebufferEXT(GL.FRAMEBUFFER, case.new_name())
    texture = attach(case, GL.COLOR_ATTACHMENT0, color, samples)
    point = GL.DEPTH_STENCIL_ATTACHMENT if "STENCIL" in depth.name else GL.DEPTH_ATTACHMENT
    attach(case, point, depth, samples)
    case.CheckFramebufferStatus(GL.FRAMEBUFFER)
    case.Clear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT)
    if samples:
        case.facts.add("multisampled")
        case.modes = case.modes if case.allows("multisampling") else geometry.SURFACES
    rounds(case, [state.depth, *TOPICS], [listed])
    whole = 0, 0, case.width, case.height
    if not samples:
        depths = Out("f4", (case.height, case.width), tolerance=2e-4)
        case.ReadPixels(*whole, GL.DEPTH_COMPONENT, GL.FLOAT, depths)
    case.BindFramebufferEXT(GL.DRAW_FRAMEBUFFER, 0)
    if texture and case.chance():
        case.BindFramebufferEXT(GL.FRAMEBUFFER, 0)
        case.modes = case.modes if case.allows("line attributes") else "TRIANGLES"
        if not case.allows("stipple across framebuffers"):
            case.Disable(GL.POLYGON_STIPPLE)
        case.BindTexture(GL.TEXTURE_2D, texture)
        case.Enable(GL.TEXTURE_2D)
        geometry.immediate(case)
    elif samples or case.chance():
        others = GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT
        others *= depth == GL.DEPTH24_STENCIL8 and not samples
        case.BlitFramebuffer(*whole, *whole, GL.COLOR_BUFFER_BIT | others, GL.NEAREST)
    else:
        x, y, width, height = case.rectangle()
        corners = case.pick((x, y, x + width, y + height), (x + width, y, x, y + height))
        case.BlitFramebuffer(*whole, *corners, GL.COLOR_BUFFER_BIT, GL.LINEAR)


def feedback(case):
    case.modes = case.modes if case.allows("feedback") else "POINTS"
    textures.texturing(case)
    type = case.enum("2D 3D 3D_COLOR 3D_COLOR_TEXTURE 4D_COLOR_TEXTURE")
    case.FeedbackBuffer(2000, type, Out("f4", 2000, tolerance=0.004))
    case.RenderMode(GL.FEEDBACK)
    rounds(case, [*state.VERTEX_TOPICS, state.lighting], [listed])
    case.RenderMode(GL.RENDER)


def selection(case):
    def named(case):
        case.call(case.pick("PushName", "LoadName"), case.integer(1, 99) << 24)
        listed(case)

    case.SelectBuffer(200, Out("u4", 200, tolerance=2**18))
    case.RenderMode(GL.SELECT)
    case.PushName(0)
    rounds(case, [*state.VERTEX_TOPICS, state.polygons], [named])
    case.RenderMode(GL.RENDER)


def any_commands(case):
    case.facts.add("no picture")
    for _ in range(case.integer(10, 60)):
        case.pick(commands.any_command, commands.state_change)(case)


KINDS = [scene] * 6 + [textured_scene] * 4 + [pixel_rectangles, offscreen_scene] * 2
KINDS += [any_commands] * 3 + [texture_images, feedback, selection]


def seeds_by_kind(seeds):
    """Whoever takes a sample of the cases takes it from each of these lists."""
    found = {kind.__name__: [] for kind in KINDS}
    for seed in seeds:
        found[KINDS[seed % len(KINDS)].__name__].append(seed)
    assert all(found.values()), "these seeds leave out a kind of case"
    return found


def make_case(seed, for_mesa):
    """Without `for_mesa`, a case also has what Mesa cannot be a judge of."""
    case = Case(seed, for_mesa)
    case.kind = KINDS[seed % len(KINDS)]
    case.modes = geometry.MODES
    state.step_back(case)
    case.kind(case)
    return case
