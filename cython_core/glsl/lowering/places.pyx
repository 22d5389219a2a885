"""Finding the parts of variables, and loading and storing them."""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy, memset

from glsl.ir.builder cimport (
    binary, constant, declare_variable, load_uniform, load_variable, select_value, store_variable,
)
from glsl.ir.operations cimport (
    OP_IADD, OP_IEQUAL, OP_IMULTIPLY, OP_INOT_EQUAL, OP_SHIFT_LEFT, OP_ULESS,
)
from glsl.ir.program cimport (
    NO_VALUE, ZERO, SamplerChoice, ShaderIR, Value, constant_bits, is_constant,
)
from glsl.language.layouts cimport element_stride
from glsl.language.syntax cimport Variable
from glsl.language.types cimport (
    BOOL, SAMPLER, STD140_ROW_MAJOR, STRUCT, TIGHT, Field, Type, contains_base, field_of,
    index_count, indexed_type, is_basic, is_scalar, is_vector, number_of_first_sampler, part_count,
    scalar_type, scalars_in,
)
from glsl.lowering.memory cimport new_values
from glsl.lowering.state cimport COMPUTED, IN_BUFFER, IN_VARIABLE, KNOWN, Lowering, Place, PlaceKind


cdef enum:
    OUT_OF_RANGE = 1 << 28  # an offset beyond every variable: loads give 0, and stores do nothing


cdef inline void space_components(Place* place, int step) noexcept nogil:
    cdef int i
    for i in range(4):
        place.steps[i] = i * step


cdef extern void start_place(Place* place, PlaceKind kind, Type type, int holder) noexcept nogil:
    memset(place, 0, sizeof(Place))
    place.kind, place.type, place.holder, place.component = kind, type, holder, NO_VALUE
    space_components(place, 1)


cdef extern void place_values(Place* place, Type type, const Value* values) noexcept nogil:
    start_place(place, COMPUTED, type, NO_VALUE)
    place.values = values


cdef extern void place_in_variable(
    Lowering* l, Place* place, Type type, const Value* values
) noexcept nogil:
    """A new one, which holds zeros if `values` is NULL."""
    start_place(place, IN_VARIABLE, type, declare_variable(l.ir, scalars_in(type)))
    if values != NULL:
        store_place(l, place, values)


cdef extern void place_local(
    Lowering* l, Place* place, const Variable* variable, const Value* values
) noexcept nogil:
    """Gives a local variable or a parameter its first values, which may be NULL."""
    if values != NULL and not variable.uses.written and is_basic(variable.type):
        place_values(place, variable.type, values)
    else:
        place_in_variable(l, place, variable.type, values)
    place.is_private = True


cdef extern void place_constant(
    Lowering* l, Place* place, const Variable* variable, bint as_table
) noexcept nogil:
    """As a table it is stored here, once for all who index it at run time."""
    cdef Place table
    start_place(place, KNOWN, variable.type, NO_VALUE)
    place.bits = variable.value
    if as_table:
        place_in_variable(l, &table, variable.type, load_place(l, place))
        place.holder = table.holder


cdef extern void select_field(Place* place, int index) noexcept nogil:
    cdef const Field* field = field_of(place.type, index)
    place.type = field.type
    place.offset += field.offsets[<int>place.layout]
    place.sampler.first = number_of_first_sampler(place.sampler.first, place.sampler.count, field)


cdef extern void select_components(
    Lowering* l, Place* place, const uint8_t* components, int count
) noexcept nogil:
    cdef uint8_t steps[4]
    cdef int i
    if place.component != NO_VALUE:  # a swizzle of a scalar
        if count == 1:
            return
        place_values(place, scalar_type(place.type.base), load_place(l, place))
    memcpy(steps, place.steps, sizeof(steps))
    for i in range(count):
        place.steps[i] = steps[components[i]]
    place.type.rows = count


cdef int enter_element(Place* place) noexcept nogil:
    """Moves to an array's first element or a matrix's first column. Returns their stride."""
    cdef Type whole = place.type
    place.type = indexed_type(whole)
    if whole.length:
        return element_stride(whole, place.layout)
    if place.layout == STD140_ROW_MAJOR:
        space_components(place, 4)
        return 1
    return whole.rows if place.layout == TIGHT else 4


cdef inline Value scaled_sum(ShaderIR* ir, Value index, int factor, Value addend) noexcept nogil:
    return binary(ir, OP_IADD, binary(ir, OP_IMULTIPLY, index, constant(ir, factor)), addend)


cdef inline bint is_known_below(const ShaderIR* ir, Value index, int count) noexcept nogil:
    return is_constant(ir, index) and constant_bits(ir, index) < <uint32_t>count


