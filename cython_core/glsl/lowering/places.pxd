from libc.stdint cimport uint8_t

from glsl.ir.program cimport SamplerChoice, Value
from glsl.language.syntax cimport Variable
from glsl.language.types cimport Type
from glsl.lowering.state cimport Lowering, Place, PlaceKind


cdef extern void start_place(Place* place, PlaceKind kind, Type type, int holder) noexcept nogil
cdef extern void place_values(Place* place, Type type, const Value* values) noexcept nogil
cdef extern void place_in_variable(
    Lowering* l, Place* place, Type type, const Value* values
) noexcept nogil
cdef extern void place_local(
    Lowering* l, Place* place, const Variable* variable, const Value* values
) noexcept nogil
cdef extern void place_constant(
    Lowering* l, Place* place, const Variable* variable, bint as_table
) noexcept nogil
cdef extern void select_field(Place* place, int index) noexcept nogil
cdef extern void select_components(
    Lowering* l, Place* place, const uint8_t* components, int count
) noexcept nogil
cdef extern void select_block(Lowering* l, Place* place, Value index) noexcept nogil
cdef extern void select_element(Lowering* l, Place* place, Value index) noexcept nogil
cdef extern SamplerChoice sampler_at(Lowering* l, const Place* place) noexcept nogil
cdef extern const Value* load_place(Lowering* l, const Place* place) noexcept nogil
cdef extern void store_place(Lowering* l, const Place* place, const Value* values) noexcept nogil
