# The parser descends recursively, and checks each construct as soon as it has read it.

from glsl.language.dialect cimport ARB_SHADING_LANGUAGE_420PACK, Dialect, require_feature
from glsl.language.job cimport Job, Position
from glsl.language.syntax cimport CompiledShader, Function, Packing
from glsl.language.types cimport Type
from glsl.language.words cimport Word, WordTable
from glsl.preprocessor.state cimport Preprocessor
from glsl.preprocessor.tokens cimport FIRST_KEYWORD, Token


cdef enum:
    # More kinds of token.
    TYPE_NAME = FIRST_KEYWORD
    QUALIFIER
    RESERVED_WORD
    LATER_KEYWORD  # of GLSL 4
    KEYWORD_BREAK
    KEYWORD_CASE
    KEYWORD_CONTINUE
    KEYWORD_DEFAULT
    KEYWORD_DISCARD
    KEYWORD_DO
    KEYWORD_ELSE
    KEYWORD_FALSE
    KEYWORD_FOR
    KEYWORD_IF
    KEYWORD_PRECISION
    KEYWORD_RETURN
    KEYWORD_STRUCT
    KEYWORD_SWITCH
    KEYWORD_TRUE
    KEYWORD_WHILE

cdef struct Keyword:
    # What a word means in the dialects where it is no identifier.
    int kind
    int since, extensions  # the version, or else any of the extensions, that make it one
    int reserved_since
    int qualifier  # one of qualifiers.pxd
    Type type

cdef enum SymbolKind:
    VARIABLE_SYMBOL
    STRUCT_SYMBOL
    FUNCTION_SYMBOL
    BLOCK_NAME_SYMBOL
    INSTANCE_SYMBOL

cdef enum:
    BUILTIN_SCOPE
    GLOBAL_SCOPE

cdef struct Symbol:
    # What a name means in one scope.
    SymbolKind kind
    void* target  # a Variable, a Structure or a Block
    int scope
    int interfaces  # a bit for each Storage that has a block of this name
    Word* name
    Symbol* hidden  # the symbol of this name in an outer scope
    Symbol* previous  # the one declared before it

cdef struct Parser:
    # The next tokens, and all that is open around them.
    Job* job
    CompiledShader* shader
    Dialect* dialect
    WordTable words
    Preprocessor preprocessor
    Token token
    Token lookahead
    bint has_lookahead
    # A statement that began with a type has turned out to begin with a constructor.
    Type pending_type
    bint has_pending_type

    Symbol* symbols
    int scope
    Function* function
    int open_loops, open_switches
    int switch_scope  # that of the innermost switch's labels
    Packing default_packing
    bint default_row_major
    int input_vertices  # the length that a geometry shader's inputs have so far, or 0


cdef inline const Keyword* keyword_of(Token token) noexcept nogil:
    return <Keyword*>token.word.keyword


cdef inline Symbol* symbol_of(const Word* name) noexcept nogil:
    return <Symbol*>name.meaning


cdef inline void require_version(
    Parser* p, Position at, const char* feature, int since
) noexcept nogil:
    require_feature(p.job, p.dialect, at, feature, since, 0)


cdef inline void require_420pack(Parser* p, Position at, const char* feature) noexcept nogil:
    require_feature(p.job, p.dialect, at, feature, 420, ARB_SHADING_LANGUAGE_420PACK)
