"""Tracing the first vertex of a command that hands a NaN or an infinity to its fragments."""

from libc.stdint cimport uint32_t

from pipeline.pixel_watch cimport PixelWatch, is_non_finite
from pipeline.shaders cimport SLOT_POSITION, VERTEX_SLOTS
from runtime.lanes cimport *
from shader.interpreter cimport Invocations
from shader.trace cimport Origin, trace_shader
from vertex.batch cimport VertexBatch
from vertex.shaders cimport ShaderOutputs, load_inputs


cdef enum:
    # An integer can look like a NaN, and tracing is slow.
    MOST_TRACES = 1000


cdef bint passes_on_non_finite(const ShaderOutputs* outputs, int lane_number) noexcept nogil:
    """A vertex whose position is not finite has no fragments."""
    cdef int slot
    for slot in range(VERTEX_SLOTS):
        if outputs.columns[slot] != NULL and (
            is_non_finite((<const uint32_t*>outputs.columns[slot])[lane_number])
        ):
            return slot >= SLOT_POSITION + 4
    return False


cdef extern void trace_vertices(
    PixelWatch* watch, const VertexBatch* batch, const ShaderOutputs* outputs,
    Invocations* invocations,
) noexcept nogil:
    cdef Origin origin
    cdef int lane_number
    for lane_number in range(outputs.vectors * LANES):
        if watch.vertex_line or watch.vertex_traces == MOST_TRACES:
            return
        if passes_on_non_finite(outputs, lane_number):
            load_inputs(batch, invocations.resources.code, outputs, invocations.registers)
            origin = trace_shader(invocations, lane_number)
            watch.vertex_line, watch.vertex_made_nan = origin.line, origin.is_nan
            watch.vertex_traces += 1
