"""Other builds of the two C libraries, in build/. Cython runs once for all of them.

Sources and flags come from Meson's compile_commands.json, so these follow the real build.
"""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
TRANSLATED = ROOT / "build/translated"
INSTRUCTION_SETS = ("baseline", "avx2", "avx512")
# The environment's own meson and ninja, even if it is not activated.
TOOLS = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


class Variant(NamedTuple):
    compiler: str
    flags: str = ""
    instruction_sets: tuple = ("baseline",)
    emulator: str = ""


VARIANTS = {
    "address": Variant(
        "clang",
        "-fsanitize=address,undefined -fno-sanitize-recover=all -shared-libasan "
        "-gline-tables-only -fsanitize-coverage=inline-8bit-counters,pc-table",
        ("baseline", "avx2"),
    ),
    "thread": Variant("clang", "-fsanitize=thread -gline-tables-only"),
    "aarch64": Variant("aarch64-linux-gnu-gcc", emulator="qemu-aarch64 -L /usr/aarch64-linux-gnu"),
}


class Build(NamedTuple):
    """A folder with libswgl.so and libswglu.so, and how to make programs for it."""

    folder: Path
    include: list
    variant: Variant = Variant("cc")

    def compile(self, program, *arguments):
        """Returns the command that runs the program."""
        command = [self.variant.compiler, *self.variant.flags.split(), "-O1", "-g", "-pthread"]
        command += ["-Wall", "-Werror", "-ffp-contract=off", *(f"-I{i}" for i in self.include)]
        command += [*arguments, f"-L{self.folder}", "-lswglu", "-lswgl", "-lm", "-o", program]
        command.append(f"-Wl,-rpath,{self.folder}")
        if "-shared-libasan" in command:
            command.append(f"-Wl,-rpath,{address_sanitizer_runtime().parent}")
        subprocess.run(command, check=True)
        return [*self.variant.emulator.split(), program]


def address_sanitizer_runtime():
    name = f"libclang_rt.asan-{os.uname().machine}.so"
    return Path(subprocess.check_output(["clang", f"-print-file-name={name}"], text=True).strip())


def installed():
    import swgl  # not at the top: the other builds need no installed swgl

    return Build(Path(swgl.library_path()).parent, [swgl.get_include()])


def ninja(*arguments):
    jobs = str(len(os.sched_getaffinity(0)))
    command = ["ninja", "--quiet", "-j", jobs, *arguments]
    subprocess.run(command, cwd=TRANSLATED, env=TOOLS, check=True)


def translate():
    """Returns (target, source, flags) for each C file, once they all exist."""
    if not (TRANSLATED / "build.ninja").exists():
        subprocess.run(["meson", "setup", TRANSLATED, ROOT], env=TOOLS, check=True)
    ninja("build.ninja")
    units, generated = [], set()
    for entry in json.loads((TRANSLATED / "compile_commands.json").read_text()):
        target, words = (
            Path(entry["output"]).parent.name.split(".")[0],
            shlex.split(entry["command"]),
        )
        if target.startswith("lib"):
            first = next(i for i, word in enumerate(words) if word.startswith("-"))
            units.append((target, entry["file"], words[first : words.index("-MD")]))
            generated.add(entry["file"])
            generated.update(os.path.relpath(w, TRANSLATED) for w in words if w.endswith(".h"))
    ninja(*(name for name in generated if not name.startswith("..")))
    ninja("cython_core/glu/teaset_patches.h")
    return units


def build(name):
    variant, folder = VARIANTS[name], ROOT / "build" / name
    wanted = {"libswgl", "libswglu", *(f"libpipeline_{each}" for each in variant.instruction_sets)}
    lines = [
        f"builddir = ../{name}",
        f"cc = {variant.compiler} {variant.flags}",
        "rule compile\n  command = $cc $flags -O1 -w -fPIC -MD -MF $out.d -c $in -o $out",
        "  deps = gcc\n  depfile = $out.d",
        "rule link\n  command = $cc -shared -pthread $in $flags -lm -o $out",
        "build $builddir/allocator.o: compile ../../tests/hosts/allocator.c",
    ]
    objects = {"libswgl": [], "libswglu": []}
    for target, source, flags in translate():
        if target in wanted:
            output = f"$builddir/{target}/{Path(source).stem}.o"
            objects.get(target, objects["libswgl"]).append(output)
            # Forced inlining is for speed alone, and most of the time that compiling takes.
            flags = [flag for flag in flags if not flag.startswith("-DCYTHON_INLINE")]
            lines.append(f"build {output}: compile {source}\n  flags = {shlex.join(flags)}")
    stand_ins = "".join(
        f",--defsym=describe_pipeline_{each}=describe_pipeline_{variant.instruction_sets[-1]}"
        for each in INSTRUCTION_SETS
        if each not in variant.instruction_sets
    )
    for library, exports, more in (("libswgl", "api", stand_ins), ("libswglu", "glu", "")):
        lines += [
            f"build $builddir/{library}.so: link {' '.join(objects[library])} $builddir/allocator.o",
            f"  flags = -Wl,--gc-sections,-Bsymbolic,-z,nodelete,-soname={library}.so{more}"
            f",--version-script=../../cython_core/{exports}/exports.map"
            ",--wrap=malloc,--wrap=calloc,--wrap=realloc",
        ]
    folder.mkdir(exist_ok=True)
    (folder / "build.ninja").write_text("\n".join(lines) + "\n")
    ninja("-f", folder / "build.ninja")
    return Build(folder, [ROOT / "include", TRANSLATED / "cython_core"], variant)


if __name__ == "__main__":
    for argument in sys.argv[1:] or VARIANTS:
        print(build(argument).folder)
