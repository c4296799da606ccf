# shellcheck shell=bash disable=SC2154
# The source form: it compiles anywhere, cleanly, and stays small.

test_hugplant_comes_back_with_no_flags() {
    sfxgen "$hugplant" -o SelfExtractingHugPlant.cpp >said
    contains "$(<said)" "g++ -O2 SelfExtractingHugPlant.cpp && ./a.out"
    contains "$(head -n 1 SelfExtractingHugPlant.cpp)" " -O2 "
    contains "$(tr -d , <said)" " $(size_of SelfExtractingHugPlant.cpp) "
    g++ SelfExtractingHugPlant.cpp
    ./a.out
    cmp HugPlant.bmp "$hugplant"
    contains "$(./a.out)" "already there"
}

test_the_sample_is_what_its_program_draws() {
    "$build/samples/draw_hugplant" >drawn.bmp
    cmp drawn.bmp "$hugplant"
}

every_method_compiles() {
    seq 9000 >input
    local method
    for method in $(methods); do
        sfxgen -q input -m "$method" -o out.cpp "${@:2}"
        compile out.cpp "$1"
        ./a.out --stdout | cmp - input
    done
}

test_every_method_is_clean_under_gcc() {
    every_method_compiles g++
}

test_every_method_is_clean_under_clang() { # slow
    every_method_compiles clang++
}

test_every_method_is_clean_when_bare() {
    every_method_compiles clang++ --bare
    every_method_compiles g++ --bare
}

test_every_method_is_clean_when_readable() {
    every_method_compiles clang++ --bare --readable
}

test_every_style_is_clean_and_opens_without_a_compiler() { # slow
    make_portable_tree tree
    local input compiler
    for input in tree/src/numbers tree; do
        for compiler in g++ clang++; do
            sfxgen -q "$input" --readable --byte-array -o out.cpp
            grep -q 'unsigned char payload\[\] = {' out.cpp
            compile out.cpp "$compiler" -std=c++17
            ./a.out -q -C "$compiler"
            diff -r "$input" "$compiler/${input##*/}"
        done
        sfxgen -q "$input" --byte-array -o out.cpp
        compile out.cpp clang++ -O2
        ./a.out --check
        sfxgen --check out.cpp
    done
}

test_the_first_line_names_the_flags_that_some_compilers_need() {
    sfxgen -q "$hugplant" -m rle -o out.cpp
    contains "$(head -n 1 out.cpp)" "-std=c++17"
    contains "$(head -n 1 out.cpp)" "/std:c++17"
}

test_editors_and_formatters_do_no_harm() {
    noise 40000 >input
    seq 5000 >>input
    sfxgen -q input -o plain.cpp
    sed 's/$/\r/' plain.cpp >crlf.cpp
    { printf '\357\273\277' && cat plain.cpp; } >marked.cpp
    clang-format plain.cpp >formatted.cpp
    local source
    for source in crlf.cpp marked.cpp formatted.cpp; do
        g++ -funsigned-char "$source"
        ./a.out --stdout | cmp - input
        sfxgen -q --extract "$source" -C "from-$source"
        cmp input "from-$source/input"
    done
}

test_text_is_plain_dense_and_within_microsofts_limits() {
    noise 300000 >input
    local payload encoding
    payload=$(summary payload_bytes input -o out.cpp)
    encoding=$(summary encoding_bytes input -o out.cpp)
    at_most $(((payload + encoding) * 100)) $((payload * 126))
    prints_none_of '[^ -~]' cat out.cpp
    at_most "$(grep -o '"[^"]*"' out.cpp | wc -L)" 16380
}

test_no_name_can_become_code() {
    local name
    for name in 'a"b\c??/' '*\/ %s%n' $'end\\\n#error' $'-\351\342\200\256'; do
        name=${name//\//}
        echo "$name" >"./$name"
        sfxgen -q -o out.cpp -- "$name"
        prints_none_of '[^ -~]' cat out.cpp
        compile out.cpp g++ -trigraphs
        ./a.out -q -C out
        cmp "./$name" "out/$name"
    done
}

test_readable_source_introduces_itself_and_cites_only_itself() {
    make_deflated_tree tree
    local input section
    for input in tree/notes tree; do
        sfxgen -q $input --readable -m lzh -o out.cpp
        contains "$(head -n 1 out.cpp)" "A self-extracting archive"
        contains "$(head -n 12 out.cpp | tr -d ,)" " $(size_of out.cpp)  this whole file"
        prints_none_of '//.*[a-z]\.(hpp|cpp|md|sh)\b' sed '1d; /"/d' out.cpp
        grep -oE '^// ==== \[\w+' out.cpp | cut -d '[' -f 2 | while read -r section; do
            head -n 60 out.cpp | grep -w "$section" >/dev/null
        done
    done
}

test_readable_source_has_the_method_of_the_short_one() {
    local size
    for size in 3000 12000 25000 60000; do
        head -c $size <(cat "$tests"/../docs/*.md) >input
        equal "$(summary method input --readable -o out.cpp)" "$(summary method input -o out.cpp)"
        equal "$(summary method input --bare --readable -o out.cpp)" "$(summary method input --bare -o out.cpp)"
    done
}

test_a_bare_program_gives_back_every_shape_of_payload() { # slow
    : >empty
    printf x >single
    { seq 700000 && noise 100000; } >blocks
    forge program 0 >code
    cp "$hugplant" picture
    local flags
    for flags in 'empty -m huffman' 'single -m huffman' single 'blocks -m huffman' 'blocks -m store' 'blocks --fast' \
        'code -m lzr' 'code -m cm' picture 'picture -m huffman --byte-array' 'picture -m lza --readable'; do
        # shellcheck disable=SC2086 # several words
        sfxgen -q $flags --bare -o out.cpp
        compile out.cpp g++ -O2
        ./a.out | cmp - "${flags%% *}"
        sfxgen --extract out.cpp --stdout | cmp - "${flags%% *}"
    done
}

test_a_bare_program_notices_damage() {
    seq 9000 >input
    sfxgen -q input --bare -m huffman -o out.cpp
    local at
    at=$(grep -abo '={"' out.cpp | head -n 1 | cut -d : -f 1)
    printf zzzz | dd of=out.cpp bs=1 seek=$((at + 500)) conv=notrunc status=none
    compile out.cpp
    refuses 1 damaged ./a.out
}

test_a_huge_payload_is_refused() {
    truncate -s 300M input
    refuses 1 "executable form" sfxgen input -m store -o out.cpp
    absent out.cpp
}

test_byte_order_does_not_matter() { # slow
    needs s390x-linux-gnu-g++ qemu-s390x
    seq 9000 >input
    local method
    for method in $(methods); do
        sfxgen -q input -m "$method" --bare -o out.cpp
        compile out.cpp s390x-linux-gnu-g++ -static
        qemu-s390x ./a.out | cmp - input
    done
    make_unix_tree tree
    sfxgen -q tree -o out.cpp
    compile out.cpp s390x-linux-gnu-g++ -static
    qemu-s390x ./a.out -q -C out
    same_tree tree out/tree
}
