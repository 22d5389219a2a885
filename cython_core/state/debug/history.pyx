"""The history of one pixel: what each drawing command did there, as JSON.

The queue is drained around every such command. So the context's state is that of the draw while
its fragments arrive, and nothing needs to be kept for later.
"""

from libc.stdint cimport INT32_MAX, int64_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memset, strcspn

from formats.formats cimport INDICES, type_of_channel
from GL.gl cimport *
from pipeline.counters cimport CLEARS
from pipeline.pixel_watch cimport Fate, FragmentTrace, PixelWatch, SlotValues, is_non_finite
from pipeline.primitives cimport (
    ALIASED_LINE, BACK_FACING, BITMAP, QUADRILATERAL, SHAPE_BITS, SMALL_TRIANGLE, TRIANGLE,
)
from pipeline.shaders cimport GEOMETRY_STAGE, SLOT_FRONT_FACING, SLOTS
from pixels.image cimport Image
from pixels.layout cimport Layout, arrange_pixels, describe_pixels
from pixels.move cimport move_pixels
from pixels.region cimport Region, client_region, image_region
from runtime.machine cimport count_bits
from runtime.memory cimport hand_over, new_shared
from runtime.numbers cimport FLOAT32, read_number
from runtime.settings cimport settings
from state.context.context cimport TARGET_STATE, Context, TextCallback, View
from state.context.guards cimport require_memory
from state.debug.json cimport (
    Json, close_array, close_object, open_array, open_object, write_boolean, write_float,
    write_integer, write_part_of_string, write_string,
)
from state.debug.variables cimport write_inputs, write_outputs, write_uniforms
from state.framebuffers.views cimport update_views
from state.lists.recording cimport is_replaying
from state.objects.names cimport lock_shared, unlock_shared
from state.objects.objects cimport Named, name_of
from state.programs.handles cimport Program
from state.programs.logs cimport find_line
from state.programs.programs cimport current_executable
from state.snapshots.drawing cimport finish
from state.snapshots.shaders cimport shader_of


cdef enum:
    MOST_FRAGMENTS = 1000  # that are listed for one command

cdef struct Contents:
    # What a framebuffer holds at the pixel.
    Image* color_image  # of its first draw buffer. Each image may be NULL
    Image* depth_image
    Image* stencil_image
    uint32_t color[4]  # floats, unless the image holds integers
    float depth
    uint32_t stencil

cdef struct History:
    # A shared block.
    PixelWatch watch  # its x is negative between commands, or if the framebuffer is too small
    Context* gl
    int x, y
    TextCallback callback
    void* user_data
    Contents before  # the command
    Contents latest  # after its latest fragment
    uint64_t clears  # the counter, before the command
    int fragments
    Json json


cdef void finalize_history(void* block) noexcept nogil:
    free((<History*>block).json.text)


cdef GLenum type_to_read(const Image* color) noexcept nogil:
    cdef GLenum type = type_of_channel(&color.format, GL_RED) or type_of_channel(
        &color.format, GL_ALPHA
    )
    return type if type in (GL_INT, GL_UNSIGNED_INT) else GL_FLOAT


cdef void read_pixel(
    const PixelWatch* watch, Image* image, GLenum format, GLenum type, void* out
) noexcept nogil:
    cdef int[3] size = [1, 1, 1]
    cdef Layout layout
    if image == NULL:
        return
    describe_pixels(format, type, &layout)
    arrange_pixels(&layout, NULL, 2, size)
    cdef Region source = image_region(image, layout.kind, watch.x, watch.y, 0)
    cdef Region destination = client_region(out, &layout)
    source.is_texture = True
    move_pixels(&source, &destination, NULL, 1, 1, 1)


cdef Contents read_contents(const History* history) noexcept nogil:
    cdef const View* view = &history.gl.draw_view
    cdef Contents contents
    cdef GLenum format, type
    memset(&contents, 0, sizeof(contents))
    contents.depth_image, contents.stencil_image = view.depth, view.stencil
    if view.color_count:
        contents.color_image, type = view.color[0], type_to_read(view.color[0])
        format = GL_RGBA if type == GL_FLOAT else GL_RGBA_INTEGER
        if view.color[0].format.kind == INDICES:
            format = GL_COLOR_INDEX
        read_pixel(&history.watch, view.color[0], format, type, contents.color)
    read_pixel(&history.watch, view.depth, GL_DEPTH_COMPONENT, GL_FLOAT, &contents.depth)
    read_pixel(&history.watch, view.stencil, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &contents.stencil)
    return contents


