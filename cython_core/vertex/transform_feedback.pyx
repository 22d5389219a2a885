"""Recording primitives in buffer objects (OpenGL 3.3, section 2.16)."""

from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy

from pipeline.draw cimport TransformFeedback
from pipeline.shaders cimport SLOT_COLOR, SLOT_FOG_COORDINATE, Capture
from runtime.numbers cimport Number
from runtime.scalars cimport saturate
from vertex.batch cimport VertexBatch
from vertex.shaders cimport OutputRecords


cdef inline uint32_t captured_word(
    uint32_t word, const Capture* capture, bint clamps
) noexcept nogil:
    cdef Number number
    number.uint32 = word
    if clamps and SLOT_COLOR <= capture.slot < SLOT_FOG_COORDINATE:
        number.float32 = saturate(number.float32)
    elif capture.is_float and number.float32 != number.float32:
        return 0x7FC00000  # CPUs differ in the NaN that they make
    return number.uint32


cdef extern void capture_primitives(
    const VertexBatch* batch, const OutputRecords* records, const uint32_t* numbers, int64_t first
) noexcept nogil:
    cdef const TransformFeedback* target = batch.draw.transform_feedback
    cdef int count = max(min(target.capacity - first, batch.count), 0) * batch.corner_count
    cdef bint clamps = batch.draw.vertex.clamps_colors
    cdef const Capture* capture
    cdef size_t stride
    cdef char* out
    cdef uint32_t record, word = 0
    cdef int place, number, i
    for number in range(target.capture_count if count else 0):
        capture = &target.captures[number]
        place, stride = records.places[capture.slot], target.strides[capture.buffer]
        out = target.buffers[capture.buffer] + first * batch.corner_count * stride + capture.offset
        for i in range(count):
            record = batch.corners[i] if numbers == NULL else numbers[batch.corners[i]]
            word = records.words[record * records.stride + place] if place >= 0 else 0
            word = captured_word(word, capture, clamps)
            memcpy(out + i * stride, &word, 4)
