"""Choosing among a function's overloads (GLSL 3.30, section 6.1)."""

from libc.stdint cimport uint32_t
from libc.string cimport strlen, strstr

from GL.gl cimport *
from glsl.builtins.signatures cimport (
    WITH_SHADER_BIT_ENCODING, WITH_SHADER_TEXTURE_LOD, WITH_TEXTURE_ARRAY, WITH_TEXTURE_MULTISAMPLE,
    WITH_TEXTURE_RECTANGLE, Builtin, Dialect as BuiltinDialect, find_builtins, is_available,
)
from glsl.language.dialect cimport (
    ARB_SHADER_BIT_ENCODING, ARB_SHADER_TEXTURE_LOD, ARB_TEXTURE_MULTISAMPLE, ARB_TEXTURE_RECTANGLE,
    EXT_TEXTURE_ARRAY, Dialect, has_compatibility, reject_later_feature, stage_name,
)
from glsl.language.job cimport (
    Pointers, Position, append_pointer, either, format_text, reject, warn_at,
)
from glsl.language.samplers cimport (
    SHADOW_FLAVOR, SHAPES, sampler_gl_type, sampler_name, shape_of_sampler,
)
from glsl.language.syntax cimport (
    BUILTIN_CALL, CALL, COPY_IN, COPY_OUT, RUN_TIME, Expression, Function, Variable, signature_of,
    variable_at,
)
from glsl.language.types cimport (
    SAMPLER, STRUCT, VOID, Type, gl_type_of, is_integral, same_type, type_from_gl, type_name,
)
from glsl.language.words cimport Word, begins_with, is_among, spells, word_for
from glsl.lowering.constants cimport evaluate_constant
from glsl.parser.nodes cimport (
    converted, converts_implicitly, mark_effects, mark_written, new_expression, new_reference,
)
from glsl.parser.reading cimport reject_missing_keyword
from glsl.parser.scopes cimport find_variable
from glsl.parser.state cimport FUNCTION_SYMBOL, Parser, Symbol, require_version, symbol_of
from glsl.preprocessor.tokens cimport Token
from pipeline.limits cimport MAX_TEXEL_OFFSET, MIN_TEXEL_OFFSET


cdef enum:
    NO_MATCH = 1 << 20  # in place of a number of conversions
    LISTED_BYTES = 200  # after which a list in a message is cut short

cdef struct Call:
    # A call whose function is still to be chosen.
    Token name
    Expression** arguments
    int count


cdef const char* add_to_list(Parser* p, const char* list, const char* item) noexcept nogil:
    if strlen(list) > LISTED_BYTES:
        return list
    return format_text(p.job, "%s%s%s", list, either(list[0], ", ", ""), item)


cdef const char* describe_call(Parser* p, const Call* call) noexcept nogil:
    cdef const char* types = ""
    cdef int i
    for i in range(call.count):
        types = add_to_list(p, types, type_name(p.job, call.arguments[i].type))
    return format_text(p.job, "%s(%s)", call.name.word.text, types)


cdef int conversions_for(Parser* p, const Function* function, const Call* call) noexcept nogil:
    cdef const Variable* parameter
    cdef Type given
    cdef int conversions = 0, i
    if function.parameters.count != call.count:
        return NO_MATCH
    for i in range(call.count):
        parameter, given = variable_at(&function.parameters, i), call.arguments[i].type
        if parameter.directions & COPY_IN and not converts_implicitly(p, given, parameter.type):
            return NO_MATCH
        if parameter.directions & COPY_OUT and not converts_implicitly(p, parameter.type, given):
            return NO_MATCH
        conversions += not same_type(given, parameter.type)
    return conversions


cdef Function* choose_function(Parser* p, const Call* call) noexcept nogil:
    cdef const Pointers* overloads = &call.name.word.overloads
    cdef Function* best = NULL
    cdef int fewest = NO_MATCH, matches = 0, ties = 0, conversions, i
    for i in range(overloads.count):
        conversions = conversions_for(p, <Function*>overloads.items[i], call)
        if conversions == 0:
            return <Function*>overloads.items[i]
        matches += conversions != NO_MATCH
        if conversions < fewest:
            best, fewest, ties = <Function*>overloads.items[i], conversions, 0
        elif conversions == fewest:
            ties += 1
    if matches > 1 and (ties or p.dialect.version < 400):
        reject(p.job, call.name.at, "the call `%s' fits several overloads", describe_call(p, call))
    return best


cdef Expression* call_function(Parser* p, Function* function, const Call* call) noexcept nogil:
    cdef const Variable* parameter
    cdef int i
    for i in range(call.count):
        parameter = variable_at(&function.parameters, i)
        if parameter.directions & COPY_OUT:
            mark_written(p, call.arguments[i])
        else:
            call.arguments[i] = converted(p, call.arguments[i], parameter.type)
    cdef Expression* node = new_expression(
        p, CALL, call.name.at, function.result, call.arguments, call.count
    )
    node.subject.function = function
    mark_effects(node)
    if p.function != NULL:
        append_pointer(p.job, &p.function.callees, function)
    return node


