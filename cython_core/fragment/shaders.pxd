from fragment.batch cimport FragmentBatch
from fragment.quads cimport ShaderQueue
from shader.interpreter cimport Invocations


# Moves live blocks into the queue, from number `first` on. Returns the first that found no room.
cdef extern int queue_blocks(
    ShaderQueue* queue, const FragmentBatch* batch, int first
) noexcept nogil
# Whether a batch has enough fragments to fill the shader's lanes by itself.
cdef extern bint fills_lanes(const FragmentBatch* batch) noexcept nogil
# Gives an empty queue all quads of such a batch, without moving its blocks.
cdef extern void adopt_blocks(ShaderQueue* queue, FragmentBatch* batch) noexcept nogil
# Loads the inputs of the queue's quads.
cdef extern void prepare_invocations(ShaderQueue* queue, Invocations* invocations) noexcept nogil
# Gives the queue's blocks their colours and depths, and takes away what the shader discards.
cdef extern void run_fragment_shader(ShaderQueue* queue) noexcept nogil
