#!/usr/bin/env bash
# The benchmark behind ./dev bench.
# Usage: run.sh BUILD-FOLDER [--only PART[,PART...]] [FOLDER...]
set -euo pipefail
export LC_ALL=C
here=$(dirname "$(realpath "$0")")
build=$(realpath "$1")
shift
parts=apps,apps-fast,apps-best,chart,deflated,photos,updates,fast,default,best,files,codecs,source,resources,c,launch,encryption,worst,scale,huge,patch
if [[ ${1:-} == --only ]]; then
    parts=$2
    shift 2
fi
given=()
for folder in "$@"; do
    given+=("$(realpath -e -- "$folder")")
done
folders=("${given[@]}")
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work"
# shellcheck source=tests/bench/measure.sh
source "$here/measure.sh"
# shellcheck source=tests/bench/packages.sh
source "$here/packages.sh"
# shellcheck source=tests/bench/applications.sh
source "$here/applications.sh"
# shellcheck source=tests/bench/resources.sh
source "$here/resources.sh"
# shellcheck source=tests/bench/launching.sh
source "$here/launching.sh"
# shellcheck source=tests/bench/encryption.sh
source "$here/encryption.sh"
# shellcheck source=tests/bench/scale.sh
source "$here/scale.sh"

headers=$(find /usr/include/c++ -mindepth 1 -maxdepth 1 -name '[0-9]*' | sort -V | tail -n 1)

use_system_folders() {
    mkdir programs
    cp -L /usr/bin/{bash,cmake,git,perl} "$(g++ -print-file-name=libc.so.6)" \
        "$(g++ -print-file-name=libstdc++.so)" programs
    cp -r "$headers" headers
    folders=("$PWD/programs" "$PWD/headers")
}

is_small() {
    (($(du -sb "$1" | cut -f 1) < 4000000))
}

compare_folders() {
    local folder
    for folder in "${folders[@]}"; do
        if ! is_small "$folder"; then
            heading "$(basename "$folder")"
            compare "$folder" "$@"
        fi
    done
}

bench_fast() { compare_folders 'makeself --zstd' 'sfxgen --fast'; }
bench_default() { compare_folders 'makeself --xz' sfxgen; }
bench_best() { compare_folders 'zpaq -m5' 'sfxgen --best'; }

# Each file of a small folder alone, against the other self-extractors.
bench_files() {
    local folder file payload sum
    for folder in "${folders[@]}"; do
        is_small "$folder" || continue
        echo
        row "$(basename "$folder")" payload sfxgen makeself unzipsfx 7-Zip
        sum=0
        for file in "$folder"/*; do
            rm -rf one out one.*
            mkdir one
            cp "$file" one
            sfxgen --json "$file" -o one.run >log
            payload=$(logged payload_bytes)
            ./one.run --stdout | cmp - "$file"
            makeself -q --xz one one.sh label true
            zip -q -9 -j - "$file" | cat "$(command -v unzipsfx)" - >one.zip
            7z a -mx=9 -sfx one.7z "$file" >/dev/null
            # shellcheck disable=SC2046 # one size for each word
            row "$(basename "$file")" "$payload" $(stat -c %s one.run one.sh one.zip one.7z)
            sum=$((sum + payload))
        done
        row sum "$sum"
    done
}

bench_codecs() {
    find "${folders[@]}" -type f -print0 | sort -z | xargs -0 cat >joined
    echo
    "$build/tests/codec_speed" joined
    heading 'lzw on one thread, as whole programs'
    leftover=joined.Z timed sh -c 'compress -c joined >joined.Z'
    local packing=$seconds
    leftover=out timed compress -dc joined.Z
    row compress "$(stat -c %s joined.Z)" "$packing" "$seconds"
    leftover=lzw.run timed "$build/sfxgen" -q -j 1 -m lzw joined -o lzw.run
    packing=$seconds
    leftover=out timed taskset -c 0 ./lzw.run --stdout
    row 'sfxgen -m lzw' "$(stat -c %s lzw.run)" "$packing" "$seconds"
}

bench_source() {
    heading 'Compiling 8 MB of random bytes with -O2'
    head -c 8000000 /dev/urandom >noise
    sfxgen -q noise -o dense.cpp
    { xxd -i noise && echo 'int main(int count, char**) { return noise[count]; }'; } >xxd.cpp
    local compiler source
    for compiler in g++ clang++; do
        for source in xxd.cpp dense.cpp; do
            leftover=a.out timed "$compiler" -O2 "$source"
            row "$compiler $source" "$(stat -c %s "$source")" "$seconds" '' "$megabytes"
        done
    done
    heading 'HugPlant.bmp as source'
    leftover=plant.cpp timed "$build/sfxgen" -q "$here/../../samples/HugPlant.bmp" -o plant.cpp
    local packing=$seconds level
    for level in -O0 -O2; do
        g++ $level plant.cpp
        leftover=HugPlant.bmp timed ./a.out
        cmp HugPlant.bmp "$here/../../samples/HugPlant.bmp"
        row "g++ $level" "$(stat -c %s plant.cpp)" "$packing" "$seconds"
    done
}

# Words of the C++ headers in random order: text that never repeats at length.
make_text() {
    find "$headers" -type f -exec cat {} + | tr -cs 'A-Za-z' '\n' >words
    { shuf -r words || true; } | { paste -d ' ' - - - - - - - - - - || true; } | head -c "$1"
}

bench_worst() {
    local size=${BENCH_WORST_SIZE:-20000000} kind method
    make_text "$size" >text
    head -c "$size" /dev/zero >zeros
    { yes abcabd || true; } | head -c "$size" >period
    head -c "$size" /dev/urandom >random
    printf '\nSeconds to pack %s bytes of text, and the ratio to that\n' "$size"
    row method text zeros period random
    for method in $(sfxgen --help | sed -n '/--method/,/--symbols/{/--symbols/!{s/.*  //;s/ store//;p}}'); do
        local cells=()
        for kind in text zeros period random; do
            leftover=worst.run timed "$build/sfxgen" -q -j 2 -m "$method" "$kind" -o worst.run
            cells+=("$(ratio "$seconds" "${cells[0]:-1}")")
        done
        row "$method" "${cells[@]}"
    done
}

bench_patch() {
    heading 'From the previous release of the C++ headers, as tar files'
    local older
    older=$(find /usr/include/c++ -mindepth 1 -maxdepth 1 -name '[0-9]*' | sort -V | tail -n 2 | head -n 1)
    tar --sort=name -C "$older" -cf old.tar .
    tar --sort=name -C "$headers" -cf new.tar .
    leftover=patch.zst timed zstd -19 --patch-from=old.tar new.tar -o patch.zst
    row 'zstd -19 --patch-from' "$(stat -c %s patch.zst)" "$seconds" '' "$megabytes"
    leftover=patch.run timed "$build/sfxgen" --json new.tar --base old.tar -o patch.run
    local made=("$(logged payload_bytes)" "$seconds" "$megabytes")
    leftover=out timed ./patch.run --base old.tar -C out
    cmp new.tar out/new.tar
    row 'sfxgen, payload' "${made[0]}" "${made[1]}" "$seconds" "${made[2]}" "$megabytes"
    row '  ratio' "$(ratio "${made[0]}" "$(stat -c %s patch.zst)")"
}

((${#folders[@]} > 0)) || use_system_folders
for part in ${parts//,/ }; do
    "bench_$part"
done
