"""The part of the Khronos registry that swgl implements: OpenGL 3.3 and the listed extensions."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

VERSION = 3.3
# A context of OpenGL 1.5 reports the first list, and a later one reports both.
EXTENSIONS_OF_1_5 = Path(__file__).with_name("extensions.txt").read_text().split()
LATER_EXTENSIONS = Path(__file__).with_name("extensions-3.3.txt").read_text().split()
# These need what the core profile has removed, so it does not report them.
LEGACY_EXTENSIONS = Path(__file__).with_name("extensions-legacy.txt").read_text().split()
EXTENSIONS = sorted(EXTENSIONS_OF_1_5 + LATER_EXTENSIONS)

# Types as Cython and C spell them alike.
TYPES = {
    "GLenum": "unsigned int",
    "GLboolean": "unsigned char",
    "GLbitfield": "unsigned int",
    "GLvoid": "void",
    "GLbyte": "signed char",
    "GLubyte": "unsigned char",
    "GLshort": "short",
    "GLushort": "unsigned short",
    "GLint": "int",
    "GLuint": "unsigned int",
    "GLsizei": "int",
    "GLfloat": "float",
    "GLclampf": "float",
    "GLdouble": "double",
    "GLclampd": "double",
    "GLintptr": "ptrdiff_t",
    "GLsizeiptr": "ptrdiff_t",
    "GLintptrARB": "ptrdiff_t",
    "GLsizeiptrARB": "ptrdiff_t",
    "GLchar": "char",
    "GLcharARB": "char",
    "GLhandleARB": "unsigned int",
    "GLhalf": "unsigned short",
    "GLint64": "int64_t",
    "GLuint64": "uint64_t",
}
DEBUG_CALLBACK_PARAMETERS = (
    "GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,"
    " const GLchar* message, const void* user_data"
)


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def element_type(self) -> str:
        return self.type.replace("const", "").replace("*", "").strip()


@dataclass(frozen=True)
class Command:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    alias_of: str | None

    @property
    def parameter_list(self) -> str:
        return ", ".join(f"{parameter.type} {parameter.name}" for parameter in self.parameters)


@dataclass(frozen=True)
class Registry:
    versions: list[str]
    enums: dict[str, str]
    commands: dict[str, Command]
    removed_from_core: set[str]  # commands and enums


def _declaration(element: ElementTree.Element) -> Parameter:
    name = element.findtext("name", "")
    return Parameter("".join(element.itertext()).removesuffix(name).strip(), name)


def _command(element: ElementTree.Element) -> Command:
    prototype, *parameters = (_declaration(e) for e in element if e.tag in ("proto", "param"))
    alias = element.find("alias")
    alias_of = None if alias is None else alias.get("name")
    return Command(prototype.name, prototype.type, tuple(parameters), alias_of)


def load() -> Registry:
    root = ElementTree.fromstring((files("glad") / "files" / "gl.xml").read_bytes())
    versions = [
        feature
        for feature in root.iterfind("feature[@api='gl']")
        if float(feature.attrib["number"]) <= VERSION
    ]
    extensions = [e for e in root.iterfind("extensions/extension") if e.get("name") in EXTENSIONS]
    wanted = {
        item.get("name")
        for feature in versions + extensions
        for required in feature.iterfind("require")
        if required.get("api", "gl") == "gl"
        for item in required
    }
    removed = {item.attrib["name"] for v in versions for item in v.iterfind("remove/*")}
    removed.discard("glGetPointerv")  # KHR_debug brings it back
    enums = {e.attrib["name"]: e.attrib["value"] for e in root.iterfind("enums/enum")}
    commands = map(_command, root.iterfind("commands/command"))
    return Registry(
        [version.attrib["name"] for version in versions],
        {name: value for name, value in enums.items() if name in wanted},
        {command.name: command for command in commands if command.name in wanted},
        removed,
    )
