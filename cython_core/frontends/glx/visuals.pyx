"""Configs take the screen's visuals in turn.

A server without GLX may have a single visual. Configs then share it, and a client that names only
the visual gets the config for which that XVisualInfo was handed out, or else the latest.
"""

from libc.stdint cimport uint64_t

from frontends.configs cimport GLX_CONFIG_COUNT
from frontends.x11.connections cimport Connection, find_visual, list_visuals, screen_numbered
from frontends.x11.xcb cimport X_TRUE_COLOR, XID, XScreen, XVisual, xcb
from frontends.x11.xlib cimport X_VISUAL_ID_MASK, X_VISUAL_SCREEN_MASK, XVisualInfo, xlib
from runtime.memory cimport new_shared
from state.objects.names cimport lock_shared, unlock_shared


cdef struct Choices:
    # What has been handed out on one screen, by the config's number less one.
    const XVisualInfo* infos[GLX_CONFIG_COUNT]
    uint64_t times[GLX_CONFIG_COUNT]
    uint64_t now


cdef Choices* choices_on(Connection* connection, int screen) noexcept nogil:
    """With the shared lock held. NULL if there is no memory."""
    if connection.glx_visuals == NULL:
        connection.glx_visuals = new_shared(
            xcb().get_setup(connection.link).screen_count * sizeof(Choices), NULL
        )
    return <Choices*>connection.glx_visuals + screen if connection.glx_visuals != NULL else NULL


cdef extern XID visual_of_config(const Connection* connection, int screen, int id) noexcept nogil:
    cdef XID visuals[GLX_CONFIG_COUNT]
    cdef int count = list_visuals(screen_numbered(connection, screen), visuals, GLX_CONFIG_COUNT)
    return visuals[(id - 1) % count] if count else 0


cdef extern XVisualInfo* hand_out_visual(Connection* connection, int screen, int id) noexcept nogil:
    cdef XVisualInfo wanted
    cdef int count
    wanted.id, wanted.screen = visual_of_config(connection, screen, id), screen
    cdef XVisualInfo* info = xlib().GetVisualInfo(
        connection.display, X_VISUAL_ID_MASK | X_VISUAL_SCREEN_MASK, &wanted, &count
    )
    lock_shared()
    cdef Choices* choices = choices_on(connection, screen)
    if choices != NULL:
        choices.now += 1
        choices.infos[id - 1], choices.times[id - 1] = info, choices.now
    unlock_shared()
    return info


cdef int latest_choice(
    const Choices* choices, int first, int step, const XVisualInfo* info
) noexcept nogil:
    cdef uint64_t score, best_score = 0
    cdef int best = first, i = first
    while choices != NULL and i < GLX_CONFIG_COUNT:
        score = choices.times[i] + (choices.now if info != NULL and choices.infos[i] == info else 0)
        if score > best_score:
            best, best_score = i, score
        i += step
    return best


cdef extern int config_of_visual(
    Connection* connection, int screen, XID visual, const XVisualInfo* info
) noexcept nogil:
    cdef const XScreen* facts = screen_numbered(connection, screen)
    cdef const XVisual* found = find_visual(facts, visual) if facts != NULL else NULL
    cdef XID visuals[GLX_CONFIG_COUNT]
    if found == NULL or found.visual_class != X_TRUE_COLOR:
        return 0
    cdef int count = list_visuals(facts, visuals, GLX_CONFIG_COUNT), id = 1, i
    for i in range(count):
        if visuals[i] == visual:
            lock_shared()
            id = 1 + latest_choice(choices_on(connection, screen), i, count, info)
            unlock_shared()
    return id
