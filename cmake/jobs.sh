#!/usr/bin/env bash
# Prints how many compilers to run at once: one for each core, if there are 3 GB for each.
cores=$(getconf _NPROCESSORS_ONLN)
by_memory=$(awk '/^MemTotal/ { print int($2 / 3000000) }' /proc/meminfo 2>/dev/null)
by_memory=${by_memory:-$cores}
echo $((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))
