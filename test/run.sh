#!/usr/bin/env bash
# run.sh [CMAKE_OPTION...]: builds everything in build/ and runs the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake/install-dependencies.sh tests
jobs=$(cmake/jobs.sh)
cmake/make-venv.sh build/venv test
cmake -S . -B build -DORTHOSDG_BUILD_COMMAND=ON -DORTHOSDG_BUILD_PYTHON=ON -DBUILD_TESTING=ON \
  -DORTHOSDG_ASSERTIONS=ON -DPython_EXECUTABLE="$PWD/build/venv/bin/python" "$@"
cmake --build build --parallel "$jobs"
ctest --test-dir build --parallel "$jobs" --output-on-failure --no-tests=error
