#!/usr/bin/env bash
# run.sh [CMAKE_OPTION...]: builds everything in build/ and runs the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake/install-dependencies.sh tests
jobs=$(cmake/jobs.sh)
cmake -S . -B build -DORTHOSDG_BUILD_COMMAND=ON -DBUILD_TESTING=ON "$@"
cmake --build build --parallel "$jobs"
ctest --test-dir build --parallel "$jobs" --output-on-failure --no-tests=error
