# What each mutable scalar holds, at the place that flatten.pyx has reached.
#
# The cells are the scalars of all variables, the outputs, the count of loop turns, and then the
# exit cells. Those tell of the invocations that have left for the end of a block or loop.

from glsl.ir.program cimport ShaderIR, Value, Variable


cdef enum:
    NO_VARIABLE = -1
    NO_TABLE = -1

cdef struct VariableFacts:
    int last_use  # no source instruction after this one reads what it holds
    bint in_memory  # it is indexed at run time, so it stays a variable, and its cells are unused
    int table  # where its present values are in the program's table, or NO_TABLE
    int stamp

cdef struct Cell:
    Value value  # an exit cell has NO_VALUE until some invocation leaves
    Variable variable
    int original  # the cell whose value an exit cell keeps
    int stamp  # these two are for whoever is going through the cells
    Value other

cdef struct Change:
    int cell
    Value value

cdef struct Cells:
    ShaderIR* ir  # that the values are in
    VariableFacts* variables
    Cell* cells
    int count, capacity
    int outputs  # the cell of slot 0
    int turns
    int running  # the first exit cell: whether an invocation has not left
    Change* trail  # the earlier values, for undoing
    int trail_count, trail_capacity
    Change* changes  # a stack of lists
    int change_count, change_capacity
    int stamp
    size_t work  # cells visited so far

cdef extern int add_cell(Cells* cells, Value value, Variable variable, int original) noexcept nogil
cdef extern void assign_cell(Cells* cells, int cell, Value value) noexcept nogil
# Goes back to when the trail was `mark` long.
cdef extern void undo_assignments(Cells* cells, int mark) noexcept nogil
# The same, but first lists on `changes` the latest value of each cell that was assigned and that
# matters at that source instruction. Returns where the list starts.
cdef extern int take_changes(Cells* cells, int mark, int place) noexcept nogil
# Assigns what the two sides of a branch changed, and drops their lists, which lie in this order.
cdef extern void merge_changes(
    Cells* cells, Value condition, int if_true, int if_false
) noexcept nogil
