"""Adding to the display list that is being compiled."""

from libc.stdint cimport int64_t
from libc.string cimport memcpy

from GL.gl cimport *
from runtime.memory cimport new_shared, reserve
from state.context.context cimport Context
from state.context.guards cimport fail, require_memory
from state.objects.objects cimport List


cdef struct Refusal:
    Operation operation
    GLenum error
    const char* call
    const char* cause
    double number


cdef bint require_list_memory(Context* gl, bint granted) noexcept nogil:
    gl.recorder.failed |= not granted
    return require_memory(gl, granted)


cdef extern void* record(Context* gl, Replay replay, size_t size) noexcept nogil:
    cdef List* list = gl.recorder.list
    if not require_list_memory(gl, reserve(&list.operations, &list.capacity, list.size + size, 1)):
        return NULL
    cdef Operation* operation = <Operation*>(list.operations + list.size)
    operation.replay, operation.size = replay, size
    list.size += size
    return operation


cdef extern void* new_list_data(Context* gl, size_t size) noexcept nogil:
    cdef List* list = gl.recorder.list
    cdef void* block = NULL
    if reserve(&list.blocks, &list.block_capacity, list.block_count + 1, sizeof(void*)):
        block = new_shared(size, NULL)
    if require_list_memory(gl, block != NULL):
        list.blocks[list.block_count] = block
        list.block_count += 1
    return block


cdef extern const void* capture(Context* gl, const void* data, int64_t size) noexcept nogil:
    cdef void* copy = new_list_data(gl, size) if data != NULL and size > 0 else NULL
    return memcpy(copy, data, size) if copy != NULL else NULL


cdef void replay_refusal(Context* gl, const void* operation) noexcept nogil:
    cdef const Refusal* refusal = <Refusal*>operation
    gl.call = refusal.call
    fail(gl, refusal.error, refusal.cause, refusal.number)


cdef extern void refuse(Context* gl, GLenum error, const char* cause, double number) noexcept nogil:
    cdef Refusal* refusal = NULL
    if is_recording(gl):
        refusal = <Refusal*>record(gl, replay_refusal, sizeof(Refusal))
    if refusal != NULL:
        refusal.error, refusal.call, refusal.cause, refusal.number = error, gl.call, cause, number
    if is_executing(gl):
        fail(gl, error, cause, number)
