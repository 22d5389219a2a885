/* The linker drops a dependency that nothing refers to. */
#include <swglu.h>

__attribute__((used)) static void (*const needed)(SWGLUloader) = swgluUseGL;
