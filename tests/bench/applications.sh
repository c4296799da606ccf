# shellcheck shell=bash disable=SC2154
# The parts that measure what people ship: applications, and updates to them.

is_update() {
    [[ -d $1/old && -d $1/new ]]
}

# each_application COMMAND runs it with each folder.
each_application() {
    local folder chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_applications
        chosen=("$build"/bench/apps/*)
    fi
    for folder in "${chosen[@]}"; do
        if ! is_update "$folder" && ! is_small "$folder"; then
            heading "$(basename "$folder"), $(($(du -sb "$folder" | cut -f 1) / 1000000)) MB"
            "$1" "$folder"
        fi
    done
}

# Two cores cannot show how many more would be of use.
show_chain() {
    rm -rf chain.out
    "$build/tests/longest_chain" -q -j 2 "$@" -o chain.run
}

compare_default() {
    compare "$1" 'sfxgen --small' 7-Zip sfxgen
    show_chain "$1"
}

compare_fast() {
    compare "$1" 'zstd -9' 'sfxgen --fast'
    show_chain --fast "$1"
}

# The part `apps` has the peer.
measure_best() { measure_all "$1" 'sfxgen --best'; }

bench_apps() { each_application compare_default; }
bench_apps-fast() { each_application compare_fast; }
bench_apps-best() { each_application measure_best; }

# Every mode and peer on the first folder, or else on Python.
bench_chart() {
    local folder=${given[0]:-$build/bench/apps/python} chart=$build/size_and_time.svg i
    local tools=('zstd -9' 'zstd -19' 7-Zip 'makeself --xz' 'sfxgen --fast' sfxgen 'sfxgen --small' 'sfxgen --best')
    ((${#given[@]} > 0)) || fetch_applications
    heading "$(basename "$folder"), for $chart"
    measure_all "$folder" "${tools[@]}"
    for i in "${!tools[@]}"; do
        echo "$(cut -d ' ' -f 1,3 <<<"${results[i]}") ${tools[i]}"
    done | awk -f "$here/chart.awk" >"$chart"
}

bench_deflated() {
    local folder chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_deflated
        chosen=("$build"/bench/deflated/*)
    fi
    for folder in "${chosen[@]}"; do
        heading "$(basename "$folder")"
        compare "$folder" 7-Zip 'makeself --xz' sfxgen
        row '  size to 7-Zip' "$(ratio "${results[2]%% *}" "${results[0]%% *}")"
    done
}

bench_photos() {
    local folder mode chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_photos
        chosen=("$build"/bench/photos/*)
    fi
    for folder in "${chosen[@]}"; do
        heading "$(basename "$folder")"
        for mode in '' ' --small'; do
            compare "$folder" cjxl "sfxgen$mode"
        done
    done
}

compare_update() {
    local side peer payload run
    for side in old new; do
        tar --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -C "$1/$side" -cf "$side.tar" .
    done
    leftover=patch.bsdiff timed bsdiff old.tar new.tar patch.bsdiff
    peer=("$(stat -c %s patch.bsdiff)" "$seconds" "$megabytes")
    leftover=patch.run timed "$build/sfxgen" --json -j 2 "$1/new" --base "$1/old" -o patch.run
    payload=("$(logged payload_bytes)" "$seconds" "$megabytes")
    : >timings0
    : >timings1
    for ((run = 1; run <= ${runs:-5}; ++run)); do
        leftover=made.tar time_once timings0 bspatch old.tar made.tar patch.bsdiff
        leftover=out time_once timings1 taskset -c 0,1 ./patch.run -q --base "$1/old" -C out
    done
    cmp new.tar made.tar
    diff -r --no-dereference "$1/new" out/new

    take_medians timings0
    peer+=("$seconds")
    row bsdiff "${peer[@]:0:2}" "$seconds" "${peer[2]}" "$megabytes" "$cpu_seconds"
    take_medians timings1
    row 'sfxgen, payload' "${payload[@]:0:2}" "$seconds" "${payload[2]}" "$megabytes" "$cpu_seconds"
    row '  ratio' "$(ratio "${payload[0]}" "${peer[0]}")" "$(ratio "${payload[1]}" "${peer[1]}")" \
        "$(ratio "$seconds" "${peer[3]}")"
    show_chain "$1/new" --base "$1/old"
    echo '  the whole new version:'
    measure_all "$1/new" sfxgen
}

bench_updates() {
    local folder chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_updates
        chosen=("$build"/bench/updates/*)
    fi
    for folder in "${chosen[@]}"; do
        if is_update "$folder"; then
            heading "$(basename "$folder")"
            compare_update "$folder"
        fi
    done
}
