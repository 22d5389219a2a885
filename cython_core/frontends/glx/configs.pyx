"""Choosing configs and visuals (GLX 1.4, sections 3.3.3 and 3.4.1)."""

from libc.stdint cimport uint64_t
from libc.stdlib cimport malloc

from frontends.call cimport Call, fail_call
from frontends.configs cimport (
    ALL_BITS_OF, ANY_VALUE, AT_LEAST, EXACTLY, GLX_CONFIG_COUNT, IGNORED, Config, Criterion,
    Ranking, add_to_ranking, config_with_id, meets, ranked_id, requested, then_by,
)
from frontends.glx.displays cimport BAD_GLX_FBCONFIG, require_connection
from frontends.glx.visuals cimport config_of_visual, hand_out_visual, visual_of_config
from frontends.x11.connections cimport Connection, screen_numbered
from frontends.x11.xcb cimport XID
from frontends.x11.xlib cimport X_BAD_VALUE, XVisualInfo
from GL.glx cimport *
from pipeline.limits cimport MAX_SIZE


cdef enum:
    UNKNOWN_ATTRIBUTE = -2
    SCREEN_STEP = 0x1000  # between the handles of one config on two screens
    MOST_ATTRIBUTES = 128


cdef inline size_t name_of_config(int screen, int id) noexcept nogil:
    return (screen + 1) * SCREEN_STEP + id


cdef bint find_config(
    const Connection* connection, size_t name, ScreenConfig* found
) noexcept nogil:
    cdef size_t screen = name // SCREEN_STEP - 1, id = name % SCREEN_STEP
    if connection == NULL or screen > 255 or not 1 <= id <= GLX_CONFIG_COUNT:
        return False
    found.screen, found.config = screen, config_with_id(id)
    return screen_numbered(connection, screen) != NULL


cdef extern bint require_fbconfig(
    Call* call, const Connection* connection, size_t name, ScreenConfig* found
) noexcept nogil:
    return find_config(connection, name, found) or (
        fail_call(call, BAD_GLX_FBCONFIG, "There is no such GLXFBConfig.")
    )


cdef bint find_visual_config(
    Connection* connection, const XVisualInfo* info, ScreenConfig* found
) noexcept nogil:
    cdef int id = config_of_visual(connection, info.screen, info.id, info) if (
        connection != NULL and info != NULL
    ) else 0
    if id:
        found.screen, found.config = info.screen, config_with_id(id)
    return id != 0


cdef extern bint require_visual(
    Call* call, Connection* connection, const XVisualInfo* info, ScreenConfig* found
) noexcept nogil:
    return find_visual_config(connection, info, found) or (
        fail_call(call, X_BAD_VALUE, "swgl draws only in TrueColor visuals.")
    )


cdef inline bint is_second_best(const Config* config) noexcept nogil:
    """GLX prefers more depth bits. So that a request for 24 gets 24, 32 come with a caveat."""
    return config.depth_bits == 32


cdef inline bint is_transparent_value(int name) noexcept nogil:
    return GLX_TRANSPARENT_INDEX_VALUE <= name <= GLX_TRANSPARENT_ALPHA_VALUE


