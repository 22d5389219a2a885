/* The buffer protocol joined the stable ABI in Python 3.11, and vectorcall in 3.12. Python 3.10 has
 * the same functions and layout, and only hides them, so one module serves all. */
#include <Python.h>
#include <structmember.h>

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

#ifndef Py_TPFLAGS_HAVE_VECTORCALL
#define Py_TPFLAGS_HAVE_VECTORCALL (1UL << 11)
PyAPI_FUNC(PyObject *) PyVectorcall_Call(PyObject *, PyObject *, PyObject *);
#endif

static inline Py_ssize_t positional_count(size_t flagged) { return flagged & PY_SSIZE_T_MAX; }

/* A subclass whose instances are called through the function at `offset` in them. Python then
 * makes no tuple and no dict for a call. Cython has no way to ask for this. */
static inline PyObject *with_vectorcall(PyObject *base, const char *name, Py_ssize_t offset)
{
    PyMemberDef members[] = {{"__vectorcalloffset__", T_PYSSIZET, offset, READONLY}, {0}};
    PyType_Slot slots[] = {{Py_tp_call, PyVectorcall_Call}, {Py_tp_members, members}, {0}};
    PyType_Spec spec = {name, 0, 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_VECTORCALL, slots};
    return PyType_FromSpecWithBases(&spec, base);
}
