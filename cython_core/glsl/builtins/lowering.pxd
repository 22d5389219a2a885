from glsl.builtins.signatures cimport Builtin
from glsl.ir.program cimport SamplerChoice, ShaderIR, Value


# Builds a call. arguments[i] leads to the scalars of argument i, already of the parameter's type, a
# matrix column by column. Those of an `out` parameter are written. A sampler's are not read:
# `sampler` stands for it, and may otherwise be NULL. `result` has room for 16, and is apart from
# the arguments. ftransform() takes two hidden ones: gl_ModelViewProjectionMatrix and gl_Vertex.
cdef extern void lower_builtin(
    ShaderIR* ir, const Builtin* builtin, Value** arguments, const SamplerChoice* sampler,
    Value* result,
) noexcept nogil
