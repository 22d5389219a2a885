from GL.gl cimport *
from runtime.memory cimport Finalizer, hand_over
from state.context.context cimport Context
from state.objects.objects cimport Named, Names


ctypedef void (*Unbinder)(Context* gl, void* object) noexcept nogil

# One lock guards all that contexts share. It is held briefly, and never across a fork.
cdef extern void lock_shared() noexcept nogil
cdef extern void unlock_shared() noexcept nogil

cdef extern void start_names(Names* names, size_t size, Finalizer finalize) noexcept nogil
cdef extern void free_names(Names* names) noexcept nogil

# These two return a reference for the caller to release, or NULL.
cdef extern void* find_named(Names* names, GLuint name) noexcept nogil
cdef extern void* find_or_make(Context* gl, Names* names, GLuint name) noexcept nogil
cdef extern bint is_in_use(Names* names, GLuint name) noexcept nogil
# In place of any object of its name.
cdef extern bint put_named(Names* names, Named* object) noexcept nogil

# Returns the first of `count` consecutive new names, or 0.
cdef extern GLuint reserve_names(Context* gl, Names* names, int count, bint used) noexcept nogil
cdef extern void generate_names(Context* gl, Names* names, int count, GLuint* out) noexcept nogil
cdef extern void delete_names(
    Context* gl, Names* names, int count, const GLuint* doomed, Unbinder unbind
) noexcept nogil
cdef extern void delete_range(Names* names, GLuint first, GLuint count) noexcept nogil


cdef inline void drop_binding(void* slot, const void* object) noexcept nogil:
    if (<void**>slot)[0] == object:
        hand_over(slot, NULL)
