"""The built-in variables, uniforms and constants (GLSL 3.30, chapter 7)."""

from libc.stdint cimport uint32_t
from libc.string cimport strcspn

from glsl.language.dialect cimport ARB_DRAW_INSTANCED, NO_VERSION, has_compatibility
from glsl.language.job cimport allocate, append_pointer, either, format_text, nowhere
from glsl.language.layouts cimport add_field
from glsl.language.syntax cimport (
    GLOBAL, INPUT, NOT_GIVEN, OUTPUT, UNIFORM, Block, BuiltinRole, Storage, Variable,
)
from glsl.language.types cimport (
    BOOL, FLOAT, INT, UNSIZED, Structure, Type, array_of, matrix_type, scalar_type, struct_type,
    vector_type,
)
from glsl.language.words cimport intern_word, is_among, word_for
from glsl.parser.scopes cimport add_symbol, new_variable
from glsl.parser.state cimport INSTANCE_SYMBOL, STRUCT_SYMBOL, VARIABLE_SYMBOL, Parser
from glsl.preprocessor.tokens cimport IDENTIFIER, Token
from glsl.state_uniforms cimport (
    INVERSE_FORM, MATRIX_FORMS, STATE_CLIP_PLANE, STATE_DEPTH_RANGE, STATE_EYE_PLANE, STATE_FOG,
    STATE_LIGHT_MODEL, STATE_LIGHT_MODEL_PRODUCT, STATE_LIGHT_PRODUCT, STATE_LIGHT_SOURCE,
    STATE_MATERIAL, STATE_MODELVIEW, STATE_MODELVIEW_PROJECTION, STATE_NORMAL_MATRIX,
    STATE_NORMAL_SCALE, STATE_OBJECT_PLANE, STATE_POINT, STATE_PROJECTION,
    STATE_TEXTURE_ENVIRONMENT_COLOR, STATE_TEXTURE_MATRIX, TRANSPOSE_FORM,
)
from pipeline.attributes cimport (
    COLOR, FOG_COORDINATE, NORMAL, POSITION, SECONDARY_COLOR, TEXTURE_COORDINATES,
)
from pipeline.limits cimport (
    CLIP_PLANES, COMBINED_TEXTURE_UNITS, DRAW_BUFFERS, GENERIC_ATTRIBUTES,
    GEOMETRY_OUTPUT_COMPONENTS, GEOMETRY_OUTPUT_VERTICES, LIGHTS, MAX_TEXEL_OFFSET,
    MIN_TEXEL_OFFSET, STAGE_TEXTURES, TEXTURE_UNITS, UNIFORM_COMPONENTS, VARYING_COMPONENTS,
)
from pipeline.shaders cimport (
    FLAT, GEOMETRY_STAGE, SLOT_ATTRIBUTES, SLOT_BACK_COLOR, SLOT_BACK_SECONDARY_COLOR,
    SLOT_CLIP_DISTANCES, SLOT_CLIP_VERTEX, SLOT_COLOR, SLOT_DEPTH, SLOT_DRAW_BUFFERS,
    SLOT_FOG_COORDINATE, SLOT_FRONT_FACING, SLOT_INSTANCE_ID, SLOT_LAYER, SLOT_POINT_COORDINATES,
    SLOT_POINT_SIZE, SLOT_POSITION, SLOT_PRIMITIVE_ID, SLOT_PRIMITIVE_ID_IN, SLOT_SECONDARY_COLOR,
    SLOT_TEXTURE_COORDINATES, SLOT_VERTEX_ID, VERTEX_STAGE,
)


cdef enum:
    # In place of a version: it is there in every version, but not in the core profile.
    COMPATIBILITY = 0


cdef Token builtin_name(Parser* p, const char* name) noexcept nogil:
    return Token(IDENTIFIER, nowhere(), word_for(p.job, &p.words, name), False, False)


