#!/usr/bin/env bash
# Installs what monte lacks to grade these languages. Gradescope runs it once, as root.
set -euo pipefail
languages="@LANGUAGES@"
cd "$(dirname "$0")"
PATH="$PATH:$HOME/.cargo/bin"

chmod +x monte
./monte --version

# A starter fails its checks, with status 1. Status 2 means that it could not be run.
can_grade() {
    local folder status=0
    folder=$(mktemp -d)
    ./monte exercise init "$folder" --chapters darts --language "$1" >/dev/null
    ./monte exercise check darts --dir "$folder" >/dev/null || status=$?
    rm -r "$folder"
    [ "$status" = 1 ]
}

install() {
    apt-get update -q
    DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "$@"
}

for language in $languages; do
    if [ "$language" = python ] && ! python3 -c 'import numpy' 2>/dev/null; then
        install python3 python3-numpy
    elif [ "$language" = rust ] && ! can_grade rust; then
        install ca-certificates curl gcc libc6-dev
        curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
    fi
    if ! can_grade "$language"; then
        echo "monte cannot grade $language on this image: choose a newer Ubuntu." >&2
        exit 1
    fi
done
