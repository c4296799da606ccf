# shellcheck shell=bash disable=SC2154,SC2034
# Runs behaviour.sh against each form.

# shellcheck source=tests/end_to_end/behaviour.sh
source "$tests/end_to_end/behaviour.sh"

# make_command NAME COMMAND...
make_command() {
    printf '#!/bin/bash\nexec %s "$@"\n' "$(printf '%q ' "${@:2}")" >"$1"
    chmod +x "$1"
}

# as_executable NAME SFXGEN-ARGS... leaves NAME.exe and NAME-damaged.exe, as as_source does.
as_executable() {
    sfxgen -q "${@:2}" --platform "$platform" -o "$1.exe"
    cp "$1.exe" "$1-damaged.exe"
    flip_bit "$1-damaged.exe" $(($(size_of "$1.exe") - 40))
}

as_source() {
    sfxgen -q "${@:2}" "${style[@]}" -o "$1.cpp"
    compile "$1.cpp" "${compiler[@]}" -o "$1.exe"
    local last_digits at
    last_digits=$(grep -o '"[!-~]\{200,\}"}' "$1.cpp" | tail -c 80 | head -c 30)
    at=$(grep -aboF -- "$last_digits" "$1.exe" | head -n 1 | cut -d : -f 1)
    cp "$1.exe" "$1-damaged.exe"
    printf zzzz | dd of="$1-damaged.exe" bs=1 seek="$at" conv=notrunc status=none
}

# form_behaves MAKER [RUNNER...]
form_behaves() {
    local is_unix=true kinds=(any) name archive leaf
    [[ ${2:-} != wine ]] || is_unix=false
    if $is_unix; then
        needs_tracing
        kinds+=(unix)
    fi
    make_archives
    $1 tree in/app -m huffman
    $1 file in/app/src/numbers -m huffman
    $1 update new/app --base old/app --exclude app/data -m huffman
    for name in tree tree-damaged file file-damaged update; do
        make_command $name "${@:2}" "$PWD/$name.exe"
    done
    archive=./file leaf=numbers
    check_behaviour "${kinds[@]}"
    archive=./tree leaf=app/src/numbers
    check_behaviour "${kinds[@]}" tree update
}

# source_behaves STYLE COMPILER [FLAGS...]
source_behaves() {
    needs "$2"
    local style=() compiler=("${@:2}") runner=()
    [[ $1 == minified ]] || style=("--$1")
    if [[ $2 == *mingw* ]]; then
        start_wine
        runner=(wine)
    elif [[ $2 == i686* ]]; then
        needs qemu-i386
        runner=(qemu-i386)
    fi
    form_behaves as_source "${runner[@]}"
}

needs_libcxx() {
    clang++ -stdlib=libc++ -fsyntax-only -xc++ - <<<'#include <string>' || skip "libc++ is missing"
}

test_executable_for_this_machine() {
    platform=linux-$(uname -m) form_behaves as_executable
}

test_executable_for_aarch64() {
    needs qemu-aarch64
    needs_platform linux-aarch64
    platform=linux-aarch64 form_behaves as_executable qemu-aarch64
}

test_executable_for_windows() {
    start_wine
    platform=windows-x86_64 form_behaves as_executable wine
}

test_sfxgen_extract() {
    cp "$build/sfxgen" .
    cat >opener <<'END'
#!/bin/bash
case $* in
*--info*) exec "$@" ;;
*--lisst* | *--list\ --check*) exec ./sfxgen "$@" ;;
*--list* | *--check*) exec ./sfxgen "$1" "$2" ;;
*) exec ./sfxgen --extract "$@" ;;
esac
END
    chmod +x opener
    platform=linux-$(uname -m) form_behaves as_executable ./opener
}

test_minified_with_gcc() {
    source_behaves minified g++
}

test_readable_with_gcc() {
    source_behaves readable g++
}

# Apple's compiler does not define __unix__.
test_minified_as_on_a_mac() { # slow
    needs_libcxx
    source_behaves minified clang++ -std=c++17 -stdlib=libc++ -U__unix__ -U__unix
}

test_readable_with_clang_and_libcxx() { # slow
    needs_libcxx
    source_behaves readable clang++ -stdlib=libc++
}

test_minified_for_32_bits() { # slow
    source_behaves minified i686-linux-gnu-g++ -static
}

test_readable_for_32_bits() { # slow
    source_behaves readable i686-linux-gnu-g++ -static
}

test_minified_for_windows() {
    source_behaves minified x86_64-w64-mingw32-g++-win32 -static
}

test_readable_for_windows() {
    source_behaves readable x86_64-w64-mingw32-g++-posix -static
}

test_holes_come_back() {
    mkdir tree
    truncate -s 1000001 tree/image
    echo middle >>tree/image
    truncate -s 3M tree/image
    local input extractor
    for input in tree tree/image; do
        make_extractors $input -m rle
        for extractor in "${extractors[@]}"; do
            rm -rf out
            $extractor -q -C out
            cmp tree/image "$(find out -name image)"
            at_most "$(du -sk out | cut -f 1)" $(($(du -sk tree | cut -f 1) + 64))
        done
    done
}

test_a_sticky_folder_stays_sticky() {
    mkdir -p tree/{shared,closed}
    touch tree/closed/file
    chmod 1777 tree/shared
    chmod 1555 tree/closed
    sfxgen -q tree/. -o out.run
    contains "$(./out.run -l)" drwxrwxrwt
    ./out.run -q --same-permissions -C same
    ./out.run -q -C masked
    equal "$(stat -c %a {same,masked}/{shared,closed} | xargs)" "1777 1555 1755 1555"
}
