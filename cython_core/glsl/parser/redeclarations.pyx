"""Declaring again: an array with its size, a built-in with qualifiers, an output as invariant."""

from glsl.language.dialect cimport ARB_FRAGMENT_COORD_CONVENTIONS, require_feature
from glsl.language.job cimport Position, either, reject
from glsl.language.syntax cimport INPUT, OUTPUT, REDECLARED_CONVENTIONS, Variable
from glsl.language.types cimport UNSIZED, Type, array_of, same_type, type_name
from glsl.language.words cimport spells
from glsl.parser.interfaces cimport apply_qualifiers, global_storage, is_varying
from glsl.parser.qualifiers cimport (
    CONVENTION_LAYOUT, PRECISION_QUALIFIER, STORAGE_QUALIFIERS, VARYING_QUALIFIERS, Qualifiers,
    allow_only,
)
from glsl.parser.scopes cimport check_available, find_variable
from glsl.parser.state cimport GLOBAL_SCOPE, Parser
from glsl.preprocessor.tokens cimport Token


cdef extern void resize_array(Parser* p, Position at, Variable* array, Type type) noexcept nogil:
    """`type` is what the variable is declared as this time."""
    if same_type(array.type, type):
        return
    if array.type.length != UNSIZED or not same_type(array_of(array.type, type.length), type) or (
        type.length == 0
    ):
        reject(
            p.job, at, "`%s' is already declared as %s", array.name.text,
            type_name(p.job, array.type),
        )
    if type.length < array.uses.reach:
        reject(p.job, at, "`%s' has already been indexed past that size", array.name.text)
    if array.builtin != NULL and type.length > array.builtin.most_elements:
        reject(
            p.job, at, "`%s' has at most %d elements", array.name.text, array.builtin.most_elements
        )
    array.type = type


cdef void redeclare_coordinates(
    Parser* p, const Qualifiers* qualifiers, const Variable* variable
) noexcept nogil:
    require_feature(
        p.job, p.dialect, qualifiers.at, "redeclaring gl_FragCoord", 150,
        ARB_FRAGMENT_COORD_CONVENTIONS,
    )
    cdef int conventions = qualifiers.conventions | REDECLARED_CONVENTIONS
    if not variable.builtin.is_redeclared:
        if variable.uses.is_used:
            reject(p.job, qualifiers.at, "gl_FragCoord must be redeclared before it is used")
        p.shader.coordinate_conventions = conventions
    if p.shader.coordinate_conventions != conventions:
        reject(p.job, qualifiers.at, "gl_FragCoord has been redeclared with another layout")


cdef extern void redeclare_builtin(
    Parser* p, const Qualifiers* qualifiers, Token name, Variable* variable, Type type
) noexcept nogil:
    cdef int allowed = STORAGE_QUALIFIERS | VARYING_QUALIFIERS | PRECISION_QUALIFIER
    check_available(p, name.at, variable)
    if not variable.builtin.is_redeclarable or p.scope != GLOBAL_SCOPE:
        reject(p.job, name.at, "the built-in `%s' cannot be redeclared here", name.word.text)
    if global_storage(p, qualifiers) != variable.storage:
        reject(
            p.job, name.at, "`%s' must be redeclared as an %s",
            name.word.text, either(variable.storage == INPUT, "input", "output"),
        )
    if variable.block != NULL and variable.block.is_redeclared:
        reject(p.job, name.at, "`%s' has been redeclared in gl_PerVertex", name.word.text)
    if spells(name.word, "gl_FragCoord"):
        allowed |= CONVENTION_LAYOUT
        redeclare_coordinates(p, qualifiers, variable)
    allow_only(p, qualifiers, allowed, name.word.text)
    resize_array(p, name.at, variable, type)
    apply_qualifiers(qualifiers, variable)
    variable.builtin.is_redeclared = True


cdef extern void declare_invariant(Parser* p, Token name) noexcept nogil:
    cdef Variable* variable = find_variable(name.word)
    if p.scope != GLOBAL_SCOPE:
        reject(p.job, name.at, "`invariant' is allowed only outside functions")
    if variable == NULL:
        reject(p.job, name.at, "`%s' undeclared", name.word.text)
    check_available(p, name.at, variable)
    if not is_varying(p.dialect.stage, variable.storage) and variable.storage != OUTPUT:
        reject(p.job, name.at, "`%s' cannot be invariant: it is not an output", name.word.text)
    if variable.uses.is_used:
        reject(p.job, name.at, "`%s' must be made invariant before it is used", name.word.text)
    variable.invariant = True
