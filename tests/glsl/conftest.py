from gl.conftest import in_new_process, open_surface, window  # noqa: F401
