/* How much of the caller's memory a command may touch, from the specification's own formulas. */
#include <math.h>

#include "script.h"

int query(GLenum name)
{
    int value = -77; /* stays with no context, and between glBegin and glEnd */
    glGetIntegerv(name, &value);
    need(value != -77);
    return value;
}

static int is_packed(GLenum type) { return type > 0x8000; }

double type_bytes(GLenum type)
{
    switch (type) {
    case GL_BYTE: case GL_UNSIGNED_BYTE: case GL_UNSIGNED_BYTE_3_3_2: case GL_UNSIGNED_BYTE_2_3_3_REV:
        return 1;
    case GL_SHORT: case GL_UNSIGNED_SHORT: case GL_HALF_FLOAT: case GL_2_BYTES: case GL_UNSIGNED_SHORT_5_6_5:
    case GL_UNSIGNED_SHORT_5_6_5_REV: case GL_UNSIGNED_SHORT_4_4_4_4: case GL_UNSIGNED_SHORT_4_4_4_4_REV:
    case GL_UNSIGNED_SHORT_5_5_5_1: case GL_UNSIGNED_SHORT_1_5_5_5_REV:
        return 2;
    case GL_3_BYTES:
        return 3;
    case GL_FLOAT_32_UNSIGNED_INT_24_8_REV:
        return 8;
    }
    return 4;
}

int values_in_pixel(GLenum format, GLenum type)
{
    if (is_packed(type))
        return 1;
    switch (format) {
    case GL_RGBA: case GL_BGRA: case GL_ABGR_EXT: case GL_RGBA_INTEGER: case GL_BGRA_INTEGER:
        return 4;
    case GL_RGB: case GL_BGR: case GL_RGB_INTEGER: case GL_BGR_INTEGER:
        return 3;
    case GL_RG: case GL_LUMINANCE_ALPHA: case GL_RG_INTEGER: case GL_LUMINANCE_ALPHA_INTEGER_EXT:
        return 2;
    }
    return 1;
}

double parameter_count(GLenum name)
{
    switch (name) {
    case GL_AMBIENT: case GL_DIFFUSE: case GL_SPECULAR: case GL_EMISSION: case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION: case GL_LIGHT_MODEL_AMBIENT: case GL_FOG_COLOR: case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR: case GL_OBJECT_PLANE: case GL_EYE_PLANE: case GL_TEXTURE_SWIZZLE_RGBA: case GL_COLOR:
        return 4;
    case GL_SPOT_DIRECTION: case GL_COLOR_INDEXES: case GL_POINT_DISTANCE_ATTENUATION:
        return 3;
    }
    return 1;
}

/* Section 3.6.4. */
double image_bytes(enum Use use, int dimensions, int width, int height, int depth, GLenum format, GLenum type)
{
#define STORE(name) (double)query(use == INPUT ? GL_UNPACK_##name : GL_PACK_##name)
    if (width <= 0 || height <= 0 || depth <= 0)
        return 0;
    double pixel = type == GL_BITMAP ? 0.125 : type_bytes(type) * values_in_pixel(format, type);
    double length = STORE(ROW_LENGTH) ? STORE(ROW_LENGTH) : width;
    double row = ceil(length * pixel / STORE(ALIGNMENT)) * STORE(ALIGNMENT);
    double rows = STORE(SKIP_ROWS) + height - 1;
    if (dimensions == 3)
        rows += (STORE(SKIP_IMAGES) + depth - 1) * (STORE(IMAGE_HEIGHT) ? STORE(IMAGE_HEIGHT) : height);
    return rows * row + ceil((STORE(SKIP_PIXELS) + width) * pixel);
}

double texture_bytes(GLenum target, int level, GLenum format, GLenum type)
{
    int width = 0, height = 0, depth = 0;
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &width);
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_HEIGHT, &height);
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_DEPTH, &depth);
    int dimensions = target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY ? 3 : 2;
    return image_bytes(OUTPUT, dimensions, width, height, depth, format, type);
}

double compressed_bytes(GLenum target, int level)
{
    int size = 0;
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_COMPRESSED_IMAGE_SIZE, &size);
    return size;
}

/* Table 5.1, in the order of the targets' numbers. */
double control_count(GLenum target, double u_order, int u_stride, double v_order, int v_stride)
{
    int values = target == GLU_MAP1_TRIM_2 ? 2 : target == GLU_MAP1_TRIM_3 ? 3 : "\4\1\3\1\2\3\4\3\4"[(target & 15) % 9];
    return fmax(u_order - 1, 0) * fmax(u_stride, 0) + fmax(v_order - 1, 0) * fmax(v_stride, 0) + values;
}