cdef Variable* add_builtin(
    Parser* p, Block* block, Storage storage, const char* name, Type type, int slot, int since
) noexcept nogil:
    cdef Token token = builtin_name(p, name)
    cdef Variable* variable = new_variable(p, token, type, storage)
    variable.builtin = <BuiltinRole*>allocate(p.job, sizeof(BuiltinRole))
    variable.builtin.slot, variable.builtin.since = slot, since
    variable.builtin.needs_compatibility = since == COMPATIBILITY
    variable.block = block
    if block != NULL:
        append_pointer(p.job, &block.members, variable)
    if block == NULL or block.instance == NULL:
        add_symbol(p, token, VARIABLE_SYMBOL, variable)
    return variable


cdef Variable* add_input(
    Parser* p, const char* name, Type type, int slot, int since
) noexcept nogil:
    return add_builtin(p, NULL, INPUT, name, type, slot, since)


cdef Variable* add_output(
    Parser* p, const char* name, Type type, int slot, int since
) noexcept nogil:
    return add_builtin(p, NULL, OUTPUT, name, type, slot, since)


cdef void add_color(
    Parser* p, Block* block, Storage storage, const char* name, int slot
) noexcept nogil:
    cdef Variable* color = add_builtin(
        p, block, storage, name, vector_type(FLOAT, 4), slot, COMPATIBILITY
    )
    color.builtin.is_redeclarable = p.dialect.version >= 130


cdef void add_interpolants(Parser* p, Block* block, Storage storage) noexcept nogil:
    """Those that have the same names in all stages."""
    cdef Type number = scalar_type(FLOAT)
    cdef BuiltinRole* role = add_builtin(
        p, block, storage, "gl_ClipDistance", array_of(number, UNSIZED), SLOT_CLIP_DISTANCES, 130
    ).builtin
    role.is_redeclarable, role.most_elements = True, CLIP_PLANES
    role = add_builtin(
        p, block, storage, "gl_TexCoord", array_of(vector_type(FLOAT, 4), UNSIZED),
        SLOT_TEXTURE_COORDINATES, COMPATIBILITY,
    ).builtin
    role.is_redeclarable, role.most_elements = True, TEXTURE_UNITS
    add_builtin(p, block, storage, "gl_FogFragCoord", number, SLOT_FOG_COORDINATE, COMPATIBILITY)


cdef void add_per_vertex(Parser* p, Storage storage) noexcept nogil:
    cdef Block* block = <Block*>allocate(p.job, sizeof(Block))
    cdef Type vec4 = vector_type(FLOAT, 4)
    block.name, block.storage = builtin_name(p, "gl_PerVertex").word, storage
    block.is_builtin, block.binding = True, NOT_GIVEN
    append_pointer(p.job, &p.shader.blocks, block)
    if storage == INPUT:
        block.instance, block.length = builtin_name(p, "gl_in").word, UNSIZED
        add_symbol(p, builtin_name(p, "gl_in"), INSTANCE_SYMBOL, block)
    add_builtin(p, block, storage, "gl_Position", vec4, SLOT_POSITION, 110)
    add_builtin(p, block, storage, "gl_PointSize", scalar_type(FLOAT), SLOT_POINT_SIZE, 110)
    add_builtin(p, block, storage, "gl_ClipVertex", vec4, SLOT_CLIP_VERTEX, COMPATIBILITY)
    add_color(p, block, storage, "gl_FrontColor", SLOT_COLOR)
    add_color(p, block, storage, "gl_BackColor", SLOT_BACK_COLOR)
    add_color(p, block, storage, "gl_FrontSecondaryColor", SLOT_SECONDARY_COLOR)
    add_color(p, block, storage, "gl_BackSecondaryColor", SLOT_BACK_SECONDARY_COLOR)
    add_interpolants(p, block, storage)


cdef void add_attribute(Parser* p, const char* name, int rows, int attribute) noexcept nogil:
    add_input(p, name, vector_type(FLOAT, rows), SLOT_ATTRIBUTES + 4 * attribute, COMPATIBILITY)


