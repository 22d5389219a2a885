# How often, and in what order, the instructions of a flattened program are to run.

from libc.stdint cimport uint8_t

from glsl.ir.program cimport ShaderIR, Value


cdef enum Rate:
    PER_DRAW  # a scalar, computed before the first batch
    PER_BATCH  # a scalar that changes as a loop turns
    PER_LANE  # a register; of an IF or a LOOP, it says that lanes may go different ways

cdef struct Step:
    # The plan for one instruction.
    Rate rate
    Value next  # what runs after it; the list leaves out what is PER_DRAW, and ends at NO_VALUE
    int region  # the IF or LOOP that it runs in, or TOP_LEVEL
    bint is_dissolved  # an IF that costs less to run than to test, and its END

cdef struct Plan:
    uint8_t* is_needed
    Step* steps  # for each instruction; the list starts after ZERO
    int cost  # of an invocation, in additions, with a guess at how often loops turn

# An input that is DROPPED counts as a constant. False on failure.
cdef extern bint make_plan(
    ShaderIR* ir, const int* input_slots, const int* output_slots, Plan* plan
) noexcept nogil
