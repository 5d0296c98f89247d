#!/usr/bin/env bash
# make-wheel.sh FOLDER [PYTHON_VERSION...]: puts the source package in FOLDER, and the manylinux wheels
# that it builds from that. By default they are for 3.10, 3.11 and 3.12, whose wheel also serves every
# later Python. It needs micromamba, which brings all else from conda-forge, and x86-64 Linux.
set -euo pipefail
if (($# == 0)) || ! command -v micromamba >/dev/null; then
  echo "usage: $0 FOLDER [PYTHON_VERSION...], with micromamba on the PATH" >&2
  exit 2
fi
mkdir -p "$1"
folder=$(realpath "$1")
versions=("${@:2}")
((${#versions[@]} > 0)) || versions=(3.10 3.11 3.12)
checkout=$(realpath "$(dirname "$0")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

from_conda_forge() { micromamba create --quiet --yes --prefix "$work/$1" --channel conda-forge "${@:2}"; }

# Later builds of oneTBB and GeographicLib need a newer C++ runtime than manylinux_2_28 has.
from_conda_forge tools gxx_linux-64=14 sysroot_linux-64=2.28 cgal-cpp cli11 nlohmann_json zlib \
  'tbb-devel=2021.5.0=*_1' geographiclib-cpp=2.0 pugixml=1.11.4 pkg-config cmake ninja patchelf python pip
tools=$work/tools
export PATH=$tools/bin:$PATH
python -m pip install --quiet --root-user-action=ignore build auditwheel wheel

python -m build --sdist --outdir source "$checkout"
tar xf source/*.tar.gz

export CXX=$tools/bin/x86_64-conda-linux-gnu-g++
export CMAKE_PREFIX_PATH=$tools PKG_CONFIG_LIBDIR=$tools/lib/pkgconfig
export CMAKE_BUILD_PARALLEL_LEVEL=$("$checkout/cmake/jobs.sh")
# Our own code brings its C++ runtime along, hidden, since a second shared one could not be kept apart.
export LDFLAGS="-static-libstdc++ -Wl,--as-needed -Wl,-rpath-link,$tools/lib"
for version in "${versions[@]}"; do
  from_conda_forge "python-$version" "python=$version" pip
  # In one build folder, the engine is compiled once for all versions.
  "python-$version/bin/python" -m pip wheel --quiet --no-deps --wheel-dir plain ./orthosdg-*/ \
    --config-settings=build-dir="$work/build"
done

# add_licences FOLDER: those of every package that is copied or compiled into a wheel.
add_licences() {
  for package in gmp tbb geographiclib-cpp pugixml libboost-headers cli11 nlohmann_json; do
    unpacked=$(python -c 'import json, sys; print(json.load(sys.stdin)["extracted_package_dir"])' \
      <"$tools"/conda-meta/$package-[0-9]*.json)
    cp -r "$unpacked/info/licenses" "$1/$package"
  done
  mkdir "$1"/{cgal,libstdc++,nanobind}
  cp "$tools"/share/doc/CGAL/LICENSE* "$1/cgal"
  cp "$tools"/share/licenses/libstdc++/* "$1/libstdc++"
  cp nanobind/nanobind-*.dist-info/licenses/* "$1/nanobind"
  sed '/[*][/]/q' nanobind/nanobind/ext/robin_map/include/tsl/robin_map.h >"$1/nanobind/LICENSE.robin_map"
}

python -m pip install --quiet --root-user-action=ignore --target nanobind nanobind
for wheel in plain/*.whl; do
  rm -rf unpacked licensed
  mkdir licensed
  python -m wheel unpack --dest unpacked "$wheel"
  add_licences unpacked/*/*.dist-info/licenses
  python -m wheel pack --dest-dir licensed unpacked/*
  # It copies the shared libraries into the wheel under private names, and refuses symbols that are too new.
  LD_LIBRARY_PATH=$tools/lib auditwheel repair --plat manylinux_2_28_x86_64 --only-plat --wheel-dir "$folder" licensed/*.whl
done
cp source/*.tar.gz "$folder"
