# shellcheck shell=bash
# Runs one tool on one input, checks the round trip, and prints a row.

sfxgen() {
    "${build:?}/sfxgen" "$@"
}

# median TIMINGS FIELD
median() {
    cut -d ' ' -f "$2" "$1" | sort -n | awk '{ all[NR] = $1 } END { print all[int((NR + 1) / 2)] }'
}

# time_once TIMINGS COMMAND... adds a line to that file, unless its runs have taken 15 seconds.
time_once() {
    local start elapsed
    awk '{ spent += $1 } END { exit spent >= 15e6 }' "$1" || return 0
    rm -rf "${leftover:?}"
    start=${EPOCHREALTIME/./}
    /usr/bin/time -f '%U %S %M' -o usage "${@:2}" >log 2>&1 || { cat log >&2 && exit 1; }
    elapsed=$((${EPOCHREALTIME/./} - start))
    awk -v elapsed="$elapsed" '{ print elapsed, $1 + $2, $3 }' usage >>"$1"
}

# take_medians TIMINGS sets `seconds`, `cpu_seconds` and `megabytes`.
take_medians() {
    seconds=$(ratio "$(median "$1" 1)" 1000000)
    cpu_seconds=$(median "$1" 2)
    megabytes=$(($(median "$1" 3) / 1024))
}

# timed COMMAND... takes the medians of five runs.
timed() {
    local run
    : >timings
    for ((run = 1; run <= ${runs:-5}; ++run)); do
        time_once timings "$@"
    done
    take_medians timings
}

# Milliseconds for the quickest of many runs of a whole process.
quickest_run() {
    local run start elapsed best=1000000000
    for ((run = 1; run <= ${runs:-50}; ++run)); do
        start=${EPOCHREALTIME/./}
        "$@" >/dev/null
        elapsed=$((${EPOCHREALTIME/./} - start))
        ((best < elapsed)) || best=$elapsed
    done
    ratio "$best" 1000 && echo
}

# A number of the JSON that the last timed command printed.
logged() {
    sed -n "s/.*\"$1\": \([0-9]*\).*/\1/p" log
}

ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN { printf "%.3f", a / b }'
}

# recipients_wait BYTES SECONDS-TO-EXTRACT, with a download at 100 Mbit/s.
recipients_wait() {
    awk -v bytes="$1" -v seconds="$2" 'BEGIN { printf "%.3f", bytes * 8 / 1e8 + seconds }'
}

row() {
    printf '%-22s' "$1"
    printf ' %11s' "${@:2}"
    echo
}

heading() {
    printf '\n%s\n' "$1"
    row tool bytes 'create s' 'extract s' 'create MiB' 'extract MiB' 'extract CPU' 'wait s'
}

# commands_for FOLDER TOOL ARCHIVE OUT sets `create`, `extract`, and the folder that is `restored`.
# TOOL has its flags, as in 'sfxgen --fast'.
commands_for() {
    local input=$1 tool=$2 archive=$3 out=$4 name flags
    name=$(basename "$input")
    read -ra flags <<<"${tool#sfxgen}"
    restored=$out/$name
    case $tool in
    sfxgen*)
        create=("$build/sfxgen" -q -j 2 "${flags[@]}" "$input" -o "$archive")
        extract=("./$archive" -q -C "$out")
        ;;
    makeself*)
        create=(makeself -q "${tool#* }" "$input" "$archive" label true)
        extract=("./$archive" --quiet --noexec --target "$out")
        restored=$out
        ;;
    7-Zip)
        create=(7zz a -t7z -mx=9 -mmt=2 -snl "$archive" "$input")
        extract=(7zz x -mmt=2 "-o$out" "$archive")
        ;;
    zstd*)
        create=(tar -I "$tool --long=27 -T2" -cf "$archive" -C "$(dirname "$input")" "./$name")
        extract=(tar -I 'zstd --long=27' -xf "$archive" --one-top-level="$out")
        ;;
    cjxl)
        # shellcheck disable=SC2016 # for the inner shell
        create=(sh -ec 'mkdir "$1"; for file in "$0"/*; do cjxl --lossless_jpeg=1 "$file" "$1/${file##*/}"; done'
            "$input" "$archive")
        # shellcheck disable=SC2016
        extract=(sh -ec 'mkdir -p "$1"; for file in "$0"/*; do djxl "$file" "$1/${file##*/}"; done'
            "$archive" "$restored")
        ;;
    zpaq*)
        create=(zpaq add "$archive" "$input" -to "$name" -m5 -threads 2)
        extract=(zpaq extract "$archive" -to "$out" -threads 2)
        ;;
    esac
}

# measure_all FOLDER TOOL... prints a row for each tool. Its line in `results` has five figures: the
# size, and the seconds to create, to extract, of processor time to extract, and that the recipient
# waits. The machine's speed drifts, so the tools take turns to extract.
measure_all() {
    local input=$1 tools=("${@:2}") create extract restored created=() i run
    for i in "${!tools[@]}"; do
        commands_for "$input" "${tools[i]}" "archive$i.x" "out$i"
        leftover=archive$i.x timed "${create[@]}"
        created+=("$(find "archive$i.x" -type f -exec cat {} + | wc -c) $seconds $megabytes")
        : >"timings$i"
    done
    for ((run = 1; run <= ${runs:-5}; ++run)); do
        for i in "${!tools[@]}"; do
            commands_for "$input" "${tools[i]}" "archive$i.x" "out$i"
            leftover=out$i time_once "timings$i" taskset -c 0,1 "${extract[@]}"
        done
    done
    local bytes create_seconds create_megabytes wait
    results=()
    for i in "${!tools[@]}"; do
        commands_for "$input" "${tools[i]}" "archive$i.x" "out$i"
        diff -r --no-dereference "$input" "$restored"
        chmod -R u+w "out$i" && rm -r "out$i"
        take_medians "timings$i"
        read -r bytes create_seconds create_megabytes <<<"${created[i]}"
        wait=$(recipients_wait "$bytes" "$seconds")
        results+=("$bytes $create_seconds $seconds $cpu_seconds $wait")
        row "${tools[i]}" "$bytes" "$create_seconds" "$seconds" "$create_megabytes" "$megabytes" "$cpu_seconds" "$wait"
    done
}

# compare FOLDER TOOL... also prints the ratios of the last tool to the one before it.
compare() {
    local peer ours ratios=() i
    measure_all "$@"
    read -ra peer <<<"${results[-2]}"
    read -ra ours <<<"${results[-1]}"
    for i in "${!peer[@]}"; do
        ratios+=("$(ratio "${ours[i]}" "${peer[i]}")")
    done
    row '  ratio' "${ratios[@]:0:3}" '' '' "${ratios[@]:3}"
}
