#!/usr/bin/env bash
# check.sh installed|fetched|packed SOURCE_DIR BUILD_DIR: uses orthosdg from outside its checkout.
set -euo pipefail
mode=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Library users have none of these.
absent=(-DCMAKE_DISABLE_FIND_PACKAGE_{CLI11,nlohmann_json,ZLIB,TBB,PkgConfig,GTest}=ON --no-warn-unused-cli)

expect() {
  local output
  output=$("${@:2}")
  grep -qF -- "$1" <<<"$output" || { echo "expected '$1' from ${*:2}, got: $output"; exit 1; }
}

# expect_no_cgal TARGET_DIRECTORY: its units read no header of CGAL, and got none of its flags.
expect_no_cgal() {
  local read_by_units
  read_by_units=$(find "$1" -name '*.d' -exec cat {} +)
  [[ $read_by_units == *orthosdg/* && $read_by_units != *CGAL/* ]] || { echo "$1 read CGAL"; exit 1; }
  ! grep -q -e rounding-math -e CGAL_USE -e "include.*CGAL" "$1/flags.make" || { echo "$1 has flags of CGAL"; exit 1; }
}

case $mode in
  installed)
    cmake -S "$source" -B library -DBUILD_TESTING=OFF "${absent[@]}"
    cmake --install library --prefix prefix
    cp -r "$source/examples" .
    cmake -S examples -B user -DCMAKE_PREFIX_PATH="$work/prefix" "${absent[@]}"
    cmake -S "$source/test/package/installed" -B joined -DEXAMPLES="$work/examples" \
      -DCMAKE_PREFIX_PATH="$work/prefix" "${absent[@]}"
    cmake --build joined
    expect "12 sites, valid" joined/examples typedef_swap
    expect "35 5 to 5 5" joined/examples boost_drop_in
    expect "nearest to 4 0: clock reset" joined/examples site_data
    expect "between input sites 6 and" joined/examples diagram_builder examples/samples/wires.cin
    ;;
  fetched)
    # A repository of the working tree, so that uncommitted changes are tested too.
    mkdir repository
    cp -r "$source"/{CMakeLists.txt,cmake,include,examples} repository
    mkdir repository/src
    cp -r "$source/src/core" repository/src
    git -C repository init -q -b main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm snapshot
    cp -r "$source/test/package/fetched" consumer
    # This user also does without GMP.
    cmake -S consumer -B user -DCMAKE_CXX_FLAGS=-DCGAL_DISABLE_GMP \
      -DORTHOSDG_URL="file://$work/repository" "${absent[@]}"
    cmake --build user
    expect "shape 2 has a cell of area 12.4" user/cells
    expect_no_cgal user/CMakeFiles/cells.dir
    ;;
  packed)
    cpack --config "$build/CPackConfig.cmake" -B "$work"
    tar xf orthosdg-*.tar.gz
    expect '"valid":true' orthosdg-*/bin/orthosdg build "$source/examples/samples/wires.cin" --verify --json
    # The engine and the core from the package; and without the engine's dependencies, still the headers.
    prefix=(-DCMAKE_PREFIX_PATH="$(echo "$work"/orthosdg-*/)")
    cmake -S "$source/examples" -B user "${prefix[@]}"
    cmake --build user --target cells_of_a_file cells medial_axis offsets boost_drop_in
    expect "shape 7 has a cell of area" user/cells_of_a_file "$source/examples/samples/layout.wkt"
    expect "shape 2 has a cell of area 12.4" user/cells # Dense sampling gives 12.411.
    expect "clearance 1:" user/medial_axis
    expect "G2 X14 Y29 I3 J0" user/offsets
    expect "35 5 to 5 5" user/boost_drop_in
    for example in cells_of_a_file cells medial_axis offsets boost_drop_in; do
      expect_no_cgal "user/CMakeFiles/$example.dir"
    done
    cmake -S "$source/examples" -B headers "${prefix[@]}" "${absent[@]}"
    ;;
  *) exit 2 ;;
esac
