/* The linker drops a dependency that nothing refers to. */
#include <swgl.h>

__attribute__((used)) static const SWGLproc needed = (SWGLproc)swglGetProcAddress;
