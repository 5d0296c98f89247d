#!/usr/bin/env bash
# windows_macros.sh SOURCE_DIR COMPILER: no public header falls to a macro of windows.h, or loses it.
set -euo pipefail
cd "$1"
compiler=$2
# Where there is a windows.h, the standard library sees to itself.
standard_headers=$(grep -rhE '^#include <[a-z_]+>' include src/engine/include | sort -u)

# Prints the lines that a header's own files have after preprocessing.
own_lines() {
  {
    echo "$standard_headers"
    printf '#define %s(a, b) FROM_WINDOWS\n' min max
    printf '#define %s FROM_WINDOWS\n' near far small IN OUT OPTIONAL ERROR DELETE interface
    printf '#include <%s>\n#if !defined(min) || !defined(max)\n#error lost\n#endif\n' "$1"
  } | "$compiler" -std=c++17 -E -x c++ - -Iinclude -Isrc/engine/include |
    awk '/^# [0-9]+ "/ { is_own = $3 ~ /^"(src\/engine\/)?include\/orthosdg\// } is_own'
}

for file in $(grep -rl '^/// \\file' include src/engine/include); do
  lines=$(own_lines "${file#*include/}")
  [[ $lines == *orthosdg* ]] || { echo "$file was not read"; exit 1; }
  ! grep FROM_WINDOWS <<<"$lines" || { echo "in $file"; exit 1; }
done
