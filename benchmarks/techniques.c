/* The scenes of scenes.c under other state, and other things that programs do in a frame. */
#include "scenes.c"

/* NAME is the scene BASE, after the statements that follow. */
#define VARIANT(name, base, ...) \
    void name##_setup(int w, int h) { base##_setup(w, h); __VA_ARGS__; } \
    void name##_frame(int n) { base##_frame(n); }

static void filters(GLenum minify, GLenum magnify)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minify);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, magnify);
}

static void wrap(GLenum mode)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, mode);
}

static void environment(GLenum mode) { glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode); }
static void cut_out(void) { glDisable(GL_BLEND), glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_GREATER, 0.3f); }
static void blend(void) { glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA); }
static void one_texture(void) { glDisable(GL_TEXTURE_2D), glActiveTexture(GL_TEXTURE0), glDisable(GL_FOG); }

static void generate(GLenum mode, int coordinates)
{
    for (int i = 0; i < coordinates; i++)
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, mode), glEnable(GL_TEXTURE_GEN_S + i);
}

static void cover(int w, int h, float r)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        float s = corner == 1 || corner == 2, t = corner / 2;
        glTexCoord3f(s, t, r), glVertex2f(w * s, h * t);
    }
    glEnd();
}

static unsigned char *ripples(int bytes)
{
    unsigned char *image = malloc(bytes);
    for (int i = 0; i < bytes; i++)
        image[i] = 128 + 100 * sinf(i * (float)M_PI / 64);
    return image;
}

VARIANT(trilinear, corridor, one_texture())
VARIANT(bilinear, corridor, one_texture(), filters(GL_LINEAR, GL_LINEAR))
VARIANT(nearest_level, corridor, one_texture(), filters(GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR))
VARIANT(default_filters, corridor, one_texture(), filters(GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR))
VARIANT(foliage, corridor, one_texture(), cut_out())
VARIANT(tiles, sprites, filters(GL_NEAREST, GL_NEAREST), glDisable(GL_BLEND), environment(GL_REPLACE))
VARIANT(cutouts, sprites, filters(GL_NEAREST, GL_NEAREST), cut_out())
VARIANT(clamped, sprites, wrap(GL_CLAMP))
VARIANT(decals, sprites, environment(GL_DECAL))
VARIANT(glow, sprites, glBlendFunc(GL_SRC_ALPHA, GL_ONE))
VARIANT(lightmap, sprites, glBlendFunc(GL_DST_COLOR, GL_ZERO), glClearColor(1, 1, 1, 1))
VARIANT(panels, sprites, glDisable(GL_TEXTURE_2D))
VARIANT(opaque_panels, sprites, glDisable(GL_TEXTURE_2D), glDisable(GL_BLEND))
VARIANT(stencil, sprites, glDisable(GL_TEXTURE_2D), glEnable(GL_STENCIL_TEST), glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT))
VARIANT(wireframe, lists, glPolygonMode(GL_FRONT_AND_BACK, GL_LINE))
VARIANT(two_sided, lists, glDisable(GL_CULL_FACE), glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1))
VARIANT(clipped, lists, glClipPlane(GL_CLIP_PLANE0, (double[]){1, 1, 0, 1}), glEnable(GL_CLIP_PLANE0))
VARIANT(sphere_map, lists, texture(256, GL_LINEAR_MIPMAP_LINEAR, 0), glEnable(GL_TEXTURE_2D), generate(GL_SPHERE_MAP, 2))
VARIANT(wide_lines, lines, glLineWidth(3))
VARIANT(large_points, points, glPointSize(4))
VARIANT(zoomed_pixels, pixels, glPixelZoom(2, 2))
VARIANT(blended_pixels, pixels, blend())

/* video: a frame uploaded to a texture and drawn. */
void video_setup(int w, int h)
{
    flat(w, h), pixels = ripples(3 * w * h), filters(GL_LINEAR, GL_LINEAR), glEnable(GL_TEXTURE_2D);
}
void video_frame(int n)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, width, height, 0, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    cover(width, height, 0);
}

/* trails: the last frame copied to a texture, and blended over the next. */
void trails_setup(int w, int h) { lists_setup(w, h), filters(GL_LINEAR, GL_LINEAR); }
void trails_frame(int n)
{
    lists_frame(n);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, width, height, 0);
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHTING), glDisable(GL_DEPTH_TEST), glEnable(GL_TEXTURE_2D), blend();
    glLoadIdentity(), glTranslatef(-0.7f, -0.5f, -1.1f), glScalef(1.4f, 1, 1), glColor4f(1, 1, 1, 0.5f);
    cover(1, 1, 0);
    glPopAttrib();
}

/* volume: 8 blended slices through a 3D texture. */
void volume_setup(int w, int h)
{
    flat(w, h), blend(), glEnable(GL_TEXTURE_3D), glColor4f(1, 1, 1, 0.2f);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 64, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, ripples(4 << 18));
}
void volume_frame(int n)
{
    clear();
    for (int slice = 0; slice < 8; slice++)
        cover(height, height, slice / 8.0f);
}

/* chart: 4,000 long lines, each with its own glBegin. */
void chart_setup(int w, int h) { flat(w, h); }
void chart_frame(int n)
{
    clear(), seed = 1;
    for (int i = 0; i < 4000; i++) {
        float at[4];
        for (int k = 0; k < 4; k++)
            at[k] = random01() * (k % 2 ? height : width);
        glColor3f(at[0] / width, 0.5f, 1);
        glBegin(GL_LINES), glVertex2fv(at), glVertex2fv(at + 2), glEnd();
    }
}

/* room: 40 large lit quads over each other, as most small programs draw. */
void room_setup(int w, int h) { perspective(w, h), lights(), glDisable(GL_CULL_FACE); }
void room_frame(int n)
{
    clear(), view(4, n);
    for (int i = 0; i < 40; i++)
        glRotatef(37, 1, 0.3f, 0.2f), glTranslatef(0, 0, 0.05f), glRectf(-1.5f, -1.5f, 1.5f, 1.5f);
}
