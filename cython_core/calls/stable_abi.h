/* The buffer protocol joined the stable ABI in Python 3.11. Python 3.10 has the
 * same functions and layout, and only hides them, so one module serves both. */
#include <Python.h>

#if defined(Py_LIMITED_API) && !defined(PyBUF_RECORDS_RO)
typedef struct {
    void *buf;
    PyObject *obj;
    Py_ssize_t len, itemsize;
    int readonly, ndim;
    char *format;
    Py_ssize_t *shape, *strides, *suboffsets;
    void *internal;
} Py_buffer;

#define PyBUF_RECORDS_RO 0x1C
PyAPI_FUNC(int) PyObject_GetBuffer(PyObject *, Py_buffer *, int);
PyAPI_FUNC(int) PyBuffer_IsContiguous(const Py_buffer *, char);
PyAPI_FUNC(int) PyBuffer_ToContiguous(void *, const Py_buffer *, Py_ssize_t, char);
PyAPI_FUNC(void) PyBuffer_Release(Py_buffer *);
#endif
