# The door to pixels/vector/, which is compiled once for each instruction set, and the jobs that
# pass through it. Each kernel does some rows of a job, on any thread.

from libc.stdint cimport uint8_t, uint32_t

from formats.encoding cimport Encoding
from pixels.image cimport Image
from pixels.region cimport Region
from pixels.transfer cimport Transfer
from runtime.box cimport Box
from runtime.workers cimport RowTask


cdef enum Method:
    # From the quickest to the most general. Where two apply, they give the same bytes.
    COPY_BYTES
    SHUFFLE_BYTES
    # These change every number alike. The first three also shuffle, on the side that has bytes.
    SHORTS_TO_BYTES
    FLOATS_TO_BYTES
    BYTES_TO_FLOATS
    DEPTHS_TO_WORDS  # from 24 bits to 32
    # These take pixels apart.
    COPY_FIELDS
    CLAMP_INTEGERS
    RESCALE_FRACTIONS
    THROUGH_FLOATS
    THROUGH_DOUBLES
    PACK_DEPTH_STENCIL  # between two images and a client's pixels that hold both

cdef struct Shuffle:
    # Rearranges the bytes of as many pixels as fit into 16, before and after.
    int source_size, size
    int pixels  # 0 if every byte stays where it is
    uint8_t order[16]
    uint8_t constants[16]

cdef struct Conversion:
    # How pixels of one encoding become those of another.
    Encoding source, destination
    Method method
    Shuffle shuffle
    bint clamps  # to [0, 1]
    bint sums_luminance  # red becomes the sum of red, green and blue

cdef struct Move:
    # A block of pixels on its way from one region to another. Rows count on through the layers.
    const Region* source
    const Region* destination
    Conversion conversion
    const Transfer* transfer  # or NULL
    int width, height

cdef struct Stretch:
    # Along one axis, pixel n of the result has its centre at start + n * step in the source.
    double start, step
    int count
    int lowest, highest  # the source pixels that may be read

cdef enum Filter:
    NEAREST_PIXEL
    LINEAR_IN_DOUBLES
    LINEAR_IN_FLOATS
    LINEAR_OF_WIDE_FLOATS  # in doubles, from floats of 32 bits to the same

cdef struct Resampling:
    # An image that is scaled into part of another.
    const Image* source
    const Region* destination
    Conversion conversion
    const Stretch* axes
    Filter filter

cdef struct Accumulation:
    # Within the box, the destination becomes keeps * itself + takes * the source + addend.
    Box box
    Image* source
    Image* destination
    float keeps[4]
    float takes[4]
    float addend
    Conversion from_source, from_destination, to_destination  # floats, or bytes from RGBA8

cdef struct Kernels:
    # One instruction set's functions.
    bint shuffles_bytes
    RowTask move_rows  # of a Move
    RowTask resample_rows  # of a Resampling
    RowTask halve_rows  # of a Resampling of byte channels, to half the width and half the height
    RowTask accumulate_rows  # of an Accumulation
    void (*encode_color)(const Encoding*, const float* color, uint32_t* words) noexcept nogil

cdef extern Kernels kernels() noexcept nogil
