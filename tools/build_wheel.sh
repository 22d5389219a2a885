#!/usr/bin/env bash
# Build the release's sdist and wheel into dist/, with no container: tools/build_wheel.sh [PIP OPTIONS]
#
# The wheel runs on glibc 2.28 and Python 3.10, and on everything later, because it is built with
# those: micromamba fetches them and a compiler from conda-forge. The sdist holds what is committed.
set -euo pipefail
cd "$(dirname "$0")/.."

machine=$(uname -m)
tools=${SWGL_WHEEL_TOOLS:-$PWD/build/wheel-tools}
if [ ! -x "$tools/bin/auditwheel" ]; then
    platform=linux-${machine#x86_}
    micromamba create --quiet --yes --prefix "$tools" --override-channels --channel conda-forge \
        python=3.10 pip "gcc_impl_$platform" "sysroot_$platform=2.28"
    # This compiler would make every library look for others in its own folder.
    sed -i "s|-rpath $tools/lib||" "$tools"/lib/gcc/*/*/specs
    "$tools/bin/pip" install --quiet auditwheel build patchelf
fi
export PATH=$tools/bin:$PATH CC=$machine-conda-linux-gnu-gcc AR=$machine-conda-linux-gnu-ar

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
python -m build --sdist --outdir "$scratch"
python -m pip wheel --no-deps --wheel-dir "$scratch" "$@" "$scratch"/*.tar.gz
auditwheel repair --only-plat --plat "manylinux_2_28_$machine" --wheel-dir dist "$scratch"/*.whl
mv "$scratch"/*.tar.gz dist/