cdef void add_vertex_variables(Parser* p) noexcept nogil:
    cdef Type integer = scalar_type(INT)
    cdef int unit
    add_attribute(p, "gl_Vertex", 4, POSITION)
    add_attribute(p, "gl_Normal", 3, NORMAL)
    add_attribute(p, "gl_Color", 4, COLOR)
    add_attribute(p, "gl_SecondaryColor", 4, SECONDARY_COLOR)
    add_attribute(p, "gl_FogCoord", 1, FOG_COORDINATE)
    for unit in range(TEXTURE_UNITS):
        add_attribute(
            p, format_text(p.job, "gl_MultiTexCoord%d", unit), 4, TEXTURE_COORDINATES + unit
        )
    add_input(p, "gl_VertexID", integer, SLOT_VERTEX_ID, 130)
    add_input(p, "gl_InstanceID", integer, SLOT_INSTANCE_ID, 140).builtin.extension = (
        ARB_DRAW_INSTANCED
    )
    add_input(p, "gl_InstanceIDARB", integer, SLOT_INSTANCE_ID, NO_VERSION).builtin.extension = (
        ARB_DRAW_INSTANCED
    )
    add_per_vertex(p, OUTPUT)


cdef void add_geometry_variables(Parser* p) noexcept nogil:
    add_per_vertex(p, INPUT)
    add_per_vertex(p, OUTPUT)
    add_input(p, "gl_PrimitiveIDIn", scalar_type(INT), SLOT_PRIMITIVE_ID_IN, 150)
    add_output(p, "gl_PrimitiveID", scalar_type(INT), SLOT_PRIMITIVE_ID, 150)
    add_output(p, "gl_Layer", scalar_type(INT), SLOT_LAYER, 150)


cdef void add_fragment_variables(Parser* p) noexcept nogil:
    cdef Type vec4 = vector_type(FLOAT, 4)
    add_input(p, "gl_FragCoord", vec4, SLOT_POSITION, 110).builtin.is_redeclarable = True
    add_input(p, "gl_FrontFacing", scalar_type(BOOL), SLOT_FRONT_FACING, 110)
    add_input(p, "gl_PointCoord", vector_type(FLOAT, 2), SLOT_POINT_COORDINATES, 110)
    add_input(p, "gl_PrimitiveID", scalar_type(INT), SLOT_PRIMITIVE_ID, 150).interpolation = FLAT
    add_color(p, NULL, INPUT, "gl_Color", SLOT_COLOR)
    add_color(p, NULL, INPUT, "gl_SecondaryColor", SLOT_SECONDARY_COLOR)
    add_interpolants(p, NULL, INPUT)
    add_output(p, "gl_FragDepth", scalar_type(FLOAT), SLOT_DEPTH, 110)
    cdef int since = 110 if p.dialect.version < 420 else COMPATIBILITY
    add_output(p, "gl_FragColor", vec4, SLOT_DRAW_BUFFERS, since)
    add_output(p, "gl_FragData", array_of(vec4, DRAW_BUFFERS), SLOT_DRAW_BUFFERS, since)


cdef void add_constant(Parser* p, const char* name, int value, int since) noexcept nogil:
    cdef Variable* variable = add_builtin(p, NULL, GLOBAL, name, scalar_type(INT), 0, since)
    cdef uint32_t* bits = <uint32_t*>allocate(p.job, sizeof(uint32_t))
    bits[0] = value
    variable.is_const, variable.value = True, bits


