# Turning the accesses to variables into values.

from glsl.ir.program cimport Instruction, ShaderIR, Value
from glsl.passes.cells cimport Cells, VariableFacts


# A VariableFacts for each of the program's variables, or NULL.
cdef extern VariableFacts* survey_variables(ShaderIR* source) noexcept nogil
# Keeps in memory every variable that has an index which is not a constant in the source.
cdef extern void keep_indexed_variables(const ShaderIR* source, VariableFacts* facts) noexcept nogil

# These take an instruction whose operands are already those of cells.ir. The last two fail, with
# NO_VALUE or False, if they find that the variable has to be in memory, and mark it so.
cdef extern void flatten_declare(Cells* cells, const Instruction* declare) noexcept nogil
cdef extern Value flatten_load(Cells* cells, const Instruction* load) noexcept nogil
cdef extern bint flatten_store(Cells* cells, const Instruction* store) noexcept nogil
