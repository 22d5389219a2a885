"""Buffer objects (OpenGL 3.3, section 2.9)."""

from libc.string cimport memcpy

from GL.gl cimport *
from glsl.linked_program cimport LinkedStage
from pipeline.limits cimport FEEDBACK_BUFFERS, UNIFORM_BUFFER_BINDINGS
from pipeline.shaders cimport STAGES
from runtime.memory cimport hand_over, has_other_owners, new_shared, release
from state.context.context cimport (
    BUFFER_TARGETS, COPY_READ_TARGET, COPY_WRITE_TARGET, DRAW_STATE, TEXTURE_BUFFER_TARGET,
    TRANSFORM_FEEDBACK_TARGET, UNIFORM_STATE, UNIFORM_TARGET, ClientState, Context,
    flush_and_mark_dirty,
)
from state.context.guards cimport (
    require, require_enum, require_memory, require_pointer, require_size, require_value,
)
from state.context.values cimport Answer, give
from state.objects.names cimport delete_names, drop_binding, find_or_make, generate_names, is_in_use
from state.objects.objects cimport ARRAYS, Buffer, BufferRange
from state.programs.programs cimport Executable, current_executable
from state.snapshots.drawing cimport finish


cdef enum:
    LARGEST_COPY_ON_WRITE = 64 * 1024  # copying more takes longer than draining the queue
    READ_OR_WRITE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT
    DISCARDING = (
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT
    )


cdef extern void finalize_buffer(void* buffer) noexcept nogil:
    release((<Buffer*>buffer).storage)


cdef extern void release_buffer_bindings(Context* gl) noexcept nogil:
    cdef int i
    for i in range(BUFFER_TARGETS):
        release(gl.buffers[i])
    for i in range(UNIFORM_BUFFER_BINDINGS):
        release(gl.uniform_buffers[i].buffer)
    for i in range(FEEDBACK_BUFFERS):
        release(gl.transform_feedback.buffers[i].buffer)


cdef void note_buffer_change(Context* gl, const Buffer* buffer) noexcept nogil:
    """Call before it. A program's snapshot depends on its uniform buffers and buffer textures."""
    cdef const Executable* executable = current_executable(gl)
    cdef const LinkedStage* stage
    cdef int parts = 0, number, i
    if executable == NULL:
        return
    for number in range(<int>STAGES):
        stage = &executable.linked.stages[number]
        for i in range(stage.block_count):
            if gl.uniform_buffers[executable.block_bindings[stage.blocks[i]]].buffer == buffer:
                parts |= UNIFORM_STATE
        for i in range(stage.sampler_count):
            if stage.samplers[i].target == GL_TEXTURE_BUFFER:
                parts |= DRAW_STATE
    flush_and_mark_dirty(gl, parts)


cdef void replace_storage(Context* gl, Buffer* buffer, void* storage) noexcept nogil:
    if has_other_owners(buffer.storage):
        gl.orphaned_bytes += buffer.size
    hand_over(&buffer.storage, storage)


cdef void prepare_to_replace(Context* gl, Buffer* buffer, ptrdiff_t kept) noexcept nogil:
    """For a write after which only the first `kept` bytes need be as they were."""
    cdef void* storage = NULL
    note_buffer_change(gl, buffer)
    if not has_other_owners(buffer.storage):
        return
    if kept <= LARGEST_COPY_ON_WRITE:
        storage = new_shared(buffer.size, NULL)
    if storage != NULL:
        replace_storage(gl, buffer, memcpy(storage, buffer.storage, kept))
    else:
        finish(gl)


cdef extern void prepare_to_write(Context* gl, Buffer* buffer) noexcept nogil:
    prepare_to_replace(gl, buffer, buffer.size)


