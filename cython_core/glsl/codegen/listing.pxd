from pipeline.shaders cimport ShaderCode


# To standard error, an instruction a line: its place, its line of source, and what it does.
cdef extern void print_code(const ShaderCode* code) noexcept nogil
