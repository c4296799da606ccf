# shellcheck shell=bash disable=SC2154,SC2016
# Damaged archives of every kind, through their own stubs. SFXGEN_DAMAGE is the count for each kind.

# survives_damage SFXGEN-ARGS... [-- EXTRACTOR-ARGS...]: each damaged copy gives what the whole one does, or
# one line and no change. The folder "start" is what a run finds.
survives_damage() {
    local packing=()
    while (($# > 0)) && [[ $1 != -- ]]; do
        packing+=("$1")
        shift
    done
    mkdir -p start
    echo -n "${packing[*]}: "
    sfxgen "${packing[@]}" >/dev/null 2>&1
    "$build/tests/barrage" "${SFXGEN_DAMAGE:-60}" whole.run start "${@:2}"
}

make_small_tree() {
    mkdir -p tree/folder
    cp "$tests/unit/sample_data.hpp" tree/folder
    head -c 8000 "$hugplant" >tree/picture
    cp tree/picture tree/copy
    ln tree/picture tree/hard
    ln -s folder tree/link
    printf '#!/bin/sh\ncksum picture folder/* >"$USER_PWD/ran"\n' >tree/run
    chmod +x tree/run
}

test_damage_to_any_method_never_gives_a_wrong_file() { # slow
    make_small_tree
    local method
    for method in $(methods); do
        survives_damage tree -m "$method" -o whole.run -- -q -C out
    done
    survives_damage tree -m huffman --symbols utf8 -o whole.run
    forge program 0 >code
    truncate -s 60000 code
    survives_damage code -m lzr -o whole.run
    survives_damage "$hugplant" -m lzh -o whole.run
}

# Only an input above 2 MiB gets the quick loader and the quick differences.
test_damage_to_a_large_archive_never_gives_a_wrong_file() { # slow
    make_siblings tree
    rm tree/*-noise
    truncate -s 3M tree/c-zeros
    survives_damage tree -m lza -o whole.run -- -q -C out
    survives_damage tree --fast -o whole.run -- -q -C out
}

test_damage_to_any_form_never_runs_a_wrong_file() { # slow
    make_small_tree
    survives_damage tree -m lzh --run ./run -o whole.run
    survives_damage tree -m lzr --run ./run --sha256 --keep -o whole.run
    survives_damage tree -m lzh --form shell -o whole.run
    survives_damage --makeself --gzip tree whole.run label ./run -- --target out
    printf '#!/bin/sh\ncat "$SFXGEN_APP_DIR"/picture >ran\n' >tree/run
    chmod 755 .  # or it is no place for a cache
    survives_damage tree -m lzh --launch run -o whole.run
}

test_damage_to_an_update_never_loses_the_older_version() { # slow
    make_small_tree
    forge program 0 >tree/program
    truncate -s 30000 tree/program
    mkdir start
    cp -a tree start
    rm tree/copy
    seq 500 >>tree/picture
    forge program 50 >tree/program
    truncate -s 30000 tree/program
    survives_damage tree --base start/tree -m lzr -o whole.run -- --base tree --force
    survives_damage tree --base start/tree -m lzh -o whole.run -- --base tree -C out
    forge jar 60 3000 0 >start/tree/library.jar
    forge jar 60 3000 40 >tree/library.jar
    survives_damage tree --base start/tree -m lzh -o whole.run -- --base tree --force
}

test_damage_to_a_release_never_harms_the_installation() { # slow
    make_small_tree
    rm tree/hard
    mkdir start
    local version app=(tree -m lzh --app-id org.example.tree --target place)
    for version in 1 2 3; do
        seq $((version * 300)) >>tree/picture
        forge program $((version * 20)) >tree/program
        truncate -s 30000 tree/program
        sfxgen -q "${app[@]}" --app-version $version -o $version.run
    done
    (cd start && ../1.run -q)
    survives_damage "${app[@]}" --app-version 3 -o whole.run
    survives_damage "${app[@]}" --app-version 3 --base 1.run --base 2.run -o whole.run
}

test_damage_to_delta_or_recompressed_content_never_gives_a_wrong_file() { # slow
    make_siblings siblings
    survives_damage siblings -m lzh -o whole.run
    make_deflated_tree deflated
    survives_damage deflated -m lzr -o whole.run
}

test_damage_to_photos_never_gives_a_wrong_file() { # slow
    make_photos photos
    { printf 'stream\n' && photo 1 | forge ascii85; } >photos/text.pdf
    survives_damage photos -m lzh -o whole.run
}

test_damage_to_an_encrypted_archive_never_gives_a_wrong_file() {
    make_small_tree
    export SFXGEN_PASSWORD=secret
    local start
    start=$(summary extractor_bytes tree -m lzh -o plain.run)
    head -c $(($(summary extractor_bytes tree -m lzh --encrypt -o locked.run) - 16)) locked.run >whole.run
    tail -c +$((start + 1)) plain.run | forge lock secret >>whole.run
    mkdir start
    echo -n "encrypted: "
    "$build/tests/barrage" "${SFXGEN_DAMAGE:-60}" whole.run start
}
