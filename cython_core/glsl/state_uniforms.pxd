# The built-in uniforms, which mirror GL's state.
#
# Each lies in the default block as floats with no padding: matrices column by column, and the
# members of a struct in the order of the GLSL specification, as listed here. Of an array, only the
# first StateUniform.length elements have room.

cdef enum:
    # Added to a matrix's number. With both, it is the transpose of the inverse.
    INVERSE_FORM = 1
    TRANSPOSE_FORM = 2
    MATRIX_FORMS = 4

cdef enum:
    STATE_MODELVIEW = 0  # mat4, like the next two
    STATE_PROJECTION = 4
    STATE_MODELVIEW_PROJECTION = 8
    STATE_TEXTURE_MATRIX = 12  # mat4, for each unit
    STATE_NORMAL_MATRIX = 16  # mat3
    STATE_NORMAL_SCALE  # float
    STATE_DEPTH_RANGE  # near, far, diff
    STATE_CLIP_PLANE  # vec4, for each plane
    # size, sizeMin, sizeMax, fadeThresholdSize; constant, linear and quadratic attenuation
    STATE_POINT
    # For each light, 29 floats: vec4 ambient, diffuse, specular, position, halfVector; vec3
    # spotDirection; spotExponent, spotCutoff, spotCosCutoff; the three attenuations
    STATE_LIGHT_SOURCE
    STATE_LIGHT_MODEL  # vec4 ambient
    STATE_TEXTURE_ENVIRONMENT_COLOR  # vec4, for each unit
    STATE_FOG  # vec4 color; density, start, end, scale
    # These three are for the front. Add 1 for the back.
    STATE_MATERIAL  # vec4 emission, ambient, diffuse, specular; shininess
    STATE_LIGHT_MODEL_PRODUCT = STATE_MATERIAL + 2  # vec4 sceneColor
    # For each light: vec4 ambient, diffuse, specular
    STATE_LIGHT_PRODUCT = STATE_LIGHT_MODEL_PRODUCT + 2
    # These two are a vec4 for each unit, for S. Add 1, 2 or 3 for T, R or Q.
    STATE_EYE_PLANE = STATE_LIGHT_PRODUCT + 2
    STATE_OBJECT_PLANE = STATE_EYE_PLANE + 4
