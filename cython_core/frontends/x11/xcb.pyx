"""Loading XCB."""

from posix.dlfcn cimport RTLD_NOW, dlopen, dlsym

from runtime.machine cimport pthread_once, pthread_once_t


cdef Xcb functions
cdef bint is_loaded
cdef pthread_once_t once


cdef extern bint load_symbol(void* library, const char* name, void* slot) noexcept nogil:
    (<void**>slot)[0] = dlsym(library, name) if library != NULL else NULL
    return (<void**>slot)[0] != NULL


cdef void load_libraries() noexcept nogil:
    global is_loaded
    cdef Xcb* f = &functions
    cdef void* core = dlopen("libxcb.so.1", RTLD_NOW)
    cdef void* shm = dlopen("libxcb-shm.so.0", RTLD_NOW)
    is_loaded = (
        load_symbol(core, "xcb_connect", &f.connect)
        and load_symbol(core, "xcb_disconnect", &f.disconnect)
        and load_symbol(core, "xcb_connection_has_error", &f.connection_has_error)
        and load_symbol(core, "xcb_get_file_descriptor", &f.get_file_descriptor)
        and load_symbol(core, "xcb_get_setup", &f.get_setup)
        and load_symbol(core, "xcb_generate_id", &f.generate_id)
        and load_symbol(core, "xcb_wait_for_reply", &f.wait_for_reply)
        and load_symbol(core, "xcb_request_check", &f.request_check)
        and load_symbol(core, "xcb_discard_reply", &f.discard_reply)
        and load_symbol(core, "xcb_query_extension", &f.query_extension)
        and load_symbol(core, "xcb_get_geometry", &f.get_geometry)
        and load_symbol(core, "xcb_get_window_attributes", &f.get_window_attributes)
        and load_symbol(core, "xcb_query_font", &f.query_font)
        and load_symbol(core, "xcb_create_gc_checked", &f.create_gc)
        and load_symbol(core, "xcb_free_gc_checked", &f.free_gc)
        and load_symbol(core, "xcb_create_pixmap_checked", &f.create_pixmap)
        and load_symbol(core, "xcb_free_pixmap_checked", &f.free_pixmap)
        and load_symbol(core, "xcb_poly_fill_rectangle_checked", &f.poly_fill_rectangle)
        and load_symbol(core, "xcb_image_text_16_checked", &f.image_text_16)
        and load_symbol(core, "xcb_get_image", &f.get_image)
        and load_symbol(core, "xcb_put_image_checked", &f.put_image)
    )
    f.has_shm = (
        load_symbol(shm, "xcb_shm_query_version", &f.shm_query_version)
        and load_symbol(shm, "xcb_shm_attach_fd_checked", &f.shm_attach_fd)
        and load_symbol(shm, "xcb_shm_detach_checked", &f.shm_detach)
        and load_symbol(shm, "xcb_shm_put_image_checked", &f.shm_put_image)
    )


cdef extern const Xcb* xcb() noexcept nogil:
    pthread_once(&once, load_libraries)
    return &functions if is_loaded else NULL
