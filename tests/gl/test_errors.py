"""A command that fails gives the specified error and changes nothing (section 2.5)."""

import re

import numpy as np
import pytest

from .binding import GL, PROTOTYPES, gl
from .drawing import colors, depths, gl_error, noise, stencils, use_buffer, use_texture
from .state import snapshot

pytestmark = pytest.mark.usefixtures("window")

# A command and its arguments: * is memory, and ? a number that is no enum.
MISTAKES = {
    GL.INVALID_ENUM: """
        Accum ? 1; ActiveTexture 34080; AlphaFunc ? 1; Begin ?; BeginQuery ? 1; BindBuffer ? 1
        BindFramebufferEXT ? 1; BindRenderbufferEXT ? 1; BindTexture PROXY_TEXTURE_2D 1
        BlendEquation ADD; BlendEquationSeparateEXT MIN ?; BlendFunc ZERO ?
        BlendFuncSeparate ZERO ONE ? ONE; BufferData ARRAY_BUFFER 1 * ?; CallLists 1 DOUBLE *
        ClientActiveTexture TEXTURE8; ClipControl UPPER_LEFT ?; ClipPlane ? *
        ColorMaterial BACK SHININESS; ColorPointer 3 ? 4 *; CopyPixels 0 0 1 1 RGBA
        CompressedTexImage2D TEXTURE_2D 0 COMPRESSED_RGB 4 4 0 8 *; CullFace LEFT; DepthFunc ?
        Disable ?; DisableClientState LIGHTING; DrawArrays ? 0 1; DrawBuffer ?
        DrawElements POINTS 1 SHORT *; DrawPixels 1 1 RGBA BITMAP *; DrawPixels 1 1 INTENSITY BYTE *
        Enable ?; EvalMesh1 FILL 0 1; EvalMesh2 ? 0 1 0 1; FeedbackBuffer 1 ? *; Fogi FOG_MODE ?
        FogCoordPointer INT 4 *; FrontFace ?; GenerateMipmap TEXTURE_RECTANGLE
        GetFloatv ? *; GetLightfv LIGHT0 ? *; GetMaterialfv FRONT_AND_BACK AMBIENT *
        GetMaterialfv FRONT AMBIENT_AND_DIFFUSE *; GetMapfv MAP1_INDEX ? *; GetString ?
        GetTexImage TEXTURE_2D 0 COLOR_INDEX BYTE *; GetTexImage TEXTURE_CUBE_MAP 0 RGB BYTE *
        GetTexLevelParameteriv TEXTURE_CUBE_MAP 0 TEXTURE_WIDTH *; Hint FOG_HINT ?; Hint ? NICEST
        IndexPointer BYTE 4 *; InterleavedArrays ? 4 *; IsEnabled FOG_MODE
        Lightfv ? AMBIENT *; LightModeli LIGHT_MODEL_COLOR_CONTROL ?; LogicOp ?
        Map1f MAP2_INDEX 0 2 1 1 *; MapBuffer ARRAY_BUFFER ?
        Materialfv ? AMBIENT *; MatrixMode COLOR; NewList 1 ?
        NormalPointer UNSIGNED_BYTE 4 *; PixelMapfv ? 1 *; PixelStorei ? 1; PixelTransferi ? 1
        PolygonMode BACK ?; ReadBuffer ?
        ReadPixels 0 0 1 1 RGBA DOUBLE *; RenderMode ?; ShadeModel ?; StencilFunc ? 1 1
        StencilOp ZERO ZERO ?; TexCoordPointer 2 BYTE 4 *; TexEnvi TEXTURE_ENV TEXTURE_ENV_MODE ?
        TexEnvi TEXTURE_ENV COMBINE_ALPHA DOT3_RGB; TexEnvi TEXTURE_ENV OPERAND0_ALPHA SRC_COLOR
        TexGeni R TEXTURE_GEN_MODE SPHERE_MAP
        TexGeni Q TEXTURE_GEN_MODE NORMAL_MAP
        TexImage2D TEXTURE_CUBE_MAP 0 RGB 1 1 0 RGB BYTE *
        TexParameteri TEXTURE_2D TEXTURE_WRAP_S ?
        TexParameteri TEXTURE_2D TEXTURE_MAG_FILTER LINEAR_MIPMAP_LINEAR
        TexParameteri TEXTURE_RECTANGLE TEXTURE_WRAP_S REPEAT; VertexPointer 2 UNSIGNED_INT 4 *
    """,
    GL.INVALID_VALUE: """
        BufferData ARRAY_BUFFER -1 * STATIC_DRAW; BufferSubData ARRAY_BUFFER 15 2 *; Clear 1
        CallLists -1 BYTE *; ColorPointer 2 FLOAT 4 *; CopyPixels 0 0 -1 1 COLOR
        CopyTexImage2D TEXTURE_2D 0 RGB 0 0 4 4 2; CopyTexSubImage2D TEXTURE_2D 0 3 0 0 0 2 1
        DeleteLists 1 -1; DeleteTextures -1 *; DrawArrays POINTS 0 -1; DrawPixels 1 -1 RGB BYTE *
        DrawRangeElements POINTS 2 1 1 UNSIGNED_BYTE *; EdgeFlagPointer -1 *; FeedbackBuffer -1 2D *
        Fogf FOG_DENSITY -1; Frustum -1 1 -1 1 0 1; Frustum 1 1 -1 1 1 2; GenLists -1
        GenTextures -1 *; GetBufferSubData ARRAY_BUFFER -1 1 *; GetTexImage TEXTURE_2D -1 RGB BYTE *
        Lightf LIGHT0 SPOT_CUTOFF 91; Lightf LIGHT0 SPOT_EXPONENT 129; LineWidth 0
        Lightf LIGHT0 LINEAR_ATTENUATION -1; Map1f MAP1_NORMAL 0 2 2 1 *; Map1f MAP1_INDEX 2 2 1 1 *
        Map2f MAP2_INDEX 0 2 1 1 0 2 1 0 *; Map1f MAP1_INDEX 0 2 1 999 *; MapGrid1f 0 2 3
        MapBufferRange ARRAY_BUFFER 8 9 MAP_READ_BIT; Materialf FRONT SHININESS 129
        NewList 0 COMPILE; Ortho 0 1 0 1 2 2; PixelMapfv PIXEL_MAP_I_TO_R 3 *
        PixelMapfv PIXEL_MAP_R_TO_R 0 *; PixelStorei PACK_ALIGNMENT 3; PointSize 0
        PixelStorei UNPACK_SKIP_ROWS -1; PointParameterf POINT_SIZE_MIN -1; Scissor 1 1 -1 1
        ReadPixels 0 0 -1 1 RGB BYTE *; SecondaryColorPointer 2 FLOAT 4 *; SelectBuffer -1 *
        TexEnvf TEXTURE_ENV RGB_SCALE 3; TexImage2D TEXTURE_2D 0 5 1 1 0 RGB BYTE *
        TexImage2D TEXTURE_2D 99 RGB 1 1 0 RGB BYTE *; TexImage2D TEXTURE_2D 0 RGB 1 1 1 RGB BYTE *
        TexImage2D TEXTURE_CUBE_MAP_NEGATIVE_Y 0 RGB 2 1 0 RGB BYTE *
        TexImage2D TEXTURE_RECTANGLE 1 RGB 1 1 0 RGB BYTE *; VertexPointer 1 FLOAT 4 *
        TexImage1D TEXTURE_1D 0 RGB 99999 0 RGB BYTE *; Viewport 1 1 1 -1
        TexParameteri TEXTURE_2D TEXTURE_BASE_LEVEL -1
        TexParameterf TEXTURE_2D TEXTURE_MAX_ANISOTROPY 0
    """,
    GL.INVALID_OPERATION: """
        BeginQuery SAMPLES_PASSED 0; BindTexture TEXTURE_1D 7; BindVertexArray 9; DrawBuffer RIGHT
        BufferData ELEMENT_ARRAY_BUFFER 1 * STATIC_DRAW; DrawPixels 1 1 RGBA UNSIGNED_BYTE_3_3_2 *
        End; EndList; EndQuery SAMPLES_PASSED
        FramebufferTexture2D FRAMEBUFFER DEPTH_ATTACHMENT 0 0 0
        GetCompressedTexImage TEXTURE_2D 0 *; GetQueryObjectiv 9 QUERY_RESULT *
        GetTexImage TEXTURE_2D 0 DEPTH_COMPONENT FLOAT *; MapBufferRange ARRAY_BUFFER 0 1 0
        ReadBuffer AUX0; ReadPixels 0 0 1 1 COLOR_INDEX BYTE *; RenderMode SELECT
        RenderMode FEEDBACK; RenderbufferStorage RENDERBUFFER RGBA8 1 1; UnmapBuffer ARRAY_BUFFER
        TexImage2D TEXTURE_2D 0 RGB 1 1 0 STENCIL_INDEX BYTE *
        TexImage2D TEXTURE_2D 0 DEPTH_COMPONENT 1 1 0 RGB BYTE *
        TexImage3D TEXTURE_3D 0 DEPTH_COMPONENT 1 1 1 0 DEPTH_COMPONENT BYTE *
        TexSubImage2D TEXTURE_2D 1 0 0 1 1 RGB BYTE *; FlushMappedBufferRange ARRAY_BUFFER 0 1
    """,
    GL.STACK_UNDERFLOW: "PopAttrib; PopClientAttrib; PopMatrix",
}


