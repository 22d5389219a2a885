"""Labels on objects (KHR_debug)."""

from libc.string cimport strlen

from GL.gl cimport *
from runtime.memory cimport release
from state.context.context cimport MAX_LABEL_LENGTH, Context
from state.context.guards cimport require_enum, require_size, require_value
from state.context.texts cimport copy_text, give_text, replace_text
from state.objects.names cimport find_named, lock_shared, unlock_shared
from state.objects.objects cimport Named, Names, Shared
from state.objects.syncs cimport name_of_sync
from state.programs.handles cimport Handle, kind_of


cdef Names* names_of_kind(Context* gl, GLenum kind) noexcept nogil:
    cdef Shared* shared = gl.shared
    if kind in (GL_SHADER, GL_PROGRAM):
        return &shared.programs
    if kind == GL_BUFFER:
        return &shared.buffers
    if kind == GL_TEXTURE:
        return &shared.textures
    if kind == GL_SAMPLER:
        return &shared.samplers
    if kind == GL_RENDERBUFFER:
        return &shared.renderbuffers
    if kind == GL_FRAMEBUFFER:
        return &shared.framebuffers
    if kind == GL_VERTEX_ARRAY:
        return &gl.vertex_arrays
    if kind == GL_QUERY:
        return &gl.queries
    if require_enum(gl, kind == GL_DISPLAY_LIST and not gl.core, "kind of object", kind):
        return &shared.lists
    return NULL


cdef Named* find_labelled(Context* gl, Names* names, GLenum kind, GLuint name) noexcept nogil:
    """A reference for the caller to release, or NULL after an error."""
    if names == NULL:
        return NULL
    cdef Named* object = <Named*>find_named(names, name)
    cdef bint exists = object != NULL and object.is_used
    if exists and names == &gl.shared.programs:
        exists = kind_of(<Handle*>object) == kind
    if require_value(gl, exists, "no object of that kind has the name %.0f", name):
        return object
    release(object)
    return NULL


cdef void set_label(Context* gl, Named* object, int length, const char* label) noexcept nogil:
    """Releases the object, which may be NULL."""
    cdef size_t size = 0 if label == NULL else strlen(label) if length < 0 else <size_t>length
    cdef char* copy = NULL
    if object != NULL and require_value(
        gl, size < MAX_LABEL_LENGTH, "%g characters are too many for a label", size
    ):
        copy = copy_text(gl, label, size) if label != NULL else NULL
        if copy != NULL or label == NULL:
            lock_shared()
            replace_text(&object.label, copy)
            unlock_shared()
    release(object)


cdef void give_label(
    Context* gl, const Named* object, int capacity, int* length, char* out
) noexcept nogil:
    """Releases the object, which may be NULL. With nowhere to write, it gives the full length."""
    if object != NULL and require_size(gl, capacity):
        lock_shared()
        give_text(object.label, capacity, length, out)
        if (out == NULL or capacity == 0) and length != NULL and object.label != NULL:
            length[0] = strlen(object.label)
        unlock_shared()
    release(object)


cdef extern void label_object(
    Context* gl, GLenum kind, GLuint name, int length, const char* label
) noexcept nogil:
    """glObjectLabel."""
    set_label(gl, find_labelled(gl, names_of_kind(gl, kind), kind, name), length, label)


cdef extern void get_object_label(
    Context* gl, GLenum kind, GLuint name, int capacity, int* length, char* out
) noexcept nogil:
    """glGetObjectLabel."""
    give_label(gl, find_labelled(gl, names_of_kind(gl, kind), kind, name), capacity, length, out)


cdef Named* find_labelled_sync(Context* gl, const void* sync) noexcept nogil:
    return find_labelled(gl, &gl.shared.syncs, GL_SYNC_FENCE, name_of_sync(sync))


cdef extern void label_sync(
    Context* gl, const void* sync, int length, const char* label
) noexcept nogil:
    """glObjectPtrLabel."""
    set_label(gl, find_labelled_sync(gl, sync), length, label)


cdef extern void get_sync_label(
    Context* gl, const void* sync, int capacity, int* length, char* out
) noexcept nogil:
    """glGetObjectPtrLabel."""
    give_label(gl, find_labelled_sync(gl, sync), capacity, length, out)