cdef void advance(Lowering* l, Place* place, Value index, int count, int stride) noexcept nogil:
    if is_known_below(l.ir, index, count):
        place.offset += constant_bits(l.ir, index) * stride
        return
    place.reach += (count - 1) * stride
    place.more = select_value(
        l.ir, binary(l.ir, OP_ULESS, index, constant(l.ir, count)),
        scaled_sum(l.ir, index, stride, place.more), constant(l.ir, OUT_OF_RANGE),
    )


cdef extern void select_block(Lowering* l, Place* place, Value index) noexcept nogil:
    """Among an array of blocks. The index of a uniform block is a constant."""
    if place.kind == IN_BUFFER:
        place.holder += constant_bits(l.ir, index)
    else:
        advance(l, place, index, place.block_length, scalars_in(place.type))


cdef extern void select_element(Lowering* l, Place* place, Value index) noexcept nogil:
    """Of an array, a matrix or a vector."""
    cdef int count = index_count(place.type)
    cdef bint is_known = is_known_below(l.ir, index, count)
    cdef uint8_t component
    if is_vector(place.type):
        if is_known:
            component = constant_bits(l.ir, index)
            select_components(l, place, &component, 1)
        else:
            place.component = index
        return
    if not is_known and place.kind == KNOWN and place.holder != NO_VALUE:
        place.kind = IN_VARIABLE
    elif not is_known and place.kind in (COMPUTED, KNOWN):
        place_in_variable(l, place, place.type, load_place(l, place))
    if contains_base(place.type, SAMPLER):
        place.sampler.index = scaled_sum(l.ir, place.sampler.index, count, index)
        place.sampler.count *= count
        if not is_known:
            place.sampler.index = select_value(
                l.ir, binary(l.ir, OP_ULESS, index, constant(l.ir, count)), place.sampler.index,
                constant(l.ir, place.sampler.count),
            )
    advance(l, place, index, count, enter_element(place))


cdef extern SamplerChoice sampler_at(Lowering* l, const Place* place) noexcept nogil:
    cdef SamplerChoice choice = place.sampler
    if is_known_below(l.ir, choice.index, choice.count):
        return SamplerChoice(choice.first + constant_bits(l.ir, choice.index), 1, ZERO)
    return choice


cdef Value load_scalar(ShaderIR* ir, const Place* place, int step) noexcept nogil:
    cdef int offset = place.offset + step
    cdef Value word
    if place.kind == COMPUTED:
        return place.values[offset]
    if place.kind == KNOWN:
        return constant(ir, place.bits[offset])
    if place.kind == IN_VARIABLE:
        return load_variable(ir, place.holder, offset, place.more)
    word = load_uniform(
        ir, place.holder, 4 * offset, binary(ir, OP_SHIFT_LEFT, place.more, constant(ir, 2)),
        4 * (place.reach + 1),
    )
    return binary(ir, OP_INOT_EQUAL, word, ZERO) if place.type.base == BOOL else word


cdef void load_parts(ShaderIR* ir, const Place* place, Value* values) noexcept nogil:
    cdef Place part
    cdef int i
    if is_scalar(place.type) or is_vector(place.type):
        for i in range(place.type.rows):
            values[i] = load_scalar(ir, place, place.steps[i])
    elif place.kind != IN_BUFFER or place.type.base == SAMPLER:
        for i in range(scalars_in(place.type)):
            values[i] = load_scalar(ir, place, i)
    else:  # a buffer may have padding, and has its own form of booleans
        for i in range(part_count(place.type)):
            part = place[0]
            if part.type.base == STRUCT and not part.type.length:
                select_field(&part, i)
            else:
                part.offset += i * enter_element(&part)
            load_parts(ir, &part, values)
            values += scalars_in(part.type)


cdef inline Value is_component(ShaderIR* ir, const Place* place, int number) noexcept nogil:
    return binary(ir, OP_IEQUAL, place.component, constant(ir, number))


cdef extern const Value* load_place(Lowering* l, const Place* place) noexcept nogil:
    cdef Value* values = new_values(l, scalars_in(place.type))
    cdef Value chosen = ZERO
    cdef int i
    load_parts(l.ir, place, values)
    if place.component != NO_VALUE:
        for i in range(place.type.rows):
            chosen = select_value(l.ir, is_component(l.ir, place, i), values[i], chosen)
        values[0] = chosen
    return values


cdef extern void store_place(Lowering* l, const Place* place, const Value* values) noexcept nogil:
    cdef bint has_steps = is_scalar(place.type) or is_vector(place.type)
    cdef Value value
    cdef int step, i
    for i in range(scalars_in(place.type)):
        step = place.steps[i] if has_steps else i
        if place.component == NO_VALUE:
            value = values[i]
        else:
            value = load_scalar(l.ir, place, step)
            value = select_value(l.ir, is_component(l.ir, place, i), values[0], value)
        store_variable(l.ir, place.holder, place.offset + step, place.more, value)
