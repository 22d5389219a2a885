/* Calls libswglu.so as a string of bytes dictates, on a GL that only hashes what it is sent, while
 * allocations fail and callbacks delete their objects.
 *
 * `random_calls RUNS [hostile]` prints the hash; `hostile` first upsets the floating-point mode.
 * With -DFUZZER -fsanitize=fuzzer it is a target for libFuzzer.
 */
#define _GNU_SOURCE
#include <GL/glu.h>
#include <fenv.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <swglu.h>

static const uint8_t *input, *input_end;
static uint64_t hash;
static GLUtesselator *tess;
static GLUnurbs *nurbs;
static int allocations_until_failure, callbacks_until_deletion;

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(type, ...) ({ static const type all[] = {__VA_ARGS__}; all[byte() % COUNT(all)]; })

#define FAILING(name, parameters, arguments)                                          \
    void *__libc_##name parameters, *__interceptor_##name parameters __attribute__((weak)); \
    __attribute__((no_sanitize("address", "undefined"))) void *name parameters        \
    {                                                                                 \
        if (allocations_until_failure && !--allocations_until_failure)                \
            return NULL;                                                              \
        return __interceptor_##name ? __interceptor_##name arguments : __libc_##name arguments; \
    }
FAILING(calloc, (size_t count, size_t size), (count, size))
FAILING(realloc, (void *block, size_t size), (block, size))

static int byte(void) { return input < input_end ? *input++ : 0; }
static int count(void) { return byte() < 250 ? byte() % 9 : ONE_OF(int, -1, INT32_MIN); }

static float number(void)
{
    if (byte() < 250)
        return byte() % 9 * 0.125f;
    return ONE_OF(float, NAN, INFINITY, -INFINITY, 3e38, -3e38, 1e-44, -1, 0.1, 1 / 3.0, 1e-7, 50);
}

static double wide_number(void)
{
    return byte() < 250 ? number() : ONE_OF(double, 1e308, -1e150, 5e-324, 0.1, 1e-12, 0.5 + 1e-12);
}

static void fill(void *out, int count, double (*wide)(void))
{
    for (int i = 0; i < count; i++)
        if (wide)
            ((double *)out)[i] = wide();
        else
            ((float *)out)[i] = number();
}

static void mix(uint64_t value) { hash = (hash ^ value) * 1099511628211u + (hash >> 40); }

static void mix_floats(const float *values, int count)
{
    for (int i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, &values[i], 4);
        mix((bits & 0x7fffffff) > 0x7f800000 ? 0 : bits); /* all NaNs alike */
    }
}

static void on_enum(GLenum value)
{
    mix(value);
    if (callbacks_until_deletion && !--callbacks_until_deletion) {
        GLUtesselator *doomed = tess;
        tess = NULL;
        gluDeleteTess(doomed);
        gluDeleteNurbsRenderer(nurbs);
        nurbs = NULL;
    }
}

static void on_data(void *data) { mix((uintptr_t)data); }
static void on_floats(float *values) { mix_floats(values, 3); }
static void on_three(float x, float y, float z) { mix_floats((float[]){x, y, z}, 3); }
static void on_two(float u, float v) { on_three(u, v, 0); }

static void on_combine(double *at, void **sources, float *weights, void **made)
{
    on_three(at[0], at[1], at[2]);
    mix_floats(weights, 4);
    *made = sources[0];
}

static const char *array;
static void set_array(GLenum format, int stride, const char *data) { array = data; }

static void draw_array(GLenum mode, int first, int count)
{
    for (int i = first; i < first + count; i++)
        mix_floats((const float *)(array + 32 * i), 6);
}

static void get_width(GLenum target, int level, GLenum name, int *width) { *width = 1; }

