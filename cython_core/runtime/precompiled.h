/* Reading these takes longer than compiling most modules does. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "runtime/lanes.h"
