"""A config's number, less one, has a digit for each choice. The first suits most programs."""

from libc.stdint cimport uint64_t

from formats.storage cimport SAMPLES


cdef extern Config config_with_id(int id) noexcept nogil:
    cdef int depth_stencil = (id - 1) % 5, choices = (id - 1) // 5
    cdef int[5] depth_bits = [24, 24, 16, 0, 32]
    cdef Config config
    config.id, config.depth_bits = id, depth_bits[depth_stencil]
    config.stencil_bits = 8 if depth_stencil in (0, 4) else 0
    config.alpha_bits = 0 if choices & 1 else 8
    config.samples = SAMPLES if choices & 2 else 0
    config.double_buffered = not choices & 4
    config.accum_bits = 16 if choices & 8 else 0
    config.is_srgb = choices & 16 != 0
    return config


cdef extern void add_to_ranking(Ranking* ranking, uint64_t key, int id) noexcept nogil:
    cdef int place = ranking.count
    key = key << 8 | id
    while place > 0 and ranking.keys[place - 1] > key:
        ranking.keys[place] = ranking.keys[place - 1]
        place -= 1
    ranking.keys[place] = key
    ranking.count += 1


cdef extern int requested(const int* attributes, int end, int name, int usual) noexcept nogil:
    while attributes != NULL and attributes[0] != end:
        if attributes[0] == name:
            usual = attributes[1]
        attributes += 2
    return usual