@pytest.fixture
def memory():
    """Memory for a failing call to point at. All that can be seen is the same afterwards."""

    def everything():
        return snapshot(gl), memory.tobytes(), *(f().tobytes() for f in (colors, depths, stencils))

    gl.BindTexture(GL.TEXTURE_2D, 7)
    use_texture(noise(4, 4, 4))
    use_buffer(GL.ARRAY_BUFFER, noise(16))
    memory = np.full(1024, 0.5, "f4")
    before = everything()
    yield memory
    assert everything() == before


@pytest.mark.parametrize("error", MISTAKES, ids=str)
def test_each_mistake_has_its_error(error, memory):
    special, given = {"*": memory, "?": 0x1234}, {}
    for call in filter(None, map(str.strip, re.split("[;\n]", MISTAKES[error]))):
        command, *words = call.split()
        values = [int(w) if w.lstrip("-").isdigit() else special.get(w) for w in words]
        getattr(gl, command)(
            *(GL[w] if v is None else v for w, v in zip(words, values, strict=True))
        )
        given[call] = gl.GetError()
    assert given == dict.fromkeys(given, error)


# Section 2.6.3: what may stand between glBegin and glEnd, and the client's commands, for which
# the error is optional.
ALLOWED = re.compile(
    r"gl(Vertex|Color|SecondaryColor|Normal|(Multi)?TexCoord|Eval(Coord|Point))P?\d"
    r"|glVertexAttrib[IP]?\d|gl(En|Dis)ableVertexAttribArray"
    r"|gl(Index|FogCoord|Material)[a-z]|glEdgeFlag|glArrayElement|glCallList|glEnd$"
    r"|gl.*Pointer(EXT)?$|gl.*Client|glInterleavedArrays|glPixelStore"
)


