#!/usr/bin/env bash
# run.sh BUILD-FOLDER [SECONDS [TARGET...]] runs each fuzz target for that long, one on each core.
# Each decoder is a target of its own. A failing input is saved in inputs/, where the tests replay it.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
build=$(realpath "$1")
seconds=${2:-120}
targets=("${@:3}")

# A line for each: its file's name, and its id.
decoders=$(grep -o '^constexpr Decoder [a-z0-9_]*{[0-9]*' "$here"/../../{templates/decoders/{methods,filters,stages},generator/codecs/retired}/* |
    sed 's|.*/\(.*\)\.hpp:.*{|\1 |')
if ((${#targets[@]} == 0)); then
    mapfile -t targets < <(cut -d ' ' -f 1 <<<"$decoders" && find "$here/inputs" -mindepth 1 -maxdepth 1 ! -name decoder -printf '%f\n')
fi

fuzz() {
    local program=$1 corpus=$build/corpus/$1
    if [[ ! -d $here/inputs/$1 ]]; then
        program=decoder
        SFXGEN_FUZZ_DECODER=$(sed -n "s/^$1 //p" <<<"$decoders")
        export SFXGEN_FUZZ_DECODER=${SFXGEN_FUZZ_DECODER:?no such target: $1}
    fi
    mkdir -p "$corpus"
    # A small quarantine keeps the memory that a run gets warm.
    if ASAN_OPTIONS=quarantine_size_mb=16 "$build/tests/fuzz/${program}_fuzz" -max_total_time="$seconds" \
        -timeout=60 -max_len=8192 -entropic_scale_per_exec_time=1 \
        -artifact_prefix="$here/inputs/$program/$1-" "$corpus" "$here/inputs/$program" 2>"$corpus.log"; then
        echo "$1: $(tail -n 1 "$corpus.log")"
    else
        tail -n 40 "$corpus.log"
        return 1
    fi
}

export here build seconds decoders
export -f fuzz
# shellcheck disable=SC2016 # for the inner shell
printf '%s\n' "${targets[@]}" | xargs -P "$(nproc)" -n 1 bash -c 'fuzz "$0"'
