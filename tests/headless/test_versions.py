"""Windows give OpenGL 3.3, in the compatibility profile unless they ask for the core profile."""

import pytest

CORE, COMPATIBILITY = 1, 2
# Each defines `request`, which opens a window. A profile is 0 for none.
REQUESTS = {
    "glut": """
        def request(major, minor, profile):
            glutInitContextVersion(major, minor); glutInitContextProfile(profile); window()
    """,
    "pygame": """
        def request(major, minor, profile):
            pygame.quit(); pygame.init()
            pygame.display.gl_set_attribute(pygame.GL_CONTEXT_MAJOR_VERSION, major)
            pygame.display.gl_set_attribute(pygame.GL_CONTEXT_MINOR_VERSION, minor)
            pygame.display.gl_set_attribute(pygame.GL_CONTEXT_PROFILE_MASK, profile)
            window()
    """,
    "glfw": """
        def request(major, minor, profile):
            glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, major)
            glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, minor)
            glfw.window_hint(glfw.OPENGL_PROFILE, profile and 0x32000 + profile)
            window()
    """,
}


@pytest.mark.parametrize("toolkit", REQUESTS)
def test_what_each_request_gets(shop, toolkit):
    source = f"""{REQUESTS[toolkit]}
        for wish in (1, 0, 0), (3, 3, 0), (3, 2, {CORE}), (4, 1, {CORE}), (4, 6, {COMPATIBILITY}):
            request(*wish)
            log(glGetString(GL_VERSION)[:3], int(glGetIntegerv(GL_CONTEXT_PROFILE_MASK)))
    """
    result = shop.swgl("run", shop.write(source, toolkit))
    profiles = COMPATIBILITY, COMPATIBILITY, CORE, CORE, COMPATIBILITY
    assert result.log == [(b"3.3", profile) for profile in profiles], result.stderr


@pytest.mark.parametrize("toolkit", REQUESTS)
def test_the_variable_limits_what_a_window_reports(shop, toolkit):
    path = shop.write("window(); log(glGetString(GL_VERSION)[:3])", toolkit)
    assert shop.swgl("run", path, SWGL_GL_VERSION="2.1").log == [b"2.1"]