cdef void add_constants(Parser* p) noexcept nogil:
    add_constant(p, "gl_MaxLights", LIGHTS, COMPATIBILITY)
    add_constant(p, "gl_MaxClipPlanes", CLIP_PLANES, COMPATIBILITY)
    add_constant(p, "gl_MaxTextureUnits", TEXTURE_UNITS, COMPATIBILITY)
    add_constant(p, "gl_MaxTextureCoords", TEXTURE_UNITS, COMPATIBILITY)
    add_constant(p, "gl_MaxVertexAttribs", GENERIC_ATTRIBUTES, 110)
    add_constant(p, "gl_MaxVertexUniformComponents", UNIFORM_COMPONENTS, 110)
    add_constant(p, "gl_MaxFragmentUniformComponents", UNIFORM_COMPONENTS, 110)
    add_constant(p, "gl_MaxVaryingFloats", VARYING_COMPONENTS, 110)
    add_constant(p, "gl_MaxVertexTextureImageUnits", STAGE_TEXTURES, 110)
    add_constant(p, "gl_MaxTextureImageUnits", STAGE_TEXTURES, 110)
    add_constant(p, "gl_MaxCombinedTextureImageUnits", COMBINED_TEXTURE_UNITS, 110)
    add_constant(p, "gl_MaxDrawBuffers", DRAW_BUFFERS, 110)
    add_constant(p, "gl_MaxClipDistances", CLIP_PLANES, 130)
    add_constant(p, "gl_MaxVaryingComponents", VARYING_COMPONENTS, 130)
    add_constant(p, "gl_MinProgramTexelOffset", MIN_TEXEL_OFFSET, 130)
    add_constant(p, "gl_MaxProgramTexelOffset", MAX_TEXEL_OFFSET, 130)
    add_constant(p, "gl_MaxVertexOutputComponents", VARYING_COMPONENTS, 150)
    add_constant(p, "gl_MaxGeometryInputComponents", VARYING_COMPONENTS, 150)
    add_constant(p, "gl_MaxGeometryOutputComponents", VARYING_COMPONENTS, 150)
    add_constant(p, "gl_MaxGeometryVaryingComponents", VARYING_COMPONENTS, 150)
    add_constant(p, "gl_MaxFragmentInputComponents", VARYING_COMPONENTS, 150)
    add_constant(p, "gl_MaxGeometryTextureImageUnits", STAGE_TEXTURES, 150)
    add_constant(p, "gl_MaxGeometryOutputVertices", GEOMETRY_OUTPUT_VERTICES, 150)
    add_constant(p, "gl_MaxGeometryTotalOutputComponents", GEOMETRY_OUTPUT_COMPONENTS, 150)
    add_constant(p, "gl_MaxGeometryUniformComponents", UNIFORM_COMPONENTS, 150)
    add_constant(p, "gl_MaxVertexUniformVectors", UNIFORM_COMPONENTS // 4, 410)
    add_constant(p, "gl_MaxFragmentUniformVectors", UNIFORM_COMPONENTS // 4, 410)
    add_constant(p, "gl_MaxVaryingVectors", VARYING_COMPONENTS // 4, 410)


cdef void add_fields(Parser* p, Type owner, int rows, const char* names) noexcept nogil:
    cdef size_t length
    while names[0]:
        length = strcspn(names, " ")
        add_field(
            p.job, <Structure*>owner.structure, intern_word(p.job, &p.words, names, length),
            vector_type(FLOAT, rows),
        )
        names += length + (names[length] != 0)


cdef Type add_struct(Parser* p, const char* name, int rows, const char* fields) noexcept nogil:
    cdef Structure* structure = <Structure*>allocate(p.job, sizeof(Structure))
    structure.name = name
    if has_compatibility(p.dialect) or is_among(name, "gl_DepthRangeParameters"):
        add_symbol(p, builtin_name(p, name), STRUCT_SYMBOL, structure)
    add_fields(p, struct_type(structure), rows, fields)
    return struct_type(structure)


cdef void add_state(Parser* p, const char* name, Type type, int state) noexcept nogil:
    add_builtin(p, NULL, UNIFORM, name, type, state, COMPATIBILITY)


cdef void add_matrix(Parser* p, const char* name, int length, int state) noexcept nogil:
    cdef int form
    for form in range(MATRIX_FORMS):
        add_state(
            p, format_text(
                p.job, "%s%s%s", name, either(form & INVERSE_FORM, "Inverse", ""),
                either(form & TRANSPOSE_FORM, "Transpose", ""),
            ), array_of(matrix_type(FLOAT, 4, 4), length), state + form,
        )


cdef void add_sided_state(Parser* p, const char* name, Type type, int state) noexcept nogil:
    add_state(p, format_text(p.job, "gl_Front%s", name), type, state)
    add_state(p, format_text(p.job, "gl_Back%s", name), type, state + 1)


cdef void add_lighting_state(Parser* p) noexcept nogil:
    cdef Type type = add_struct(p, "gl_MaterialParameters", 4, "emission ambient diffuse specular")
    add_fields(p, type, 1, "shininess")
    add_sided_state(p, "Material", type, STATE_MATERIAL)
    type = add_struct(
        p, "gl_LightSourceParameters", 4, "ambient diffuse specular position halfVector"
    )
    add_fields(p, type, 3, "spotDirection")
    add_fields(p, type, 1, "spotExponent spotCutoff spotCosCutoff")
    add_fields(p, type, 1, "constantAttenuation linearAttenuation quadraticAttenuation")
    add_state(p, "gl_LightSource", array_of(type, LIGHTS), STATE_LIGHT_SOURCE)
    type = add_struct(p, "gl_LightModelParameters", 4, "ambient")
    add_state(p, "gl_LightModel", type, STATE_LIGHT_MODEL)
    type = add_struct(p, "gl_LightModelProducts", 4, "sceneColor")
    add_sided_state(p, "LightModelProduct", type, STATE_LIGHT_MODEL_PRODUCT)
    type = add_struct(p, "gl_LightProducts", 4, "ambient diffuse specular")
    add_sided_state(p, "LightProduct", array_of(type, LIGHTS), STATE_LIGHT_PRODUCT)


cdef void add_compatibility_state(Parser* p) noexcept nogil:
    cdef Type for_units = array_of(vector_type(FLOAT, 4), TEXTURE_UNITS)
    cdef const char* axes = "STRQ"
    cdef int i
    add_matrix(p, "gl_ModelViewMatrix", 0, STATE_MODELVIEW)
    add_matrix(p, "gl_ProjectionMatrix", 0, STATE_PROJECTION)
    add_matrix(p, "gl_ModelViewProjectionMatrix", 0, STATE_MODELVIEW_PROJECTION)
    add_matrix(p, "gl_TextureMatrix", TEXTURE_UNITS, STATE_TEXTURE_MATRIX)
    add_state(p, "gl_NormalMatrix", matrix_type(FLOAT, 3, 3), STATE_NORMAL_MATRIX)
    add_state(p, "gl_NormalScale", scalar_type(FLOAT), STATE_NORMAL_SCALE)
    add_state(p, "gl_ClipPlane", array_of(vector_type(FLOAT, 4), CLIP_PLANES), STATE_CLIP_PLANE)
    add_state(p, "gl_TextureEnvColor", for_units, STATE_TEXTURE_ENVIRONMENT_COLOR)
    for i in range(4):
        add_state(p, format_text(p.job, "gl_EyePlane%c", axes[i]), for_units, STATE_EYE_PLANE + i)
        add_state(
            p, format_text(p.job, "gl_ObjectPlane%c", axes[i]), for_units, STATE_OBJECT_PLANE + i
        )
    cdef Type type = add_struct(
        p, "gl_PointParameters", 1, "size sizeMin sizeMax fadeThresholdSize"
    )
    add_fields(p, type, 1, "distanceConstantAttenuation distanceLinearAttenuation")
    add_fields(p, type, 1, "distanceQuadraticAttenuation")
    add_state(p, "gl_Point", type, STATE_POINT)
    type = add_struct(p, "gl_FogParameters", 4, "color")
    add_fields(p, type, 1, "density start end scale")
    add_state(p, "gl_Fog", type, STATE_FOG)
    add_lighting_state(p)


cdef extern void declare_builtin_variables(Parser* p) noexcept nogil:
    cdef Type depth_range = add_struct(p, "gl_DepthRangeParameters", 1, "near far diff")
    add_builtin(p, NULL, UNIFORM, "gl_DepthRange", depth_range, STATE_DEPTH_RANGE, 110)
    add_compatibility_state(p)
    add_constants(p)
    if p.dialect.stage == VERTEX_STAGE:
        add_vertex_variables(p)
    elif p.dialect.stage == GEOMETRY_STAGE:
        add_geometry_variables(p)
    else:
        add_fragment_variables(p)
