#!/usr/bin/env bash
# check.sh BUILD_DIRECTORY PYTHON: installs the package as its wheel would be, and runs pytest on that.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$1" --component python --prefix "$work" >/dev/null
tests=$(cd "$(dirname "$0")" && pwd)
cd "$work"
PYTHONPATH=$work PYTHONDONTWRITEBYTECODE=1 "$2" -m pytest -q -p no:cacheprovider "$tests" "$tests/../compatibility"
