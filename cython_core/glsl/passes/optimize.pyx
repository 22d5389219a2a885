"""The passes' entry points."""

from libc.stdint cimport uint8_t
from libc.string cimport memset

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport Instruction, ShaderIR, Value
from glsl.ir.storage cimport take_zeroed
from glsl.passes.flatten cimport flatten
from glsl.passes.liveness cimport find_needed


cdef extern bint optimize_shader(ShaderIR* ir) noexcept nogil:
    if not ir.failure:
        flatten(ir)
    return not ir.failure


cdef extern bint find_usage(ShaderIR* ir, const int* output_slots, Usage* usage) noexcept nogil:
    cdef const uint8_t* is_needed = find_needed(ir, output_slots)
    usage.inputs = <uint8_t*>take_zeroed(ir, ir.slot_count, 1)
    usage.outputs = <uint8_t*>take_zeroed(ir, ir.slot_count, 1)
    usage.samplers = <uint8_t*>take_zeroed(ir, ir.sampler_count, 1)
    usage.buffers = <uint8_t*>take_zeroed(ir, ir.buffer_count, 1)
    usage.default_block = <uint8_t*>take_zeroed(ir, (ir.default_block_size + 3) // 4, 1)
    if ir.failure:
        return False
    cdef const Instruction* instruction
    cdef Value value
    for value in range(ir.count):
        instruction = &ir.instructions[value]
        if not is_needed[value]:
            continue
        if instruction.operation == Operation.OP_INPUT:
            usage.inputs[instruction.subject] = True
        elif instruction.operation == Operation.OP_OUTPUT:
            usage.outputs[instruction.subject] = True
        elif instruction.operation == Operation.OP_TEXTURE:
            usage.samplers[ir.lookups[instruction.subject].sampler.first] = True
        elif instruction.operation == Operation.OP_UNIFORM and instruction.subject >= 0:
            usage.buffers[instruction.subject] = True
            if instruction.subject == 0:
                memset(usage.default_block + instruction.offset // 4, True, instruction.extent // 4)
    return True