static SWGLproc find(const char *name)
{
    const struct { const char *name; void *function; } functions[] = {
        {"glBegin", on_enum}, {"glVertex3f", on_three}, {"glNormal3f", on_three},
        {"glEvalCoord2f", on_two}, {"glInterleavedArrays", set_array},
        {"glDrawArrays", draw_array}, {"glGetTexLevelParameteriv", get_width},
    };
    for (size_t i = 0; i < COUNT(functions); i++)
        if (!strcmp(name, functions[i].name))
            return functions[i].function;
    return NULL;
}

static void call_tessellator(void)
{
    double at[3] = {0};
    int choice = byte() % 64;
    if (choice < 7) {
        ONE_OF(typeof(&gluEndPolygon), gluTessBeginContour, gluTessEndContour, gluTessEndPolygon,
               gluBeginPolygon, gluEndPolygon, gluTessEndContour, gluTessEndContour)(tess);
    } else if (choice == 7) {
        int which = GLU_TESS_WINDING_RULE + byte() % 4;
        gluTessProperty(tess, which, byte() & 1 ? GLU_TESS_WINDING_ODD + byte() % 6 : wide_number());
    } else if (choice == 8) {
        gluTessCallback(tess, GLU_TESS_EDGE_FLAG, byte() & 1 ? NULL : (SWGLproc)on_enum);
    } else if (choice == 9) {
        fill(at, 3, wide_number);
        gluTessNormal(tess, at[0], at[1], at[2]);
    } else {
        fill(at, choice == 10 ? 3 : 2, wide_number);
        gluTessVertex(tess, at, (void *)(uintptr_t)choice);
    }
}

typedef struct { int order, count; float knots[24]; } Axis;

static Axis axis(void)
{
    Axis made = {.order = 1 + byte() % 4};
    made.count = 2 * made.order + byte() % 4;
    for (int i = 1; i < made.count; i++)
        made.knots[i] = byte() < 254 ? (i - made.order + 1 - byte() / 240) * 0.5f : number();
    made.knots[0] = -4;
    return made;
}

static void call_nurbs(void)
{
    float points[7 * 7 * 4] = {0};
    Axis s = axis(), t = axis();
    int choice = byte() % 12, kind = byte() & 1 ? 7 + byte() % 2 : byte() % 10, n = count();
    fill(points, 40, NULL);
    if (choice == 0) {
        ONE_OF(typeof(&gluEndTrim), gluBeginCurve, gluEndCurve, gluBeginTrim, gluEndTrim)(nurbs);
    } else if (choice == 1) {
        int which = GLU_AUTO_LOAD_MATRIX + byte() % 9;
        gluNurbsProperty(nurbs, which, which < GLU_DISPLAY_MODE ? number() : n);
    } else if (choice == 2) {
        gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR + byte() % 2);
        gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, ONE_OF(float, GLU_FILL, 100240, 100241));
        gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, ONE_OF(float, 100208, 100209, 100215, 100216));
    } else if (choice == 3) {
        gluLoadSamplingMatrices(nurbs, points, points + 16, (int[]){0, 0, n, 5});
    } else if (choice == 4) {
        kind += byte() & 1 ? GL_MAP1_COLOR_4 : GLU_MAP1_TRIM_2 - 7;
        gluNurbsCurve(nurbs, s.count, s.knots, n, points, s.order, kind);
    } else if (choice < 7) {
        if (choice == 5)
            gluBeginSurface(nurbs);
        gluNurbsSurface(nurbs, s.count, s.knots, t.count, t.knots, 8, 2, points, s.order, t.order,
                        GL_MAP2_COLOR_4 + kind);
    } else if (choice < 9) {
        if (n > 1)
            memcpy(points + 3 * (n - 1), points, 12);
        gluBeginTrim(nurbs);
        gluPwlCurve(nurbs, n, points, 3, GLU_MAP1_TRIM_2 + kind % 2);
        gluEndTrim(nurbs);
    } else {
        gluEndSurface(nurbs);
    }
}

static GLenum pixel_type(void)
{
    return ONE_OF(GLenum, GL_BYTE, GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_BYTE_2_3_3_REV + 3,
                  GL_BITMAP) + byte() % 7 - (byte() & 3);
}

