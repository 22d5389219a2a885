/* libFuzzer's entry points. Most changes swap a token for one of its kind, so that much still compiles. */
#define _GNU_SOURCE
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "target.h"

#define COUNT(array) (sizeof array / sizeof *array)

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

typedef struct {
    const char *start;
    size_t length;
} Span;

/* Words that can stand for one another, between spaces. */
static const char *const kinds[] = {
    " 0 1 2 3 4 7 8 16 31 32 33 128 1000 4097 65536 1048576 2147483647 0x80000000 0xffffffff ",
    " 0.0 1.0 0.5 2.0 1e38 1e39 1e-44 ",
    " + - * / % << >> & | ^ , = += *= /= ",
    " < > <= >= == != && || ^^ ",
    " float int uint bool vec2 vec3 vec4 ivec2 ivec4 uvec3 bvec2 mat2 mat3 mat4 mat2x4 mat4x3 ",
    " sampler1D sampler2D sampler3D samplerCube sampler2DShadow isampler2D sampler2DArray samplerBuffer sampler2DMS ",
    " in out inout uniform const varying attribute flat centroid invariant ",
    " break continue return discard EmitVertex() EndPrimitive() ",
    " if while switch ",
    " abs sign floor fract sqrt exp log sin tan asin normalize length dFdx fwidth transpose inverse ",
    " min max mod pow dot step atan reflect distance lessThan equal ",
    " 110 120 130 140 150 330 420 ",
    " points lines triangles lines_adjacency line_strip triangle_strip std140 packed row_major ",
    " gl_Position gl_PointSize gl_ClipDistance gl_TexCoord gl_Color gl_FragCoord gl_FragData gl_FragDepth gl_Layer ",
};
static unsigned state;

static size_t below(size_t limit) { return limit ? rand_r(&state) % limit : 0; }
static int is_in_word(char c) { return isalnum((uint8_t)c) || c == '_'; }
static int is_in_operator(char c) { return c && strchr("+-*/%<>&|^=!,", c); }
static int is_in_line(char c) { return c != '\n'; }
static int is_in_statement(char c) { return !strchr(";{}", c); }
static int is_no_space(char c) { return c != ' '; }

/* A run of characters that belong, at a random place. It may be empty. */
static Span some_run(const char *text, size_t size, int (*belongs)(char))
{
    size_t start = below(size), end;
    while (start < size && !belongs(text[start]))
        start++;
    for (end = start; end < size && belongs(text[end]);)
        end++;
    while (start && belongs(text[start - 1]))
        start--;
    return (Span){text + start, end - start};
}

static Span with_its_end(Span span, const char *limit)
{
    return (Span){span.start, span.length + (span.start + span.length < limit)};
}

static Span another_of_its_kind(Span token, const char *text, size_t size)
{
    for (size_t i = 0, first = below(COUNT(kinds)); i < COUNT(kinds) && token.length; i++) {
        const char *words = kinds[(first + i) % COUNT(kinds)];
        for (const char *at = words; (at = memmem(at + 1, strlen(at + 1), token.start, token.length));)
            if (at[-1] == ' ' && at[token.length] == ' ')
                return some_run(words, strlen(words) - 1, is_no_space);
    }
    return some_run(text, size, is_in_word);
}

static size_t replace(char *text, size_t size, size_t room, Span old, Span new)
{
    char copy[1024], *at = (char *)old.start;
    if (new.length > sizeof copy || size - old.length + new.length > room)
        return size;
    memcpy(copy, new.start, new.length);
    memmove(at + new.length, at + old.length, text + size - at - old.length);
    memcpy(at, copy, new.length);
    return size - old.length + new.length;
}

static size_t mutate(char *text, size_t size, size_t room)
{
    size_t choice = below(16);
    if (choice == 0)
        return LLVMFuzzerMutate((uint8_t *)text, size, room);
    if (choice < 10) {
        Span token = some_run(text, size, choice < 8 ? is_in_word : is_in_operator);
        return replace(text, size, room, token, another_of_its_kind(token, text, size));
    }
    int (*belongs)(char) = below(2) ? is_in_line : is_in_statement;
    Span target = with_its_end(some_run(text, size, belongs), text + size);
    Span source = with_its_end(some_run(text, size, belongs), text + size);
    if (choice < 12)
        source.length = 0;
    else if (choice < 15)
        target.length = 0;
    return replace(text, size, room, target, source);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    state = seed;
    for (size_t changes = 1 + below(below(4) ? 1 : 5); changes; changes--)
        size = mutate((char *)data, size, room);
    return size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_shaders((const char *)data, size);
    return 0;
}

/* libFuzzer links its C++ library ahead of the sanitizer's, which does no harm. */
const char *__asan_default_options(void) { return "verify_asan_link_order=0"; }
