#!/usr/bin/env bash
# float_flags.sh SOURCE_DIR COMPILER: which floating-point flags the headers refuse.
set -euo pipefail
include=$1/include compiler=$2

fail() { echo "$1"; exit 1; }
compile() { "$compiler" -I"$include" "$@" 2>&1; }
# The check includes nothing, so this takes no time.
check() { compile -fsyntax-only -x c++ - "$@" <<<'#include <orthosdg/number/float_flags.h>'; }

unsafe=(-ffast-math -Ofast -ffinite-math-only)
# Elsewhere, clang does not reveal these.
if [[ $(uname -m) == x86_64 || $("$compiler" --version) != *clang* ]]; then
  unsafe+=("-ffast-math -fno-finite-math-only" -funsafe-math-optimizations -freciprocal-math
    -fno-signed-zeros "-fassociative-math -fno-signed-zeros -fno-trapping-math")
fi
# shellcheck disable=SC2086
for flags in "${unsafe[@]}"; do
  [[ $(check $flags || true) == *"needs IEEE 754"* ]] || fail "$flags is not refused"
  check $flags -fno-fast-math -w || fail "the core's -fno-fast-math does not undo $flags"
done
for flag in -O3 -ffp-contract=fast -frounding-math -fno-math-errno -fno-trapping-math; do
  check $flag || fail "$flag is refused"
done

headers_read() { compile -M -MG -x c++ - "${@:2}" <<<"#include <orthosdg/$1>"; }
for header in traits.h boost_voronoi.h; do
  [[ $(headers_read $header -std=c++17) == *float_flags.h* ]] || fail "$header checks no flags"
done
# On the core, the drop-in reads no header whose inline functions the core uses too.
read_on_core=$(headers_read boost_voronoi.h -std=c++14 -DORTHOSDG_CORE)
! grep -E 'CGAL/|orthosdg/(geometry|number|circle|planar)/' <<<"$read_on_core" || fail "the drop-in reads these"
