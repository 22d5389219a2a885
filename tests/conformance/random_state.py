"""Random but sensible settings, one function a topic of the specification."""

from gl.binding import GL

COMPARISONS = "NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS"
LENIENT = "LESS LEQUAL GREATER GEQUAL NOTEQUAL " * 3 + COMPARISONS
DISTANCE = 3
FACES = "FRONT BACK FRONT_AND_BACK"


def step_back(case):
    """Keep the scene before the eye: how fog treats what passes beside it is left open."""
    case.MatrixMode(GL.PROJECTION)
    case.Translatef(0, 0, DISTANCE)
    case.MatrixMode(GL.MODELVIEW)
    case.Translatef(0, 0, -DISTANCE)


def modelview(case):
    case.MatrixMode(GL.MODELVIEW)
    if case.chance():
        case.LoadIdentity()
        case.Translatef(0, 0, -DISTANCE)
    case.Rotatef(case.real(-60, 60), case.real(-1, 1), case.real(-1, 1), case.real(0.2, 1))
    case.Translated(case.real(-0.3, 0.3), case.real(-0.3, 0.3), case.real(-0.3, 0.3))
    if case.chance():
        case.Scalef(case.pick(-1, 1) * case.real(0.6, 1.5), case.real(0.6, 1.5), case.real(0.5, 1))
    if case.chance(0.2):
        last = 4 if case.allows("homogeneous lighting") else 3
        matrix = [
            (i % 5 == 0) + case.real(-0.2, 0.2) * (max(divmod(i, 4)) < last) for i in range(16)
        ]
        case.call(case.pick("MultMatrixf", "MultTransposeMatrixd"), matrix)


def projection(case):
    case.MatrixMode(GL.PROJECTION)
    case.LoadIdentity()
    if case.chance(0.7):
        near = case.real(0.5, 1.5)
        half = near * case.real(0.35, 0.7)
        case.Frustum(-half, half, -half, half, near, case.real(2.5, 6))
        case.Translatef(0, 0, -case.real(1.2, 2.2))
    else:
        case.Ortho(-case.real(0.7, 1.5), 1, -1, case.real(0.7, 1.5), case.real(-2, -0.4), 1)
    case.Translatef(0, 0, DISTANCE)
    case.MatrixMode(GL.MODELVIEW)


def viewport(case):
    may_shrink, _ = case.allows_one_of("wide points")
    area = case.rectangle()
    case.Viewport(*(area if may_shrink else (0, 0, case.width, case.height)))
    case.DepthRange(case.real(-0.1, 0.6), case.real(0.3, 1.1))
    if case.chance(0.3):
        origin = case.enum("LOWER_LEFT UPPER_LEFT")
        case.ClipControl(origin, case.enum("NEGATIVE_ONE_TO_ONE ZERO_TO_ONE"))


def clip_planes(case):
    for plane in case.some(range(6), 0.3):
        equation = [*case.roughs(3, -1, 1), case.rough(0, 0.8)]
        case.ClipPlane(GL[f"CLIP_PLANE{plane}"], equation)
        case.switch(GL[f"CLIP_PLANE{plane}"])


def shininess(case):
    _, may_be_zero = case.allows_one_of("attenuated highlights")
    return case.pick(*[0] * may_be_zero, 1, 5, 30, 128)


def material(case):
    name = case.enum("AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE SHININESS")
    values = [shininess(case)] if name == GL.SHININESS else case.roughs(4, 0, 0.8)
    case.Materialfv(case.enum(FACES), name, values)


def light(case, name):
    case.switch(name)
    for color in case.some(GL.all("AMBIENT DIFFUSE SPECULAR"), 0.7):
        case.Lightfv(name, color, case.roughs(4, -0.1, 0.3 if color == GL.AMBIENT else 1))
    position = [
        *case.roughs(2, -2, 2),
        case.rough(-1, 3),
        case.pick(0, 1, 1, 0.5 if case.allows("homogeneous lighting") else 1),
    ]
    case.Lightfv(name, GL.POSITION, position)
    may_attenuate, _ = case.allows_one_of("attenuated highlights")
    if not may_attenuate:
        return
    case.Materialf(GL.FRONT_AND_BACK, GL.SHININESS, shininess(case))
    if position[3] and case.chance():
        case.Lightfv(name, GL.SPOT_DIRECTION, [case.real(-0.5, 0.5) - v for v in position[:3]])
        case.Lightf(name, GL.SPOT_CUTOFF, case.rough(10, 89, slack=0.1))
        case.Lightf(name, GL.SPOT_EXPONENT, case.pick(0, 1, 2.5, 12))
    for kind in case.some(("CONSTANT", "LINEAR", "QUADRATIC"), 0.3):
        case.Lightf(name, GL[kind + "_ATTENUATION"], case.real(0.1, 0.8))


