"""The varyings that transform feedback records (OpenGL 3.3, section 2.11.6)."""

from libc.stdint cimport int64_t, uint8_t
from libc.string cimport strcmp, strrchr

from GL.gl cimport *
from glsl.compiler cimport LinkRequest
from glsl.language.dialect cimport reject_later_feature, stage_name
from glsl.language.job cimport Job, Pointers, allocate, nowhere, reject
from glsl.language.syntax cimport OUTPUT
from glsl.language.types cimport FLOAT, element_of, element_scalars, scalars_in
from glsl.language.words cimport WordTable, begins_with, intern_word, word_for
from glsl.linked_program cimport FeedbackLayout
from glsl.linker.resources cimport Leaf, add_resource, keep_resources, leaf_at, leaves_of_varying
from glsl.linker.state cimport Global, Linker, StageLink, global_at, last_vertex_stage
from glsl.linker.varyings cimport keep_output
from glsl.preprocessor.lexer cimport is_digit
from glsl.preprocessor.numbers cimport read_integer
from pipeline.limits cimport FEEDBACK_BUFFERS, FEEDBACK_COMPONENTS
from pipeline.shaders cimport Capture


cdef struct Recorder:
    # The outputs that can be recorded, and those that are so far.
    Linker* linker
    StageLink* stage
    WordTable names  # of the stage's outputs, with a Leaf each
    uint8_t* is_captured  # for each provisional slot


cdef void publish_output(Recorder* recorder, const Global* output) noexcept nogil:
    cdef Job* job = recorder.linker.job
    cdef Pointers leaves = leaves_of_varying(job, output)
    cdef int i
    for i in range(leaves.count):
        word_for(job, &recorder.names, leaf_at(&leaves, i).name).meaning = leaves.items[i]


cdef Leaf find_output(Recorder* recorder, const char* name) noexcept nogil:
    """The name may end in an index."""
    cdef Job* job = recorder.linker.job
    cdef const Leaf* leaf = <Leaf*>word_for(job, &recorder.names, name).meaning
    cdef const char* bracket = strrchr(name, c'[')
    cdef int64_t index = 0
    if leaf != NULL:
        return leaf[0]
    if bracket != NULL and is_digit(bracket[1]):
        leaf = <Leaf*>intern_word(job, &recorder.names, name, bracket - name).meaning
        if strcmp(read_integer(bracket + 1, &index), "]") != 0:
            leaf = NULL
    if begins_with(name, "gl_SkipComponents") or strcmp(name, "gl_NextBuffer") == 0:
        reject_later_feature(job, nowhere(), name)
    if leaf == NULL or index >= leaf.type.length:
        reject(
            job, nowhere(), "transform feedback cannot record `%s': the %s shader has no such "
            "output", name, stage_name(recorder.stage.stage),
        )
    return Leaf(name, element_of(leaf.type), leaf.offset + index * element_scalars(leaf.type), 0)


cdef void capture(Recorder* recorder, Leaf output, int buffer) noexcept nogil:
    cdef Job* job = recorder.linker.job
    cdef FeedbackLayout* layout = &recorder.linker.program.feedback
    cdef int slot
    if buffer == FEEDBACK_BUFFERS:
        reject(job, nowhere(), "transform feedback has only %d buffers", FEEDBACK_BUFFERS)
    if layout.strides[buffer] // 4 + scalars_in(output.type) > FEEDBACK_COMPONENTS:
        reject(
            job, nowhere(), "`%s' goes past the %d components that transform feedback can record "
            "in one buffer", output.name, FEEDBACK_COMPONENTS,
        )
    for slot in range(output.offset, output.offset + scalars_in(output.type)):
        if recorder.is_captured[slot]:
            reject(job, nowhere(), "transform feedback is to record `%s' twice", output.name)
        recorder.is_captured[slot] = True
        layout.captures[layout.capture_count] = Capture(
            buffer, layout.strides[buffer], keep_output(job, recorder.stage, slot),
            output.type.base == FLOAT,
        )
        layout.capture_count += 1
        layout.strides[buffer] += 4
    layout.buffer_count = buffer + 1


cdef extern void link_feedback(Linker* linker) noexcept nogil:
    cdef const LinkRequest* request = linker.request
    cdef StageLink* stage = last_vertex_stage(linker)
    cdef Recorder recorder = Recorder(linker, stage, WordTable(NULL, 0, 0), NULL)
    cdef Pointers resources = Pointers(NULL, 0, 0)
    cdef Leaf output
    cdef int i
    linker.program.feedback.mode = request.feedback_mode
    if request.captured_count == 0:
        return
    if not stage.unit_count:
        reject(linker.job, nowhere(), "transform feedback needs a vertex shader")
    recorder.is_captured = <uint8_t*>allocate(linker.job, stage.slot_count)
    for i in range(stage.globals.count):
        if global_at(&stage.globals, i).declaration.storage == OUTPUT:
            publish_output(&recorder, global_at(&stage.globals, i))
    for i in range(request.captured_count):
        output = find_output(&recorder, request.captured_names[i])
        capture(&recorder, output, i if request.feedback_mode == GL_SEPARATE_ATTRIBS else 0)
        add_resource(linker, &resources, output.name, output.type)
    linker.program.captured = keep_resources(linker, &resources)