static void call_images(void)
{
    static uint8_t in[8 * 8 * 8 * 16], out[8 * 8 * 16];
    int n[7];
    for (int i = 0; i < 7; i++)
        n[i] = count();
    for (int i = 0; i < 32; i++)
        in[i] = byte();
    GLenum format = GL_COLOR_INDEX + byte() % 12, from = pixel_type(), to = pixel_type();
    mix(gluScaleImage(format, n[0], n[1], from, in, n[2], n[3], to, out));
    for (int i = 0; i < 64; i++)
        mix(out[i]);
    mix(gluBuild3DMipmaps(GL_TEXTURE_3D, 4, n[0], n[1], n[2], format, from, in));
    mix(gluBuild2DMipmapLevels(GL_TEXTURE_2D, 4, n[0], n[1], format, from, n[4], n[5], n[6], in));
}

static void call_geometry(void)
{
    GLUquadric *quadric = gluNewQuadric();
    double x[32];
    int slices = count(), stacks = count();
    fill(x, 32, wide_number);
    gluQuadricDrawStyle(quadric, GLU_POINT + byte() % 5);
    gluQuadricNormals(quadric, GLU_SMOOTH + byte() % 4);
    gluSphere(quadric, x[0], slices, stacks);
    gluCylinder(quadric, x[0], x[1], x[2], slices, stacks);
    gluPartialDisk(quadric, x[0], x[1], slices, stacks, x[2], x[3]);
    gluDeleteQuadric(quadric);
    ONE_OF(typeof(&glutWireCone), glutWireCone, glutSolidCylinder, glutWireTorus, glutSolidTorus)(
        x[0], x[1], slices, stacks);
    glutSolidSierpinskiSponge(slices % 5, x, x[3]);
    gluPerspective(x[0], x[1], x[2], x[3]);
    gluLookAt(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8]);
    mix(gluUnProject(x[0], x[1], x[2], x, x + 16, (int[]){0, 0, slices, stacks}, x, x + 1, x + 2));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input = data, input_end = data + size;
    swgluUseGL(find);
    tess = gluNewTess();
    nurbs = gluNewNurbsRenderer();
    gluTessCallback(tess, GLU_TESS_BEGIN, (SWGLproc)on_enum);
    gluTessCallback(tess, GLU_TESS_ERROR, (SWGLproc)on_enum);
    gluTessCallback(tess, GLU_TESS_VERTEX, (SWGLproc)on_data);
    gluTessCallback(tess, GLU_TESS_COMBINE, (SWGLproc)on_combine);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (SWGLproc)on_enum);
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (SWGLproc)on_enum);
    for (int which = GLU_NURBS_VERTEX; which < GLU_NURBS_END; which++)
        gluNurbsCallback(nurbs, which, (SWGLproc)on_floats);
    void (*call)(void) = ONE_OF(SWGLproc, call_tessellator, call_nurbs, call_images, call_geometry);
    allocations_until_failure = byte() & 1 ? byte() % 64 : 0;
    callbacks_until_deletion = byte() & 3 ? 0 : byte() % 32;
    while (input < input_end)
        call();
    gluTessEndPolygon(tess);
    allocations_until_failure = callbacks_until_deletion = 0;
    gluDeleteTess(tess);
    gluDeleteNurbsRenderer(nurbs);
    return 0;
}

#ifndef FUZZER
int main(int argc, char **argv)
{
    uint8_t data[4096];
    uint64_t state = 1;
    if (argc > 2) {
        fesetround(FE_UPWARD);
        feenableexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW);
    }
    for (int run = atoi(argv[1]); run > 0; run--) {
        for (size_t i = 0; i < sizeof data; i++)
            data[i] = (state = state * 6364136223846793005u + 1) >> 56;
        LLVMFuzzerTestOneInput(data, sizeof data);
    }
    printf("%016llx\n", (unsigned long long)hash);
}
#endif