cdef void write_stored_color(Json* json, const Contents* contents) noexcept nogil:
    cdef GLenum type = type_to_read(contents.color_image)
    cdef int i
    open_array(json, "color")
    for i in range(1 if contents.color_image.format.kind == INDICES else 4):
        if type == GL_FLOAT:
            write_float(json, NULL, read_number(&contents.color[i], FLOAT32))
        elif type == GL_INT:
            write_integer(json, NULL, <int>contents.color[i])
        else:
            write_integer(json, NULL, contents.color[i])
    close_array(json)


cdef void write_contents(Json* json, const char* key, const Contents* contents) noexcept nogil:
    open_object(json, key)
    if contents.color_image != NULL:
        write_stored_color(json, contents)
    if contents.depth_image != NULL:
        write_float(json, "depth", contents.depth)
    if contents.stencil_image != NULL:
        write_integer(json, "stencil", contents.stencil)
    close_object(json)


cdef const char* name_of_fate(Fate fate) noexcept nogil:
    cdef const char* names[9]  # Cython checks any size but a literal with Python, at run time
    names[:] = [
        "failed_scissor", "discarded", "failed_alpha", "failed_stencil", "failed_depth", "masked",
        "written", "stippled", "failed_sample_coverage",
    ]
    return names[<int>fate]


cdef void write_primitive(Json* json, const FragmentTrace* trace) noexcept nogil:
    cdef int shape = trace.flags & SHAPE_BITS
    if shape in (TRIANGLE, SMALL_TRIANGLE):
        write_string(json, "primitive", "triangle")
        write_boolean(json, "front_facing", not trace.flags & BACK_FACING)
    elif shape in (ALIASED_LINE, QUADRILATERAL):
        write_string(json, "primitive", "line")
    elif shape == BITMAP:
        write_string(json, "primitive", "bitmap")
    elif trace.is_image:
        write_string(json, "primitive", "image")
    else:
        write_string(json, "primitive", "point")
    if trace.primitive_id >= 0:
        write_integer(json, "primitive_id", trace.primitive_id)


cdef const char* source_of(const Program* program, GLenum type) noexcept nogil:
    """NULL unless just one shader of that type is attached."""
    cdef const char* source = NULL
    cdef int found = 0
    cdef size_t i
    for i in range(program.shader_count):
        if program.shaders[i].handle.type == type:
            source, found = program.shaders[i].source, found + 1
    return source if found == 1 else NULL


cdef void write_origin(History* history, GLenum type, int number, bint is_nan) noexcept nogil:
    cdef const char* line = source_of(<Program*>history.gl.program, type)
    cdef Json* json = &history.json
    open_object(json, "non_finite")
    if type == GL_VERTEX_SHADER:
        write_string(json, "stage", "vertex")
    else:
        write_string(json, "stage", "fragment")
    write_boolean(json, "is_nan", is_nan)
    write_integer(json, "line", number)
    if line != NULL:
        line = find_line(line, number)
    if line != NULL:
        write_part_of_string(json, "source", line, strcspn(line, "\r\n"))
    close_object(json)


cdef bint has_non_finite(const SlotValues* values) noexcept nogil:
    cdef int slot
    for slot in range(SLOTS):
        if values.is_present[slot] and slot != SLOT_FRONT_FACING and (
            is_non_finite(values.words[slot])
        ):
            return True
    return False


cdef void write_non_finite(History* history, const FragmentTrace* trace) noexcept nogil:
    cdef const PixelWatch* watch = &history.watch
    cdef bint has_effect = trace.non_finite_line != 0 or has_non_finite(&trace.outputs)
    if has_effect and watch.vertex_line and has_non_finite(&trace.inputs):
        write_origin(history, GL_VERTEX_SHADER, watch.vertex_line, watch.vertex_made_nan)
    elif trace.non_finite_line:
        write_origin(history, GL_FRAGMENT_SHADER, trace.non_finite_line, trace.is_nan)


cdef void write_fragment(History* history, const FragmentTrace* trace) noexcept nogil:
    cdef Context* gl = history.gl
    cdef Json* json = &history.json
    cdef int i
    write_primitive(json, trace)
    write_string(json, "fate", name_of_fate(trace.fate))
    write_float(json, "depth", trace.depth)
    if gl.draw_view.samples > 1:
        write_integer(json, "samples", count_bits(trace.samples))
    if trace.has_color:
        open_array(json, "color")
        for i in range(4):
            write_float(json, NULL, trace.color[i])
        close_array(json)
    if trace.is_shaded:
        write_inputs(current_executable(gl).linked, &trace.inputs, json, "inputs")
        write_outputs(current_executable(gl).linked, &trace.outputs, json, "outputs")
        write_non_finite(history, trace)


