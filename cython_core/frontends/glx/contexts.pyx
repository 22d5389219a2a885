"""Contexts (GLX 1.4, section 3.3.7, and GLX_ARB_create_context). All are direct."""

from frontends.binding cimport (
    GLX_INTERFACE, NO_MEMORY, SUCCESS, Status, make_current, require_available,
)
from frontends.call cimport Call, fail_call, hold, look_up
from frontends.configs cimport Config, config_with_id
from frontends.contexts cimport (
    COMPATIBILITY_PROFILE_BIT, CORE_PROFILE_BIT, DEBUG_FLAG, FORWARD_COMPATIBLE_FLAG, ContextRecord,
    ContextRequest, current_context_of, new_recorded_context, record_of,
)
from frontends.drawables cimport WINDOW_DRAWABLE, drawable_of, follow_window
from frontends.glx.configs cimport ScreenConfig, require_fbconfig, require_visual
from frontends.glx.displays cimport (
    BAD_GLX_CONTEXT, BAD_GLX_CONTEXT_STATE, BAD_GLX_DRAWABLE, BAD_GLX_FBCONFIG, BAD_GLX_PROFILE,
    fail_allocation, require_connection,
)
from frontends.glx.drawables cimport require_drawable
from frontends.handles cimport GLX_CONTEXT_HANDLE, Handle, add_handle, remove_handle
from frontends.x11.connections cimport Connection
from frontends.x11.xlib cimport X_BAD_ACCESS, X_BAD_ALLOC, X_BAD_MATCH, X_BAD_VALUE, XVisualInfo
from GL.gl cimport *
from GL.glx cimport *
from runtime.machine cimport thread_failure
from runtime.memory cimport assign_shared, release, retain
from runtime.settings cimport is_gl_version
from state.context.context cimport ATTRIBUTE_STACK_DEPTH, Context, Stack, current_context
from state.context.surface cimport Surface


cdef extern void push_attributes(Context* gl, unsigned mask) noexcept nogil
cdef extern void pop_attributes(Context* gl) noexcept nogil


cdef inline Handle handle_of(size_t name) noexcept nogil:
    return Handle(GLX_CONTEXT_HANDLE, NULL, name)  # valid with any Display, as a pointer would be


cdef Context* require_context(Call* call, size_t name) noexcept nogil:
    cdef Context* gl = current_context_of(GLX_INTERFACE)
    if gl != NULL and record_of(gl).name == name:  # even if it is destroyed
        return <Context*>hold(call, retain(gl))
    return <Context*>look_up(call, handle_of(name), BAD_GLX_CONTEXT, "There is no such context.")


cdef size_t create_context(
    Call* call, Connection* connection, const ScreenConfig* chosen, size_t share_name,
    const ContextRequest* request,
) noexcept nogil:
    cdef const Context* share = require_context(call, share_name) if share_name else NULL
    cdef Context* gl
    if call.error:
        return 0
    cdef Status status = new_recorded_context(GLX_INTERFACE, request, share, connection, &gl)
    if status != SUCCESS:
        return fail_call(
            call, X_BAD_ALLOC if status == NO_MEMORY else BAD_GLX_FBCONFIG, thread_failure
        )
    cdef ContextRecord* record = record_of(gl)
    record.config_id, record.screen = chosen.config.id, chosen.screen
    if not add_handle(handle_of(record.name), hold(call, gl), connection):
        return fail_allocation(call)
    return record.name


cdef extern size_t glx_create_context(
    Call* call, void* display, const XVisualInfo* visual, size_t share, bint direct
) noexcept nogil:
    """glXCreateContext."""
    cdef Connection* connection = require_connection(call, display)
    cdef ContextRequest request = ContextRequest(1, 0, COMPATIBILITY_PROFILE_BIT, 0)
    cdef ScreenConfig chosen
    if not require_visual(call, connection, visual, &chosen):
        return 0
    return create_context(call, connection, &chosen, share, &request)


cdef bint require_rgba(Call* call, int render_type) noexcept nogil:
    if render_type == GLX_COLOR_INDEX_TYPE:
        return fail_call(call, X_BAD_MATCH, "No config has colour indices.")
    return render_type == GLX_RGBA_TYPE or fail_call(
        call, X_BAD_VALUE, "There is no such render type."
    )


cdef extern size_t glx_create_new_context(
    Call* call, void* display, size_t config, int render_type, size_t share, bint direct
) noexcept nogil:
    """glXCreateNewContext."""
    cdef int[3] attributes = [GLX_RENDER_TYPE, render_type, 0]
    return glx_create_context_attribs(call, display, config, share, direct, attributes)