cdef BuiltinDialect builtin_dialect(const Dialect* dialect) noexcept nogil:
    cdef int enabled = dialect.extensions
    return BuiltinDialect(
        dialect.version, dialect.stage, has_compatibility(dialect),
        (WITH_TEXTURE_RECTANGLE if enabled & ARB_TEXTURE_RECTANGLE else 0)
        | (WITH_TEXTURE_ARRAY if enabled & EXT_TEXTURE_ARRAY else 0)
        | (WITH_SHADER_TEXTURE_LOD if enabled & ARB_SHADER_TEXTURE_LOD else 0)
        | (WITH_SHADER_BIT_ENCODING if enabled & ARB_SHADER_BIT_ENCODING else 0)
        | (WITH_TEXTURE_MULTISAMPLE if enabled & ARB_TEXTURE_MULTISAMPLE else 0),
    )


cdef int builtin_conversions(Parser* p, const Builtin* builtin, const Call* call) noexcept nogil:
    cdef Type given
    cdef int conversions = 0, i
    if builtin.parameter_count != call.count:
        return NO_MATCH
    for i in range(call.count):
        given = call.arguments[i].type
        if given.length or given.base in (VOID, STRUCT):
            return NO_MATCH
        if gl_type_of(given) != builtin.parameters[i]:
            if builtin.out_parameters >> i & 1 or not is_integral(given):
                return NO_MATCH
            if not converts_implicitly(p, given, type_from_gl(builtin.parameters[i])):
                return NO_MATCH
            conversions += 1
    return conversions


cdef void reject_unavailable(Parser* p, const Builtin* builtin, const Call* call) noexcept nogil:
    """Says why an overload that fits the call is not in this shader's dialect."""
    cdef const char* quoted = format_text(p.job, "`%s'", describe_call(p, call))
    if not builtin.stages >> p.dialect.stage & 1:
        reject(p.job, call.name.at, "a %s shader has no %s", stage_name(p.dialect.stage), quoted)
    require_version(p, call.name.at, quoted, builtin.version)
    if builtin.compatibility_only and not has_compatibility(p.dialect):
        reject(p.job, call.name.at, "%s exists only in the compatibility profile", quoted)
    reject(p.job, call.name.at, "%s needs an extension that is not enabled", quoted)


cdef const Builtin* choose_builtin(Parser* p, const Call* call) noexcept nogil:
    """NULL if none fits. It rejects the call if only one of another dialect does."""
    cdef BuiltinDialect dialect = builtin_dialect(p.dialect)
    cdef const Builtin* overloads = NULL
    cdef const Builtin* best = NULL
    cdef const Builtin* unavailable = NULL
    cdef int fewest = NO_MATCH, conversions, i
    for i in range(find_builtins(call.name.word.text, call.name.word.length, &overloads)):
        conversions = builtin_conversions(p, &overloads[i], call)
        if conversions >= fewest:
            continue
        if is_available(&overloads[i], &dialect):
            best, fewest = &overloads[i], conversions
        elif unavailable == NULL or unavailable.extensions:
            unavailable = &overloads[i]
    if best == NULL and unavailable != NULL:
        reject_unavailable(p, unavailable, call)
    return best


cdef void check_texel_offset(Parser* p, const Expression* offset) noexcept nogil:
    if offset.constancy == RUN_TIME:
        reject(p.job, offset.at, "a texel offset must be a constant expression")
    cdef const uint32_t* bits = evaluate_constant(p.job, offset)
    cdef int i
    for i in range(offset.type.rows):
        if not MIN_TEXEL_OFFSET <= <int>bits[i] <= MAX_TEXEL_OFFSET:
            warn_at(
                p.job, offset.at, "a texel offset should be from %d to %d, not %d",
                MIN_TEXEL_OFFSET, MAX_TEXEL_OFFSET, <int>bits[i],
            )


cdef Expression* hidden_argument(Parser* p, Position at, const char* name) noexcept nogil:
    return new_reference(p, at, find_variable(word_for(p.job, &p.words, name)), NULL)


cdef Expression* call_builtin(Parser* p, const Builtin* builtin, Call call) noexcept nogil:
    cdef Expression* hidden[2]
    cdef Position at = call.name.at
    cdef int i
    for i in range(call.count):
        if builtin.out_parameters >> i & 1:
            mark_written(p, call.arguments[i])
        elif is_integral(call.arguments[i].type):
            call.arguments[i] = converted(p, call.arguments[i], type_from_gl(builtin.parameters[i]))
        if builtin.constant_parameters >> i & 1:
            check_texel_offset(p, call.arguments[i])
    if spells(call.name.word, "ftransform"):
        hidden[0] = hidden_argument(p, at, "gl_ModelViewProjectionMatrix")
        hidden[1] = hidden_argument(p, at, "gl_Vertex")
        call.arguments, call.count = &hidden[0], 2
    cdef Expression* node = new_expression(
        p, BUILTIN_CALL, at, type_from_gl(builtin.result), call.arguments, call.count
    )
    node.subject.builtin = builtin
    node.samples |= call.count > 0 and call.arguments[0].type.base == SAMPLER
    if not builtin.is_foldable or p.dialect.version < 120:
        node.constancy = RUN_TIME
    if builtin.out_parameters or not builtin.result:
        mark_effects(node)
    return node


