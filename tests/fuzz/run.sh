#!/usr/bin/env bash
# run.sh BUILD-FOLDER [SECONDS [TARGET...]] runs each fuzz target for that long, one on each core.
# A failing input is saved in inputs/, where the tests replay it.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
build=$(realpath "$1")
seconds=${2:-120}
targets=("${@:3}")
if ((${#targets[@]} == 0)); then
    mapfile -t targets < <(sed -n 's/^constexpr Decoder \(.*\)_decoder{.*/\1/p' "$here"/../../templates/decoders/*)
    targets+=(round_trip relate unwrap container source)
fi

fuzz() {
    local program=$1 corpus=$build/corpus/$1
    if [[ ! -d $here/inputs/$1 ]]; then
        program=decoder
        export SFXGEN_FUZZ_PART=$1
    fi
    mkdir -p "$corpus"
    if "$build/tests/fuzz/${program}_fuzz" -max_total_time="$seconds" -timeout=20 -max_len=8192 \
        -artifact_prefix="$here/inputs/$program/$1-" "$corpus" "$here/inputs/$program" 2>"$corpus.log"; then
        echo "$1: $(tail -n 1 "$corpus.log")"
    else
        tail -n 40 "$corpus.log"
        return 1
    fi
}

export here build seconds
export -f fuzz
# shellcheck disable=SC2016 # for the inner shell
printf '%s\n' "${targets[@]}" | xargs -P "$(nproc)" -n 1 bash -c 'fuzz "$0"'
