/* Times the polygon tessellator of whichever GLU it is linked to; docs/glu.md has the commands. */
#include <GL/glu.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef void Outline(int i, int count, double *at);

static double noise(void) { return rand() / (double)RAND_MAX; }

static void on_circle(double angle, double radius, double *at)
{
    at[0] = radius * cos(2 * M_PI * angle);
    at[1] = radius * sin(2 * M_PI * angle);
}

static void coast(int i, int n, double *at) { on_circle(1.0 * i / n, 3 + sin(i * 0.002) + noise() / 500, at); }
static void spikes(int i, int n, double *at) { on_circle(1.0 * i / n, 0.1 + noise(), at); }
static void scribble(int i, int n, double *at) { on_circle(noise(), noise(), at); }

static void ignore(void) {}
static void combine(double *at, void **sources, float *weights, void **made) { *made = sources[0]; }

static void measure(const char *name, Outline *outline, int count)
{
    double (*points)[3] = calloc(count, sizeof *points), best = INFINITY;
    for (int i = 0; i < count; i++)
        outline(i, count, points[i]);
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_VERTEX, ignore);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)combine);
    for (int run = 0; run < 3; run++) {
        clock_t start = clock();
        gluBeginPolygon(tess);
        for (int i = 0; i < count; i++)
            gluTessVertex(tess, points[i], points[i]);
        gluEndPolygon(tess);
        best = fmin(best, 1000.0 * (clock() - start) / CLOCKS_PER_SEC);
    }
    printf("%-8s %6d vertices %9.1f ms\n", name, count, best);
    gluDeleteTess(tess);
    free(points);
}

int main(void)
{
    measure("coast", coast, 50000);
    measure("spikes", spikes, 50000);
    measure("scribble", scribble, 1000);
}
