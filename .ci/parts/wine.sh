# shellcheck shell=bash
# The part of .ci/portability that runs the Windows programs under Wine.

WINDOWS=x86_64-pc-windows-gnu
MINGW=x86_64-w64-mingw32-gcc

# Wine does not enforce a job's limit on memory, so these would take all there is.
HUNGRY=(--skip the_limits_on_memory --skip an_accident_is_explained)

windows() {
    if ! command -v wine >/dev/null || ! command -v $MINGW >/dev/null; then
        fail "this part needs: sudo apt-get install wine wine64 gcc-mingw-w64-x86-64"
    fi
    export WINEPREFIX=$WORK/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
    prepare_wine
    compile_start_up_code
    install_windows_python
    # Wine has no Rust compiler, so the exercises are answered in Python alone.
    windows_tests --test cli -- --skip exercise --skip class::
    windows_tests --test cli -- exercise_python:: exercise_windows:: "${HUNGRY[@]}"
    windows_tests --test python -- --skip both_languages "${HUNGRY[@]}"
    compare_with_linux
}

# Only the simulations repay optimising, and a little is enough.
windows_tests() {
    CI=true CARGO_PROFILE_DEV_OPT_LEVEL=1 WINEPATH=$WORK/python \
        old_cargo_with_std test --locked --no-fail-fast --target $WINDOWS \
        --config profile.dev.package.monte-exercises.opt-level=0 \
        --config profile.dev.package.monte-cli.opt-level=0 "$@"
}

prepare_wine() {
    # Without these two, Wine offers to download .NET and a browser.
    WINEDLLOVERRIDES='mscoree=;mshtml=' wineboot --init
    winecfg -v win10
    $MINGW -shared .ci/parts/bcryptprimitives.c -ladvapi32 \
        -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
}

install_windows_python() {
    from_conda_forge "$WORK/python" --platform win-64 python=3.11
    # NumPy 2 calls functions of the C library that Wine 8 lacks.
    [ -d "$WORK/python/Lib/site-packages/numpy" ] ||
        python3 -m pip install --quiet --target "$WORK/python/Lib/site-packages" \
            --platform win_amd64 --python-version 3.11 --only-binary :all: 'numpy<2'
}

# Two object files of the standard library that -Zbuild-std leaves out.
compile_start_up_code() {
    local sources=$TOOLS/lib/rustlib/src/rust/library/rtstartup
    local objects=$TOOLS/lib/rustlib/$WINDOWS/lib
    old_cargo --version
    mkdir -p "$objects"
    for name in rsbegin rsend; do
        RUSTC_BOOTSTRAP=1 "$TOOLS/bin/rustc" --target $WINDOWS --emit obj \
            -o "$objects/$name.o" "$sources/$name.rs"
    done
}

# Runs monte on both systems, and compares the bytes that it prints.
same_bytes() {
    target/debug/monte "$@" >"$SCRATCH/linux"
    wine "$WORK/old/$WINDOWS/debug/monte.exe" "$@" >"$SCRATCH/windows"
    [ -s "$SCRATCH/linux" ] || fail "monte $* printed nothing"
    cmp "$SCRATCH/linux" "$SCRATCH/windows" || fail "monte $* differs under Wine"
}

compare_with_linux() {
    local names name
    cargo build --locked --bin monte
    same_bytes list --json
    names=$(python3 -c 'import json, sys
for experiment in json.load(sys.stdin): print(experiment["name"])' <"$SCRATCH/linux")
    for name in $names; do
        same_bytes run "$name" --quick --json
    done
    # Among these bytes are line feeds and Ctrl-Zs, which a text mode would change.
    same_bytes stream mt19937 --count 1e5 --format raw
    same_bytes test xoshiro256++ --json
    same_bytes sample normal --count 1e4
    cp "$SCRATCH/linux" "$AWAY/série.txt"
    same_bytes analyse "$AWAY/série.txt" --json
    echo "The same bytes from $(wc -w <<<"$names") experiments, and from 5 other commands."
}