cdef bint read_request(Call* call, const int* attributes, ContextRequest* request) noexcept nogil:
    while attributes != NULL and attributes[0] != 0:
        if attributes[0] == GLX_CONTEXT_MAJOR_VERSION_ARB:
            request.major = attributes[1]
        elif attributes[0] == GLX_CONTEXT_MINOR_VERSION_ARB:
            request.minor = attributes[1]
        elif attributes[0] == GLX_CONTEXT_PROFILE_MASK_ARB:
            request.profile_mask = attributes[1]
        elif attributes[0] == GLX_CONTEXT_FLAGS_ARB:
            request.flags = attributes[1]
        elif attributes[0] != GLX_RENDER_TYPE:
            return fail_call(call, X_BAD_VALUE, "A context has no such attribute.")
        elif not require_rgba(call, attributes[1]):
            return False
        attributes += 2
    if request.flags & ~(DEBUG_FLAG | FORWARD_COMPATIBLE_FLAG):
        return fail_call(call, X_BAD_VALUE, "A context has no such flag.")
    if request.profile_mask not in (CORE_PROFILE_BIT, COMPATIBILITY_PROFILE_BIT):
        return fail_call(call, BAD_GLX_PROFILE, "The profile mask must name one profile.")
    if not is_gl_version(request.major, request.minor) or (
        request.flags & FORWARD_COMPATIBLE_FLAG and request.major < 3
    ):
        return fail_call(call, X_BAD_MATCH, "OpenGL has no such version with these flags.")
    return True


cdef extern size_t glx_create_context_attribs(
    Call* call, void* display, size_t config, size_t share, bint direct, const int* attributes
) noexcept nogil:
    """glXCreateContextAttribsARB."""
    cdef Connection* connection = require_connection(call, display)
    cdef ContextRequest request = ContextRequest(1, 0, CORE_PROFILE_BIT, 0)
    cdef ScreenConfig chosen
    if not require_fbconfig(call, connection, config, &chosen) or (
        not read_request(call, attributes, &request)
    ):
        return 0
    return create_context(call, connection, &chosen, share, &request)


cdef extern void glx_destroy_context(Call* call, void* display, size_t name) noexcept nogil:
    """glXDestroyContext. What is current lives until it is released. NULL is ignored."""
    require_connection(call, display)
    if name and require_context(call, name) != NULL:
        remove_handle(handle_of(name))


cdef extern bint glx_is_direct(Call* call, void* display, size_t name) noexcept nogil:
    """glXIsDirect."""
    require_connection(call, display)
    return name and require_context(call, name) != NULL


cdef extern int glx_query_context(
    Call* call, void* display, size_t context, int name, int* value
) noexcept nogil:
    """glXQueryContext."""
    require_connection(call, display)
    cdef const Context* gl = require_context(call, context)
    if gl == NULL:
        return GLX_BAD_CONTEXT
    if name not in (GLX_FBCONFIG_ID, GLX_RENDER_TYPE, GLX_SCREEN):
        return GLX_BAD_ATTRIBUTE
    if value == NULL:
        return GLX_BAD_VALUE
    if name == GLX_RENDER_TYPE:
        value[0] = GLX_RGBA_TYPE
    else:
        value[0] = record_of(gl).screen if name == GLX_SCREEN else record_of(gl).config_id
    return 0


cdef Surface* require_fitting(
    Call* call, Connection* connection, const Context* gl, size_t name
) noexcept nogil:
    cdef Config config = config_with_id(record_of(gl).config_id)
    cdef Surface* surface = require_drawable(call, connection, name, &config)
    if surface == NULL:
        return NULL
    call.culprit = name
    if drawable_of(surface).screen != record_of(gl).screen:
        return <Surface*>fail_call(call, X_BAD_MATCH, "The drawable is on another screen.")
    if not follow_window(surface) and drawable_of(surface).kind == WINDOW_DRAWABLE:
        return <Surface*>fail_call(call, BAD_GLX_DRAWABLE, "The window is gone.")
    return surface


