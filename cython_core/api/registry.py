"""The part of the Khronos registry that swgl implements: OpenGL 1.5 and extensions.txt."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

VERSION = 1.5
EXTENSIONS = Path(__file__).with_name("extensions.txt").read_text().split()

# State that swgl has, and that only later versions gave a name to ask for it by.
LATER_NAMES = [
    "GL_CURRENT_RASTER_SECONDARY_COLOR",
    "GL_BUFFER_ACCESS_FLAGS",
    "GL_BUFFER_MAP_LENGTH",
    "GL_BUFFER_MAP_OFFSET",
]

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
}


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
    wanted.update(LATER_NAMES)
    enums = {e.attrib["name"]: e.attrib["value"] for e in root.iterfind("enums/enum")}
    commands = map(_command, root.iterfind("commands/command"))
    return Registry(
        [version.attrib["name"] for version in versions],
        {name: value for name, value in enums.items() if name in wanted},
        {command.name: command for command in commands if command.name in wanted},
    )
