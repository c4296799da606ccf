# shellcheck shell=bash disable=SC2154
# The part that measures what a password costs.

bench_encryption() {
    local folder plain encrypted derivation chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_applications
        chosen=("$build/bench/apps/compilers")
    fi
    export SFXGEN_PASSWORD=benchmark
    sfxgen -q "$here/encryption.sh" -m store --encrypt -o small.run
    leftover=out timed ./small.run -q -C out
    derivation=$seconds
    for folder in "${chosen[@]}"; do
        heading "$(basename "$folder"); deriving the key takes $derivation s"
        measure_all "$folder" sfxgen 'sfxgen --encrypt'
        read -ra plain <<<"${results[0]}"
        read -ra encrypted <<<"${results[1]}"
        row '  added; ratio past key' $((encrypted[0] - plain[0])) '' \
            "$(ratio "$(awk -v a="${encrypted[2]}" -v b="$derivation" 'BEGIN { print a - b }')" "${plain[2]}")" '' ''
    done
    unset SFXGEN_PASSWORD
}
