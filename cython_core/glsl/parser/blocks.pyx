"""Interface blocks (GLSL 3.30, section 4.3.7)."""

from glsl.language.dialect cimport (
    ARB_UNIFORM_BUFFER_OBJECT, reject_later_feature, require_feature, stage_name,
)
from glsl.language.job cimport Position, allocate, append_pointer, reject
from glsl.language.limits cimport MAX_MEMBERS
from glsl.language.syntax cimport (
    INPUT, NOT_GIVEN, UNIFORM, Block, BuiltinRole, Storage, Variable, variable_at,
)
from glsl.language.types cimport SAMPLER, UNSIZED, Type, contains_base
from glsl.language.words cimport Word, spells
from glsl.parser.interfaces cimport (
    apply_qualifiers, check_binding, check_varying_type, geometry_input_length, global_storage,
    is_varying,
)
from glsl.parser.qualifiers cimport (
    BINDING_LAYOUT, IN_QUALIFIER, LOCATION_LAYOUT, MATRIX_LAYOUT, OUT_QUALIFIER, PACKING_LAYOUT,
    PRECISION_QUALIFIER, STORAGE_QUALIFIERS, UNIFORM_QUALIFIER, VARYING_QUALIFIERS, Qualifiers,
    allow_only, parse_qualifiers,
)
from glsl.parser.reading cimport accept_token, expect_token, next_token
from glsl.parser.redeclarations cimport resize_array
from glsl.parser.scopes cimport (
    add_symbol, add_variable_symbol, check_available, check_new_name, find_member, new_variable,
)
from glsl.parser.specifiers cimport parse_array_length, parse_array_suffix, parse_member_type
from glsl.parser.state cimport (
    BLOCK_NAME_SYMBOL, GLOBAL_SCOPE, INSTANCE_SYMBOL, Parser, Symbol, require_version, symbol_of,
)
from glsl.preprocessor.tokens cimport IDENTIFIER, Token
from pipeline.limits cimport UNIFORM_BUFFER_BINDINGS
from pipeline.shaders cimport GEOMETRY_STAGE


