/* libFuzzer's entry points. Scripts change by whole calls and arguments, so they stay readable. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "script.h"

#define PICK(array) array[below(sizeof array / sizeof *array)]

static const char *const hard_integers[] = {
    "-1", "-2", "-70", "15", "16", "17", "30", "31", "32", "33", "63", "64", "65", "127", "128", "255", "256",
    "257", "1000", "2048", "4096", "16383", "16384", "16385", "32767", "-32768", "65535", "65536", "16777216",
    "536870912", "1073741824", "2147483646", "2147483647", "-2147483647", "-2147483648", "4294967296", "1e19",
};
static const char *const hard_floats[] = {
    "nan", "-nan", "inf", "-inf", "3e38", "-3e38", "1e300", "1e19", "-1e19", "1e10", "-1e10", "2147483648", "1e7",
    "70000", "-70000", "360", "180", "128", "90", "1e-7", "1e-20", "1e-38", "1e-44", "1e-320", "-0", "0", "1", "-1",
};
static const char *const elements[] = {"u1", "u1", "u2", "u4", "i4", "f4", "f4", "f8"};
static const char *const names[] = {
    "position", "color", "result", "scale", "points", "points[1]", "points[99]", "points[", "points[-1]", "Block",
    "Block.tint", "tint", "image", "gl_Position", "gl_FragColor", "gl_", "", ".", "[0]", "main",
};
static unsigned state;
static char piece[1024];

static size_t below(size_t limit) { return limit ? rand_r(&state) % limit : 0; }
static void add(const char *text) { strncat(piece, text, sizeof piece - strlen(piece) - 1); }

static void add_number(char kind, const Parameter *parameter)
{
    char text[32];
    if (kind == 'a')
        kind = "ife"[below(3)];
    if (parameter->choice_count && below(12))
        add(parameter->choices[below(parameter->choice_count)]);
    else if (kind == 'e' || !below(parameter->choice_count ? 2 : 40))
        add(constants[below(constant_count)].name);
    else if (!below(4))
        add(kind == 'f' ? PICK(hard_floats) : PICK(hard_integers));
    else {
        double number = kind == 'f' ? (below(2001) - 1000.0) / (below(3) ? 800 : 16) : below(below(2) ? 5 : 70);
        snprintf(text, sizeof text, "%g", number);
        add(text);
    }
}

static void add_argument(const Parameter *parameter)
{
    if (parameter->kind != 'p' || !below(8)) {
        add_number(parameter->kind, parameter);
        return;
    }
    const char *element = *parameter->element ? parameter->element : PICK(elements);
    add(element);
    for (size_t i = 0, count = 1 + below(below(2) ? 4 : 17); i < count; i++) {
        add(i ? "," : "[");
        if (element[0] == 's')
            add(PICK(names));
        else
            add_number(element[0] == 'f' ? 'f' : 'i', parameter);
    }
    add("]");
}

static void add_call(const Command *command)
{
    add(command->name);
    for (int i = 0; i < command->count; i++) {
        add(" ");
        add_argument(&command->parameters[i]);
    }
    add("\n");
}

/* Where the run of characters around `at` that are none of `stops` starts, and where it ends. */
static size_t start_of(const char *text, size_t at, const char *stops)
{
    while (at && !strchr(stops, text[at - 1]))
        at--;
    return at;
}

static size_t end_of(const char *text, size_t size, size_t at, const char *stops)
{
    while (at < size && !strchr(stops, text[at]))
        at++;
    return at;
}

static size_t after_lines(const char *text, size_t size, size_t at, size_t lines)
{
    while (lines-- && at < size)
        at = end_of(text, size, at, "\n") + 1;
    return at < size ? at : size;
}

/* Each line is as likely as another, however long. */
static size_t some_line(const char *text, size_t size)
{
    size_t lines = 1;
    for (const char *at = text; (at = memchr(at, '\n', text + size - at)); at++)
        lines++;
    size_t start = 0;
    for (size_t line = below(lines); line; line--)
        start = (const char *)memchr(text + start, '\n', size - start) - text + 1;
    return start;
}

static size_t splice(char *text, size_t size, size_t room, size_t start, size_t end, const char *new, size_t length)
{
    if (size - (end - start) + length > room)
        return size;
    memmove(text + start + length, text + end, size - end);
    memcpy(text + start, new, length);
    return size - (end - start) + length;
}

static size_t change_argument(char *text, size_t size, size_t room, size_t line, const Command *command)
{
    size_t which = below(command->count), start = line;
    for (size_t i = 0; i <= which; i++)
        if ((start = end_of(text, size, start, " \n") + 1) >= size || text[start - 1] != ' ')
            return size;
    size_t end = end_of(text, size, start, " \n");
    if (end - start > 4 && text[start + 2] == '[' && below(4)) {
        size_t inside = start + 3 + below(end - start - 4);
        add_number(text[start] == 'f' ? 'f' : 'i', &command->parameters[which]);
        start = start_of(text, inside, "[,"), end = end_of(text, size, inside, "], \n");
    } else
        add_argument(&command->parameters[which]);
    return splice(text, size, room, start, end, piece, strlen(piece));
}

static size_t mutate(char *text, size_t size, size_t room)
{
    size_t line = some_line(text, size), end = after_lines(text, size, line, 1), choice = below(20);
    const Command *command = find_command(text + line, end_of(text, size, line, " \n") - line);
    piece[0] = 0;
    if (line < size && text[line] == '|' && below(8)) /* most changes would leave no shader */
        return size;
    if (choice < 10 && command && command->count)
        return change_argument(text, size, room, line, command);
    if (choice < 12)
        return splice(text, size, room, line, after_lines(text, size, line, below(3) ? 1 : below(30)), "", 0);
    if (choice < 14 && end - line < sizeof piece)
        strncat(piece, text + line, end - line);
    else
        add_call(choice == 14 && command ? command : &commands[below(command_count)]);
    line = some_line(text, size);
    return splice(text, size, room, line, line, piece, strlen(piece));
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    state = seed;
    for (size_t changes = 1 + below(below(2) ? 4 : 24); changes; changes--)
        size = mutate((char *)data, size, room);
    return size;
}

size_t LLVMFuzzerCustomCrossOver(const char *text, size_t size, const char *other, size_t other_size, char *out,
                                 size_t room, unsigned seed)
{
    state = seed;
    size = splice(out, 0, room, 0, 0, text, size);
    size_t at = some_line(out, size), start = some_line(other, other_size);
    return splice(out, size, room, at, at, other + start, after_lines(other, other_size, start, 1 + below(40)) - start);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    hostile_float_mode = 1; /* so arithmetic outside swgl's own mode traps */
    play((const char *)data, size);
    return 0;
}

/* libFuzzer links its C++ library ahead of the sanitizer's, which does no harm. */
const char *__asan_default_options(void) { return "verify_asan_link_order=0"; }
