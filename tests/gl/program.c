/* Draws through both window systems, and prints a pixel of each. */
#include <GL/osmesa.h>
#include <stdio.h>
#include <swgl.h>

static void draw(void)
{
    static const GLubyte dot[] = {0x80};
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3ub(10, 20, 30);
    glRectf(-1, -1, 0, 1);
    glColor3ub(40, 50, 60);
    glWindowPos2i(1, 0);
    glBitmap(1, 1, 0, 0, 0, 0, dot);
}

static void print(const GLubyte *pixels)
{
    for (int i = 0; i < 4; i++)
        printf("%d%c", pixels[4 * i], i < 3 ? ' ' : '\n');
}

int main(void)
{
    GLubyte pixels[4 * 4] = {0};
    OSMesaContext osmesa = OSMesaCreateContext(OSMESA_BGRA, NULL);
    if (!OSMesaMakeCurrent(osmesa, pixels, GL_UNSIGNED_BYTE, 4, 1))
        return 1;
    draw();
    glFinish();
    print(pixels);
    OSMesaDestroyContext(osmesa);

    const int attributes[] = {SWGL_DOUBLE_BUFFER, 1, SWGL_SAMPLES, 4, 0};
    SWGLcontext context;
    SWGLsurface surface;
    if (swglCreateContext(NULL, NULL, &context) || swglCreateSurface(attributes, &surface) ||
        swglSetSurfacePixels(surface, pixels, 4, 1) || swglMakeCurrent(context, surface)) {
        fprintf(stderr, "%s\n", swglGetFailure());
        return 1;
    }
    draw();
    swglSwapBuffers(surface);
    print(pixels);
    swglDestroyContext(context);
    swglDestroySurface(surface);
    return 0;
}
