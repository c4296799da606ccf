# shellcheck shell=bash disable=SC2154
# --textbook, and the lesson that uses it.

styles=('-m huffman' '-m shannon-fano' '--symbols utf8' '-m lzw' '-m rle')

# pack INPUT FLAGS writes out.cpp.
pack() {
    # shellcheck disable=SC2086 # several words
    sfxgen -q --textbook ${2:-} -o out.cpp -- "$1"
}

# comes_back INPUT from ./a.out, in a folder of its own.
comes_back() {
    rm -rf run
    mkdir run
    (cd run && ../a.out >../said)
    cmp "./$1" "run/$1"
}

make_edge_cases() {
    : >empty
    printf x >single
    head -c 1000 /dev/zero >repeated
    awk 'BEGIN { for (byte = 255; byte >= 0; --byte) printf "%c", byte }' >all
    printf cdcdcdc >special
    printf 'größe 文文文\0\377\303 \360\237\230\200\342\202' >wide
    { seq 9000 && noise 3000; } >long
}

test_every_decoder_is_short_plain_and_clean() {
    make_edge_cases
    cat all wide special long >input
    local style compiler
    for style in "${styles[@]}"; do
        pack input "$style"
        at_most "$(grep -vc '^[0-9]' out.cpp)" 80
        at_most "$(wc -L <out.cpp)" 100
        equal "$(grep '^ *#' out.cpp | xargs)" "#include <cstdio> #include <string> #include <vector>"
        for compiler in g++ clang++; do
            compile out.cpp $compiler -std=c++17 -O2 -Wshadow
            comes_back input
        done
    done
}

test_sfxgen_reads_every_kind_of_input_back() {
    make_edge_cases
    local style input
    for style in "${styles[@]}" '--symbols 16' '-m shannon-fano --symbols 32' '--code-from long'; do
        for input in empty single repeated all special wide long; do
            pack $input "$style"
            sfxgen --extract out.cpp --stdout | cmp - $input
        done
    done
    contains "$(sfxgen --list out.cpp)" long
    sfxgen -q --check out.cpp
    clang-format out.cpp | sed 's/$/\r/' >formatted.cpp
    sfxgen -q --extract formatted.cpp -C out
    cmp long out/long
}

test_the_smallest_inputs_compile_and_come_back() { # slow
    make_edge_cases
    local style input
    for style in "${styles[@]}"; do
        for input in empty repeated all; do
            pack $input "$style"
            compile out.cpp g++ -std=c++17
            comes_back $input
        done
    done
}

# bits_of PART, from the opening comment.
bits_of() {
    sed -n "s|^//   $1 *\([0-9,]*\) bits.*|\1|p" out.cpp | tr -d ,
}

test_the_account_adds_up() {
    printf 'go go gophers' >gophers
    equal "$(summary total_bytes gophers --textbook -o out.cpp)" "$(size_of out.cpp)"
    equal "$(bits_of original) $(bits_of trie) $(bits_of codewords)" "104 79 37"
    equal "$(bits_of total)" $((8 * $(size_of out.cpp)))
    equal "$(bits_of total)" $((79 + 37 + $(bits_of 'as numbers') + $(bits_of decoder)))
    contains "$(<out.cpp)" "Model 1 counts only the trie and the codewords: 116 bits."
}

test_the_code_has_no_limit_on_its_lengths() {
    # Counts that are Fibonacci numbers give the deepest tree.
    awk 'BEGIN { now = 1; for (byte = 65; byte < 90; ++byte) {
        for (i = 0; i < now; ++i) printf "%c", byte; now += before; before = now - before } }' >deep
    pack deep
    contains "$(sfxgen --explain deep -m huffman)" " 24  "
    equal "$(bits_of codewords)" 514200
    compile out.cpp
    comes_back deep
}

test_it_never_replaces_a_different_file() {
    seq 100 >input
    pack input
    compile out.cpp
    contains "$(./a.out)" "input: already there"
    echo more >>input
    refuses 1 "input: exists, and is different" ./a.out
    equal "$(tail -n 1 input)" more
    rm input
    ln -s elsewhere input
    refuses 1 "cannot create" ./a.out
    absent elsewhere
}

test_a_failed_write_leaves_nothing() {
    seq 10000 >input
    pack input '-m lzw'
    compile out.cpp
    rm input
    refuses 1 "cannot write" bash -c 'trap "" XFSZ; ulimit -f 8; ./a.out'
    absent input
}

test_damage_is_found_before_anything_is_written() {
    seq 2000 >original
    local style
    for style in '-m huffman' '-m lzw' '-m rle'; do
        cp original input
        pack input "$style"
        rm input
        sed -i '85s/^[0-9]*,[0-9]*,/0,0,/' out.cpp
        compile out.cpp
        refuses 1 "the data is damaged" ./a.out
        refuses 1 damaged sfxgen --extract out.cpp
        absent input
    done
}

test_no_name_can_become_code() {
    local name=$'a"b\\c??= SFX_PAYLOAD %s%n\033[2J\n#error\351\\'
    echo text >"$name"
    pack "$name"
    prints_none_of '[^ -~]' cat out.cpp
    compile out.cpp g++ -trigraphs
    comes_back "$name"
    prints_none_of $'\033' cat said
    sfxgen -q --extract out.cpp -C out
    cmp "$name" "out/$name"
    sed -i 's|file_name\[\] = "|&../|' out.cpp
    refuses 1 damaged sfxgen --extract out.cpp -C out/inner
}

test_what_it_cannot_do_is_refused() {
    mkdir folder
    echo text >input
    refuses 2 "exactly one file" sfxgen folder --textbook -o out.cpp
    refuses 2 "shannon-fano, lzw or rle" sfxgen input --textbook -m cm -o out.cpp
    refuses 2 "writes C++ source" sfxgen input --textbook -o out.run
    refuses 2 "cannot be combined" sfxgen input --textbook --best -o out.cpp
    refuses 2 "does not apply" sfxgen input --textbook --bare -o out.cpp
    refuses 2 "does not apply" sfxgen input --textbook --encrypt -o out.cpp
    truncate -s 65M input
    refuses 1 "64 MiB" sfxgen input --textbook -o out.cpp
    absent out.cpp
}

test_the_lesson_shows_what_its_commands_print() {
    cp "$hugplant" .
    touch -d '2001-02-03 04:05:06 UTC' HugPlant.bmp # the index holds the time, and some times pack better
    # shellcheck disable=SC2016 # the ends of lines
    sed -n '/^```console$/,/^```$/{/^```/!p}' "$tests/../docs/classroom.md" >expected
    local command
    sed -n 's/^\$ //p' expected | while IFS= read -r command; do
        echo "\$ $command"
        bash -c "$command" 2>&1 </dev/null
    done >printed
    at_most 10 "$(grep -c '^\$ ' printed)"
    diff expected printed
}
