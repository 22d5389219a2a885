"""Display lists (OpenGL 1.5, section 5.4)."""

from libc.stdint cimport int64_t, uint8_t
from libc.stdlib cimport free

from GL.gl cimport *
from pixels.layout cimport find_number_type
from runtime.memory cimport hand_over, new_shared, release
from runtime.numbers cimport NumberType, read_number, size_of
from runtime.scalars cimport limit
from state.context.context cimport LIST_NESTING, Context, Recorder
from state.context.guards cimport require, require_enum, require_memory, require_size, require_value
from state.debug.history cimport after_drawing, before_drawing
from state.lists.meshes cimport compile_meshes
from state.lists.recording cimport Operation, is_recording
from state.objects.names cimport delete_range, find_named, is_in_use, put_named, reserve_names
from state.objects.objects cimport List


cdef enum:
    # A list that calls itself twice would need 2 ** 64 calls to reach the nesting limit everywhere.
    MOST_OVERFLOWS = 4096


cdef extern void finalize_list(void* block) noexcept nogil:
    cdef List* list = <List*>block
    cdef size_t i
    for i in range(list.block_count):
        release(list.blocks[i])
    free(list.blocks)
    free(list.operations)


cdef extern void new_list(Context* gl, GLuint name, GLenum mode) noexcept nogil:
    """glNewList."""
    if not (
        require_value(gl, name != 0, "0 is no list's name", 0)
        and require_enum(gl, mode in (GL_COMPILE, GL_COMPILE_AND_EXECUTE), "mode", mode)
        and require(gl, not is_recording(gl), "another list is being compiled")
    ):
        return
    cdef List* list = <List*>new_shared(sizeof(List), finalize_list)
    if require_memory(gl, list != NULL):
        list.named.name, list.named.is_used = name, True
        gl.recorder.list, gl.recorder.mode, gl.recorder.failed = list, mode, False


cdef extern void end_list(Context* gl) noexcept nogil:
    """glEndList. If memory ran out, the list keeps its previous contents."""
    if not require(gl, is_recording(gl), "there was no glNewList"):
        return
    compile_meshes(gl)
    require_memory(
        gl, not gl.recorder.failed and put_named(&gl.shared.lists, &gl.recorder.list.named)
    )
    hand_over(&gl.recorder.list, NULL)
    gl.recorder.mode = 0


cdef extern void call_list(Context* gl, GLuint name) noexcept nogil:
    """glCallList."""
    cdef Recorder* recorder = &gl.recorder
    if recorder.nesting == 0:
        recorder.overflows = 0
    if recorder.nesting == LIST_NESTING or recorder.overflows >= MOST_OVERFLOWS:
        recorder.overflows += recorder.overflows < MOST_OVERFLOWS
        return
    cdef const List* list = <List*>find_named(&gl.shared.lists, name)
    cdef const Operation* operation
    cdef size_t offset = 0
    if list == NULL:
        return
    recorder.nesting += 1
    while offset < list.size:
        operation = <Operation*>(list.operations + offset)
        if gl.queue.counting:
            before_drawing(gl)
        operation.replay(gl, operation)
        if gl.queue.counting:
            after_drawing(gl)
        offset += operation.size
    recorder.nesting -= 1
    release(list)


cdef extern int size_of_list_name(GLenum type) noexcept nogil:
    cdef NumberType number
    if GL_2_BYTES <= type <= GL_4_BYTES:
        return 2 + type - GL_2_BYTES
    return size_of(number) if type != GL_DOUBLE and find_number_type(type, &number) else 0


cdef GLuint read_list_name(const uint8_t* at, GLenum type) noexcept nogil:
    cdef NumberType number
    cdef GLuint name = 0
    cdef int i
    if find_number_type(type, &number):
        return <int64_t>limit(read_number(at, number), -1e18, 1e18)
    for i in range(size_of_list_name(type)):
        name = name << 8 | at[i]
    return name


cdef extern void call_lists(Context* gl, int count, GLenum type, const void* names) noexcept nogil:
    """glCallLists."""
    cdef size_t size = size_of_list_name(type), i
    cdef GLuint base = gl.state.list_base
    if require_enum(gl, size != 0, "type", type) and require_size(gl, count) and names != NULL:
        for i in range(<size_t>count):
            call_list(gl, base + read_list_name(<uint8_t*>names + i * size, type))


cdef extern void list_base(Context* gl, GLuint base) noexcept nogil:
    """glListBase."""
    gl.state.list_base = base


cdef extern GLuint generate_lists(Context* gl, int count) noexcept nogil:
    """glGenLists."""
    return reserve_names(gl, &gl.shared.lists, count, True)


cdef extern void delete_lists(Context* gl, GLuint first, int count) noexcept nogil:
    """glDeleteLists."""
    if require_size(gl, count):
        delete_range(&gl.shared.lists, first, count)


cdef extern bint is_list(Context* gl, GLuint name) noexcept nogil:
    """glIsList."""
    return is_in_use(&gl.shared.lists, name)
