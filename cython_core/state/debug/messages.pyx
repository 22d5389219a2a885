"""Debug output (KHR_debug): messages, the rules that silence them, groups and the log.

Messages are always synchronous: the callback runs on the calling thread, inside the GL call.
"""

from libc.stdint cimport INT32_MAX
from libc.stdio cimport fprintf, stderr
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memmove, strcpy, strlen

from GL.gl cimport *
from runtime.memory cimport new_shared, reserve
from runtime.settings cimport settings
from state.context.context cimport (
    DEBUG_GROUP_DEPTH, DEBUG_LOG_LENGTH, DEBUG_MESSAGE_LENGTH, Context, DebugOutput,
)
from state.context.guards cimport (
    require, require_enum, require_memory, require_pointer, require_pushed, require_room,
    require_size, require_value,
)
from state.context.texts cimport copy_text, size_of_text


cdef struct Message:
    GLenum source, type, severity
    GLuint id
    char* text

cdef struct Rule:
    # From glDebugMessageControl. The last rule that matches a message decides.
    GLenum source, type, severity  # each may be GL_DONT_CARE
    bint has_id
    GLuint id
    bint enabled

cdef struct Group:
    Message message  # that it was pushed with
    size_t first_rule  # this and all later rules go when it is popped

cdef struct DebugStore:
    Rule* rules
    size_t rule_count, rule_capacity
    Group groups[DEBUG_GROUP_DEPTH]  # the first is the default group
    Message log[DEBUG_LOG_LENGTH]  # the oldest comes first


cdef void finalize_store(void* block) noexcept nogil:
    cdef DebugStore* store = <DebugStore*>block
    cdef int i
    free(store.rules)
    for i in range(DEBUG_GROUP_DEPTH):
        free(store.groups[i].message.text)
    for i in range(DEBUG_LOG_LENGTH):
        free(store.log[i].text)


cdef DebugStore* store_of(Context* gl) noexcept nogil:
    """NULL if there is no memory."""
    if gl.debug_output.store == NULL:
        gl.debug_output.store = new_shared(sizeof(DebugStore), finalize_store)
    return <DebugStore*>gl.debug_output.store


cdef bint covers(const Rule* rule, const Rule* other) noexcept nogil:
    """Whether it matches every message that the other does."""
    return (
        rule.source in (GL_DONT_CARE, other.source) and rule.type in (GL_DONT_CARE, other.type)
        and rule.severity in (GL_DONT_CARE, other.severity)
        and (not rule.has_id or other.has_id and rule.id == other.id)
    )


cdef bint is_wanted(const DebugStore* store, const Message* message) noexcept nogil:
    cdef Rule only = Rule(message.source, message.type, message.severity, True, message.id, True)
    cdef size_t i = store.rule_count if store != NULL else 0
    while i:
        i -= 1
        if covers(&store.rules[i], &only):
            return store.rules[i].enabled
    return message.severity != GL_DEBUG_SEVERITY_LOW


cdef void add_to_log(Context* gl, Message message) noexcept nogil:
    """With no room or no memory the message is lost: an error would only make another."""
    cdef DebugOutput* output = &gl.debug_output
    cdef DebugStore* store = store_of(gl)
    if store == NULL or output.logged == DEBUG_LOG_LENGTH:
        return
    cdef char* copy = <char*>malloc(size_of_text(message.text))
    if copy != NULL:
        message.text = strcpy(copy, message.text)
        store.log[output.logged] = message
        output.logged += 1
        output.next_length = size_of_text(store.log[0].text)


cdef void deliver(Context* gl, Message message, size_t length) noexcept nogil:
    cdef DebugOutput* output = &gl.debug_output
    cdef char text[DEBUG_MESSAGE_LENGTH]
    cdef const char* call = gl.call
    if not output.enabled or not is_wanted(<DebugStore*>output.store, &message):
        return
    length = min(length, sizeof(text) - 1)
    message.text = <char*>memcpy(text, message.text, length)
    text[length] = 0
    if output.callback == NULL:
        add_to_log(gl, message)
        return
    output.callback(
        message.source, message.type, message.id, message.severity, length, text, output.user_data
    )
    gl.call = call


