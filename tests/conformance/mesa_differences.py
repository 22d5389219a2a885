"""Where Mesa cannot judge swgl. docs/conformance.md gives the reason for each."""

from gl.binding import GL

# What the random cases leave out when Mesa is to draw them too.
AVOIDED = {
    "antialiasing",
    "anisotropy",
    "formats of few bits",
    "logic operations on rounded colours",
    "mipmap filter",
    "sample masks",
    "texture borders",
}
# These would make Mesa accept what is an error in swgl.
HIDDEN_EXTENSIONS = ["GL_ARB_blend_func_extended", "GL_ARB_texture_rg", "GL_ARB_texture_stencil8", "GL_ARB_stencil_texturing", "GL_ARB_vertex_program", "GL_ARB_fragment_program", "GL_EXT_texture_array", "GL_EXT_texture_compression_s3tc", "GL_NV_texture_env_combine4"]


def excuse(case, calls, label, ours, theirs):
    return None


def without_lists(calls):
    """The same in immediate mode: Mesa's lists lose attributes that only some vertices have."""
    lists, body, executes = {}, None, True
    for number, (command, *arguments) in calls:
        if command == "NewList":
            body = lists[arguments[0]] = []
            executes = arguments[1] == GL.COMPILE_AND_EXECUTE
        elif command == "EndList":
            body, executes = None, True
        elif command == "CallList":
            yield from lists.get(arguments[0], [])
        else:
            call = number, (command, *arguments)
            if body is not None:
                body.append(call)
            if executes:
                yield call
