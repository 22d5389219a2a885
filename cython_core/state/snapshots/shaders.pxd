# Each of these sets parts of gl.snapshot, and leaves the queue's arena failed if memory runs out.

from pipeline.shaders cimport GEOMETRY_STAGE, VERTEX_STAGE, ShaderCode, Stage
from state.context.context cimport Context
from state.programs.programs cimport Executable, current_executable


# All the stages of the program in use, with their textures, buffers and uniforms.
cdef extern void snapshot_shaders(Context* gl) noexcept nogil
# When only uniforms have changed. A stage that they leave as it was keeps its address.
cdef extern void snapshot_uniforms(Context* gl) noexcept nogil
# Lets the next draws compute positions ahead of the other outputs.
cdef extern void add_position_shader(Context* gl) noexcept nogil


cdef inline const ShaderCode* shader_of(const Context* gl, Stage stage) noexcept nogil:
    """NULL where the fixed pipeline does the work."""
    cdef const Executable* executable = current_executable(gl)
    return executable.linked.stages[<int>stage].code if executable != NULL else NULL


cdef inline const ShaderCode* last_vertex_shader(const Context* gl) noexcept nogil:
    """The one whose outputs are rasterized."""
    cdef const ShaderCode* geometry = shader_of(gl, GEOMETRY_STAGE)
    return geometry if geometry != NULL else shader_of(gl, VERTEX_STAGE)