cdef extern Buffer** find_binding(Context* gl, GLenum target) noexcept nogil:
    if target == GL_ARRAY_BUFFER:
        return &gl.client.array_buffer
    if target == GL_ELEMENT_ARRAY_BUFFER:
        return &gl.client.vertex_array.elements
    if target in (GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER):
        return &gl.buffers[COPY_READ_TARGET if target == GL_COPY_READ_BUFFER else COPY_WRITE_TARGET]
    if target == GL_TEXTURE_BUFFER:
        return &gl.buffers[TEXTURE_BUFFER_TARGET]
    if target == GL_UNIFORM_BUFFER:
        return &gl.buffers[UNIFORM_TARGET]
    if target == GL_TRANSFORM_FEEDBACK_BUFFER:
        return &gl.buffers[TRANSFORM_FEEDBACK_TARGET]
    if require_enum(
        gl, target in (GL_PIXEL_PACK_BUFFER_ARB, GL_PIXEL_UNPACK_BUFFER_ARB), "target", target
    ):
        return &gl.client.pixel_buffers[<int>(target == GL_PIXEL_PACK_BUFFER_ARB)]
    return NULL


cdef extern Buffer* bound_buffer(Context* gl, GLenum target) noexcept nogil:
    cdef Buffer** binding = find_binding(gl, target)
    if binding == NULL or not require(gl, binding[0] != NULL, "no buffer object is bound"):
        return NULL
    return binding[0]


cdef extern Buffer* find_buffer_to_bind(Context* gl, GLuint name) noexcept nogil:
    cdef Buffer* buffer = <Buffer*>find_or_make(gl, &gl.shared.buffers, name)
    if buffer != NULL and not buffer.named.is_used:
        buffer.named.is_used, buffer.usage, buffer.access = True, GL_STATIC_DRAW, GL_READ_WRITE
    return buffer


cdef extern void bind_buffer(Context* gl, GLenum target, GLuint name) noexcept nogil:
    """glBindBuffer."""
    cdef Buffer** binding = find_binding(gl, target)
    if binding == NULL:
        return
    cdef Buffer* buffer = find_buffer_to_bind(gl, name) if name else NULL
    if buffer != NULL or name == 0:
        hand_over(binding, buffer)


