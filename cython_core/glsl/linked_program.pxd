# The result of a link: a shared block (runtime/memory.pxd) that never changes.
#
# The default block is an array of 32-bit words. It holds the uniforms outside named blocks, tightly
# packed and with matrices column by column, the samplers' unit numbers, and built-in state.

from libc.stdint cimport uint32_t

from GL.gl cimport GLenum
from pipeline.limits cimport (
    DRAW_BUFFERS, FEEDBACK_BUFFERS, FEEDBACK_COMPONENTS, STAGE_TEXTURES, STAGE_UNIFORM_BLOCKS,
    VARYING_COMPONENTS,
)
from pipeline.shaders cimport STAGES, Capture, ShaderCode
from runtime.memory cimport Arena


cdef struct SamplerUse:
    # One of a stage's samplers, in the order of ShaderResources.textures.
    int unit_word  # where the default block holds the number of its texture unit
    GLenum type  # such as GL_SAMPLER_2D_SHADOW
    GLenum target  # such as GL_TEXTURE_2D
    GLenum result  # GL_FLOAT, GL_INT or GL_UNSIGNED_INT
    bint shadow
    bint reads_red  # from GLSL 1.30 a comparison gives one float, even in the depth mode GL_ALPHA

cdef struct LinkedStage:
    const ShaderCode* code  # NULL if the program leaves this stage out
    int sampler_count, block_count
    SamplerUse samplers[STAGE_TEXTURES]
    int blocks[STAGE_UNIFORM_BLOCKS]  # ShaderResources.buffers[1 + i] is LinkedProgram.blocks[this]

cdef struct FeedbackLayout:
    GLenum mode  # GL_INTERLEAVED_ATTRIBS or GL_SEPARATE_ATTRIBS
    int buffer_count, capture_count
    int strides[FEEDBACK_BUFFERS]  # in bytes
    Capture captures[FEEDBACK_BUFFERS * FEEDBACK_COMPONENTS]

cdef struct StateUniform:
    # A built-in uniform that the program reads, such as gl_ModelViewMatrix.
    int state  # which one: see state_uniforms.pxd
    int word  # where it starts in the default block
    int length  # how many elements are read, if it is an array; otherwise 1

cdef struct Resource:
    # An active uniform, attribute, fragment output or captured varying, as queries describe it.
    const char* name  # an array's lacks the "[0]"
    GLenum type
    int length  # 0 unless it is an array
    int location  # of its first element, or -1
    int index  # a fragment output's source in dual-source blending
    int block  # a uniform's named block, or -1
    int offset, array_stride, matrix_stride  # a uniform's, in bytes
    bint row_major

cdef struct Resources:
    int count
    const Resource* items

cdef struct VaryingScalar:
    # What one slot holds. Only the scalars that the fragment shader reads have slots.
    const char* name  # of the fragment shader's input; NULL if the slot holds none
    GLenum type
    int length  # 0 unless it is an array
    int scalar  # which of the input's it is

cdef struct UniformBlock:
    const char* name  # with its index, if it is one of an array
    int size  # in bytes
    int initial_binding
    int first_uniform, uniform_count
    int stages  # a bit for each that uses it

cdef enum UniformKind:
    NO_UNIFORM  # the location is free
    UNUSED_UNIFORM  # it is reserved by a layout qualifier, and writes are ignored
    FLOAT_UNIFORM
    INT_UNIFORM
    UINT_UNIFORM
    BOOL_UNIFORM  # stored as 0 or 1
    SAMPLER_UNIFORM

cdef struct UniformLocation:
    # All that glUniform* needs to know.
    UniformKind kind
    int columns, rows
    int word  # in the default block
    int remaining  # the elements from this one to the end of its array
    bint is_array
    int uniform  # among LinkedProgram.uniforms

cdef struct LinkedProgram:
    LinkedStage stages[<int>STAGES]
    # The vertex shader cut down to its position, clip vertex and clip distances. It shares that
    # stage's samplers and blocks. NULL without a vertex shader, or with a geometry shader.
    const ShaderCode* position_code
    uint32_t attributes_read  # a bit for each of attributes.pxd
    int clip_distances  # the size of gl_ClipDistance in the last stage that writes it, or 0

    GLenum input_primitive  # the geometry shader's: GL_POINTS ... GL_TRIANGLES_ADJACENCY
    GLenum output_primitive  # GL_POINTS, GL_LINE_STRIP or GL_TRIANGLE_STRIP
    int max_vertices
    FeedbackLayout feedback
    VaryingScalar varyings[VARYING_COMPONENTS]  # for the slots from SLOT_VARYINGS on

    bint broadcasts_color  # gl_FragColor lies in draw buffer 0's slots, and stands for all
    GLenum output_types[DRAW_BUFFERS]  # GL_FLOAT, GL_INT, GL_UNSIGNED_INT, or 0 if none is declared

    int word_count  # of the default block
    const uint32_t* initial_words
    int state_uniform_count
    const StateUniform* state_uniforms

    Resources uniforms, attributes, outputs, captured
    int block_count, location_count
    const UniformBlock* blocks
    const UniformLocation* locations
    Arena arena  # holds all that the pointers lead to
