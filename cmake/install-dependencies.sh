#!/usr/bin/env bash
# install-dependencies.sh [tests] [lint] [platforms]: on Debian or Ubuntu, installs whatever is
# missing of the command's build dependencies and of the named groups. Elsewhere it does nothing.
set -euo pipefail
command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || exit 0

wanted=(g++ make cmake libcgal-dev libgmp-dev libmpfr-dev libboost-dev libcli11-dev
  nlohmann-json3-dev zlib1g-dev libtbb-dev libgeographiclib-dev libpugixml-dev pkg-config python3-dev)
for group in "$@"; do
  case $group in
    tests) wanted+=(libgtest-dev libgmock-dev git gzip python3-venv gdal-bin) ;;
    lint) wanted+=(clang clang-format clang-tidy doxygen libc++-dev libclang-rt-dev python3-venv) ;;
    platforms) wanted+=(clang googletest g++-aarch64-linux-gnu qemu-user g++-mingw-w64-x86-64-posix wine wine64) ;;
    *)
      echo "$0: unknown group '$group'; the groups are tests, lint and platforms" >&2
      exit 2
      ;;
  esac
done

# The build does without it, and older releases lack it.
optional=libdragonbox-dev
is_missing() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) != installed* ]]; }
is_offered() { [[ -n $(apt-cache madison "$1" 2>/dev/null) ]]; }

missing=()
for package in "${wanted[@]}"; do
  if is_missing "$package"; then missing+=("$package"); fi
done
((${#missing[@]} > 0)) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
if is_missing $optional && is_offered $optional; then missing+=("$optional"); fi
echo "Installing: ${missing[*]}"
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