def lighting(case):
    case.facts.add("lit")
    case.switch(GL.LIGHTING, 0.95)
    for number in {0, *case.some(range(8), 0.15)}:
        light(case, GL[f"LIGHT{number}"])
    for _ in range(case.integer(0, 5)):
        material(case)
    case.LightModelfv(GL.LIGHT_MODEL_AMBIENT, case.roughs(4, 0, 0.5))
    may_vary, may_light_backs = case.allows_one_of("back materials")
    case.LightModeli(GL.LIGHT_MODEL_LOCAL_VIEWER, case.chance(0.4))
    case.LightModeli(GL.LIGHT_MODEL_TWO_SIDE, case.chance(0.7) and may_light_backs)
    may_sum, _ = case.allows_one_of("colour sum under fog")
    control = case.enum("SINGLE_COLOR" + " SEPARATE_SPECULAR_COLOR" * may_sum)
    case.LightModeli(GL.LIGHT_MODEL_COLOR_CONTROL, control)
    for name in case.some(GL.all("NORMALIZE RESCALE_NORMAL"), 0.4):
        case.switch(name)
    if case.chance(0.4):
        tracked = case.enum("AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE")
        case.ColorMaterial(case.enum(FACES if may_vary else "FRONT_AND_BACK"), tracked)
        case.switch(GL.COLOR_MATERIAL)


def shading(case):
    case.ShadeModel(case.enum("FLAT FLAT SMOOTH"))
    may_sum, _ = case.allows_one_of("colour sum under fog")
    case.switch(GL.COLOR_SUM, 0.7 * may_sum)


def fog(case):
    _, may_fog = case.allows_one_of("colour sum under fog")
    case.switch(GL.FOG, 0.9 * may_fog)
    case.Fogi(GL.FOG_MODE, case.enum("LINEAR EXP EXP2"))
    case.Fogi(GL.FOG_COORD_SRC, case.enum("FOG_COORD FRAGMENT_DEPTH"))
    case.Fogfv(GL.FOG_COLOR, case.roughs(4, -0.1, 1.1))
    case.Fogf(GL.FOG_DENSITY, case.real(0, 0.7))
    case.Fogf(GL.FOG_START, case.real(-0.5, 2))
    case.Fogf(GL.FOG_END, case.real(2.5, 5))


def points(case):
    size = case.pick(1, 2, 3, 4, 7, 12)
    case.PointSize(min(size, 2) if "corners must not overlap" in case.facts else size)
    _, may_attenuate = case.allows_one_of("wide points")
    if case.chance(0.3) and may_attenuate:
        factors = [case.real(0.2, 1), case.real(), case.real()]
        least, most = case.real(1, 3), case.real(3, 12)
        if not case.allows("point attenuation"):  # twice the size, and still a whole number
            factors, least, most = [0.25, 0, 0], round(least), round(most)
        case.PointParameterfv(GL.POINT_DISTANCE_ATTENUATION, factors)
        case.PointParameterf(GL.POINT_SIZE_MIN, least)
        case.PointParameterf(GL.POINT_SIZE_MAX, most)
    if (case.modes == "POINTS" or case.allows("sprites beside polygons")) and case.chance(0.4):
        case.switch(GL.POINT_SPRITE)
        case.TexEnvi(GL.POINT_SPRITE, GL.COORD_REPLACE, case.chance(0.8))


def lines(case):
    case.LineWidth(case.pick(1, 1, 2, 3, 4.2))
    if case.allows("line attributes") and case.chance():
        case.LineStipple(case.integer(1, 4), case.integer(0, 0xFFFF))
        case.switch(GL.LINE_STIPPLE)


def polygons(case):
    case.FrontFace(case.enum("CW CCW"))
    case.CullFace(case.enum("FRONT BACK " * 3 + FACES))
    case.switch(GL.CULL_FACE, 0.4)
    may_stipple, _ = case.allows_one_of("stippled outlines")
    if may_stipple and case.chance():
        case.PolygonStipple(case.noise("u1", 128))
        case.switch(GL.POLYGON_STIPPLE)


def polygon_mode(case):
    if "multisampled" in case.facts and not case.allows("multisampling"):
        return
    _, may_outline = case.allows_one_of("stippled outlines")
    case.PolygonMode(case.enum(FACES), mode := case.enum("POINT LINE LINE " * may_outline + "FILL"))
    if mode == GL.POINT and not case.allows("order of corners"):
        case.facts.add("corners must not overlap")
        case.PointSize(2)


def polygon_offset(case):
    if "multisampled" in case.facts and not case.allows("multisampling"):
        return
    case.PolygonOffset(case.real(-2, 2), case.pick(0, 1, -3, 20000))
    for mode in case.some(("POINT", "LINE", "FILL"), 0.7):
        case.switch(GL["POLYGON_OFFSET_" + mode])


