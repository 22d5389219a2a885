# The sizes that swgl is built for. Most are what glGet reports for a GL_MAX_ name.

cdef enum:
    TEXTURE_LEVELS = 15
    MAX_SIZE = 1 << (TEXTURE_LEVELS - 1)  # of a texture's or a framebuffer's side
    SUBPIXEL_BITS = 8
    SUBPIXELS = 1 << SUBPIXEL_BITS
    MAX_POINT_SIZE = 255
    MAX_LINE_WIDTH = 255
    DRAW_BUFFERS = 8
    MAX_LOD_BIAS = 16

    # The fixed pipeline.
    TEXTURE_UNITS = 8  # also the number of sets of texture coordinates
    LIGHTS = 8
    CLIP_PLANES = 8  # also the number of clip distances

    # Shaders.
    GENERIC_ATTRIBUTES = 16
    VARYING_COMPONENTS = 128
    UNIFORM_COMPONENTS = 16384  # of one stage, outside uniform blocks
    STAGE_TEXTURES = 32
    COMBINED_TEXTURE_UNITS = 3 * STAGE_TEXTURES
    STAGE_UNIFORM_BLOCKS = 15
    UNIFORM_BUFFER_BINDINGS = 3 * STAGE_UNIFORM_BLOCKS
    UNIFORM_BLOCK_SIZE = 65536
    GEOMETRY_OUTPUT_VERTICES = 1024
    GEOMETRY_OUTPUT_COMPONENTS = 1024  # of all the vertices of one invocation
    FEEDBACK_BUFFERS = 4
    FEEDBACK_COMPONENTS = 64  # of one buffer
    MIN_TEXEL_OFFSET = -8
    MAX_TEXEL_OFFSET = 7