cdef int value_of(const Config* config, XID visual, int name) noexcept nogil:
    """Table 3.1."""
    if name in (GLX_RED_SIZE, GLX_GREEN_SIZE, GLX_BLUE_SIZE):
        return 8
    if name == GLX_ALPHA_SIZE:
        return config.alpha_bits
    if name == GLX_BUFFER_SIZE:
        return 24 + config.alpha_bits
    if name == GLX_DEPTH_SIZE:
        return config.depth_bits
    if name == GLX_STENCIL_SIZE:
        return config.stencil_bits
    if GLX_ACCUM_RED_SIZE <= name <= GLX_ACCUM_ALPHA_SIZE:
        return config.accum_bits
    if name == GLX_SAMPLES:
        return config.samples
    if name == GLX_SAMPLE_BUFFERS:
        return config.samples > 0
    if name == GLX_DOUBLEBUFFER:
        return config.double_buffered
    if name == GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB:
        return config.is_srgb
    if name == GLX_FBCONFIG_ID:
        return config.id
    if name == GLX_CONFIG_CAVEAT:
        return GLX_SLOW_CONFIG if is_second_best(config) else GLX_NONE
    if name == GLX_VISUAL_ID:
        return visual
    if name == GLX_X_RENDERABLE:
        return visual != 0
    if name == GLX_X_VISUAL_TYPE:
        return GLX_TRUE_COLOR if visual else GLX_NONE
    if name == GLX_DRAWABLE_TYPE:
        return GLX_PBUFFER_BIT | (GLX_WINDOW_BIT | GLX_PIXMAP_BIT if visual else 0)
    if name == GLX_RENDER_TYPE:
        return GLX_RGBA_BIT
    if name in (GLX_USE_GL, GLX_RGBA):
        return True
    if name in (GLX_MAX_PBUFFER_WIDTH, GLX_MAX_PBUFFER_HEIGHT):
        return MAX_SIZE
    if name == GLX_MAX_PBUFFER_PIXELS:
        return MAX_SIZE * MAX_SIZE
    if name == GLX_TRANSPARENT_TYPE:
        return GLX_NONE
    if name in (GLX_LEVEL, GLX_STEREO, GLX_AUX_BUFFERS) or is_transparent_value(name):
        return 0
    return UNKNOWN_ATTRIBUTE


cdef Criterion criterion_for(int name) noexcept nogil:
    """Table 3.4."""
    if name == GLX_BUFFER_SIZE or GLX_AUX_BUFFERS <= name <= GLX_ACCUM_ALPHA_SIZE or (
        name in (GLX_SAMPLE_BUFFERS, GLX_SAMPLES, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB)
    ):
        return AT_LEAST
    if name in (GLX_DRAWABLE_TYPE, GLX_RENDER_TYPE):
        return ALL_BITS_OF
    if is_transparent_value(name) or name in (
        GLX_MAX_PBUFFER_WIDTH, GLX_MAX_PBUFFER_HEIGHT, GLX_MAX_PBUFFER_PIXELS, GLX_VISUAL_ID,
        GLX_USE_GL, GLX_RGBA,
    ):
        return IGNORED
    return EXACTLY


cdef bint fits(const Config* config, XID visual, const int* attributes) noexcept nogil:
    cdef int id = requested(attributes, 0, GLX_FBCONFIG_ID, ANY_VALUE)
    cdef int drawables = requested(attributes, 0, GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT)
    cdef const int* pair = attributes
    cdef int value, wanted
    if id != ANY_VALUE:
        return id == config.id
    while pair != NULL and pair[0] != 0:
        value, wanted = value_of(config, visual, pair[0]), requested(attributes, 0, pair[0], 0)
        if value == UNKNOWN_ATTRIBUTE or not meets(value, criterion_for(pair[0]), wanted):
            return False
        pair += 2
    return meets(value_of(config, visual, GLX_DRAWABLE_TYPE), ALL_BITS_OF, drawables)


cdef uint64_t sort_key(const Config* config, const int* attributes) noexcept nogil:
    """Section 3.3.3. Configs that have the colours asked for have equally many bits of them."""
    cdef bint wants_depth = requested(attributes, 0, GLX_DEPTH_SIZE, 0) > 0
    cdef uint64_t key = then_by(is_second_best(config), config.alpha_bits)
    key = then_by(then_by(key, config.double_buffered), config.samples)
    key = then_by(key, 32 - config.depth_bits if wants_depth or config.depth_bits else 0)
    return then_by(then_by(key, config.stencil_bits), config.accum_bits)


cdef bint rank_configs(
    const Connection* connection, int screen, const int* attributes, Ranking* ranking
) noexcept nogil:
    """False if none fits."""
    cdef Config config
    cdef int id
    ranking.count = 0
    if connection == NULL or screen_numbered(connection, screen) == NULL:
        return False
    cdef XID any_visual = visual_of_config(connection, screen, 1)
    for id in range(1, GLX_CONFIG_COUNT + 1):
        config = config_with_id(id)
        if attributes == NULL:
            add_to_ranking(ranking, 0, id)
        elif fits(&config, any_visual, attributes):
            add_to_ranking(ranking, sort_key(&config, attributes), id)
    return ranking.count > 0


