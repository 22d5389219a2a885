"""The C library against the OpenGL 1.5 specification, called through ctypes."""
