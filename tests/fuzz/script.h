/* A script is text with one call a line, such as
 *
 *     glTexImage1D GL_TEXTURE_1D 0 GL_RGB 4 0 GL_RGB GL_FLOAT f4[0.5,1,nan]
 *
 * A list stands for a pointer, and repeats to fill just the memory that the call may touch.
 * A number in its place is an offset into the bound buffer object, or else NULL.
 * s1[first,second] is a list of strings. Lines that start with | are the source of the next shader:
 *
 *     | void main() { gl_FragColor = vec4(1); }
 *     hostAttachShader 1 GL_FRAGMENT_SHADER
 *
 * Any text is a script: an unknown line is skipped, and a missing argument is 0.
 */
#ifndef SCRIPT_H
#define SCRIPT_H

#include <GL/glu.h>
#include <GL/osmesa.h>
#include <stddef.h>
#include <stdint.h>
#include <swglu.h>

enum { MOST_ARGUMENTS = 16 };

typedef struct {
    double number;
    const char *list; /* its text from the type on, or NULL */
} Argument;

typedef struct {
    char kind;           /* 'i'nteger, 'f'loat, 'p'ointer, or 'a'ny of the first two */
    const char *element; /* of a pointer: "u1", "f4" and so on, or "" for any */
    const char *const *choices;
    int choice_count;
} Parameter;

typedef struct {
    const char *name;
    void (*call)(const Argument *arguments);
    int count;
    const Parameter *parameters;
} Command;

typedef struct {
    const char *name;
    unsigned value;
} Constant;

/* Written by write_commands.py, and sorted by name. */
extern const Command commands[];
extern const Constant constants[];
extern const int command_count, constant_count;

/* player.c */
extern int hostile_float_mode;
uint64_t play(const char *text, size_t size); /* returns a hash of every result and pixel */
const Command *find_command(const char *name, size_t length);
double read_number(const char **text);
int64_t integer(double number);
void observe(const void *data, size_t size);
int begin_call(void); /* 0 if the call is to be skipped */
void end_call(void);

/* memory.c. What would be the caller's own mistake, or merely slow, makes it skip the call. */
enum Use { INPUT, OUTPUT, KEPT_INPUT, KEPT_OUTPUT };
extern int skipping;
void need(int condition);
void *memory(const Argument *argument, double bytes, enum Use use);
void *buffered(const Argument *argument, double bytes, enum Use use);
void *array_memory(const Argument *argument, int stride);
void *index_memory(const Argument *argument, int count, GLenum type, int base_vertex);
void *index_memories(const Argument *argument, const int *counts, GLenum type, int draws, const Argument *base_vertices);
char *string_memory(const Argument *argument, int length);
char **string_memories(const Argument *argument, int count);
int *length_memory(const Argument *argument, char **strings, int count);
void *attribute_memory(const Argument *argument, int width);
void need_vertices(int first, int count);
void need_instances(int vertices, int instances, unsigned first);
void need_vertex_runs(const int *firsts, const int *counts, int draws);
void release_memory(int kept_too);

/* sizes.c: how much memory the specification lets a call touch. */
double type_bytes(GLenum type);
int values_in_pixel(GLenum format, GLenum type);
double parameter_count(GLenum name);
double image_bytes(enum Use use, int dimensions, int width, int height, int depth, GLenum format, GLenum type);
double texture_bytes(GLenum target, int level, GLenum format, GLenum type);
double compressed_bytes(GLenum target, int level);
double control_count(GLenum target, double u_order, int u_stride, double v_order, int v_stride);
int query(GLenum name);

/* host.c */
extern void (*show_picture)(const void *rgba, int width, int height);
extern GLUquadric *quadric;
extern GLUtesselator *tess;
extern GLUnurbs *nurbs;
void start_host(void);
void stop_host(void);
void ignore(void);
void add_source_line(const char *line);

/* egl.c. Small numbers stand for handles: 0 for NULL, 1 and 2 for displays, 3 for the device, and
 * from 4 on for what the script has created, in order. */
intptr_t egl_handle(double number);
void keep_egl_handle(intptr_t handle);
void start_egl(void);
void stop_egl(void);

#include "host.h"

#endif
