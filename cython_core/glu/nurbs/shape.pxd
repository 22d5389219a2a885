# A curve or surface as the program described it, with the settings that it is drawn under.

from glu.callbacks cimport Callback
from glu.lists cimport List
from glu.nurbs.splines cimport Spline


cdef enum:
    COLOR_MAP, INDEX_MAP, NORMAL_MAP, TEXTURE_MAP, VERTEX_MAP, MAPS


cdef enum:  # in the order of GLU_NURBS_BEGIN and the names after it
    ON_BEGIN, ON_VERTEX, ON_NORMAL, ON_COLOR, ON_TEXTURE, ON_END, CALLBACKS


cdef struct TrimCurve:
    Spline spline
    bint ends_loop


cdef struct Shape:
    Spline[<int>MAPS] maps
    List trim_curves
    bint is_open, is_surface, is_spoiled


cdef struct View:
    double[16] to_clip
    double width, height  # of the viewport


cdef struct Settings:
    # The properties, in the floats that they are set and read as.
    float mode, display_mode, auto_load, culling, method, path_tolerance, error_tolerance
    float[2] steps_a_unit
    View view
    Callback[<int>CALLBACKS] callbacks
    void* data
