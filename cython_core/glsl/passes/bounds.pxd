from glsl.ir.program cimport ShaderIR, Value


# Whether a flattened loop repeats only while a counter, which starts at a constant and goes up by
# a constant, is below a constant that is fewer than `turns` away.
cdef extern bint ends_within(const ShaderIR* ir, Value loop, int turns) noexcept nogil
