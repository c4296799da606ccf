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
    measure 'zstd -19' "$1"
    compare 7-Zip "$1"
    show_chain "$1"
}

compare_fast() {
    compare 'zstd -9' "$1" --fast
    show_chain --fast "$1"
}

# The part `apps` has the peers for these two.
measure_small() { measure sfxgen "$1" --small; }
measure_best() { measure sfxgen "$1" --best; }

bench_apps() { each_application compare_default; }
bench_apps-fast() { each_application compare_fast; }
bench_apps-small() { each_application measure_small; }
bench_apps-best() { each_application measure_best; }

# Every mode and peer on the first folder, or else on Python.
bench_chart() {
    local folder=${given[0]:-$build/bench/apps/python} chart=$build/size_and_time.svg tool mode
    ((${#given[@]} > 0)) || fetch_applications
    heading "$(basename "$folder"), for $chart"
    : >points
    for tool in 'zstd -9' 'zstd -19' 7-Zip 'makeself --xz'; do
        measure "$tool" "$folder"
        echo "${result[0]} ${result[2]} $tool" >>points
    done
    for mode in --fast '' --small --best; do
        measure sfxgen "$folder" ${mode:+"$mode"}
        echo "${result[0]} ${result[2]} sfxgen${mode:+ $mode}" >>points
    done
    awk -f "$here/chart.awk" points >"$chart"
}

bench_deflated() {
    local folder seven chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_deflated
        chosen=("$build"/bench/deflated/*)
    fi
    for folder in "${chosen[@]}"; do
        heading "$(basename "$folder")"
        measure 7-Zip "$folder"
        seven=${result[0]}
        compare 'makeself --xz' "$folder"
        row '  size to 7-Zip' "$(ratio "${result[0]}" "$seven")"
    done
}

compare_update() {
    local side peer payload
    for side in old new; do
        tar --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -C "$1/$side" -cf "$side.tar" .
    done
    leftover=patch.bsdiff timed bsdiff old.tar new.tar patch.bsdiff
    peer=("$(stat -c %s patch.bsdiff)" "$seconds" "$megabytes")
    leftover=made.tar timed bspatch old.tar made.tar patch.bsdiff
    cmp new.tar made.tar
    peer+=("$seconds")
    row bsdiff "${peer[@]:0:2}" "$seconds" "${peer[2]}" "$megabytes" "$cpu_seconds"

    leftover=patch.run timed "$build/sfxgen" --json -j 2 "$1/new" --base "$1/old" -o patch.run
    payload=("$(logged payload_bytes)" "$seconds" "$megabytes")
    leftover=out timed taskset -c 0,1 ./patch.run -q --base "$1/old" -C out
    diff -r --no-dereference "$1/new" out/new
    row 'sfxgen, payload' "${payload[@]:0:2}" "$seconds" "${payload[2]}" "$megabytes" "$cpu_seconds"
    row '  ratio' "$(ratio "${payload[0]}" "${peer[0]}")" "$(ratio "${payload[1]}" "${peer[1]}")" \
        "$(ratio "$seconds" "${peer[3]}")"
    show_chain "$1/new" --base "$1/old"
    echo '  the whole new version:'
    measure sfxgen "$1/new"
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
