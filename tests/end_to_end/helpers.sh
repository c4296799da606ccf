# shellcheck shell=bash disable=SC2154
# Assertions and inputs for the end-to-end tests.

methods() {
    sfxgen --help | sed -n '/--method/,/--symbols/{/--symbols/!s/.*  \(auto \)\?//p}' | xargs
}

fail() {
    echo "$*" >&2
    return 1
}

skip() {
    echo "skipped: $*"
    exit 77
}

needs() {
    local tool
    for tool in "$@"; do
        command -v "$tool" >/dev/null || skip "$tool is missing; ./dev setup --cross installs it"
    done
}

equal() {
    [[ $1 == "$2" ]] || fail "expected [$2], got [$1]"
}

# prints_nothing COMMAND...: it succeeds, with nothing on either stream. A comparison of
# "$(COMMAND)" with "" would also pass if it crashed.
prints_nothing() {
    local said
    said=$("$@" 2>&1) || fail "status $? from $*: $said" || return
    equal "$said" ""
}

contains() {
    [[ $1 == *"$2"* ]] || fail "expected [$2] in [$1]"
}

# prints_none_of PATTERN COMMAND...: it succeeds, and no line of its output matches, as for grep -E.
prints_none_of() {
    local printed status=0
    printed=$(mktemp -p "$scratch")
    "${@:2}" >"$printed" || status=$?
    ((status == 0)) || fail "status $status from ${*:2}" || return
    grep -aE -- "$1" "$printed" >&2 || status=$?
    rm "$printed"
    ((status == 1)) || fail "${*:2} printed [$1]"
}

at_most() {
    (($1 <= $2)) || fail "expected at most $2, got $1"
}

absent() {
    [[ ! -e $1 && ! -L $1 ]] || fail "$1 exists"
}

is_empty() {
    [[ -d $1 ]] || fail "$1 is no folder"
    prints_nothing ls -A "$1"
}

# refuses STATUS TEXT COMMAND...: it exits with STATUS, and says one line that holds TEXT.
refuses() {
    local status=0 message
    message=$("${@:3}" 2>&1 >/dev/null) || status=$?
    contains "$message" "$2"
    equal "$status" "$1"
    [[ $message != *$'\n'* ]] || fail "more than one line: $message"
}

quietly() {
    "$@" >log 2>&1 || fail "$(tail -n 30 log)"
}

# summary KEY SFXGEN-ARGS...: makes an archive and prints one value of its summary.
summary() {
    sfxgen -q --json "${@:2}" | sed -n "s/^  \"$1\": \"\?\([^\",]*\).*/\1/p"
}

# values KEY prints every value of that key in the JSON on standard input, on one line.
values() {
    sed -n "s/^ *\"$1\": \"\?\([^\",]*\).*/\1/p" | xargs
}

size_of() {
    stat -c %s -- "$1"
}

# compile SOURCE [COMPILER [FLAGS...]] makes ./a.out, and fails on any warning.
compile() {
    rm -f a.out
    "${2:-g++}" -Wall -Wextra -Wpedantic -Werror "${@:3}" "$1" 2>&1 | cut -c 1-200
}

# make_extractors ARGS... packs in every way, and sets `extractors` to commands that take the
# extractor's flags.
make_extractors() {
    sfxgen -q "$@" -o archive.run
    sfxgen -q "$@" -o archive.cpp
    compile archive.cpp
    mv a.out compiled
    # shellcheck disable=SC2034 # read by the tests
    extractors=("$PWD/archive.run" "$PWD/compiled")
}

# noise SIZE [SEED]
noise() {
    awk -v size="$1" -v seed="${2:-1}" \
        'BEGIN { srand(seed); while (size-- > 0) printf "%c", int(rand() * 256) }'
}

