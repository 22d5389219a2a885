"""What uniforms, inputs and outputs may be declared as (GLSL 3.30, section 4.3)."""

from GL.gl cimport *
from glsl.language.dialect cimport (
    ARB_EXPLICIT_ATTRIB_LOCATION, ARB_EXPLICIT_UNIFORM_LOCATION, ARB_FRAGMENT_COORD_CONVENTIONS,
    require_feature,
)
from glsl.language.job cimport Position, either, reject
from glsl.language.limits cimport UNIFORM_LOCATIONS
from glsl.language.syntax cimport (
    GLOBAL, INPUT, LOCAL, NOT_GIVEN, OUTPUT, UNIFORM, Block, Storage, Uses, Variable, variable_at,
    vertices_of_primitive,
)
from glsl.language.types cimport (
    BOOL, FLOAT, INT, SAMPLER, STRUCT, UINT, UNSIZED, Type, contains_base, type_name,
)
from glsl.language.words cimport Word
from glsl.parser.qualifiers cimport (
    ATTRIBUTE_QUALIFIER, BINDING_LAYOUT, CENTROID_QUALIFIER, CONST_QUALIFIER, IN_QUALIFIER,
    INDEX_LAYOUT, INTERPOLATION_QUALIFIER, INVARIANT_QUALIFIER, LAYOUT_QUALIFIER, LOCATION_LAYOUT,
    MATRIX_LAYOUT, MAX_VERTICES_LAYOUT, OUT_QUALIFIER, PACKING_LAYOUT, PRECISION_QUALIFIER,
    PRIMITIVE_LAYOUT, UNIFORM_QUALIFIER, VARYING_QUALIFIER, VARYING_QUALIFIERS, Qualifiers,
    allow_only,
)
from glsl.parser.reading cimport reject_syntax
from glsl.parser.state cimport GLOBAL_SCOPE, Parser, require_version
from pipeline.limits cimport COMBINED_TEXTURE_UNITS, GEOMETRY_OUTPUT_VERTICES
from pipeline.shaders cimport FLAT, FRAGMENT_STAGE, GEOMETRY_STAGE, VERTEX_STAGE, Stage


