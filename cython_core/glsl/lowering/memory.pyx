"""The memory of lowering, whose use also measures its work."""

from glsl.ir.program cimport OUT_OF_MEMORY, TOO_LARGE, ShaderIR, Value
from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, nowhere, reject, run_out_of_memory
from glsl.language.limits cimport MAX_LOWERED_SCALARS
from glsl.lowering.state cimport Lowering, Place
from runtime.memory cimport take


cdef extern void check_ir(Job* job, const ShaderIR* ir) noexcept nogil:
    """Ends the job if the IR could not be made, or has failed since."""
    if ir == NULL or ir.failure == OUT_OF_MEMORY:
        run_out_of_memory(job)
    if ir.failure:
        reject(
            job, nowhere(), "the %s shader is too large, or too deeply nested, once its functions "
            "are inlined", stage_name(ir.stage),
        )


cdef extern void count_work(Lowering* l, int scalars) noexcept nogil:
    """Inlining can multiply the work without adding to the IR, so it has a limit of its own."""
    l.job.lowered_scalars += scalars
    if l.job.lowered_scalars > MAX_LOWERED_SCALARS and not l.ir.failure:
        l.ir.failure = TOO_LARGE
    check_ir(l.job, l.ir)


cdef extern Value* new_values(Lowering* l, int count) noexcept nogil:
    """Uninitialised. They last as long as the job."""
    count_work(l, max(count, 4))
    cdef Value* values = <Value*>take(&l.job.scratch, count * sizeof(Value))
    if values == NULL:
        run_out_of_memory(l.job)
    return values


cdef extern const Value* one_value(Lowering* l, Value value) noexcept nogil:
    cdef Value* values = new_values(l, 1)
    values[0] = value
    return values


cdef extern Place* new_places(Lowering* l, int count) noexcept nogil:
    """Uninitialised."""
    return <Place*>new_values(l, count * (sizeof(Place) // sizeof(Value)))