cdef extern void generate_buffers(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenBuffers."""
    generate_names(gl, &gl.shared.buffers, count, names)


cdef void drop_ranges(BufferRange* ranges, int count, const void* buffer) noexcept nogil:
    cdef int i
    for i in range(count):
        if ranges[i].buffer == buffer:
            release(buffer)
            ranges[i] = BufferRange(NULL, 0, 0)


cdef void unbind_buffer(Context* gl, void* buffer) noexcept nogil:
    cdef ClientState* client = &gl.client
    cdef int i
    note_buffer_change(gl, <Buffer*>buffer)
    forget_mapping(<Buffer*>buffer)
    gl.orphaned_bytes += (<Buffer*>buffer).size
    drop_binding(&client.array_buffer, buffer)
    drop_binding(&client.vertex_array.elements, buffer)
    for i in range(2):
        drop_binding(&client.pixel_buffers[i], buffer)
    for i in range(BUFFER_TARGETS):
        drop_binding(&gl.buffers[i], buffer)
    drop_ranges(gl.uniform_buffers, UNIFORM_BUFFER_BINDINGS, buffer)
    drop_ranges(gl.transform_feedback.buffers, FEEDBACK_BUFFERS, buffer)
    for i in range(ARRAYS):
        if client.vertex_array.arrays[i].buffer == buffer:
            client.vertex_array.arrays[i].is_dangling = True
        drop_binding(&client.vertex_array.arrays[i].buffer, buffer)


cdef extern void delete_buffers(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteBuffers."""
    delete_names(gl, &gl.shared.buffers, count, names, unbind_buffer)


cdef extern bint is_buffer(Context* gl, GLuint name) noexcept nogil:
    """glIsBuffer."""
    return is_in_use(&gl.shared.buffers, name)


cdef void forget_mapping(Buffer* buffer) noexcept nogil:
    buffer.mapping, buffer.mapped_size, buffer.mapped_access = NULL, 0, 0


cdef extern void buffer_data(
    Context* gl, GLenum target, ptrdiff_t size, const void* data, GLenum usage
) noexcept nogil:
    """glBufferData."""
    cdef Buffer* buffer = bound_buffer(gl, target)
    if buffer == NULL or not require_size(gl, size) or not require_enum(
        gl, GL_STREAM_DRAW <= usage <= GL_DYNAMIC_COPY and usage & 3 != 3, "usage", usage
    ):
        return
    cdef void* storage = new_shared(size, NULL)
    if not require_memory(gl, storage != NULL):
        return
    if data != NULL:
        memcpy(storage, data, size)
    forget_mapping(buffer)
    note_buffer_change(gl, buffer)
    replace_storage(gl, buffer, storage)
    buffer.size, buffer.usage, buffer.access = size, usage, GL_READ_WRITE


cdef extern bint require_range(
    Context* gl, ptrdiff_t offset, ptrdiff_t size, ptrdiff_t total
) noexcept nogil:
    return require_size(gl, min(offset, size)) and require_value(
        gl, size <= total - offset, "the range ends past the %g bytes that there are", total
    )


cdef Buffer* buffer_with_range(
    Context* gl, GLenum target, ptrdiff_t offset, ptrdiff_t size
) noexcept nogil:
    cdef Buffer* buffer = bound_buffer(gl, target)
    if buffer == NULL or not require_range(gl, offset, size, buffer.size):
        return NULL
    return buffer if require_unmapped(gl, buffer) else NULL


cdef extern void buffer_sub_data(
    Context* gl, GLenum target, ptrdiff_t offset, ptrdiff_t size, const void* data
) noexcept nogil:
    """glBufferSubData."""
    cdef Buffer* buffer = buffer_with_range(gl, target, offset, size)
    if buffer != NULL and size and data != NULL:
        prepare_to_replace(gl, buffer, offset if offset + size == buffer.size else buffer.size)
        memcpy(buffer.storage + offset, data, size)


cdef extern void copy_buffer_sub_data(
    Context* gl, GLenum read_target, GLenum write_target, ptrdiff_t read_offset,
    ptrdiff_t write_offset, ptrdiff_t size,
) noexcept nogil:
    """glCopyBufferSubData."""
    cdef const Buffer* source = buffer_with_range(gl, read_target, read_offset, size)
    cdef Buffer* destination = NULL
    if source != NULL:
        destination = buffer_with_range(gl, write_target, write_offset, size)
    cdef bint overlap = read_offset < write_offset + size and write_offset < read_offset + size
    if destination != NULL and size and require_value(
        gl, source != destination or not overlap, "the two ranges overlap", 0
    ):
        prepare_to_write(gl, destination)
        memcpy(destination.storage + write_offset, source.storage + read_offset, size)


cdef extern void get_buffer_sub_data(
    Context* gl, GLenum target, ptrdiff_t offset, ptrdiff_t size, void* data
) noexcept nogil:
    """glGetBufferSubData."""
    cdef Buffer* buffer = buffer_with_range(gl, target, offset, size)
    if buffer != NULL and size and require_pointer(gl, data):
        memcpy(data, buffer.storage + offset, size)


cdef void* map_range(
    Context* gl, Buffer* buffer, ptrdiff_t offset, ptrdiff_t size, GLbitfield access
) noexcept nogil:
    if not require_memory(gl, buffer.storage != NULL):
        return NULL
    if access & GL_MAP_UNSYNCHRONIZED_BIT and not access & GL_MAP_INVALIDATE_BUFFER_BIT and (
        buffer != gl.client.vertex_array.elements  # queued draws rely on the range of their indices
    ):
        note_buffer_change(gl, buffer)
    elif access & GL_MAP_INVALIDATE_BUFFER_BIT:
        prepare_to_replace(gl, buffer, 0)
    elif access & GL_MAP_WRITE_BIT:
        prepare_to_write(gl, buffer)
    buffer.mapping, buffer.mapped_size, buffer.mapped_access = buffer.storage + offset, size, access
    buffer.access = GL_READ_ONLY + (access & READ_OR_WRITE) - 1
    return buffer.mapping


cdef extern void* map_buffer(Context* gl, GLenum target, GLenum access) noexcept nogil:
    """glMapBuffer."""
    if not require_enum(gl, GL_READ_ONLY <= access <= GL_READ_WRITE, "access", access):
        return NULL
    cdef Buffer* buffer = buffer_with_range(gl, target, 0, 0)
    return NULL if buffer == NULL else map_range(
        gl, buffer, 0, buffer.size, access - GL_READ_ONLY + 1
    )


cdef extern void* map_buffer_range(
    Context* gl, GLenum target, ptrdiff_t offset, ptrdiff_t size, GLbitfield access
) noexcept nogil:
    """glMapBufferRange."""
    cdef Buffer* buffer = buffer_with_range(gl, target, offset, size)
    if (
        buffer != NULL and require(gl, size != 0, "the range is empty")
        and require_value(gl, access < 64, "access %g has unknown bits", access)
        and require(gl, access & READ_OR_WRITE, "the access neither reads nor writes")
        and require(gl, not (access & GL_MAP_READ_BIT and access & DISCARDING), "reads discard")
        and require(
            gl, access & GL_MAP_WRITE_BIT or not access & GL_MAP_FLUSH_EXPLICIT_BIT,
            "only writes can be flushed",
        )
    ):
        return map_range(gl, buffer, offset, size, access)
    return NULL


cdef extern void flush_mapped_range(
    Context* gl, GLenum target, ptrdiff_t offset, ptrdiff_t size
) noexcept nogil:
    """glFlushMappedBufferRange. A mapping is the storage itself, so only the checks are left."""
    cdef Buffer* buffer = bound_buffer(gl, target)
    if buffer != NULL and require_size(gl, min(offset, size)) and require(
        gl, buffer.mapped_access & GL_MAP_FLUSH_EXPLICIT_BIT, "it is not mapped to be flushed"
    ):
        require_range(gl, offset, size, buffer.mapped_size)


cdef extern bint unmap_buffer(Context* gl, GLenum target) noexcept nogil:
    """glUnmapBuffer."""
    cdef Buffer* buffer = bound_buffer(gl, target)
    if buffer == NULL or not require(gl, buffer.mapping != NULL, "the buffer object is not mapped"):
        return False
    note_buffer_change(gl, buffer)
    forget_mapping(buffer)
    return True


cdef extern void get_buffer_parameter(
    Context* gl, GLenum target, GLenum name, Answer* answer
) noexcept nogil:
    """glGetBufferParameteriv, glGetBufferParameteri64v."""
    cdef const Buffer* buffer = bound_buffer(gl, target)
    if buffer == NULL:
        return
    if name == GL_BUFFER_SIZE:
        give(answer, buffer.size)
    elif name == GL_BUFFER_USAGE:
        give(answer, buffer.usage)
    elif name == GL_BUFFER_ACCESS:
        give(answer, buffer.access)
    elif name == GL_BUFFER_ACCESS_FLAGS:
        give(answer, buffer.mapped_access)
    elif name == GL_BUFFER_MAP_LENGTH:
        give(answer, buffer.mapped_size)
    elif name == GL_BUFFER_MAP_OFFSET:
        give(answer, buffer.mapping - buffer.storage if buffer.mapping != NULL else 0)
    elif require_enum(gl, name == GL_BUFFER_MAPPED, "parameter", name):
        give(answer, buffer.mapping != NULL)


cdef extern void get_buffer_pointer(
    Context* gl, GLenum target, GLenum name, void** pointer
) noexcept nogil:
    """glGetBufferPointerv."""
    if not require_enum(gl, name == GL_BUFFER_MAP_POINTER, "parameter", name):
        return
    cdef const Buffer* buffer = bound_buffer(gl, target)
    if buffer != NULL and require_pointer(gl, pointer):
        pointer[0] = buffer.mapping
