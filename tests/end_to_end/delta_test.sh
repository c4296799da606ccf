# shellcheck shell=bash disable=SC2154
# Files that are like each other, however far apart.

test_like_files_are_stored_once_in_every_form() { # slow
    make_siblings tree
    at_most "$(summary payload_bytes tree -o archive.run)" 770000
    contains "$(sfxgen -q tree --small --readable -o - --form source)" decode_differences
    make_extractors tree --small -m lzr
    local extractor
    for extractor in "${extractors[@]}" "sfxgen --extract archive.cpp"; do
        rm -rf out
        $extractor -q -C out
        same_tree tree out/tree
    done
    ./archive.run -q --check
    sfxgen -q tree --run /bin/cat --run-arg d-noise -o setup.run
    ./setup.run -q --noexec -C installed
    diff -r tree installed/tree
}

test_a_repeat_is_found_beyond_any_block_and_window() {
    noise 2000000 >part
    cp part whole
    truncate -s 130M whole
    cat part >>whole
    at_most "$(summary payload_bytes whole --fast -o out.run)" 2100000
    (ulimit -d 262144 && taskset -c 0,1 ./out.run --stdout) | cmp - whole
}

test_threads_change_no_copy() {
    make_siblings tree
    sfxgen -q tree -m lzh -j 1 -o one.run
    sfxgen -q tree -m lzh -j 7 -o seven.run
    cmp one.run seven.run
}

test_similar_files_come_back_on_other_platforms() {
    needs qemu-aarch64
    needs_platform linux-aarch64
    make_siblings tree
    sfxgen -q tree --platform linux-aarch64 -o out.run
    qemu-aarch64 ./out.run -q -C out
    same_tree tree out/tree
}

test_similar_and_linked_files_come_back_for_windows() {
    start_wine
    make_siblings tree
    ln tree/a-program tree/linked
    sfxgen -q tree -o out.exe
    wine out.exe -q -C out
    diff -r tree out/tree
    [[ out/tree/a-program -ef out/tree/linked ]]
}
