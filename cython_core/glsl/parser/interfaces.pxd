from glsl.language.job cimport Position
from glsl.language.syntax cimport Storage, Variable
from glsl.parser.qualifiers cimport Qualifiers
from glsl.parser.state cimport Parser
from pipeline.shaders cimport Stage


cdef extern Storage global_storage(Parser* p, const Qualifiers* qualifiers) noexcept nogil
cdef extern bint is_varying(Stage stage, Storage storage) noexcept nogil
cdef extern void check_varying_type(Parser* p, const Variable* variable) noexcept nogil
cdef extern int geometry_input_length(
    Parser* p, Position at, const char* name, int length
) noexcept nogil
cdef extern void check_binding(
    Parser* p, const Qualifiers* qualifiers, int length, int bindings
) noexcept nogil
cdef extern void apply_qualifiers(const Qualifiers* qualifiers, Variable* variable) noexcept nogil
cdef extern void qualify_variable(
    Parser* p, const Qualifiers* qualifiers, Variable* variable
) noexcept nogil
cdef extern void declare_defaults(Parser* p, const Qualifiers* qualifiers) noexcept nogil
