#!/usr/bin/env bash
# make-venv.sh DIRECTORY GROUP: a virtual environment with that dependency group of pyproject.toml.
set -euo pipefail
project=$(dirname "$0")/../pyproject.toml
[[ $1/complete -nt $project ]] && exit 0

python3 -m venv "$1"
install=("$1/bin/python" -m pip install --quiet --disable-pip-version-check)
"${install[@]}" 'pip>=25.1'
"${install[@]}" --group "$project:$2"
touch "$1/complete"
