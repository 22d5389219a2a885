"""Tracking variables through branches, at a cost that grows only with what each branch assigns."""

from glsl.ir.builder cimport select_value
from glsl.ir.program cimport NO_VALUE, ZERO, Value, Variable
from glsl.ir.storage cimport make_room


cdef extern int add_cell(Cells* cells, Value value, Variable variable, int original) noexcept nogil:
    if not make_room(cells.ir, &cells.cells, &cells.capacity, cells.count + 1, sizeof(Cell)):
        return 0
    cells.cells[cells.count] = Cell(value, variable, original, 0, NO_VALUE)
    cells.count += 1
    return cells.count - 1


cdef inline void write_cell(Cells* cells, int cell, Value value) noexcept nogil:
    cells.cells[cell].value = value
    if cells.cells[cell].variable != NO_VARIABLE:
        cells.variables[cells.cells[cell].variable].table = NO_TABLE
    cells.work += 1


cdef extern void assign_cell(Cells* cells, int cell, Value value) noexcept nogil:
    cdef Value old = cells.cells[cell].value
    cells.work += 1
    if old != value and make_room(
        cells.ir, &cells.trail, &cells.trail_capacity, cells.trail_count + 1, sizeof(Change)
    ):
        cells.trail[cells.trail_count] = Change(cell, old)
        cells.trail_count += 1
        write_cell(cells, cell, value)


cdef extern void undo_assignments(Cells* cells, int mark) noexcept nogil:
    cdef const Change* change
    while cells.trail_count > mark:
        cells.trail_count -= 1
        change = &cells.trail[cells.trail_count]
        write_cell(cells, change.cell, change.value)


cdef inline bint matters_at(const Cells* cells, int cell, int place) noexcept nogil:
    cdef Variable variable = cells.cells[cell].variable
    if variable == NO_VARIABLE:
        return cell < cells.count  # or else its block has ended
    return cells.variables[variable].last_use >= place


cdef extern int take_changes(Cells* cells, int mark, int place) noexcept nogil:
    cdef int start = cells.change_count, i, cell
    cdef int most = start + cells.trail_count - mark
    cells.stamp += 1
    if make_room(cells.ir, &cells.changes, &cells.change_capacity, most, sizeof(Change)):
        for i in range(mark, cells.trail_count):
            cell = cells.trail[i].cell
            if cells.cells[cell].stamp != cells.stamp and matters_at(cells, cell, place):
                cells.cells[cell].stamp = cells.stamp
                cells.changes[cells.change_count] = Change(cell, cells.cells[cell].value)
                cells.change_count += 1
    undo_assignments(cells, mark)
    return start


cdef bint has_left(const Cells* cells, int first, int end) noexcept nogil:
    """Whether a list of changes is of a side that no invocation runs to the end of."""
    cdef int i
    for i in range(first, end):
        if cells.changes[i].cell == cells.running:
            return cells.changes[i].value == ZERO
    return False


cdef extern void merge_changes(
    Cells* cells, Value condition, int if_true, int if_false
) noexcept nogil:
    cdef bint true_left = has_left(cells, if_true, if_false)
    cdef bint false_left = has_left(cells, if_false, cells.change_count)
    cdef Cell* cell
    cdef Value a, b
    cdef int i, number
    cells.stamp += 1
    for i in range(if_false, cells.change_count):
        cell = &cells.cells[cells.changes[i].cell]
        cell.stamp, cell.other = cells.stamp, cells.changes[i].value
    for i in range(if_true, cells.change_count):
        number = cells.changes[i].cell
        cell = &cells.cells[number]
        if i >= if_false and cell.stamp != cells.stamp:
            continue  # both sides changed it, so it is done
        a = cells.changes[i].value if i < if_false else cell.value
        b = cell.other if cell.stamp == cells.stamp else cell.value
        cell.stamp = 0
        # What an invocation holds after it has left does not matter. So a counter stays the same
        # for all lanes that go round a loop again, whichever others have left it.
        if b == NO_VALUE or false_left and number < cells.running:
            assign_cell(cells, number, a)
        elif a == NO_VALUE or true_left and number < cells.running:
            assign_cell(cells, number, b)
        else:
            assign_cell(cells, number, select_value(cells.ir, condition, a, b))
    cells.change_count = if_true
