"""Configs (EGL 1.5, section 3.4)."""

from libc.stdint cimport intptr_t, uint64_t

from frontends.call cimport Call, fail_call
from frontends.configs cimport (
    ALL_BITS_OF, AT_LEAST, EGL_CONFIG_COUNT, EXACTLY, IGNORED, Config, Criterion, Ranking,
    add_to_ranking, config_with_id, meets, ranked_id, requested, then_by,
)
from frontends.egl.displays cimport (
    Attributes, EglDisplay, connection_for, fail_attribute, has_windows, next_attribute,
    require_display, require_out, screen_for,
)
from frontends.x11.connections cimport Connection, list_visuals, screen_numbered
from frontends.x11.presenters cimport NO_PROBLEM, Presenter, new_presenter
from frontends.x11.xcb cimport X_TRUE_COLOR, XID, XScreen
from GL.egl cimport *
from pipeline.limits cimport MAX_SIZE
from runtime.memory cimport release


cdef enum:
    UNKNOWN_ATTRIBUTE = -2


cdef extern bint require_config(Call* call, size_t name, Config* config) noexcept nogil:
    if not 1 <= name <= EGL_CONFIG_COUNT:
        return fail_call(call, EGL_BAD_CONFIG, "There is no such config.")
    config[0] = config_with_id(name)
    return True


cdef int native_visual(EglDisplay* display) noexcept nogil:
    cdef const Connection* connection = connection_for(display)
    cdef const XScreen* screen = NULL
    cdef XID visual = 0
    if connection != NULL:
        screen = screen_numbered(connection, screen_for(display))
    if screen != NULL:
        list_visuals(screen, &visual, 1)
    return visual


cdef int value_of(EglDisplay* display, const Config* config, int name) noexcept nogil:
    """Table 3.1."""
    if name in (EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE):
        return 8
    if name == EGL_ALPHA_SIZE:
        return config.alpha_bits
    if name == EGL_BUFFER_SIZE:
        return 24 + config.alpha_bits
    if name == EGL_DEPTH_SIZE:
        return config.depth_bits
    if name == EGL_STENCIL_SIZE:
        return config.stencil_bits
    if name == EGL_SAMPLES:
        return config.samples
    if name == EGL_SAMPLE_BUFFERS:
        return config.samples > 0
    if name == EGL_CONFIG_ID:
        return config.id
    if name == EGL_COLOR_BUFFER_TYPE:
        return EGL_RGB_BUFFER
    if name in (EGL_RENDERABLE_TYPE, EGL_CONFORMANT):
        return EGL_OPENGL_BIT
    if name == EGL_SURFACE_TYPE:
        return EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT | (
            EGL_WINDOW_BIT | EGL_PIXMAP_BIT if has_windows(display) else 0
        )
    if name in (EGL_MAX_PBUFFER_WIDTH, EGL_MAX_PBUFFER_HEIGHT):
        return MAX_SIZE
    if name == EGL_MAX_PBUFFER_PIXELS:
        return MAX_SIZE * MAX_SIZE
    if name == EGL_MAX_SWAP_INTERVAL:
        return 1
    if name == EGL_NATIVE_VISUAL_ID:
        return native_visual(display)
    if name == EGL_NATIVE_RENDERABLE:
        return has_windows(display)
    if name == EGL_NATIVE_VISUAL_TYPE:
        return X_TRUE_COLOR if has_windows(display) else <int>EGL_NONE
    if name in (EGL_CONFIG_CAVEAT, EGL_TRANSPARENT_TYPE):
        return EGL_NONE
    if name in (
        EGL_LUMINANCE_SIZE, EGL_ALPHA_MASK_SIZE, EGL_BIND_TO_TEXTURE_RGB, EGL_BIND_TO_TEXTURE_RGBA,
        EGL_LEVEL, EGL_MIN_SWAP_INTERVAL, EGL_TRANSPARENT_RED_VALUE,
        EGL_TRANSPARENT_GREEN_VALUE, EGL_TRANSPARENT_BLUE_VALUE,
    ):
        return 0
    return UNKNOWN_ATTRIBUTE


cdef Criterion criterion_for(int name) noexcept nogil:
    """Table 3.4."""
    if name in (
        EGL_BUFFER_SIZE, EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE,
        EGL_LUMINANCE_SIZE, EGL_ALPHA_MASK_SIZE, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE, EGL_SAMPLES,
        EGL_SAMPLE_BUFFERS,
    ):
        return AT_LEAST
    if name in (EGL_SURFACE_TYPE, EGL_RENDERABLE_TYPE, EGL_CONFORMANT):
        return ALL_BITS_OF
    if name in (
        EGL_MAX_PBUFFER_WIDTH, EGL_MAX_PBUFFER_HEIGHT, EGL_MAX_PBUFFER_PIXELS, EGL_NATIVE_VISUAL_ID,
        EGL_TRANSPARENT_RED_VALUE, EGL_TRANSPARENT_GREEN_VALUE, EGL_TRANSPARENT_BLUE_VALUE,
    ):
        return IGNORED
    return EXACTLY


