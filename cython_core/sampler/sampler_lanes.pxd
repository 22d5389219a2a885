from runtime.lanes cimport *


cdef extern from "sampler/sampler_lanes.h" nogil:
    # In each even lane, how much greater the next lane is.
    vint in_both_halves(vint bytes, int shift)  # each lane's byte, shifted left by 0 or 8
    vint step_to_odd_lane(vint v)

    # Where that step is 1 in all the offsets, two lanes share a load. The first is for pixels of
    # one word, and also gives those to their right. The second is for pixels of two words.
    void gather_adjacent_words(const void* first, const vint* offsets, vint* words, vint* next)
    void gather_adjacent_pairs(const void* first, const vint* offsets, vint* words)

    # The entries of a table for one of the four bytes of each lane.
    vfloat look_up_bytes(const float* table, const vint* words, int byte)
