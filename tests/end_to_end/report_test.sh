# shellcheck shell=bash disable=SC2154
# --report.

test_every_total_is_what_the_command_writes() { # slow
    mkdir folder
    seq 4000 >numbers
    cp "$tests"/unit/*.hpp folder
    sfxgen --report numbers folder --format csv >report
    local name is_total has_decoder method source executable inputs rows=0
    while IFS=, read -r name is_total _ has_decoder method _ _ _ _ _ source executable _; do
        [[ $has_decoder == true ]] || continue
        inputs=("$name")
        [[ $is_total == false ]] || inputs=(numbers folder)
        sfxgen -q "${inputs[@]}" -m "$method" -o out.cpp
        sfxgen -q "${inputs[@]}" -m "$method" -o out.run
        equal "$name $method $source $executable" "$name $method $(size_of out.cpp) $(size_of out.run)"
        rows=$((rows + 1))
    done <report
    equal $rows $((3 * $(methods | wc -w)))
}

test_a_report_recompresses_as_an_archive_does() { # slow
    make_deflated_tree tree
    sfxgen -q tree -m lzh -o out.run
    equal "$(sfxgen --report tree -m lzh --json | values executable_bytes)" "$(size_of out.run) $(size_of out.run)"
    sfxgen -q tree -m lzh --no-recompress -o out.run
    contains "$(sfxgen --report tree -m lzh --no-recompress --json | values executable_bytes)" "$(size_of out.run)"
}

test_an_estimate_comes_near_and_says_that_it_is_one() { # slow
    mkdir tree
    head -c 3000000 "$build/sfxgen" >tree/program
    cat "$tests"/../{generator,templates}/*/*pp >tree/source
    sfxgen --report tree --estimate --format csv >report
    local method guess
    for method in huffman lzw lzh bwt lza lzr; do
        guess=$(grep ",$method," report | cut -d , -f 12)
        sfxgen -q tree -m "$method" -o out.run
        at_most "$guess" $(($(size_of out.run) * 12 / 10))
        at_most "$(size_of out.run)" $((guess * 12 / 10))
    done
    contains "$(sfxgen --report tree --estimate -m store)" "estimated from excerpts"
    equal "$(sfxgen --report "$hugplant" --estimate -m store --json | values estimated)" "false false"
    refuses 2 "does not apply" sfxgen tree --estimate -o out.run
}

test_both_rankings_and_the_baselines_are_shown() {
    head -c 1500 "$tests/unit/sample_data.hpp" >small
    sfxgen --report small --code-from "$tests/unit" >report
    contains "$(<report)" "Model 1, payload alone: cm"
    contains "$(<report)" "The rankings differ: cm packs tightest"
    equal "$(grep -c ' none ' report) $(grep -c '^[a-z-]* \* ' report)" "4 1"
    at_most "$(wc -L <report)" 100
    printf 'aabbccdd%.0s' {1..100} >even
    equal "$(sfxgen --report even --json | values entropy_bytes)" "200 200"
    : >empty
    sfxgen --report empty "./empty" -o page.HTML
    refuses 2 "only once" sfxgen --report - --code-from -
    contains "$(<page.HTML)" "<h2>Total, the sum of separate archives"
}

test_names_stay_text_in_every_format() {
    local name=$'=1+1,"<script>&\033[2J\377'
    echo x >"$name"
    local format
    for format in text json csv html; do
        sfxgen --report "$name" -m store --format $format >"said.$format"
        sfxgen --explain "$name" -m huffman --format $format >>"said.$format"
        sfxgen "$name" -o "$name.cpp" --format $format >>"said.$format"
        prints_none_of $'\033|\377' cat "said.$format"
    done
    contains "$(<said.csv)" $'\n"\'=1+1,""<script>'
    prints_none_of '^"?=' cat said.csv
    equal "$(grep -c '<script' said.html)" 1 # the explanation's own
}

test_wide_symbols_come_back_whatever_the_bytes() {
    printf 'größe 文文文\0\377\303 \360\237\230\200\342\202' >input
    local method symbols
    for method in huffman shannon-fano; do
        for symbols in utf8 16 32; do
            sfxgen -q input -m $method --symbols $symbols -o out.run
            ./out.run --stdout | cmp - input
        done
    done
    refuses 2 "needs -m huffman" sfxgen input --symbols 16 -o out.run
}
