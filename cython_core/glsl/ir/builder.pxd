# Building a shader's IR, one scalar operation at a time.
#
# No call needs checking: look at `ir.failure` when all is built. An operation on constants gives a
# constant, by the interpreter's own arithmetic, and adds no code; that is how constant expressions
# are evaluated. A constant may be used anywhere in its program. Any other value may be used until
# the if, else, block or loop in which it was made ends; a variable carries it further.

from libc.stdint cimport uint32_t

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport Label, Lookup, ShaderIR, Value, Variable
from pipeline.shaders cimport Stage
from runtime.memory cimport Arena


# It lives in the arena. NULL if there is no memory.
cdef extern ShaderIR* new_shader_ir(Arena* arena, Stage stage) noexcept nogil

cdef extern Value constant(ShaderIR* ir, uint32_t bits) noexcept nogil
cdef extern Value float_constant(ShaderIR* ir, float number) noexcept nogil
cdef extern Value unary(ShaderIR* ir, Operation operation, Value a) noexcept nogil
cdef extern Value binary(ShaderIR* ir, Operation operation, Value a, Value b) noexcept nogil
cdef extern Value select_value(
    ShaderIR* ir, Value condition, Value if_true, Value if_false
) noexcept nogil
# The sum of a[i * a_step] * b[i * b_step], in floats. All products with matrices are made of it.
cdef extern Value dot_product(
    ShaderIR* ir, const Value* a, int a_step, const Value* b, int b_step, int count
) noexcept nogil

# All its scalars are set to zero here, so again on each turn of a loop around this place. It may be
# used anywhere later. Make one for each GLSL variable, whole arrays and structs included.
cdef extern Variable declare_variable(ShaderIR* ir, int scalars) noexcept nogil
# These reach scalar number `offset` + `more`, where `more` is an integer, or ZERO. Outside the
# variable, a load gives zero and a store does nothing.
cdef extern Value load_variable(
    ShaderIR* ir, Variable variable, int offset, Value more
) noexcept nogil
cdef extern void store_variable(
    ShaderIR* ir, Variable variable, int offset, Value more, Value value
) noexcept nogil

# Slots, buffers and samplers have any numbers from 0 up, which a Linkage later replaces.
# `vertex` is 0 except in a geometry shader. To index inputs or outputs at run time, or to read an
# output, keep them in a variable: what is not needed of the copying costs nothing.
cdef extern Value load_input(ShaderIR* ir, int slot, int vertex) noexcept nogil
# The latest value stored counts, at the program's end or at emit_vertex. It is zero before that.
cdef extern void store_output(ShaderIR* ir, int slot, Value value) noexcept nogil
# The word at byte `offset` + `more` of a uniform buffer; buffer 0 is the default block. Both are
# multiples of 4. It is zero unless 0 <= more < extent. With `more` ZERO, the extent is 4.
cdef extern Value load_uniform(
    ShaderIR* ir, int buffer, int offset, Value more, int extent
) noexcept nogil
# Gives four `results`.
cdef extern void look_up_texture(ShaderIR* ir, const Lookup* lookup, Value* results) noexcept nogil

cdef extern void discard_fragment(ShaderIR* ir) noexcept nogil
cdef extern void emit_vertex(ShaderIR* ir) noexcept nogil
cdef extern void end_primitive(ShaderIR* ir) noexcept nogil

# Control flow. end_control ends the innermost if, block or loop. A loop repeats until it is left.
#
#   for (; c; step) body    loop L { if (!c) leave L;  block C { body }  step }
#   break, continue         leave L, leave C
#   an inlined function     block F { body }, where `return` stores the result and leaves F
#   switch                  block S { for each case: if (taken so far or it matches) { ... } }
cdef extern void begin_if(ShaderIR* ir, Value condition) noexcept nogil
cdef extern void begin_else(ShaderIR* ir) noexcept nogil
cdef extern Label begin_block(ShaderIR* ir) noexcept nogil
cdef extern Label begin_loop(ShaderIR* ir) noexcept nogil
# Goes on after the end of any block or loop that is open.
cdef extern void leave(ShaderIR* ir, Label label) noexcept nogil
cdef extern void end_control(ShaderIR* ir) noexcept nogil