cdef extern size_t* glx_choose_fbconfig(
    Call* call, void* display, int screen, const int* attributes, int* count
) noexcept nogil:
    """glXChooseFBConfig."""
    cdef Ranking ranking
    cdef size_t* names = NULL
    cdef int i
    if rank_configs(require_connection(call, display), screen, attributes, &ranking):
        names = <size_t*>malloc(ranking.count * sizeof(size_t))  # XFree is free
    for i in range(ranking.count if names != NULL else 0):
        names[i] = name_of_config(screen, ranked_id(&ranking, i))
    if count != NULL:
        count[0] = ranking.count if names != NULL else 0
    return names


cdef extern size_t* glx_get_fbconfigs(
    Call* call, void* display, int screen, int* count
) noexcept nogil:
    """glXGetFBConfigs."""
    return glx_choose_fbconfig(call, display, screen, NULL, count)


cdef int report(const ScreenConfig* of, XID visual, int name, int* value) noexcept nogil:
    cdef int found = of.screen if name == GLX_SCREEN else value_of(&of.config, visual, name)
    if found == UNKNOWN_ATTRIBUTE:
        return GLX_BAD_ATTRIBUTE
    if value == NULL:
        return GLX_BAD_VALUE
    value[0] = found
    return 0


cdef extern int glx_get_fbconfig_attrib(
    Call* call, void* display, size_t config, int name, int* value
) noexcept nogil:
    """glXGetFBConfigAttrib."""
    cdef const Connection* connection = require_connection(call, display)
    cdef ScreenConfig found
    if not find_config(connection, config, &found):
        return GLX_NO_EXTENSION if connection == NULL else GLX_BAD_VISUAL
    return report(&found, visual_of_config(connection, found.screen, found.config.id), name, value)


cdef extern XVisualInfo* glx_get_visual_from_fbconfig(
    Call* call, void* display, size_t config
) noexcept nogil:
    """glXGetVisualFromFBConfig."""
    cdef Connection* connection = require_connection(call, display)
    cdef ScreenConfig found
    if not find_config(connection, config, &found):
        return NULL
    return hand_out_visual(connection, found.screen, found.config.id)


cdef bint spell_as_pairs(const int* attributes, int* pairs) noexcept nogil:
    """glXChooseVisual's booleans have no value, and are false unless they are named."""
    cdef int count = 4
    pairs[0], pairs[1] = GLX_DOUBLEBUFFER, False
    pairs[2], pairs[3] = GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT
    while attributes != NULL and attributes[0] != 0:
        if count + 3 > MOST_ATTRIBUTES:
            return False
        if attributes[0] == GLX_RGBA:
            pairs[count], pairs[count + 1] = GLX_RENDER_TYPE, GLX_RGBA_BIT
        elif attributes[0] in (GLX_USE_GL, GLX_DOUBLEBUFFER, GLX_STEREO):
            pairs[count], pairs[count + 1] = attributes[0], True
        else:
            pairs[count], pairs[count + 1] = attributes[0], attributes[1]
            attributes += 1
        attributes += 1
        count += 2
    pairs[count] = 0
    return True


cdef extern XVisualInfo* glx_choose_visual(
    Call* call, void* display, int screen, const int* attributes
) noexcept nogil:
    """glXChooseVisual."""
    cdef Connection* connection = require_connection(call, display)
    cdef int pairs[MOST_ATTRIBUTES]
    cdef Ranking ranking
    if not (
        spell_as_pairs(attributes, pairs) and rank_configs(connection, screen, pairs, &ranking)
    ):
        return NULL
    return hand_out_visual(connection, screen, ranked_id(&ranking, 0))


cdef extern int glx_get_config(
    Call* call, void* display, const XVisualInfo* info, int name, int* value
) noexcept nogil:
    """glXGetConfig."""
    cdef Connection* connection = require_connection(call, display)
    cdef ScreenConfig found
    if connection == NULL:
        return GLX_NO_EXTENSION
    if info != NULL and screen_numbered(connection, info.screen) == NULL:
        return GLX_BAD_SCREEN
    if find_visual_config(connection, info, &found):
        return report(&found, info.id, name, value)
    if name != GLX_USE_GL or value == NULL:
        return GLX_BAD_VISUAL
    value[0] = False
    return 0