cdef Storage block_storage(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    cdef Position at = qualifiers.at
    if p.scope != GLOBAL_SCOPE:
        reject(p.job, at, "an interface block is allowed only outside functions")
    if qualifiers.present & UNIFORM_QUALIFIER:
        require_feature(p.job, p.dialect, at, "a uniform block", 140, ARB_UNIFORM_BUFFER_OBJECT)
        allow_only(
            p, qualifiers, UNIFORM_QUALIFIER | PACKING_LAYOUT | MATRIX_LAYOUT | BINDING_LAYOUT,
            "a uniform block",
        )
        return UNIFORM
    allow_only(
        p, qualifiers, IN_QUALIFIER | OUT_QUALIFIER | (p.dialect.version >= 410) * LOCATION_LAYOUT,
        "a block of inputs or outputs",
    )
    require_version(p, at, "a block of inputs or outputs", 150)
    cdef Storage storage = global_storage(p, qualifiers)
    if not is_varying(p.dialect.stage, storage):
        reject(p.job, at, "a vertex shader's inputs and a fragment shader's outputs form no blocks")
    return storage


cdef Block* start_per_vertex(Parser* p, Position at, Storage storage) noexcept nogil:
    """The built-in block, with all its members withdrawn until they are listed again."""
    cdef Block* block = NULL
    cdef BuiltinRole* role
    cdef int i
    for i in range(p.shader.blocks.count):
        if (<Block*>p.shader.blocks.items[i]).is_builtin:
            if (<Block*>p.shader.blocks.items[i]).storage == storage:
                block = <Block*>p.shader.blocks.items[i]
    if block == NULL:
        reject(p.job, at, "a %s shader has no such gl_PerVertex", stage_name(p.dialect.stage))
    if block.is_redeclared or block.uses.is_used:
        reject(p.job, at, "gl_PerVertex can be redeclared only once, before its members are used")
    for i in range(block.members.count):
        role = variable_at(&block.members, i).builtin
        if role.is_redeclared:
            reject(p.job, at, "a member of gl_PerVertex has already been redeclared on its own")
        role.is_withdrawn = True
    block.is_redeclared = True
    return block


cdef Block* start_block(
    Parser* p, const Qualifiers* qualifiers, Token name, Storage storage
) noexcept nogil:
    cdef Symbol* symbol = symbol_of(name.word)
    if symbol == NULL or symbol.kind != BLOCK_NAME_SYMBOL or symbol.interfaces >> storage & 1:
        symbol = add_symbol(p, name, BLOCK_NAME_SYMBOL, NULL)
    if name.word.overloads.count:
        reject(p.job, name.at, "`%s' is already the name of a function", name.word.text)
    symbol.interfaces |= 1 << storage
    cdef Block* block = <Block*>allocate(p.job, sizeof(Block))
    block.name, block.storage, block.binding = name.word, storage, qualifiers.binding
    block.packing = qualifiers.packing if qualifiers.present & PACKING_LAYOUT else p.default_packing
    append_pointer(p.job, &p.shader.blocks, block)
    return block


cdef Variable* restore_member(Parser* p, Block* block, Token name, Type type) noexcept nogil:
    cdef Variable* member = find_member(block, name.word)
    if member == NULL or not member.builtin.is_withdrawn:
        reject(
            p.job, name.at, "`%s' is not a member of gl_PerVertex, or is repeated", name.word.text
        )
    member.builtin.is_withdrawn = False
    check_available(p, name.at, member)
    resize_array(p, name.at, member, type)
    return member


cdef Variable* add_member(Parser* p, Block* block, Token name, Type type) noexcept nogil:
    check_new_name(p, name)
    if find_member(block, name.word) != NULL:
        reject(p.job, name.at, "the block has two members called `%s'", name.word.text)
    if contains_base(type, SAMPLER):
        reject(p.job, name.at, "a block cannot hold a sampler")
    if block.members.count == MAX_MEMBERS:
        reject(p.job, name.at, "a block may have at most %d members", MAX_MEMBERS)
    cdef Variable* member = new_variable(p, name, type, block.storage)
    member.block = block
    append_pointer(p.job, &block.members, member)
    return member


cdef void parse_members(Parser* p, Block* block, const Qualifiers* outer) noexcept nogil:
    """One declaration, which may name several."""
    cdef Qualifiers qualifiers
    cdef Variable* member = NULL
    cdef Token name
    cdef int allowed = outer.present & STORAGE_QUALIFIERS | PRECISION_QUALIFIER
    allowed |= MATRIX_LAYOUT if block.storage == UNIFORM else VARYING_QUALIFIERS
    parse_qualifiers(p, &qualifiers)
    if qualifiers.location != NOT_GIVEN:
        reject_later_feature(p.job, qualifiers.at, "a location on a block's member")
    allow_only(p, &qualifiers, allowed, "this block's member")
    cdef Type type = parse_member_type(p, &qualifiers)
    while member == NULL or accept_token(p, c','):
        name = expect_token(p, IDENTIFIER, "a member's name")
        if block.is_builtin:
            member = restore_member(p, block, name, parse_array_suffix(p, type))
        else:
            member = add_member(p, block, name, parse_array_suffix(p, type))
        apply_qualifiers(&qualifiers, member)
        if block.storage != UNIFORM:
            check_varying_type(p, member)
        elif qualifiers.present & MATRIX_LAYOUT:
            member.row_major = qualifiers.row_major
        elif outer.present & MATRIX_LAYOUT:
            member.row_major = outer.row_major
        else:
            member.row_major = p.default_row_major
    expect_token(p, c';', "`,' or `;'")


cdef void expose_members(Parser* p, const Block* block) noexcept nogil:
    cdef int i
    for i in range(block.members.count):
        add_variable_symbol(p, variable_at(&block.members, i))


cdef void parse_instance(Parser* p, Block* block) noexcept nogil:
    cdef Token name = p.token
    cdef const Word* instance = NULL
    if accept_token(p, IDENTIFIER):
        require_version(p, name.at, "a block's instance name", 150)
        instance = name.word
        block.length = parse_array_length(p)
    if p.token.kind == c'[':
        reject_later_feature(p.job, p.token.at, "an array of arrays")
    if block.is_builtin:
        if instance != block.instance:
            reject(
                p.job, name.at,
                "gl_PerVertex must be called gl_in[] as input, and nothing as output",
            )
    elif instance == NULL:
        expose_members(p, block)
    elif instance == block.name and symbol_of(instance).kind == BLOCK_NAME_SYMBOL:
        block.instance = instance
        symbol_of(instance).kind, symbol_of(instance).target = INSTANCE_SYMBOL, block
    else:
        block.instance = instance
        add_symbol(p, name, INSTANCE_SYMBOL, block)
    if p.dialect.stage == GEOMETRY_STAGE and block.storage == INPUT:
        block.length = geometry_input_length(p, name.at, block.name.text, block.length)
    elif block.length == UNSIZED and block.storage == UNIFORM:
        reject(p.job, name.at, "the array of blocks `%s' needs a size", block.name.text)


cdef extern void parse_block(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    cdef Storage storage = block_storage(p, qualifiers)
    cdef Token name = next_token(p)
    cdef Block* block
    if spells(name.word, "gl_PerVertex"):
        block = start_per_vertex(p, name.at, storage)
    else:
        block = start_block(p, qualifiers, name, storage)
    expect_token(p, c'{', "`{'")
    parse_members(p, block, qualifiers)
    while not accept_token(p, c'}'):
        parse_members(p, block, qualifiers)
    parse_instance(p, block)
    check_binding(p, qualifiers, block.length, UNIFORM_BUFFER_BINDINGS)
    expect_token(p, c';', "`;'")