cdef extern Storage global_storage(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    cdef int present = qualifiers.present
    cdef Stage stage = p.dialect.stage
    if present & ATTRIBUTE_QUALIFIER and stage != VERTEX_STAGE:
        reject(p.job, qualifiers.at, "only a vertex shader has attributes")
    if present & (ATTRIBUTE_QUALIFIER | VARYING_QUALIFIER):
        if not p.dialect.extensions & ARB_FRAGMENT_COORD_CONVENTIONS:
            allow_only(p, qualifiers, ~LOCATION_LAYOUT, "`attribute' or `varying'")
        allow_only(p, qualifiers, ~INTERPOLATION_QUALIFIER, "`attribute' or `varying'")
        return OUTPUT if present & VARYING_QUALIFIER and stage != FRAGMENT_STAGE else INPUT
    if present & (IN_QUALIFIER | OUT_QUALIFIER):
        if not p.dialect.extensions & (
            ARB_EXPLICIT_ATTRIB_LOCATION | ARB_FRAGMENT_COORD_CONVENTIONS
        ):
            require_version(p, qualifiers.at, "a global `in' or `out'", 130)
        return INPUT if present & IN_QUALIFIER else OUTPUT
    return UNIFORM if present & UNIFORM_QUALIFIER else GLOBAL


cdef extern bint is_varying(Stage stage, Storage storage) noexcept nogil:
    if storage == INPUT:
        return stage != VERTEX_STAGE
    return storage == OUTPUT and stage != FRAGMENT_STAGE


cdef void reject_type(Parser* p, const Variable* variable, const char* role) noexcept nogil:
    reject(
        p.job, variable.at, "`%s' is %s, which cannot be of type %s in GLSL %d", variable.name.text,
        role, type_name(p.job, variable.type), p.dialect.version,
    )


cdef bint is_interface_base(const Parser* p, int base) noexcept nogil:
    return base == FLOAT or base in (INT, UINT) and p.dialect.version >= 130


cdef void check_attribute(
    Parser* p, const Qualifiers* qualifiers, Variable* variable
) noexcept nogil:
    allow_only(
        p, qualifiers, ATTRIBUTE_QUALIFIER | IN_QUALIFIER | PRECISION_QUALIFIER | LOCATION_LAYOUT,
        "a vertex shader's input",
    )
    if not is_interface_base(p, variable.type.base) or (
        variable.type.length and p.dialect.version < 150
    ):
        reject_type(p, variable, "a vertex shader's input")


cdef void check_fragment_output(
    Parser* p, const Qualifiers* qualifiers, Variable* variable
) noexcept nogil:
    allow_only(
        p, qualifiers,
        OUT_QUALIFIER | PRECISION_QUALIFIER | INVARIANT_QUALIFIER | LOCATION_LAYOUT | INDEX_LAYOUT,
        "a fragment shader's output",
    )
    if variable.type.base not in (FLOAT, INT, UINT) or variable.type.columns > 1:
        reject_type(p, variable, "a fragment shader's output")
    if qualifiers.index > 1 or qualifiers.index != NOT_GIVEN and qualifiers.location == NOT_GIVEN:
        reject(p.job, qualifiers.at, "layout(index) must be 0 or 1, and needs a location")


cdef extern void check_varying_type(Parser* p, const Variable* variable) noexcept nogil:
    cdef Type type = variable.type
    if type.base == STRUCT:
        if p.dialect.version < 150 or contains_base(type, BOOL) or contains_base(type, SAMPLER):
            reject_type(p, variable, "a varying")
    elif not is_interface_base(p, type.base):
        reject_type(p, variable, "a varying")
    if p.dialect.stage == FRAGMENT_STAGE and variable.interpolation != FLAT:
        if contains_base(type, INT) or contains_base(type, UINT):
            reject(
                p.job, variable.at, "`%s' holds integers, so it must be `flat'", variable.name.text
            )


cdef extern int geometry_input_length(
    Parser* p, Position at, const char* name, int length
) noexcept nogil:
    """Checks the length that an input is declared with, and returns the one that it has."""
    cdef int primitive = p.shader.geometry.input_primitive
    if length == 0:
        reject(p.job, at, "`%s' is a geometry shader's input, so it must be an array", name)
    if length == UNSIZED:
        return UNSIZED if primitive == NOT_GIVEN else vertices_of_primitive(primitive)
    if p.input_vertices not in (0, length):
        reject(
            p.job, at, "`%s' has %d elements, but the input primitive has %d vertices",
            name, length, p.input_vertices,
        )
    p.input_vertices = length
    return length


cdef void check_varying(Parser* p, const Qualifiers* qualifiers, Variable* variable) noexcept nogil:
    allow_only(
        p, qualifiers, VARYING_QUALIFIER | IN_QUALIFIER | OUT_QUALIFIER | VARYING_QUALIFIERS
        | PRECISION_QUALIFIER | LOCATION_LAYOUT, "a varying",
    )
    if qualifiers.location != NOT_GIVEN:
        require_version(p, qualifiers.at, "a location on a varying", 410)
    check_varying_type(p, variable)
    if p.dialect.stage == GEOMETRY_STAGE and variable.storage == INPUT:
        variable.type.length = geometry_input_length(
            p, variable.at, variable.name.text, variable.type.length
        )


cdef extern void check_binding(
    Parser* p, const Qualifiers* qualifiers, int length, int bindings
) noexcept nogil:
    if qualifiers.binding > bindings - max(length, 1):
        reject(p.job, qualifiers.at, "layout(binding) goes past the last one, %d", bindings - 1)


cdef void check_uniform(Parser* p, const Qualifiers* qualifiers, Variable* variable) noexcept nogil:
    cdef int allowed = UNIFORM_QUALIFIER | PRECISION_QUALIFIER | LOCATION_LAYOUT
    if variable.type.base == SAMPLER:
        allowed |= BINDING_LAYOUT
        check_binding(p, qualifiers, variable.type.length, COMBINED_TEXTURE_UNITS)
    allow_only(p, qualifiers, allowed, "this uniform")
    if qualifiers.location != NOT_GIVEN:
        require_feature(
            p.job, p.dialect, qualifiers.at, "a location on a uniform", 430,
            ARB_EXPLICIT_UNIFORM_LOCATION,
        )
        if qualifiers.location > UNIFORM_LOCATIONS - max(variable.type.length, 1):
            reject(
                p.job, qualifiers.at, "the last location of a uniform is %d", UNIFORM_LOCATIONS - 1
            )


cdef extern void apply_qualifiers(const Qualifiers* qualifiers, Variable* variable) noexcept nogil:
    variable.is_const = qualifiers.present & CONST_QUALIFIER != 0
    variable.centroid = qualifiers.present & CENTROID_QUALIFIER != 0
    variable.invariant |= qualifiers.present & INVARIANT_QUALIFIER != 0
    variable.interpolation = qualifiers.interpolation
    variable.location, variable.index = qualifiers.location, qualifiers.index
    variable.binding = qualifiers.binding


cdef extern void qualify_variable(
    Parser* p, const Qualifiers* qualifiers, Variable* variable
) noexcept nogil:
    """One that is neither a parameter nor in a block."""
    apply_qualifiers(qualifiers, variable)
    if variable.storage != UNIFORM and contains_base(variable.type, SAMPLER):
        reject(
            p.job, variable.at, "`%s' holds a sampler, so it must be a uniform", variable.name.text
        )
    if variable.storage in (LOCAL, GLOBAL):
        allow_only(
            p, qualifiers, CONST_QUALIFIER | PRECISION_QUALIFIER,
            either(variable.storage == LOCAL, "a local variable", "a plain global variable"),
        )
    elif variable.storage == UNIFORM:
        check_uniform(p, qualifiers, variable)
    elif is_varying(p.dialect.stage, variable.storage):
        check_varying(p, qualifiers, variable)
    elif variable.storage == INPUT:
        check_attribute(p, qualifiers, variable)
    else:
        check_fragment_output(p, qualifiers, variable)
    if qualifiers.location != NOT_GIVEN:
        require_feature(
            p.job, p.dialect, qualifiers.at, "layout(location)", 330, ARB_EXPLICIT_ATTRIB_LOCATION
        )


cdef void size_input(
    Parser* p, Position at, const Word* name, int* length, const Uses* uses
) noexcept nogil:
    if length[0] == UNSIZED:
        length[0] = p.input_vertices
        if uses.reach > p.input_vertices:
            reject(p.job, at, "`%s' has been indexed past the primitive's last vertex", name.text)


cdef void set_input_primitive(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    cdef Variable* variable
    cdef Block* block
    cdef int i
    if p.shader.geometry.input_primitive == qualifiers.primitive:
        return
    if qualifiers.primitive in (GL_LINE_STRIP, GL_TRIANGLE_STRIP):
        reject(p.job, qualifiers.at, "a strip cannot be a geometry shader's input")
    if p.input_vertices not in (0, vertices_of_primitive(qualifiers.primitive)):
        reject(
            p.job, qualifiers.at, "an earlier declaration has %d input vertices", p.input_vertices
        )
    p.shader.geometry.input_primitive = qualifiers.primitive
    p.input_vertices = vertices_of_primitive(qualifiers.primitive)
    for i in range(p.shader.globals.count):
        variable = variable_at(&p.shader.globals, i)
        if variable.storage == INPUT and variable.block == NULL:
            size_input(p, qualifiers.at, variable.name, &variable.type.length, &variable.uses)
    for i in range(p.shader.blocks.count):
        block = <Block*>p.shader.blocks.items[i]
        if block.storage == INPUT:
            size_input(p, qualifiers.at, block.instance, &block.length, &block.uses)


cdef void set_once(Parser* p, Position at, int* setting, int value) noexcept nogil:
    if value != NOT_GIVEN:
        if setting[0] not in (NOT_GIVEN, value):
            reject(p.job, at, "this layout contradicts an earlier one")
        setting[0] = value


cdef void set_output_layout(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    if qualifiers.primitive not in (NOT_GIVEN, GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP):
        reject(p.job, qualifiers.at, "the output must be points, line_strip or triangle_strip")
    if qualifiers.max_vertices > GEOMETRY_OUTPUT_VERTICES:
        reject(p.job, qualifiers.at, "max_vertices can be at most %d", GEOMETRY_OUTPUT_VERTICES)
    set_once(p, qualifiers.at, &p.shader.geometry.output_primitive, qualifiers.primitive)
    set_once(p, qualifiers.at, &p.shader.geometry.max_vertices, qualifiers.max_vertices)


cdef extern void declare_defaults(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    """Qualifiers with no variable, as in `layout(points) in;`."""
    cdef int present = qualifiers.present
    cdef const char* subject = "a declaration with no variable"
    if not present & LAYOUT_QUALIFIER or p.scope != GLOBAL_SCOPE:
        reject_syntax(p, "a type")
    if present & UNIFORM_QUALIFIER:
        allow_only(p, qualifiers, UNIFORM_QUALIFIER | PACKING_LAYOUT | MATRIX_LAYOUT, subject)
        if present & PACKING_LAYOUT:
            p.default_packing = qualifiers.packing
        if present & MATRIX_LAYOUT:
            p.default_row_major = qualifiers.row_major
    elif p.dialect.stage != GEOMETRY_STAGE or not present & (IN_QUALIFIER | OUT_QUALIFIER):
        reject(p.job, qualifiers.at, "only a geometry shader's `in' and `out' take a layout alone")
    elif present & IN_QUALIFIER:
        allow_only(p, qualifiers, IN_QUALIFIER | PRIMITIVE_LAYOUT, subject)
        set_input_primitive(p, qualifiers)
    else:
        allow_only(p, qualifiers, OUT_QUALIFIER | PRIMITIVE_LAYOUT | MAX_VERTICES_LAYOUT, subject)
        set_output_layout(p, qualifiers)
