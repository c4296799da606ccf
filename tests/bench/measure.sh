# shellcheck shell=bash
# Runs one tool on one input, checks the round trip, and prints a row.

sfxgen() {
    "${build:?}/sfxgen" "$@"
}

# median FIELD, of the lines in the file `timings`.
median() {
    cut -d ' ' -f "$1" timings | sort -n | awk '{ all[NR] = $1 } END { print all[int((NR + 1) / 2)] }'
}

# timed COMMAND... sets `seconds`, `cpu_seconds` and `megabytes` to the medians of five runs. It
# starts no further run once they have taken 15 seconds.
timed() {
    local run start elapsed spent=0
    : >timings
    for ((run = 1; run <= ${runs:-5} && spent < 15000000; ++run)); do
        rm -rf "${leftover:?}"
        start=${EPOCHREALTIME/./}
        /usr/bin/time -f '%U %S %M' -o usage "$@" >log 2>&1 || { cat log >&2 && exit 1; }
        elapsed=$((${EPOCHREALTIME/./} - start))
        spent=$((spent + elapsed))
        awk -v elapsed="$elapsed" '{ print elapsed, $1 + $2, $3 }' usage >>timings
    done
    seconds=$(ratio "$(median 1)" 1000000)
    cpu_seconds=$(median 2)
    megabytes=$(($(median 3) / 1024))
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

# measure TOOL FOLDER [SFXGEN-FLAGS...] leaves five figures in `result`: the size, and the seconds to
# create, to extract, of processor time to extract, and that the recipient waits.
measure() {
    local tool=$1 input=$2 name create extract restored
    name=$(basename "$input")
    restored=out/$name
    case $tool in
    sfxgen)
        create=("$build/sfxgen" -q -j 2 "${@:3}" "$input" -o archive.x)
        extract=(./archive.x -q -C out)
        ;;
    makeself*)
        create=(makeself -q "${tool#* }" "$input" archive.x label true)
        extract=(./archive.x --quiet --noexec --target out)
        restored=out
        ;;
    7-Zip)
        create=(7zz a -t7z -mx=9 -mmt=2 -snl archive.x "$input")
        extract=(7zz x -mmt=2 -oout archive.x)
        ;;
    zstd*)
        create=(tar -I "$tool --long=27 -T2" -cf archive.x -C "$(dirname "$input")" "./$name")
        extract=(tar -I 'zstd --long=27' -xf archive.x --one-top-level=out)
        ;;
    zpaq*)
        create=(zpaq add archive.x "$input" -to "$name" -m5 -threads 2)
        extract=(zpaq extract archive.x -to out -threads 2)
        ;;
    esac
    leftover=archive.x timed "${create[@]}"
    result=("$(stat -c %s archive.x)" "$seconds")
    local create_megabytes=$megabytes
    leftover=out timed taskset -c 0,1 "${extract[@]}"
    diff -r --no-dereference "$input" "$restored"
    chmod -R u+w out
    result+=("$seconds" "$cpu_seconds" "$(recipients_wait "${result[0]}" "$seconds")")
    row "$tool ${*:3}" "${result[@]:0:3}" "$create_megabytes" "$megabytes" "${result[@]:3}"
}

# compare PEER FOLDER [SFXGEN-FLAGS...]
compare() {
    measure "$1" "$2"
    local peer=("${result[@]}") ratios=() i
    measure sfxgen "${@:2}"
    for i in "${!peer[@]}"; do
        ratios+=("$(ratio "${result[i]}" "${peer[i]}")")
    done
    row '  ratio' "${ratios[@]:0:3}" '' '' "${ratios[@]:3}"
}
