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
    jobs = os.environ.get("SWGL_TEST_JOBS") or str(len(os.sched_getaffinity(0)))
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
            generated.update(word for word in words if word.startswith("cython_core/renames"))
    ninja(*(name for name in generated if not name.startswith("..")))
    ninja("cython_core/glu/teaset_patches.h")
    return units


def compile_rules(variant, folder):
    """Yields (library, object, Ninja's rule for it)."""
    wanted = {"libswgl", "libswglu", *(f"libpipeline_{each}" for each in variant.instruction_sets)}
    for target, source, flags in translate():
        header, name = f"../{folder.name}/{target}/precompiled.h", Path(source).stem
        output = f"{header}.gch" if source.endswith(".h") else f"$builddir/{target}/{name}.o"
        inputs = f"{source} | {header}.gch" if "precompiled.h" in flags else source
        # Forced inlining is for speed alone, and most of the time that compiling takes.
        flags = [flag for flag in flags if not flag.startswith(("-DCYTHON_INLINE", "-fpch"))]
        flags = [header if flag == "precompiled.h" else flag for flag in flags]
        if target in wanted:
            rule = f"build {output}: compile {inputs}\n  flags = {shlex.join(flags)}"
            yield "libswglu" if target == "libswglu" else "libswgl", output, rule


def link_rule(variant, library, objects):
    exports = "glu" if library == "libswglu" else "api"
    options = ["--gc-sections", "-Bsymbolic", "-z,nodelete", f"-soname={library}.so"]
    options += [f"--version-script=../../cython_core/{exports}/exports.map"]
    options += ["--wrap=malloc", "--wrap=calloc", "--wrap=realloc"]
    options += [
        f"--defsym={door}_{each}={door}_{variant.instruction_sets[-1]}"
        for door in ("describe_pipeline", "describe_kernels")
        for each in INSTRUCTION_SETS
        if library == "libswgl" and each not in variant.instruction_sets
    ]
    inputs = " ".join([*objects, "$builddir/allocator.o"])
    return f"build $builddir/{library}.so: link {inputs}\n  flags = -Wl,{','.join(options)}"


def build(name):
    variant, folder = VARIANTS[name], ROOT / "build" / name
    rules = list(compile_rules(variant, folder))
    lines = [
        f"builddir = ../{name}",
        f"cc = {variant.compiler} {variant.flags}",
        "rule compile\n  command = $cc $flags -O1 -w -fPIC -MD -MF $out.d -c $in -o $out",
        "  deps = gcc\n  depfile = $out.d",
        "rule link\n  command = $cc -shared -pthread $in $flags -lm -o $out",
        "build $builddir/allocator.o: compile ../../tests/hosts/allocator.c",
        *(rule for *_, rule in rules),
    ]
    for library in "libswgl", "libswglu":
        objects = [path for owner, path, _ in rules if owner == library and path.endswith(".o")]
        lines.append(link_rule(variant, library, objects))
    folder.mkdir(exist_ok=True)
    (folder / "build.ninja").write_text("\n".join(lines) + "\n")
    ninja("-f", folder / "build.ninja")
    return Build(folder, [ROOT / "include", TRANSLATED / "cython_core"], variant)


if __name__ == "__main__":
    for argument in sys.argv[1:] or VARIANTS:
        print(build(argument).folder)
