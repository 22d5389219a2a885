from fragment.quads cimport ShaderQueue


# Fills the input registers for the first `vectors` of the queue's quads.
cdef extern void load_shader_inputs(const ShaderQueue* queue, int vectors) noexcept nogil
