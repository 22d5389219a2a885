# Running a vertex shader, and turning any last stage's outputs into shaded vertices.

from libc.stdint cimport int16_t, uint32_t
from libc.string cimport memset

from pipeline.shaders cimport VERTEX_SLOTS, ShaderCode, ShaderResources
from runtime.lanes cimport *
from shader.interpreter cimport SHADER_VECTORS, Register
from vertex.batch cimport VertexBatch


cdef struct ShaderOutputs:
    # The results for up to SHADER_VECTORS of a batch's vectors of slots.
    int vectors
    int starts[SHADER_VECTORS]  # the first slot of each
    const vfloat* columns[VERTEX_SLOTS]  # NULL for what the shader does not write

cdef enum:
    # The parts of shaded vertices that are to be made of the outputs.
    POSITIONS = 1
    OTHER_ROWS = 2

cdef struct OutputRecords:
    # A shader's outputs as they are, vertex by vertex, for transform feedback or the next stage.
    uint32_t* words
    int stride
    int16_t places[VERTEX_SLOTS]  # -1 for what the shader does not write


cdef inline void lay_out_records(OutputRecords* records, const ShaderCode* code) noexcept nogil:
    cdef int i
    memset(records.places, -1, sizeof(records.places))
    records.stride = code.output_count
    for i in range(code.output_count):
        records.places[code.outputs[i].slot] = i


cdef extern void load_inputs(
    const VertexBatch* batch, const ShaderCode* code, const ShaderOutputs* group,
    Register* registers,
) noexcept nogil
cdef extern void store_outputs(
    VertexBatch* batch, const ShaderOutputs* outputs, int parts
) noexcept nogil
# For the vectors of slots that are `needed`. `records` may be NULL. False if a loop was cut off.
cdef extern bint run_vertex_shader(
    VertexBatch* batch, const ShaderResources* shader, Register* registers, int parts,
    OutputRecords* records,
) noexcept nogil
