from glsl.language.job cimport Job, Pointers
from glsl.language.syntax cimport Block, Storage
from glsl.linker.state cimport Global, Linker, StageLink
from glsl.lowering.state cimport Unit


cdef extern const char* block_key(Job* job, const Block* block, Storage storage) noexcept nogil
cdef extern bint same_members(const Block* a, const Block* b) noexcept nogil
cdef extern void merge_globals(Linker* linker, StageLink* stage, Unit* unit) noexcept nogil
cdef extern Global* find_global(Linker* linker, StageLink* stage, const char* name) noexcept nogil
cdef extern bint writes_builtin(Linker* linker, StageLink* stage, const char* name) noexcept nogil
cdef extern void settle_lengths(Job* job, const Pointers* globals) noexcept nogil
