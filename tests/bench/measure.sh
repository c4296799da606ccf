# shellcheck shell=bash
# Runs one tool on one input, checks the round trip, and prints a row.

sfxgen() {
    "${build:?}/sfxgen" "$@"
}

# timed COMMAND... sets `seconds` and `megabytes`. Quick commands get the best of three runs.
timed() {
    local run start elapsed best=
    for ((run = 1; run <= ${runs:-3}; ++run)); do
        rm -rf "${leftover:?}"
        start=${EPOCHREALTIME/./}
        /usr/bin/time -f %M -o memory "$@" >log 2>&1 || { cat log >&2 && exit 1; }
        elapsed=$((${EPOCHREALTIME/./} - start))
        [[ -n $best ]] && ((best < elapsed)) || best=$elapsed
        ((elapsed * run < 4000000)) || break
    done
    seconds=$(ratio "$best" 1000000)
    megabytes=$(($(tail -n 1 memory) / 1024))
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

row() {
    printf '%-22s %12s %9s %9s %10s %11s\n' "$@"
}

heading() {
    printf '\n%s\n' "$1"
    row tool bytes 'create s' 'extract s' 'create MiB' 'extract MiB'
}

# measure TOOL FOLDER [SFXGEN-FLAGS...] leaves size, time to create and time to extract in `result`.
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
    tar*)
        create=(tar -I 'zstd -9 --long=27 -T2' -cf archive.x -C "$(dirname "$input")" "./$name")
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
    result+=("$seconds")
    row "$tool ${*:3}" "${result[@]}" "$create_megabytes" "$megabytes"
}

# compare PEER FOLDER [SFXGEN-FLAGS...]
compare() {
    measure "$1" "$2"
    local peer=("${result[@]}")
    # shellcheck disable=SC2034 # for the caller
    peer_create=${peer[1]}
    measure sfxgen "${@:2}"
    row '  ratio' "$(ratio "${result[0]}" "${peer[0]}")" "$(ratio "${result[1]}" "${peer[1]}")" \
        "$(ratio "${result[2]}" "${peer[2]}")" '' ''
}