cdef bint is_valid_request(EglDisplay* display, int name, int value) noexcept nogil:
    cdef Config any_config = config_with_id(1)
    if name in (EGL_LEVEL, EGL_MATCH_NATIVE_PIXMAP):
        return value != EGL_DONT_CARE
    if criterion_for(name) == IGNORED:
        return True
    if value_of(display, &any_config, name) == UNKNOWN_ATTRIBUTE:
        return False
    if value == EGL_DONT_CARE:
        return True
    if name in (EGL_BIND_TO_TEXTURE_RGB, EGL_BIND_TO_TEXTURE_RGBA, EGL_NATIVE_RENDERABLE):
        return value in (EGL_FALSE, EGL_TRUE)
    if name == EGL_COLOR_BUFFER_TYPE:
        return value in (EGL_RGB_BUFFER, EGL_LUMINANCE_BUFFER)
    if name == EGL_CONFIG_CAVEAT:
        return value in (EGL_NONE, EGL_SLOW_CONFIG, EGL_NON_CONFORMANT_CONFIG)
    if name == EGL_TRANSPARENT_TYPE:
        return value in (EGL_NONE, EGL_TRANSPARENT_RGB)
    return value >= 0


cdef bint can_draw_on_pixmap(EglDisplay* display, XID pixmap) noexcept nogil:
    cdef Presenter* presenter = NULL
    cdef bint is_usable = new_presenter(connection_for(display), pixmap, &presenter) == NO_PROBLEM
    release(presenter)
    return is_usable


cdef bint fits(EglDisplay* display, const Config* config, const int* attributes) noexcept nogil:
    """A request that names no client API gets OpenGL, as the usual default, ES, is absent."""
    cdef int id = requested(attributes, EGL_NONE, EGL_CONFIG_ID, EGL_DONT_CARE)
    cdef int surfaces = requested(attributes, EGL_NONE, EGL_SURFACE_TYPE, EGL_WINDOW_BIT)
    cdef const int* pair = attributes
    cdef int name, wanted
    if id != EGL_DONT_CARE:
        return id == config.id
    while pair != NULL and pair[0] != EGL_NONE:
        name, wanted = pair[0], requested(attributes, EGL_NONE, pair[0], 0)
        pair += 2
        if name == EGL_MATCH_NATIVE_PIXMAP:
            if wanted != EGL_NONE and not can_draw_on_pixmap(display, wanted):
                return False
        elif criterion_for(name) != IGNORED and (
            not meets(value_of(display, config, name), criterion_for(name), wanted)
        ):
            return False
    return meets(value_of(display, config, EGL_SURFACE_TYPE), ALL_BITS_OF, surfaces)


cdef uint64_t sort_key(const Config* config) noexcept nogil:
    """Section 3.4.1.2. Configs that have the colours asked for have equally many bits of them."""
    cdef uint64_t key = then_by(config.alpha_bits, config.samples)
    return then_by(then_by(key, config.depth_bits), config.stencil_bits)


cdef bint hand_out(const Ranking* ranking, size_t* configs, int room, int* count) noexcept nogil:
    cdef int i
    count[0] = ranking.count if configs == NULL else min(ranking.count, max(room, 0))
    for i in range(count[0] if configs != NULL else 0):
        configs[i] = ranked_id(ranking, i)
    return True


cdef extern bint egl_get_configs(
    Call* call, size_t display, size_t* configs, int room, int* count
) noexcept nogil:
    """eglGetConfigs."""
    cdef Ranking ranking
    cdef int id
    if require_display(call, display) == NULL or not require_out(call, count):
        return False
    ranking.count = 0
    for id in range(1, EGL_CONFIG_COUNT + 1):
        add_to_ranking(&ranking, 0, id)
    return hand_out(&ranking, configs, room, count)


cdef extern bint egl_choose_config(
    Call* call, size_t display_name, const int* attributes, size_t* configs, int room, int* count
) noexcept nogil:
    """eglChooseConfig."""
    cdef EglDisplay* display = require_display(call, display_name)
    cdef Attributes list = Attributes(attributes, False)
    cdef intptr_t name, value
    cdef Ranking ranking
    cdef Config config
    cdef int id
    if display == NULL or not require_out(call, count):
        return False
    while next_attribute(&list, &name, &value):
        if not is_valid_request(display, name, value):
            return fail_attribute(call)
    ranking.count = 0
    for id in range(1, EGL_CONFIG_COUNT + 1):
        config = config_with_id(id)
        if fits(display, &config, attributes):
            add_to_ranking(&ranking, sort_key(&config), id)
    return hand_out(&ranking, configs, room, count)


cdef extern bint egl_get_config_attrib(
    Call* call, size_t display_name, size_t config_name, int name, int* value
) noexcept nogil:
    """eglGetConfigAttrib."""
    cdef EglDisplay* display = require_display(call, display_name)
    cdef Config config
    if display == NULL or not (
        require_config(call, config_name, &config) and require_out(call, value)
    ):
        return False
    cdef int found = value_of(display, &config, name)
    if found == UNKNOWN_ATTRIBUTE:
        return fail_attribute(call)
    value[0] = found
    return True
