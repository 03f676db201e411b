#!/usr/bin/env bash
# Grades one submission. Gradescope puts this beside source/, submission/ and results/.
set -euo pipefail
cd "$(dirname "$0")"
PATH="$PATH:${HOME:-/root}/.cargo/bin"

mkdir -p results
exec source/monte exercise grade submission --assignment source/assignment.toml \
    --gradescope --out results/results.json@OPTIONS@