cdef void send_own_message(Context* gl, Message message) noexcept nogil:
    if settings().debug:
        fprintf(stderr, "swgl: %s\n", message.text)
    if gl.debug_output.host_callback != NULL:
        gl.debug_output.host_callback(message.text, gl.debug_output.host_data)
    deliver(gl, message, strlen(message.text))


cdef GLuint id_of_text(const char* text) noexcept nogil:
    """A hash of all but the digits, so that one rule silences a message whatever its numbers."""
    cdef GLuint id = 0
    while text[0] != 0 and text[0] != c"\n":
        if not c"0" <= text[0] <= c"9":
            id = 31 * id + <unsigned char>text[0]
        text += 1
    return id & INT32_MAX


cdef extern void debug_message(
    Context* gl, GLenum source, GLenum type, GLenum severity, const char* text
) noexcept nogil:
    send_own_message(gl, Message(source, type, severity, id_of_text(text), <char*>text))


cdef extern void report_error(Context* gl, GLenum error, const char* text) noexcept nogil:
    send_own_message(gl, Message(
        GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH, error, <char*>text
    ))


cdef extern void set_debug_callback(
    Context* gl, GLDEBUGPROC callback, const void* user_data
) noexcept nogil:
    """glDebugMessageCallback."""
    gl.debug_output.callback, gl.debug_output.user_data = callback, user_data


cdef inline bint is_source(GLenum source) noexcept nogil:
    return GL_DEBUG_SOURCE_API <= source <= GL_DEBUG_SOURCE_OTHER


cdef inline bint is_message_type(GLenum type) noexcept nogil:
    return (
        GL_DEBUG_TYPE_ERROR <= type <= GL_DEBUG_TYPE_OTHER
        or GL_DEBUG_TYPE_MARKER <= type <= GL_DEBUG_TYPE_POP_GROUP
    )


cdef inline bint is_severity(GLenum severity) noexcept nogil:
    return (
        GL_DEBUG_SEVERITY_HIGH <= severity <= GL_DEBUG_SEVERITY_LOW
        or severity == GL_DEBUG_SEVERITY_NOTIFICATION
    )


cdef void add_rule(DebugStore* store, size_t first, Rule rule) noexcept nogil:
    """In place of the rules from `first` on that it overrides, so that repeats take no room."""
    cdef size_t kept = first, i
    for i in range(first, store.rule_count):
        if not covers(&rule, &store.rules[i]):
            store.rules[kept] = store.rules[i]
            kept += 1
    store.rules[kept] = rule
    store.rule_count = kept + 1


cdef extern void control_messages(
    Context* gl, GLenum source, GLenum type, GLenum severity, int count, const GLuint* ids,
    bint enabled,
) noexcept nogil:
    """glDebugMessageControl."""
    if not (
        require_enum(gl, source == GL_DONT_CARE or is_source(source), "source", source)
        and require_enum(gl, type == GL_DONT_CARE or is_message_type(type), "type", type)
        and require_enum(
            gl, severity == GL_DONT_CARE or is_severity(severity), "severity", severity
        )
        and require_size(gl, count)
    ) or count and not (
        require(
            gl, source != GL_DONT_CARE and type != GL_DONT_CARE and severity == GL_DONT_CARE,
            "ids need a source and a type, and GL_DONT_CARE for the severity",
        )
        and require_pointer(gl, ids)
    ):
        return
    cdef DebugStore* store = store_of(gl)
    cdef int i
    if require_memory(gl, store != NULL and reserve(
        &store.rules, &store.rule_capacity, store.rule_count + max(count, 1), sizeof(Rule)
    )):
        for i in range(max(count, 1)):
            add_rule(
                store, store.groups[gl.debug_output.groups].first_rule,
                Rule(source, type, severity, count > 0, ids[i] if count else 0, enabled),
            )


