# shellcheck shell=bash disable=SC2154
# The parts that measure what people ship: applications, and updates to them.

is_update() {
    [[ -d $1/old && -d $1/new ]]
}

# With the sfxgen flags that follow PEER.
compare_applications() {
    local folder chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_applications
        chosen=("$build"/bench/apps/*)
    fi
    for folder in "${chosen[@]}"; do
        if ! is_update "$folder" && ! is_small "$folder"; then
            heading "$(basename "$folder"), $(($(du -sb "$folder" | cut -f 1) / 1000000)) MB"
            compare "$1" "$folder" "${@:2}"
            if [[ ${2:-} == --best ]]; then
                row "  to 7-Zip's create" '' '' "$(ratio "${result[2]}" "$peer_create")" '' ''
            else
                show_chain "${@:2}" "$folder"
            fi
        fi
    done
}

bench_apps() { compare_applications 7-Zip; }
bench_apps-fast() { compare_applications 'tar, zstd' --fast; }
bench_apps-best() { compare_applications 7-Zip --best; }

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
        row '  size to 7-Zip' "$(ratio "${result[0]}" "$seven")" '' '' '' ''
    done
}

# Two cores cannot show how many more would be of use.
show_chain() {
    "$build/tests/longest_chain" -q -j 2 "$@" -o chain.run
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
    row bsdiff "${peer[@]:0:2}" "$seconds" "${peer[2]}" "$megabytes"

    leftover=patch.run timed "$build/sfxgen" --json -j 2 "$1/new" --base "$1/old" -o patch.run
    payload=("$(logged payload_bytes)" "$seconds" "$megabytes")
    leftover=out timed taskset -c 0,1 ./patch.run -q --base "$1/old" -C out
    diff -r --no-dereference "$1/new" out/new
    row 'sfxgen, payload' "${payload[@]:0:2}" "$seconds" "${payload[2]}" "$megabytes"
    row '  ratio' "$(ratio "${payload[0]}" "${peer[0]}")" "$(ratio "${payload[1]}" "${peer[1]}")" '' '' ''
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
