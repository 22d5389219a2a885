# The variables of the program in use, as JSON objects from names to values.

from glsl.linked_program cimport LinkedProgram
from pipeline.pixel_watch cimport SlotValues
from state.context.context cimport Context
from state.debug.json cimport Json


cdef extern void write_uniforms(Context* gl, Json* json, const char* key) noexcept nogil
cdef extern void write_inputs(
    const LinkedProgram* linked, const SlotValues* values, Json* json, const char* key
) noexcept nogil
cdef extern void write_outputs(
    const LinkedProgram* linked, const SlotValues* values, Json* json, const char* key
) noexcept nogil
