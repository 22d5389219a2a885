# The preprocessor works on demand: each token that the parser asks for is read and expanded then.

from glsl.language.dialect cimport Dialect
from glsl.language.job cimport Job, Pointers, Position
from glsl.preprocessor.lexer cimport Lexer
from glsl.preprocessor.tokens cimport Tokens


cdef enum MacroKind:
    OBJECT_MACRO
    FUNCTION_MACRO
    LINE_MACRO
    FILE_MACRO

cdef struct Macro:
    # What a #define says.
    MacroKind kind
    Pointers parameters  # of Word
    Tokens body
    bint is_predefined
    bint is_expanding

cdef struct Expansion:
    # Tokens that are read before the source goes on.
    Tokens tokens
    int next
    Macro* macro  # that they came from, or NULL
    bint is_closed  # reading stops at its end: it is an argument, or the line of a directive
    Expansion* outer

cdef struct Conditional:
    # An #if that has not met its #endif.
    Position at
    bint is_active
    bint is_settled  # no later branch can be taken
    bint has_else
    Conditional* outer

cdef struct Preprocessor:
    # The source that is left, and the expansions and conditionals that are open.
    Job* job
    Dialect* dialect
    Lexer lexer
    Expansion* expansion
    Expansion* spare_expansions
    Conditional* conditional
    int expanded_tokens
    int open_braces
    bint is_within_line
    bint has_version  # it is too late for #version