def smoothing(case):
    if case.allows("antialiasing"):
        for name in case.some(GL.all("POINT_SMOOTH LINE_SMOOTH POLYGON_SMOOTH")):
            case.switch(name)


def multisampling(case):
    must_stay = "multisampled" in case.facts and not case.allows("samples")
    case.switch(GL.MULTISAMPLE, 1 if must_stay else 0.7)
    if case.allows("multisampling"):
        case.SampleCoverage(case.real(), case.chance())
        for name in GL.all("SAMPLE_COVERAGE SAMPLE_ALPHA_TO_COVERAGE SAMPLE_ALPHA_TO_ONE"):
            case.switch(name, 0.4)


def scissor(case):
    if "multisampled" in case.facts and not case.allows("samples"):
        return
    case.Scissor(*case.rectangle())
    case.switch(GL.SCISSOR_TEST)


def alpha_test(case):
    case.AlphaFunc(case.enum(LENIENT), case.rough(0.1, 0.9, slack=0.008))
    case.switch(GL.ALPHA_TEST)


def stencil(case):
    operations = "KEEP ZERO REPLACE INCR DECR INVERT INCR_WRAP DECR_WRAP"
    mask = case.pick(0xFFFFFFFF, 3, case.integer(0, 255))
    case.StencilFunc(case.enum(LENIENT + " ALWAYS" * 8), case.pick(0, 1, 2, 77, 255, 300), mask)
    case.StencilOp(*(case.enum(operations) for _ in range(3)))
    case.StencilMask(case.pick(0xFFFFFFFF, 0xFF, case.integer(0, 255)))
    case.switch(GL.STENCIL_TEST)


def depth(case):
    case.facts.add("depth tested")
    case.DepthFunc(case.enum("LESS LEQUAL " * 8 + LENIENT))
    case.DepthMask(case.chance(0.85))
    case.switch(GL.DEPTH_TEST, 0.95)


def blending(case):
    names = "SRC_COLOR DST_COLOR SRC_ALPHA DST_ALPHA CONSTANT_COLOR CONSTANT_ALPHA"
    factors = f"ZERO ONE ONE {names} ONE_MINUS_" + names.replace(" ", " ONE_MINUS_")
    sources = factors + " SRC_ALPHA_SATURATE"
    equations = "FUNC_ADD FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX"
    case.switch(GL.BLEND, 0.95)
    if case.chance(0.4):
        case.BlendFunc(case.enum("SRC_ALPHA ONE"), case.enum("ONE_MINUS_SRC_ALPHA ONE"))
        return
    case.BlendFuncSeparate(*(case.enum(names) for names in (sources, factors) * 2))
    case.BlendEquationSeparateEXT(case.enum(equations), case.enum(equations))
    case.BlendColor(*case.roughs(4))


def logic_op(case):
    # An operation on bits turns one level of rounding into any difference at all.
    if case.allows("logic operations on rounded colours"):
        case.LogicOp(case.integer(GL.CLEAR, GL.SET))
        case.switch(GL.COLOR_LOGIC_OP)


def color_mask(case):
    case.ColorMask(*(case.chance(0.7) for _ in range(4)))


def attribute_stack(case):
    groups = """CURRENT POINT LINE POLYGON POLYGON_STIPPLE LIGHTING FOG DEPTH_BUFFER VIEWPORT
        STENCIL_BUFFER TRANSFORM ENABLE COLOR_BUFFER TEXTURE SCISSOR"""
    case.PushAttrib(bits := sum(case.some([GL[group + "_BIT"] for group in groups.split()], 0.7)))
    topics = [*VERTEX_TOPICS, *RASTER_TOPICS, *FRAGMENT_TOPICS]
    if not case.allows("attribute groups"):
        topics = [topic for topic in topics if topic not in (lighting, shading, fog)]
    for _ in range(3):
        case.pick(*topics)(case)
    if bits & GL.COLOR_BUFFER_BIT and not case.allows("attribute groups"):
        case.BlendEquation(GL.MAX)  # the alpha equation must not be the only one to come back
    case.PopAttrib()
    if not case.allows("attribute groups"):  # a change of the projection renews the clip planes
        case.MatrixMode(GL.PROJECTION)
        case.Translatef(0, 0, 0)
        case.MatrixMode(GL.MODELVIEW)


VERTEX_TOPICS = [modelview, projection, viewport, clip_planes, lighting, shading]
RASTER_TOPICS = [points, lines, polygons, polygon_mode, polygon_offset, smoothing, multisampling]
FRAGMENT_TOPICS = [fog, scissor, alpha_test, stencil, depth, blending, logic_op, color_mask]
