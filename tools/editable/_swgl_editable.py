"""Makes `import swgl` bring the build up to date, and then load the checkout's Python files.

An editable install puts this file in site-packages. What is built is laid out as in a wheel, in a
folder on sys.path, where swgl/_installation.py finds it. Every Python process of the environment
loads this file, so it imports little until swgl is wanted.
"""

import os
import sys
from importlib.machinery import ModuleSpec, PathFinder

BUILDING = "_SWGL_BUILDING"  # set for the build's own processes, which must not start another


class RebuildingFinder:
    def __init__(self, source: str, build: str, options: list[str]) -> None:
        self.source, self.build, self.options = source, build, options
        self.staged = os.path.join(build, "staged")

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name != "swgl":
            return None
        if BUILDING not in os.environ:
            self.rebuild()
        if self.staged not in sys.path:
            sys.path.append(self.staged)
        return PathFinder.find_spec(name, [self.source])

    def rebuild(self) -> None:
        import fcntl
        from pathlib import Path

        build = Path(self.build)
        build.mkdir(parents=True, exist_ok=True)
        finished = build / "finished"
        meson = [sys.executable, "-m", "mesonbuild.mesonmain"]
        with open(build / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # tests import swgl in many processes at once
            is_set_up = (build / "build.ninja").exists()
            if is_set_up and self.is_staged(str(finished)) and "no work" in self.run("ninja", "-n"):
                return
            print(f"swgl: building in {build}", file=sys.stderr)
            finished.unlink(missing_ok=True)
            if not is_set_up:
                places = [f"-Dpython.{kind}libdir={self.staged}" for kind in ("plat", "pure")]
                options = [*places, "-Dpython.bytecompile=-1", "-Db_ndebug=true", *self.options]
                self.run(*meson, "setup", "--reconfigure", *options, self.build, self.source)
            self.run("ninja")
            self.run(*meson, "install", "--no-rebuild", "--only-changed")
            finished.touch()

    def is_staged(self, stamp: str) -> bool:
        """False also if somebody has run ninja by hand since."""
        log = os.path.join(self.build, ".ninja_log")
        return os.path.exists(stamp) and os.path.getmtime(stamp) >= os.path.getmtime(log)

    def run(self, *command: str) -> str:
        from subprocess import DEVNULL, PIPE, STDOUT, run

        tools = os.path.dirname(sys.executable)  # the environment need not be activated
        search = os.pathsep.join([tools, os.environ.get("PATH", os.defpath)])
        variables = {**os.environ, "PATH": search, BUILDING: "1"}
        done = run(
            command, cwd=self.build, env=variables, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT
        )
        output = done.stdout.decode(errors="replace")
        if done.returncode:
            raise ImportError(f"swgl does not build:\n{output[max(output.find('FAILED:'), 0) :]}")
        return output


def install(source: str, build: str, options: list[str]) -> None:
    if not any(isinstance(finder, RebuildingFinder) for finder in sys.meta_path):
        sys.meta_path.insert(0, RebuildingFinder(source, build, options))
