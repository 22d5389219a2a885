"""The errors that the specification gives a call, where it has several faults at once.

Any one of them may be reported (section 2.5), so swgl and Mesa may differ. swgl's error is excused
only if the call does have a fault of that kind.
"""

import re

from gl.binding import GL, PROTOTYPES

from .random_commands import GROUP_OF, GROUPS
from .random_images import COMPONENTS, PACKED
from .random_textures import CUBE_FACES

NEVER_NEGATIVE = "width height depth level size imageSize length offset count n stride samples"
DEPTH_FORMATS = GL.all("DEPTH_COMPONENT DEPTH_STENCIL")
PIXEL_FORMATS = [*GL.all(" ".join([*COMPONENTS, "COLOR_INDEX STENCIL_INDEX"])), *DEPTH_FORMATS]
FORMATS_OF_TYPE = {
    GL["UNSIGNED_" + type]: GL.all("RGB" if format == "RGB" else "RGBA BGRA ABGR")
    for format, types in PACKED.items()
    for type in types.split()
} | dict.fromkeys(GL.all("UNSIGNED_INT_24_8 FLOAT_32_UNSIGNED_INT_24_8_REV"), (GL.DEPTH_STENCIL,))


def name_of(argument):
    return getattr(argument, "name", "")


def has_bad_enum(command, given):
    if re.match("Map[12]", command):
        return not name_of(given["target"]).startswith(f"GL_MAP{command[3]}_")
    if command.startswith("CompressedTex"):
        format = name_of(given.get("format", given.get("internalformat")))
        if not re.match("GL_COMPRESSED.*(S3TC|RGTC)", format):
            return True
    elif "format" in given and "type" in given and given["format"] not in PIXEL_FORMATS:
        return True
    if given.get("format") == GL.DEPTH_STENCIL and given.get("type") not in FORMATS_OF_TYPE:
        return True
    return any(
        group in GROUPS and group != "Boolean" and isinstance(value, int)
        and value not in GROUPS[group]
        for value, group in zip(given.values(), GROUP_OF[command], strict=True)
    )  # fmt: skip


def has_bad_value(command, given, earlier):
    is_cube_face = given.get("target") in [*CUBE_FACES, GL.PROXY_TEXTURE_CUBE_MAP]
    sizes = [given[name] for name in NEVER_NEGATIVE.split() if name in given]
    return (
        any(isinstance(size, int) and size < 0 for size in sizes)
        or given.get("border", 0) not in (0, 1)
        or (is_cube_face and "TexImage2D" in command and given["width"] != given["height"])
        or (command == "MapBufferRange" and "BufferData" not in earlier)  # past the end
    )


def is_bad_operation(command, given, earlier):
    format, internal_format = given.get("format"), name_of(given.get("internalformat"))
    if format is not None and format not in FORMATS_OF_TYPE.get(given.get("type"), [format]):
        return True
    if command.startswith("TexImage") and (format in DEPTH_FORMATS) != ("DEPTH" in internal_format):
        return True
    if "TexSubImage" in command:
        return "TexImage" not in earlier
    if re.search("(Map|Unmap|Get)Buffer|Buffer(Sub)?Data", command):
        return "BindBuffer" not in earlier
    return bool(re.match("Map[12]", command)) and "ActiveTexture" in earlier


def is_one_of_several(error, call, earlier_calls):
    command, *arguments = call
    names = [parameter.name for parameter in PROTOTYPES["gl" + command][1:]]
    given = dict(zip(names, arguments, strict=True))
    earlier = " ".join(call[0] for call in earlier_calls)
    match error:
        case GL.INVALID_ENUM:
            return has_bad_enum(command, given)
        case GL.INVALID_VALUE:
            return has_bad_value(command, given, earlier)
        case GL.INVALID_OPERATION:
            return is_bad_operation(command, given, earlier)
        case GL.INVALID_FRAMEBUFFER_OPERATION:
            uses_pixels = re.match("Accum|Bitmap|Blit|Clear$|Copy|Draw|ReadPixels|Rect", command)
            return bool(uses_pixels) and "BindFramebuffer" in earlier
    return False
