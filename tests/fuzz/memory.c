/* The memory behind a script's pointers. It is never larger than need be, so a sanitizer sees overruns. */
#include <stdlib.h>
#include <string.h>

#include "script.h"

enum { MOST_BYTES = 1 << 20, MOST_CORNERS = 20000, CLIENT_VERTICES = 1024, LARGEST_VERTEX = 60 };

typedef struct Block {
    struct Block *next;
    char *data;
    size_t size;
    enum Use use;
} Block;

static Block *blocks[2]; /* for one call, and for the whole script */
static int has_client_arrays;
int skipping;

void need(int condition) { skipping |= !condition; }

static void fill(char *data, size_t size, const char *list)
{
    size_t width = list[1] == '2' ? 2 : list[1] == '4' ? 4 : list[1] == '8' ? 8 : 1, done = 0;
    const char *text = list + 2;
    do {
        text++;
        union { double f8; float f4; int64_t whole; } value = {.f8 = read_number(&text)};
        if (list[0] != 'f')
            value.whole = integer(value.f8);
        else if (width == 4)
            value.f4 = value.f8;
        memcpy(data + done, &value, size - done < width ? size - done : width);
        done += width;
    } while (*text == ',' && done < size);
    for (; done < size; done *= 2)
        memcpy(data + done, data, size - done < done ? size - done : done);
}

void *memory(const Argument *argument, double bytes, enum Use use)
{
    need(!argument->list || bytes <= MOST_BYTES);
    if (!argument->list || skipping)
        return NULL;
    Block *block = malloc(sizeof *block), **first = &blocks[use >= KEPT_INPUT];
    size_t size = bytes > 0 ? bytes : 0;
    *block = (Block){*first, malloc(size), size, use};
    *first = block;
    fill(block->data, size, argument->list);
    return block->data;
}

void release_memory(int kept_too)
{
    for (int kept = 0; kept <= kept_too; kept++)
        for (Block *block; (block = blocks[kept]); free(block)) {
            if (block->use == OUTPUT || block->use == KEPT_OUTPUT)
                observe(block->data, block->size);
            free(block->data);
            blocks[kept] = block->next;
        }
    has_client_arrays &= !kept_too;
}

static void *offset(const Argument *argument) { return (void *)(intptr_t)integer(argument->number); }

void *buffered(const Argument *argument, double bytes, enum Use use)
{
    GLenum binding = use == INPUT ? GL_PIXEL_UNPACK_BUFFER_BINDING_ARB : GL_PIXEL_PACK_BUFFER_BINDING_ARB;
    return query(binding) ? offset(argument) : memory(argument, bytes, use);
}

void *array_memory(const Argument *argument, int stride)
{
    if (query(GL_ARRAY_BUFFER_BINDING))
        return offset(argument);
    has_client_arrays = 1;
    return memory(argument, (double)CLIENT_VERTICES * (stride > LARGEST_VERTEX ? stride : LARGEST_VERTEX), KEPT_INPUT);
}

void need_vertices(int first, int count)
{
    need(count <= MOST_CORNERS && (!has_client_arrays || (int64_t)first + count <= CLIENT_VERTICES));
}

void need_vertex_runs(const int *firsts, const int *counts, int draws)
{
    need(draws <= 8);
    for (int i = 0; firsts && counts && i < draws; i++)
        need_vertices(firsts[i], counts[i]);
}

void *index_memory(const Argument *argument, int count, GLenum type)
{
    int in_buffer = query(GL_ELEMENT_ARRAY_BUFFER_BINDING), width = type_bytes(type);
    need(count <= MOST_CORNERS);
    char *indices = memory(in_buffer ? &(Argument){.list = "u1[0]"} : argument, (double)count * width, INPUT);
    if (indices && in_buffer)
        glGetBufferSubData(GL_ELEMENT_ARRAY_BUFFER, integer(argument->number), (int64_t)count * width, indices);
    for (int i = 0; indices && has_client_arrays && i < count; i++) {
        uint64_t index = 0;
        memcpy(&index, indices + i * width, width);
        need(index < CLIENT_VERTICES);
    }
    return in_buffer ? offset(argument) : indices;
}

void *index_memories(const Argument *argument, const int *counts, GLenum type, int draws)
{
    need(draws <= 8);
    void **pointers = memory(&(Argument){.list = "u1[0]"}, (double)draws * sizeof(void *), INPUT);
    for (int i = 0; pointers && counts && i < draws; i++)
        pointers[i] = index_memory(argument, counts[i], type);
    return pointers;
}