cdef extern bint glx_make_context_current(
    Call* call, void* display, size_t draw_name, size_t read_name, size_t context
) noexcept nogil:
    """glXMakeContextCurrent, glXMakeCurrentReadSGI."""
    if not (draw_name or read_name or context):  # the Display may be closed already
        if current_context_of(GLX_INTERFACE) != NULL:
            make_current(NULL, NULL, NULL)
        return True
    cdef Connection* connection = require_connection(call, display)
    if connection == NULL:
        return False
    if not context or (draw_name == 0) != (read_name == 0):
        return fail_call(call, X_BAD_MATCH, "Give a context with both drawables or with neither.")
    cdef Context* gl = require_context(call, context)
    if gl == NULL:
        return False
    cdef Surface* draw = require_fitting(call, connection, gl, draw_name) if draw_name else NULL
    cdef Surface* read = draw
    if draw != NULL and read_name != draw_name:
        read = require_fitting(call, connection, gl, read_name)
    if call.error:
        return False
    if current_context_of(GLX_INTERFACE) != NULL and current_context().render_mode != GL_RENDER:
        return fail_call(
            call, BAD_GLX_CONTEXT_STATE, "The current context is not in GL_RENDER mode."
        )
    if make_current(gl, draw, read) != SUCCESS:
        return fail_call(call, X_BAD_ACCESS, thread_failure)
    record_of(gl).drawables[0], record_of(gl).drawables[1] = draw_name, read_name
    assign_shared(&record_of(gl).display, connection)
    return True


cdef extern bint glx_make_current(
    Call* call, void* display, size_t drawable, size_t context
) noexcept nogil:
    """glXMakeCurrent."""
    return glx_make_context_current(call, display, drawable, drawable, context)


cdef extern size_t glx_get_current_context(Call* call) noexcept nogil:
    """glXGetCurrentContext."""
    cdef const Context* gl = current_context_of(GLX_INTERFACE)
    return record_of(gl).name if gl != NULL else 0


cdef extern size_t glx_get_current_drawable(Call* call) noexcept nogil:
    """glXGetCurrentDrawable."""
    cdef const Context* gl = current_context_of(GLX_INTERFACE)
    return record_of(gl).drawables[0] if gl != NULL else 0


cdef extern size_t glx_get_current_read_drawable(Call* call) noexcept nogil:
    """glXGetCurrentReadDrawable, glXGetCurrentReadDrawableSGI."""
    cdef const Context* gl = current_context_of(GLX_INTERFACE)
    return record_of(gl).drawables[1] if gl != NULL else 0


cdef extern void* glx_get_current_display(Call* call) noexcept nogil:
    """glXGetCurrentDisplay."""
    cdef const Context* gl = current_context_of(GLX_INTERFACE)
    return (<Connection*>record_of(gl).display).display if gl != NULL else NULL


cdef void copy_attributes(
    Call* call, Context* source, Context* target, unsigned mask
) noexcept nogil:
    """What glPushAttrib saves in one context, glPopAttrib restores in the other."""
    cdef Stack* stack = &source.attribute_stack
    cdef int depth = stack.depth
    if require_available(target) != SUCCESS or make_current(source, NULL, NULL) != SUCCESS:
        fail_call(call, X_BAD_ACCESS, thread_failure)
        return
    if max(depth, target.attribute_stack.depth) < ATTRIBUTE_STACK_DEPTH:
        push_attributes(source, mask)
    if stack.depth == depth:
        fail_call(call, X_BAD_ALLOC, "An attribute stack is full, or memory is short.")
        return
    cdef void* saved = stack.saved[depth]
    stack.depth = depth
    if make_current(target, NULL, NULL) != SUCCESS:
        release(saved)
        fail_call(call, X_BAD_ACCESS, thread_failure)
        return
    target.attribute_stack.saved[target.attribute_stack.depth] = saved
    target.attribute_stack.depth += 1
    pop_attributes(target)


cdef extern void glx_copy_context(
    Call* call, void* display, size_t source_name, size_t target_name, unsigned long mask
) noexcept nogil:
    """glXCopyContext."""
    require_connection(call, display)
    cdef Context* source = require_context(call, source_name)
    cdef Context* target = require_context(call, target_name)
    cdef Context* gl = <Context*>hold(call, retain(current_context()))
    if source == NULL or target == NULL:
        return
    if target == gl:
        fail_call(call, X_BAD_ACCESS, "The destination context is current.")
        return
    cdef Surface* draw = <Surface*>hold(call, retain(gl.surface)) if gl != NULL else NULL
    cdef Surface* read = <Surface*>hold(call, retain(gl.read_surface)) if gl != NULL else NULL
    copy_attributes(call, source, target, mask)
    make_current(gl, draw, read)