cdef const char* name_from_gl(Parser* p, GLenum gl_type) noexcept nogil:
    cdef int sampler
    for sampler in range(SHADOW_FLAVOR + SHAPES):
        if shape_of_sampler(sampler) < SHAPES and sampler_gl_type(sampler) == gl_type:
            return sampler_name(p.job, sampler)
    return type_name(p.job, type_from_gl(gl_type))


cdef const char* builtin_signature(Parser* p, const Builtin* builtin) noexcept nogil:
    cdef const char* types = ""
    cdef int i
    for i in range(builtin.parameter_count):
        types = add_to_list(p, types, name_from_gl(p, builtin.parameters[i]))
    return format_text(p.job, "%s(%s)", builtin.name, types)


cdef int likeness(const Builtin* builtin, const Call* call) noexcept nogil:
    """The higher, the more likely that it is the overload that was meant."""
    cdef int score = 1 + (builtin.parameter_count == call.count), i
    for i in range(min(call.count, builtin.parameter_count)):
        if call.arguments[i].type.base not in (VOID, STRUCT):
            score += 2 * (gl_type_of(call.arguments[i].type) == builtin.parameters[i])
    return score


cdef const char* likely_builtins(Parser* p, const Call* call) noexcept nogil:
    """The signatures that are nearest to the call, as a list that may be empty."""
    cdef BuiltinDialect dialect = builtin_dialect(p.dialect)
    cdef const Builtin* overloads = NULL
    cdef const char* signatures = ""
    cdef const char* signature
    cdef int best = 0, score, i
    for i in range(find_builtins(call.name.word.text, call.name.word.length, &overloads)):
        score = likeness(&overloads[i], call) + 100 * is_available(&overloads[i], &dialect)
        if score > best:
            best, signatures = score, ""
        signature = builtin_signature(p, &overloads[i])
        if score == best and strstr(signatures, signature) == NULL:
            signatures = add_to_list(p, signatures, signature)
    return signatures


cdef void reject_unknown(Parser* p, const Call* call) noexcept nogil:
    cdef const Word* name = call.name.word
    cdef const char* expected = ""
    cdef int i
    for i in range(name.overloads.count):
        expected = add_to_list(p, expected, signature_of(p.job, <Function*>name.overloads.items[i]))
    if not expected[0]:
        expected = likely_builtins(p, call)
    if expected[0]:
        reject(
            p.job, call.name.at, "no function matches the call `%s': expected %s",
            describe_call(p, call), expected,
        )
    if begins_with(name.text, "atomic") or is_among(
        name.text, "fma frexp ldexp packUnorm2x16 packSnorm2x16 packUnorm4x8 packSnorm4x8 "
        "unpackUnorm2x16 unpackSnorm2x16 unpackUnorm4x8 unpackSnorm4x8 packHalf2x16 unpackHalf2x16 "
        "uaddCarry usubBorrow umulExtended imulExtended bitfieldExtract bitfieldInsert "
        "bitfieldReverse bitCount findLSB findMSB textureGather textureGatherOffset "
        "textureGatherOffsets textureQueryLod textureQueryLevels textureSamples dFdxFine dFdyFine "
        "dFdxCoarse dFdyCoarse fwidthFine fwidthCoarse interpolateAtCentroid interpolateAtSample "
        "interpolateAtOffset EmitStreamVertex EndStreamPrimitive barrier memoryBarrier",
    ):
        reject_later_feature(p.job, call.name.at, format_text(p.job, "`%s()'", name.text))
    reject_missing_keyword(p, call.name)
    reject(p.job, call.name.at, "no function `%s' is declared", name.text)


cdef extern Expression* check_call(
    Parser* p, Token name, Expression** arguments, int count
) noexcept nogil:
    cdef Call call = Call(name, arguments, count)
    cdef const Symbol* symbol = symbol_of(name.word)
    cdef const Builtin* builtin = NULL
    if symbol != NULL and symbol.kind != FUNCTION_SYMBOL and p.dialect.version >= 120:
        reject(p.job, name.at, "`%s' is not a function in this scope", name.word.text)
    cdef Function* function = choose_function(p, &call)
    if function != NULL:
        return call_function(p, function, &call)
    # Before GLSL 1.30, a shader's own function hides all built-in ones of its name.
    if name.word.overloads.count == 0 or p.dialect.version >= 130:
        builtin = choose_builtin(p, &call)
    if builtin == NULL:
        reject_unknown(p, &call)
    return call_builtin(p, builtin, call)