flip_bit() {
    local old
    old=$(od -An -tu1 -j "$2" -N 1 "$1")
    printf '%b' "\\$(printf %03o $((old ^ 1 << ${3:-0})))" |
        dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

as_plain_user() {
    if ((EUID == 0)); then
        setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
    else
        "$@"
    fi
}

# What any file system can hold.
make_portable_tree() {
    mkdir -p "$1/docs/nothing here" "$1/src"
    : >"$1/zero"
    printf 'one\r\ntwo\032three\0' >"$1/docs/ctrl-z.txt"
    echo wide >"$1/docs/größe 文.txt"
    seq 30000 >"$1/src/numbers"
    cp "$1/src/numbers" "$1/src/same numbers"
    local long
    long=$1/$(printf 'a-rather-long-folder-name/%.0s' {1..14})
    mkdir -p "$long"
    echo far >"$long/down"
    touch -d '2001-02-03 04:05:06 UTC' "$1/zero" "$1/src"
}

make_unix_tree() {
    make_portable_tree "$1"
    local name
    # shellcheck disable=SC2016 # the names are meant literally
    for name in .dot -n 'q"uote' 'back\slash' '??=' '%d%n' '`id`$(id)' $'line\nbreak' $'\377\376'; do
        echo "$name" >"$1/$name"
    done
    install -m 750 "$1/src/numbers" "$1/program"
    install -m 600 "$1/docs/ctrl-z.txt" "$1/secret"
    ln "$1/secret" "$1/hard"
    ln -s ../program "$1/src/relative"
    ln -s /no/such/place "$1/dangling"
    ln -s src "$1/to-folder"
    mkdir "$1/locked"
    echo kept >"$1/locked/file"
    chmod 555 "$1/locked"
}

# make_app SCRIPT
make_app() {
    mkdir -p app tmp
    chmod 777 tmp
    printf '#!/bin/sh\n%s\n' "$1" >app/install.sh
    chmod +x app/install.sh
    export TMPDIR=$PWD/tmp
}

# Two builds of one program, and far apart, two versions of a file of noise.
make_siblings() {
    mkdir "$1"
    "$build/tests/forge" program 0 >"$1/a-program"
    noise 700000 1 >"$1/b-noise"
    head -c 1500000 /dev/zero >"$1/c-zeros"
    { echo inserted && cat "$1/b-noise"; } >"$1/d-noise"
    "$build/tests/forge" program 50 >"$1/e-program"
}

forge() {
    "$build/tests/forge" "$@"
}

# Deflate streams of every kind: nested, duplicated, truncated and between other data.
make_deflated_tree() {
    mkdir -p "$1/lib" "$1/icons"
    forge jar 100 8000 0 >"$1/lib/library.jar"
    cp "$1/lib/library.jar" "$1/lib/same.jar"
    local seed
    for seed in 1 2 3 4 5 6; do
        forge png "$seed" 150 0 >"$1/icons/$seed.png"
    done
    forge jar 20 9000 3 >"$1/lib/inner.jar"
    tar -C "$1/lib" -czf "$1/bundle.tar.gz" inner.jar
    { noise 100000 && seq 30000 | gzip -1 && noise 5000 2; } >"$1/firmware"
    seq 20000 | gzip | head -c 20000 >"$1/cut.gz"
    seq 1000 >"$1/notes"
}

# streams FORMAT ARGS... prints the counts of --json that are not 0, as in "recompressed=2 damaged=1".
streams() {
    sfxgen -q --json "${@:2}" | sed -n "/^    \"$1\": {/,/^    }/s/^ *\"\(.*\)\": \([1-9][0-9]*\).*/\1=\2/p" | xargs
}

# photo SEED [CJPEG-FLAGS...]
photo() {
    needs cjpeg
    forge pixels "$1" 503 381 | cjpeg -quality 92 "${@:2}"
}

make_photos() {
    needs cjpeg
    mkdir -p "$1"
    printf '0;1;2;' >separate.scans
    printf '0:0-0,0,2;1 2:0-0,0,0;0:1-9,0,3;0:10-63,0,0;1:1-63,0,1;0:1-9,3,2;0:0-0,2,1;' >unfinished.scans
    local flags seed=10
    for flags in '' -optimize -progressive -grayscale -rgb '-sample 1x1' '-sample 4x1' '-sample 1x2 -progressive' \
        '-sample 1x1,2x2,1x2' '-restart 1' '-restart 7B -progressive' '-quality 100' '-quality 5' \
        '-scans separate.scans' '-scans unfinished.scans'; do
        # shellcheck disable=SC2086 # several words
        photo $((++seed)) $flags >"$1/$seed.jpg" 2>/dev/null
    done
}

describe_tree() {
    (cd "$1" && find . -printf '%y %m %Ts %p %l\n' | sort)
}

same_tree() {
    diff -r --no-dereference "$1" "$2"
    diff <(describe_tree "$1") <(describe_tree "$2")
}

# All that is below the current folder, as tests/archives/contents.txt records it.
describe_contents() {
    find . -mindepth 2 -printf '%y %m %p %l\n' | sort
    find tree.sfx -mindepth 1 -printf '%Ts %p\n' | sort
    find . -type f -exec sha256sum {} + | sort -k 2
}

# traced STRACE-ARGS... COMMAND... writes the calls to ./trace.
traced() {
    strace -f -qq -o trace "$@"
}

needs_tracing() {
    needs strace
    traced true 2>/dev/null || skip "cannot trace a process"
}

# typing LINES COMMAND runs it on a terminal, and types each line once a prompt has come.
typing() {
    local line
    rm -f screen
    touch screen
    # shellcheck disable=SC2094 # it is read as it grows
    {
        local prompts=0
        while IFS= read -r line; do
            prompts=$((prompts + 1))
            until (($(grep -aciE '(password|passphrase|again)[^:]*:' screen || true) >= prompts)); do sleep 0.02; done
            sleep 0.1
            printf '%s\r' "$line"
        done <<<"$1"
    } | timeout 60 script -qec "$2" /dev/null >screen
}

needs_platform() {
    sfxgen -q "$hugplant" -m store --platform "$1" -o probe 2>/dev/null || skip "no stubs for $1"
    rm probe
}

start_wine() {
    needs wine
    needs_platform windows-x86_64
    export WINEPREFIX=$build/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
    # Left alone, the server stops with each program, and may take the next one with it.
    mkdir -p "$WINEPREFIX"
    if wineserver -p >/dev/null 2>&1; then
        at_exit="wineserver -k; wineserver -w; $at_exit"
    fi
    wine cmd /c exit >/dev/null 2>&1
}

needs_mounts() {
    unshare -rm mount -t tmpfs none . 2>/dev/null || skip "cannot mount in a namespace"
}

# in_mount OPTIONS FOLDER COMMAND... runs it with a small file system of its own on the folder.
in_mount() {
    # shellcheck disable=SC2016 # for the inner shell
    unshare -rm sh -c 'mount -t tmpfs -o "$1" none "$2" && shift 2 && exec "$@"' - "$@"
}

needs_wasi() {
    needs node
    echo 'int main() {}' | clang++ --target=wasm32-wasi -x c++ - -o probe 2>/dev/null || skip "no libraries for WASI"
    rm probe
}

run_under_wasi() {
    node --no-warnings --experimental-wasi-unstable-preview1 -e '
        const wasi = new (require("wasi").WASI)({ version: "preview1", returnOnExit: true });
        const code = new WebAssembly.Module(require("fs").readFileSync(process.argv[1]));
        process.exitCode = wasi.start(new WebAssembly.Instance(code, { wasi_snapshot_preview1: wasi.wasiImport }));' "$1"
}
