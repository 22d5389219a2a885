"""swgl as the system's driver: EGL, GLX, the libraries' names, and what runs on them."""