def test_every_other_command_is_refused_between_begin_and_end(memory):
    for name, (_, *parameters) in PROTOTYPES.items():
        if not ALLOWED.match(name):
            values = [GL.UNSIGNED_BYTE if p.name == "type" else 1 for p in parameters]
            values = [
                memory if p.is_pointer else v for p, v in zip(parameters, values, strict=True)
            ]
            gl.Begin(GL.POINTS)
            result = getattr(gl, name[2:])(*values)
            gl.End()
            assert (gl.GetError(), result or 0) == (GL.INVALID_OPERATION, 0), name


def test_the_first_error_is_kept_until_it_is_read():
    with gl_error(GL.INVALID_VALUE):
        gl.LineWidth(0)
        gl.Enable(0)


def test_what_mesa_forgives_and_piglit_relies_on_is_no_error():
    gl.Enable(GL.NORMAL_ARRAY)
    assert gl.IsEnabled(GL.NORMAL_ARRAY)
    gl.LightModelf(GL.LIGHT_MODEL_AMBIENT, 0.5)
    assert gl.get(GL.LIGHT_MODEL_AMBIENT) == [0.5, 0, 0, 0]
    gl.DrawBuffer(GL.BACK)
    gl.Rectf(0, 0, 1, 1)
    assert colors()[0, 0].all()
