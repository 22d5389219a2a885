/* The memory behind a script's pointers. It is never larger than need be, so a sanitizer sees overruns. */
#include <stdlib.h>
#include <string.h>

#include "script.h"

enum { MOST_BYTES = 1 << 20, MOST_CORNERS = 20000, MOST_INSTANCES = 300, MOST_STRINGS = 70 };
enum { CLIENT_VERTICES = 1024, LARGEST_VERTEX = 60 };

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

static void *zeros(double bytes) { return memory(&(Argument){.list = "u1[0]"}, bytes, INPUT); }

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

void need_instances(int vertices, int instances, unsigned first)
{
    need(instances <= MOST_INSTANCES && (int64_t)vertices * instances <= MOST_CORNERS);
    need(!has_client_arrays || (int64_t)first + instances <= CLIENT_VERTICES);
}

void need_vertex_runs(const int *firsts, const int *counts, int draws)
{
    need(draws <= 8);
    for (int i = 0; firsts && counts && i < draws; i++)
        need_vertices(firsts[i], counts[i]);
}

void *index_memory(const Argument *argument, int count, GLenum type, int base_vertex)
{
    int in_buffer = query(GL_ELEMENT_ARRAY_BUFFER_BINDING), width = type_bytes(type);
    need(count <= MOST_CORNERS);
    char *indices = memory(in_buffer ? &(Argument){.list = "u1[0]"} : argument, (double)count * width, INPUT);
    if (indices && in_buffer)
        glGetBufferSubData(GL_ELEMENT_ARRAY_BUFFER, integer(argument->number), (int64_t)count * width, indices);
    for (int i = 0; indices && has_client_arrays && i < count; i++) {
        int64_t index = 0;
        memcpy(&index, indices + i * width, width);
        need(index >= -(int64_t)base_vertex && index < (int64_t)CLIENT_VERTICES - base_vertex);
    }
    return in_buffer ? offset(argument) : indices;
}

void *index_memories(const Argument *argument, const int *counts, GLenum type, int draws, const Argument *base_vertices)
{
    need(draws <= 8);
    const int *bases = base_vertices ? memory(base_vertices, (double)draws * sizeof(int), INPUT) : NULL;
    void **pointers = zeros((double)draws * sizeof(void *));
    for (int i = 0; pointers && counts && i < draws; i++)
        pointers[i] = index_memory(argument, counts[i], type, bases ? bases[i] : 0);
    return pointers;
}

/* The list's next string, which ends with a NUL only if `length` is negative. */
static char *next_string(const char **text, int length)
{
    size_t given = strcspn(*text, ", "), is_last = (*text)[given] != ',';
    size_t size = given - (is_last && given > 0);
    char *string = zeros(length < 0 ? size + 1 : length);
    for (size_t i = 0; string && size && i < (length < 0 ? size : (size_t)length); i++)
        string[i] = (*text)[i % size];
    *text += is_last ? 0 : given + 1;
    return string;
}

char *string_memory(const Argument *argument, int length)
{
    const char *text = argument->list ? argument->list + 3 : NULL;
    return text ? next_string(&text, length) : NULL;
}

char **string_memories(const Argument *argument, int count)
{
    need(count <= MOST_STRINGS);
    const char *text = argument->list ? argument->list + 3 : NULL;
    char **strings = text ? zeros((double)count * sizeof(char *)) : NULL;
    for (int i = 0; strings && i < count; i++)
        strings[i] = next_string(&text, -1);
    return strings;
}

int *length_memory(const Argument *argument, char **strings, int count)
{
    int *lengths = memory(argument, (double)count * sizeof(int), INPUT);
    for (int i = 0; strings && lengths && i < count; i++)
        need(lengths[i] <= (int)strlen(strings[i]) + 1);
    return lengths;
}

/* Whole pairs of a name and a value, and then EGL_NONE. */
void *attribute_memory(const Argument *argument, int width)
{
    const int64_t egl_none = 0x3038;
    size_t count = 1;
    for (const char *at = argument->list; at && *at && *at != ' '; at++)
        count += *at == ',';
    count -= count % 2;
    char *attributes = memory(argument, (count + 1.0) * width, INPUT);
    if (attributes)
        memcpy(attributes + count * width, &egl_none, width);
    return attributes;
}