cdef void note_fragment(PixelWatch* watch, const FragmentTrace* trace) noexcept nogil:
    cdef History* history = <History*>watch
    history.fragments += history.fragments < INT32_MAX
    if history.fragments <= MOST_FRAGMENTS:
        open_object(&history.json, NULL)
        write_fragment(history, trace)
        write_contents(&history.json, "before", &history.latest)
        history.latest = read_contents(history)
        write_contents(&history.json, "after", &history.latest)
        close_object(&history.json)


cdef void start_command(History* history) noexcept nogil:
    cdef Context* gl = history.gl
    cdef const View* view = &gl.draw_view
    history.watch.x, history.watch.y = history.x, view.height - 1 - history.y
    if view.status != GL_FRAMEBUFFER_COMPLETE or history.x >= view.width or history.watch.y < 0:
        history.watch.x = -1
        return
    history.before = history.latest = read_contents(history)
    history.watch.has_primitive_ids = shader_of(gl, GEOMETRY_STAGE) == NULL
    history.watch.vertex_line = history.watch.vertex_traces = 0
    history.clears = gl.queue.counts[CLEARS]
    history.fragments, history.json.length, history.json.failed = 0, 0, False
    open_object(&history.json, NULL)
    open_array(&history.json, "fragments")


cdef extern bint watch_pixel(
    Context* gl, int x, int y, TextCallback callback, void* user_data
) noexcept nogil:
    cdef History* history = NULL
    if callback != NULL:
        history = <History*>new_shared(sizeof(History), finalize_history)
        if history == NULL:
            return False
        history.watch.x, history.watch.on_fragment = -1, note_fragment
        history.gl, history.x, history.y = gl, x, y
        history.callback, history.user_data = callback, user_data
    hand_over(&gl.history, history)
    gl.queue.threads = 1 if history != NULL else settings().threads  # so vertices come in order
    return True


cdef extern void before_drawing(Context* gl) noexcept nogil:
    if gl.history == NULL or gl.immediate.inside:
        return
    finish(gl)
    if gl.dirty & TARGET_STATE:
        update_views(gl)
    start_command(<History*>gl.history)


cdef bint clears_pixel(const History* history) noexcept nogil:
    """Even if that changes nothing."""
    cdef const Context* gl = history.gl
    cdef const int* box = gl.state.scissor.box
    cdef bint is_inside = not gl.state.scissor.enabled or (
        0 <= <int64_t>history.watch.x - box[0] < box[2]
        and 0 <= <int64_t>history.watch.y - box[1] < box[3]
    )
    return is_inside and gl.queue.counts[CLEARS] != history.clears


cdef bint was_changed(const Contents* before, const Contents* after) noexcept nogil:
    """Not if a display list has only chosen another draw buffer."""
    return before.color_image == after.color_image and (
        memcmp(before.color, after.color, sizeof(after.color)) != 0
        or before.depth != after.depth or before.stencil != after.stencil
    )


cdef void write_object(Json* json, const char* key, const Named* object) noexcept nogil:
    open_object(json, key)
    write_integer(json, "name", object.name)
    lock_shared()
    if object.label != NULL:
        write_string(json, "label", object.label)
    unlock_shared()
    close_object(json)


cdef void report_command(History* history, const Contents* after) noexcept nogil:
    cdef Context* gl = history.gl
    cdef Json* json = &history.json
    close_array(json)
    write_integer(json, "fragment_count", history.fragments)
    write_string(json, "command", <const char*>"glCallList" if is_replaying(gl) else gl.call)
    open_array(json, "size")
    write_integer(json, NULL, gl.draw_view.width)
    write_integer(json, NULL, gl.draw_view.height)
    close_array(json)
    if name_of(gl.draw_framebuffer):
        write_object(json, "framebuffer", &gl.draw_framebuffer.named)
    write_contents(json, "before", &history.before)
    write_contents(json, "after", after)
    if history.fragments and gl.executable != NULL:
        write_object(json, "program", <Named*>gl.program)
        write_uniforms(gl, json, "uniforms")
    close_object(json)
    if require_memory(gl, not json.failed):
        history.callback(json.text, history.user_data)


cdef extern void after_drawing(Context* gl) noexcept nogil:
    cdef History* history = <History*>gl.history
    if history == NULL or gl.immediate.inside or history.watch.x < 0:
        return
    finish(gl)
    cdef Contents after = read_contents(history)
    if history.fragments or was_changed(&history.before, &after) or clears_pixel(history):
        report_command(history, &after)
    history.watch.x = -1
