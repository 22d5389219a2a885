# A shaded vertex is a record of floats, in rows of four. It begins with x, y, z and 1 / w in the
# window, and has only the other rows that its fragments will read.

from pipeline.limits cimport TEXTURE_UNITS
from pipeline.shaders cimport (
    SLOT_BACK_COLOR, SLOT_CLIP_DISTANCES, SLOT_COLOR, SLOT_FOG_COORDINATE, SLOT_PRIMITIVE_ID,
    SLOT_SECONDARY_COLOR, SLOT_TEXTURE_COORDINATES, SLOT_VARYINGS, VERTEX_SLOTS,
)


cdef enum:
    INVERSE_W = 3
    VERTEX_COLOR = 4  # the front colour comes next, if there is one

    # Within the row of extras, which follows the slots of the same names.
    FOG_DISTANCE = 0
    POINT_SIZE = 1
    LAYER = 2
    PRIMITIVE_ID = 3

    LARGEST_VERTEX = VERTEX_SLOTS

cdef struct VertexLayout:
    # Where each row lies in a record; 0 for one that it lacks.
    int size
    int color, secondary
    int back_side  # from the front colours to the back ones
    int extras
    int coordinates[TEXTURE_UNITS]
    int clip_distances  # two rows
    int varyings  # a shader's own, up to the end of the record


cdef inline int add_rows(VertexLayout* layout, int count) noexcept nogil:
    layout.size += 4 * count
    return layout.size - 4 * count


cdef inline int place_of(const VertexLayout* layout, int slot) noexcept nogil:
    """Where a record holds a fragment shader's input; 0 if nowhere. Colours are the front ones."""
    cdef int start = 0, offset = slot & 3
    if slot >= SLOT_VARYINGS:
        start, offset = layout.varyings if slot < VERTEX_SLOTS else 0, slot - SLOT_VARYINGS
    elif slot >= SLOT_TEXTURE_COORDINATES:
        start = layout.coordinates[(slot - SLOT_TEXTURE_COORDINATES) // 4]
    elif slot >= SLOT_CLIP_DISTANCES:
        start, offset = layout.clip_distances, slot - SLOT_CLIP_DISTANCES
    elif SLOT_FOG_COORDINATE <= slot <= SLOT_PRIMITIVE_ID:
        start = layout.extras
    elif SLOT_COLOR <= slot < SLOT_BACK_COLOR:
        start = layout.color if slot < SLOT_SECONDARY_COLOR else layout.secondary
    return start + offset if start else 0
