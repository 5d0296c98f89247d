#!/usr/bin/env bash
# Builds the command and draws the samples into build/.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake/install-dependencies.sh
cmake -S . -B build -DORTHOSDG_BUILD_COMMAND=ON -DBUILD_TESTING=OFF
cmake --build build --target orthosdg_command --parallel "$(cmake/jobs.sh)"

build/orthosdg build examples/samples/layout.wkt -o build/edges.svg --verify
build/orthosdg medial-axis examples/samples/layout.wkt -o build/medial-axis.svg >/dev/null
build/orthosdg cells examples/samples/layout.wkt -o build/cells.svg >/dev/null
build/orthosdg centerline examples/samples/river.wkt -o build/centerline.svg --extend >/dev/null
build/orthosdg offset examples/samples/pocket.wkt -o build/offsets.svg --step -1.5 >/dev/null
echo "Drew edges.svg, medial-axis.svg, cells.svg, offsets.svg and centerline.svg in build/"
