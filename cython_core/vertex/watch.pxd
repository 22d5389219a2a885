# Finding the line at which a vertex shader makes a NaN or an infinity, for a debugger.

from pipeline.pixel_watch cimport PixelWatch
from shader.interpreter cimport Invocations
from vertex.batch cimport VertexBatch
from vertex.shaders cimport ShaderOutputs


# After the shader has run for these outputs. They are the same afterwards.
cdef extern void trace_vertices(
    PixelWatch* watch, const VertexBatch* batch, const ShaderOutputs* outputs,
    Invocations* invocations,
) noexcept nogil
