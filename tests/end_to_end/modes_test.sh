# shellcheck shell=bash disable=SC2154
# How the modes trade size for time, on inputs that are too large to be chosen on size alone.

# Text for the general methods, and two builds of a program for the differences.
make_application() {
    make_siblings app
    rm app/*-noise
    cat "$tests"/../{generator,templates}/*/*.?pp >app/source
    seq 1 7 2000000 >app/numbers
}

# The values of a key in the JSON on standard input, on one line.
values_of() {
    sed -n "s/^ *\"$1\": \"\?\([^\",]*\).*/\1/p" | xargs
}

test_each_mode_is_smaller_and_slower_and_the_report_says_so() { # slow
    make_application
    local mode sizes=() times=()
    for mode in --fast '' --small --best; do
        sfxgen --json app ${mode:+"$mode"} -o out.run >figures
        sizes+=("$(size_of out.run)")
        times+=("$(values_of estimated_extract_seconds <figures)")
        rm -rf out
        ./out.run -q -C out
        same_tree app out/app
    done
    printf '%s\n' "${sizes[@]}" | sort -cnru
    # The estimates are whole milliseconds, in which the first two may tie.
    printf '%s\n' "${times[@]}" | sort -cg
    printf '%s\n' "${times[@]:1}" | sort -cgu

    sfxgen --report app --format json | sed -n '/"modes"/,/]/p; /"total"/q' >figures
    equal "$(values_of mode <figures)" '--fast default --small --best'
    equal "$(values_of executable_bytes <figures)" "${sizes[*]}"
    equal "$(values_of estimated_extract_seconds <figures)" "${times[*]}"
}

test_a_report_charts_the_modes() {
    seq 3000 >numbers
    contains "$(sfxgen --report numbers | grep -e '^--small')" '####'
    equal "$(sfxgen --report numbers --format html | grep -o '<circle' | wc -l)" 4
    contains "$(sfxgen numbers -o out.run)" 'Extracting takes about 0.'
}

test_a_small_input_is_chosen_on_size_alone() {
    seq 30000 >numbers
    sfxgen -q numbers -o default.run
    sfxgen -q numbers --small -o small.run
    cmp default.run small.run
    refuses 2 --small sfxgen numbers --small --fast -o out.run
}

test_source_has_the_portable_decoders() { # slow
    make_application
    sfxgen -q app -m lza --readable -o readable.cpp
    contains "$(<readable.cpp)" decode_quick_differences
    prints_none_of 'VectorSearch|asm\(' cat readable.cpp
    sfxgen -q app -m lza -o out.cpp
    compile out.cpp
    ./a.out -q -C out
    same_tree app out/app
}

# runs_under COMMAND PLATFORM
runs_under() {
    needs "${1%% *}"
    needs_platform "$2"
    rm -rf out
    sfxgen -q app -m lza --platform "$2" -o out.run
    $1 ./out.run -q -C out
    same_tree app out/app
}

# qemu64 has neither AVX2 nor carry-less multiplication, and Sandy Bridge has AVX but not AVX2.
test_older_processors_and_other_platforms_get_the_same_bytes() {
    make_application
    runs_under 'qemu-x86_64 -cpu qemu64' linux-x86_64
    runs_under 'qemu-x86_64 -cpu SandyBridge' linux-x86_64
    runs_under qemu-aarch64 linux-aarch64
}

# A large archive has another loader, which unpacks the extractor sooner from more bytes.
test_a_large_archive_starts_quickly_and_is_checked_as_well() {
    seq 400000 >numbers
    local form tight
    for form in shell executable; do
        tight=$(summary extractor_bytes numbers -m lzh --small --form "$form" -o out.run)
        at_most $((tight + 2000)) "$(summary extractor_bytes numbers -m lzh --form "$form" -o out.run)"
        ./out.run --stdout | cmp - numbers
        sfxgen -q --check out.run
    done
    flip_bit out.run 10000
    refuses 1 damaged ./out.run --stdout
    refuses 1 damaged sfxgen --check out.run
}
