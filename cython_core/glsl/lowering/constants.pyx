"""Constant expressions. They are lowered like any other, and the IR's builder folds them."""

from libc.stdint cimport uint32_t
from libc.string cimport memset

from glsl.ir.builder cimport new_shader_ir
from glsl.ir.program cimport Value, constant_bits, is_constant
from glsl.language.job cimport Job, allocate, reject
from glsl.language.syntax cimport LITERAL, Expression
from glsl.language.types cimport scalars_in
from glsl.lowering.expressions cimport lower_expression
from glsl.lowering.memory cimport check_ir
from glsl.lowering.state cimport Lowering
from pipeline.shaders cimport VERTEX_STAGE


cdef extern const uint32_t* evaluate_constant(Job* job, const Expression* e) noexcept nogil:
    """The bits of its scalars, in the job's arena."""
    if e.kind == LITERAL:
        return &e.subject.bits
    if job.constants == NULL:
        job.constants = new_shader_ir(&job.scratch, VERTEX_STAGE)
        check_ir(job, job.constants)
    cdef Lowering l
    memset(&l, 0, sizeof(l))
    l.job, l.ir = job, job.constants
    cdef const Value* values = lower_expression(&l, e)
    check_ir(job, l.ir)
    cdef uint32_t* bits = <uint32_t*>allocate(job, scalars_in(e.type) * sizeof(uint32_t))
    cdef int i
    for i in range(scalars_in(e.type)):
        if not is_constant(l.ir, values[i]):
            reject(job, e.at, "this expression has no constant value")
        bits[i] = constant_bits(l.ir, values[i])
    return bits
