/* Reading a script and making its calls. */
#define _GNU_SOURCE
#include <fenv.h>
#include <stdlib.h>
#include <string.h>

#include "script.h"

int hostile_float_mode;
static uint64_t hash;

void observe(const void *data, size_t size)
{
    for (size_t done = 0; done < size; done += 8) {
        uint64_t word = 0;
        if (size - done >= 8)
            memcpy(&word, (const char *)data + done, 8);
        else
            memcpy(&word, (const char *)data + done, size - done);
        hash = (hash ^ word) * 0x9e3779b97f4a7c15u + 1;
        hash ^= hash >> 29;
    }
}

/* Turns flushing to zero on or off, and returns what it was. */
static int flush_to_zero(int on)
{
#if defined(__x86_64__)
    unsigned mode = __builtin_ia32_stmxcsr(), bits = 0x8040;
    __builtin_ia32_ldmxcsr(on ? mode | bits : mode & ~bits);
#else
    unsigned long mode, bits = 1 << 24;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    __asm__ volatile("msr fpcr, %0" : : "r"(on ? mode | bits : mode & ~bits));
#endif
    return (mode & bits) == bits;
}

int begin_call(void)
{
    if (hostile_float_mode && !skipping) {
        feclearexcept(FE_ALL_EXCEPT);
        fesetround(FE_UPWARD);
        feenableexcept(FE_ALL_EXCEPT);
        flush_to_zero(1);
    }
    return !skipping;
}

void end_call(void)
{
    if (hostile_float_mode) {
        if (!flush_to_zero(0))
            abort(); /* the library did not give the mode back */
        fesetenv(FE_DFL_ENV);
    }
}

/* Commands and constants both start with their name. Not strcmp, which libFuzzer watches at great cost. */
static int compare(const void *name, const void *entry)
{
    const char *a = name, *b = *(const char *const *)entry;
    while (*a && *a == *b)
        a++, b++;
    return *a - *b;
}

static const void *find(const char *name, size_t length, const void *table, int count, size_t size)
{
    char key[80] = {0};
    memcpy(key, name, length < sizeof key ? length : 0);
    return bsearch(key, table, count, size, compare);
}

const Command *find_command(const char *name, size_t length)
{
    return find(name, length, commands, command_count, sizeof *commands);
}

double read_number(const char **text)
{
    const char *word = *text;
    size_t length = strcspn(word, " ,]");
    *text += length;
    if (*word != 'G' && *word != 'E')
        return length ? strtod(word, NULL) : 0;
    const Constant *constant = find(word, length, constants, constant_count, sizeof *constants);
    return constant ? constant->value : 0;
}

int64_t integer(double number)
{
    return number >= 0x1p63 ? INT64_MAX : number > -0x1p63 ? (int64_t)number : INT64_MIN;
}

static void play_line(const char *line)
{
    const Command *command = find_command(line, strcspn(line, " "));
    Argument arguments[MOST_ARGUMENTS] = {{0}};
    if (*line == '|')
        add_source_line(line + 1);
    if (!command)
        return;
    for (int i = 0; i < command->count && (line = strchr(line, ' ')); i++) {
        line++;
        if (strcspn(line, " [") == 2 && line[2] == '[')
            arguments[i].list = line;
        else
            arguments[i].number = read_number(&line);
    }
    skipping = 0;
    command->call(arguments);
    release_memory(0);
}

uint64_t play(const char *text, size_t size)
{
    char *copy = strndup(size ? text : "", size), *rest = copy, *line;
    hash = 0;
    start_host();
    while ((line = strsep(&rest, "\n")))
        play_line(line);
    stop_host();
    release_memory(1);
    free(copy);
    return hash;
}
