"""Tables from names to objects."""

from libc.stdint cimport UINT32_MAX, uint64_t
from libc.stdlib cimport calloc, free

from GL.gl cimport *
from runtime.machine cimport (
    pthread_atfork, pthread_mutex_init, pthread_mutex_lock, pthread_mutex_t, pthread_mutex_unlock,
    pthread_once, pthread_once_t,
)
from runtime.memory cimport Finalizer, new_shared, release, retain
from state.context.context cimport Context
from state.context.guards cimport require, require_memory, require_pointer, require_size
from state.objects.objects cimport Named, Names


cdef enum:
    MOST_NAMES_AT_ONCE = 1 << 20

cdef pthread_mutex_t mutex
cdef pthread_once_t once


cdef void take_mutex() noexcept nogil:
    pthread_mutex_lock(&mutex)


cdef void prepare_mutex() noexcept nogil:
    pthread_mutex_init(&mutex, NULL)
    pthread_atfork(take_mutex, unlock_shared, unlock_shared)


cdef extern void lock_shared() noexcept nogil:
    pthread_once(&once, prepare_mutex)
    take_mutex()


cdef extern void unlock_shared() noexcept nogil:
    pthread_mutex_unlock(&mutex)


cdef extern void start_names(Names* names, size_t size, Finalizer finalize) noexcept nogil:
    names.object_size, names.finalize = size, finalize


cdef inline Named** link_to(Names* names, GLuint name) noexcept nogil:
    cdef Named** link = &names.buckets[name & names.bucket_count - 1]
    while link[0] != NULL and link[0].name != name:
        link = &link[0].next
    return link


cdef inline Named* look_up(Names* names, GLuint name) noexcept nogil:
    return link_to(names, name)[0] if names.count else NULL


cdef void remove_at(Names* names, Named** link) noexcept nogil:
    cdef Named* object = link[0]
    link[0] = object.next
    names.count -= 1
    free(object.label)
    object.label = NULL
    release(object)


cdef bint grow(Names* names) noexcept nogil:
    cdef size_t count = max(2 * names.bucket_count, 16), i
    cdef Named** buckets = <Named**>calloc(count, sizeof(Named*))
    cdef Named* object
    if buckets == NULL:
        return False
    for i in range(names.bucket_count):
        while names.buckets[i] != NULL:
            object, names.buckets[i] = names.buckets[i], names.buckets[i].next
            object.next = buckets[object.name & count - 1]
            buckets[object.name & count - 1] = object
    free(names.buckets)
    names.buckets, names.bucket_count = buckets, count
    return True


cdef bint insert(Names* names, Named* object) noexcept nogil:
    if names.count == names.bucket_count and not grow(names):
        return False
    cdef Named** link = link_to(names, object.name)
    if link[0] != NULL:
        object.label, link[0].label = link[0].label, NULL
        remove_at(names, link)
    object.next, link[0] = link[0], <Named*>retain(object)
    names.count += 1
    names.highest = max(names.highest, object.name)
    return True


cdef Named* make(Names* names, GLuint name, bint used) noexcept nogil:
    cdef Named* object = <Named*>new_shared(names.object_size, names.finalize)
    if object == NULL:
        return NULL
    object.name, object.is_used = name, used
    cdef bint inserted = insert(names, object)
    release(object)
    return object if inserted else NULL


cdef void remove_range(Names* names, GLuint first, uint64_t count) noexcept nogil:
    cdef Named** link
    cdef size_t i
    for i in range(min(count, names.bucket_count)):
        link = &names.buckets[first + i & names.bucket_count - 1]
        while link[0] != NULL:
            if first <= link[0].name < first + count:
                remove_at(names, link)
            else:
                link = &link[0].next


cdef extern void free_names(Names* names) noexcept nogil:
    remove_range(names, 1, UINT32_MAX)
    free(names.buckets)


cdef extern void* find_named(Names* names, GLuint name) noexcept nogil:
    lock_shared()
    cdef void* object = retain(look_up(names, name))
    unlock_shared()
    return object


cdef extern void* find_or_make(Context* gl, Names* names, GLuint name) noexcept nogil:
    lock_shared()
    cdef Named* object = look_up(names, name)
    cdef bint is_allowed = object != NULL or not gl.core
    if object == NULL and is_allowed:
        object = make(names, name, False)
    retain(object)
    unlock_shared()
    if require(gl, is_allowed, "the core profile takes only names that glGen* has given"):
        require_memory(gl, object != NULL)
    return object


cdef extern bint is_in_use(Names* names, GLuint name) noexcept nogil:
    cdef Named* object = <Named*>find_named(names, name)
    cdef bint used = object != NULL and object.is_used
    release(object)
    return used


cdef extern bint put_named(Names* names, Named* object) noexcept nogil:
    lock_shared()
    cdef bint inserted = insert(names, object)
    unlock_shared()
    return inserted


cdef GLuint first_of_free_run(Names* names, GLuint count) noexcept nogil:
    if names.highest <= UINT32_MAX - count:
        return names.highest + 1
    cdef GLuint first = 1, found = 0
    while found < count:
        found += 1
        if look_up(names, first + found - 1) != NULL:
            first, found = first + found, 0
    return first


cdef extern GLuint reserve_names(Context* gl, Names* names, int count, bint used) noexcept nogil:
    if not require_size(gl, count) or count == 0:
        return 0
    if not require_memory(gl, count <= MOST_NAMES_AT_ONCE):
        return 0
    lock_shared()
    cdef GLuint first = first_of_free_run(names, count)
    cdef int made = 0
    while made < count and make(names, first + made, used) != NULL:
        made += 1
    if made < count:
        remove_range(names, first, made)
    unlock_shared()
    return first if require_memory(gl, made == count) else 0


cdef extern void generate_names(Context* gl, Names* names, int count, GLuint* out) noexcept nogil:
    if count > 0 and not require_pointer(gl, out):
        return
    cdef GLuint first = reserve_names(gl, names, count, False)
    cdef int i
    for i in range(count if first else 0):
        out[i] = first + i


cdef extern void delete_range(Names* names, GLuint first, GLuint count) noexcept nogil:
    lock_shared()
    remove_range(names, first, count)
    unlock_shared()


cdef extern void delete_names(
    Context* gl, Names* names, int count, const GLuint* doomed, Unbinder unbind
) noexcept nogil:
    if not require_size(gl, count) or count and not require_pointer(gl, doomed):
        return
    cdef void* object
    cdef int i
    for i in range(count):
        object = find_named(names, doomed[i])
        if object != NULL:
            unbind(gl, object)
            delete_range(names, doomed[i], 1)
            release(object)
