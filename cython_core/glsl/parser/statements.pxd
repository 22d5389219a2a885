from glsl.language.job cimport Position
from glsl.language.syntax cimport Statement, StatementKind, Statements
from glsl.parser.state cimport Parser


cdef extern Statement* new_statement(Parser* p, StatementKind kind, Position at) noexcept nogil
cdef extern void append_statement(Statements* statements, Statement* statement) noexcept nogil
cdef extern Statement* parse_compound(Parser* p) noexcept nogil