cdef int length_of_message(
    Context* gl, GLenum source, int length, const char* text
) noexcept nogil:
    """Of one that the application sends. -1 after an error."""
    if not require_enum(
        gl, source in (GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_SOURCE_THIRD_PARTY), "source", source
    ) or not require_pointer(gl, text):
        return -1
    cdef size_t size = strlen(text) if length < 0 else <size_t>length
    if not require_value(gl, size < DEBUG_MESSAGE_LENGTH, "%g characters are too many", size):
        return -1
    return size


cdef extern void insert_message(
    Context* gl, GLenum source, GLenum type, GLuint id, GLenum severity, int length,
    const char* text,
) noexcept nogil:
    """glDebugMessageInsert."""
    if require_enum(gl, is_message_type(type), "type", type) and require_enum(
        gl, is_severity(severity), "severity", severity
    ):
        length = length_of_message(gl, source, length, text)
        if length >= 0:
            deliver(gl, Message(source, type, severity, id, <char*>text), length)


cdef extern void push_group(
    Context* gl, GLenum source, GLuint id, int length, const char* text
) noexcept nogil:
    """glPushDebugGroup."""
    length = length_of_message(gl, source, length, text)
    if length < 0 or not require_room(gl, gl.debug_output.groups + 1, DEBUG_GROUP_DEPTH):
        return
    cdef DebugStore* store = store_of(gl)
    cdef char* copy = copy_text(gl, text, length) if require_memory(gl, store != NULL) else NULL
    if copy == NULL:
        return
    gl.debug_output.groups += 1
    cdef Message message = Message(
        source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION, id, copy
    )
    store.groups[gl.debug_output.groups] = Group(message, store.rule_count)
    deliver(gl, message, length)


cdef extern void pop_group(Context* gl) noexcept nogil:
    """glPopDebugGroup."""
    cdef DebugStore* store = <DebugStore*>gl.debug_output.store
    if not require_pushed(gl, gl.debug_output.groups):
        return
    cdef Group* group = &store.groups[gl.debug_output.groups]
    cdef Message message = group.message
    store.rule_count, group.message.text = group.first_rule, NULL
    gl.debug_output.groups -= 1
    message.type = GL_DEBUG_TYPE_POP_GROUP
    deliver(gl, message, strlen(message.text))
    free(message.text)


cdef void drop_oldest_message(DebugOutput* output) noexcept nogil:
    cdef Message* log = (<DebugStore*>output.store).log
    free(log[0].text)
    output.logged -= 1
    memmove(log, log + 1, output.logged * sizeof(Message))
    log[output.logged].text = NULL
    output.next_length = size_of_text(log[0].text)


cdef inline void put_at(GLuint* array, GLuint place, GLuint value) noexcept nogil:
    if array != NULL:
        array[place] = value


cdef extern GLuint get_message_log(
    Context* gl, GLuint count, int room, GLenum* sources, GLenum* types, GLuint* ids,
    GLenum* severities, int* lengths, char* texts,
) noexcept nogil:
    """glGetDebugMessageLog."""
    cdef DebugOutput* output = &gl.debug_output
    cdef const Message* message
    cdef GLuint given = 0
    if texts != NULL and not require_size(gl, room):
        return 0
    while given < count and output.logged and (texts == NULL or output.next_length <= room):
        message = (<DebugStore*>output.store).log
        put_at(sources, given, message.source)
        put_at(types, given, message.type)
        put_at(ids, given, message.id)
        put_at(severities, given, message.severity)
        put_at(<GLuint*>lengths, given, output.next_length)
        if texts != NULL:
            texts = strcpy(texts, message.text) + output.next_length
            room -= output.next_length
        drop_oldest_message(output)
        given += 1
    return given
