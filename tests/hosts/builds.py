"""Other builds of the two C libraries, in build/. Cython runs once for all of them.

Sources and flags come from Meson's compile_commands.json, so these follow the real build.
"""

import json
import os
import re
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
# Optimising these would take longer than the tests gain by it.
UNOPTIMIZED = re.compile(r"(api|state|glsl|frontends)\.|shader\.kernels")
EMULATED_AVX512 = ["-mavx2", "-mf16c", "-D__AVX512F__", "-I../../tests/hosts/emulated_avx512"]


class Variant(NamedTuple):
    compiler: str
    flags: str = ""
    instruction_sets: tuple = ("baseline",)
    emulator: str = ""
    shares_objects_with: str = ""


SANITIZERS = (
    "-fsanitize=address,undefined -fno-sanitize-recover=all -shared-libasan "
    "-gline-tables-only -fsanitize-coverage=inline-8bit-counters,pc-table"
)
VARIANTS = {
    "address": Variant("clang", SANITIZERS, ("baseline", "avx2")),
    "sixteen_lanes": Variant("clang", SANITIZERS, ("avx512",), shares_objects_with="address"),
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
        if target.startswith(("libswgl", "libpipeline")):
            first = next(i for i, word in enumerate(words) if word.startswith("-"))
            units.append((target, entry["file"], words[first : words.index("-MD")]))
            generated.add(entry["file"])
    for target in json.loads((TRANSLATED / "meson-info/intro-targets.json").read_text()):
        headers = (name for name in target["filename"] if name.endswith(".h"))
        generated.update(os.path.relpath(name, TRANSLATED) for name in headers)
    ninja(*(name for name in generated if not name.startswith("..")))
    return units


def adapted(flags):
    # Forced inlining is for speed alone, and most of the time that compiling takes.
    dropped = "-DCYTHON_INLINE", "-fpch", "-mavx512", "-O"
    kept = [flag for flag in flags if not flag.startswith(dropped)]
    return kept + EMULATED_AVX512 if "-mavx512f" in flags else kept


def compile_rules(variant, folder):
    """Yields (library, object, Ninja's rule for it)."""
    wanted = {"libswgl", "libswglu", *(f"libpipeline_{each}" for each in variant.instruction_sets)}
    for target, source, flags in (unit for unit in translate() if unit[0] in wanted):
        name, is_header = Path(source).stem, source.endswith(".h")
        # A precompiled header serves one level of optimisation.
        for level in ["-O0", "-O1"] if is_header else ["-O0" if UNOPTIMIZED.match(name) else "-O1"]:
            header = f"../{folder.name}/{target}/precompiled{level}.h"
            output = f"{header}.gch" if is_header else f"$builddir/{target}/{name}.o"
            inputs = f"{source} | {header}.gch" if "precompiled.h" in flags else source
            words = [header if flag == "precompiled.h" else flag for flag in adapted(flags)]
            rule = f"build {output}: compile {inputs}\n  flags = {shlex.join(words)} {level}"
            yield "libswglu" if target == "libswglu" else "libswgl", output, rule


def link_rule(variant, folder, library, objects):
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
    output = f"../{folder.name}/{library}.so"
    return f"build {output}: link {inputs}\n  flags = -Wl,{','.join(options)}"


def build(name):
    variant, folder = VARIANTS[name], ROOT / "build" / name
    objects_folder = folder.with_name(variant.shares_objects_with or name)
    rules = list(compile_rules(variant, objects_folder))
    lines = [
        f"builddir = ../{objects_folder.name}",
        f"cc = {variant.compiler} {variant.flags}",
        "rule compile\n  command = $cc $flags -w -fPIC -MD -MF $out.d -c $in -o $out",
        "  deps = gcc\n  depfile = $out.d",
        "rule link\n  command = $cc -shared -pthread $in $flags -lm -ldl -o $out",
        "build $builddir/allocator.o: compile ../../tests/hosts/allocator.c",
        *(rule for *_, rule in rules),
    ]
    for library in "libswgl", "libswglu":
        objects = [path for owner, path, _ in rules if owner == library and path.endswith(".o")]
        lines.append(link_rule(variant, folder, library, objects))
    folder.mkdir(exist_ok=True)
    (folder / "build.ninja").write_text("\n".join(lines) + "\n")
    ninja("-f", folder / "build.ninja")
    return Build(folder, [ROOT / "include", TRANSLATED / "cython_core"], variant)


if __name__ == "__main__":
    for argument in sys.argv[1:] or VARIANTS:
        print(build(argument).folder)
