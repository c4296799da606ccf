# shellcheck shell=bash disable=SC2154
# --explain.

phrases_of() {
    printf %s "$1" | sfxgen --explain - -m lzw --json | sed -n '/"phrases"/,/]/p' | sed '1d;$d' | tr -d , | xargs
}

# explained TEXT FLAGS... prints the JSON.
explained() {
    printf %s "$1" | sfxgen --explain - --json "${@:2}"
}

# Prints the numbers of costs.bits in the JSON on standard input, one on each line.
costs() {
    sed -n '/^    "bits": \[$/,/\]/{/[0-9]/s/[ ,]//gp}'
}

test_huffman_gives_the_textbook_codes() {
    equal "$(printf 'go go gophers' | sfxgen --explain - -m huffman --json | values data_bits)" 37
    { printf '我%.0s' {1..35} && printf '爸是%.0s' {1..17} && printf '李%.0s' {1..16} && printf '刚%.0s' {1..15}; } >poem
    sfxgen --explain poem -m huffman --symbols utf8 --json >json
    equal "$(values data_bits <json): $(values length <json)" "230: 1 3 3 3 3"
    sfxgen --explain poem -m shannon-fano --symbols utf8 --json >json
    equal "$(values data_bits <json): $(values length <json)" "231: 2 2 2 3 3"
    contains "$(sfxgen --explain poem -m huffman --symbols utf8 --format html)" '我&#34; × 35 = 0</text>'
}

test_lzw_gives_the_textbook_phrases() {
    equal "$(phrases_of aababcabcdabcdeabcdefabcdefgabcdefgh)" "a a b ab c abc d abcd e abcde f abcdef g abcdefg h"
    equal "$(phrases_of cdcdcdc)" "c d cd cdc"
}

test_runs_and_matches_are_shown_and_long_output_is_cut() {
    equal "$(printf abcccccd | sfxgen --explain - -m rle --json | values length)" "2 5 1"
    equal "$(printf abcdeabcdeabcde | sfxgen --explain - -m lzh --json | values distance)" "null 5"
    contains "$(seq 9000 | sfxgen --explain - -m lzw)" "Cut: the first 256 of"
    local method
    for method in $(methods); do
        contains "$(sfxgen --explain - -m "$method" --format html </dev/null)" "0 bytes pack to 0"
    done
}

test_each_merge_and_split_is_shown() {
    explained 'go go gophers' -m huffman >json
    equal "$(values weight <json)" "2 2 3 4 6 7 13"
    explained aaaabbbccd -m shannon-fano >json
    equal "$(values zero <json) / $(values one <json)" "a b c / bcd cd d"
}

test_the_bits_shown_are_those_of_the_textbook_program() {
    printf 'she sells 文文 sea shells' >input
    local flags words shown written
    for flags in '-m huffman' '-m shannon-fano' '-m huffman --symbols utf8' "-m huffman --code-from $tests/../README.md"; do
        read -ra words <<<"$flags"
        sfxgen --explain input "${words[@]}" --json >json
        sfxgen -q input --textbook "${words[@]}" -o out.cpp
        shown=$(values trie <json)$(values encoded <json)
        written=$(grep '^[0-9]' out.cpp | tr , '\n' |
            awk 'NF { for (bit = 128; bit >= 1; bit /= 2) printf "%d", $1 / bit % 2 }')
        equal "${written:0:${#shown}}" "$shown"
        at_most $((${#written} - ${#shown})) 7
    done
}

test_lzw_marks_its_special_case() {
    explained cdcdcdc -m lzw >json
    equal "$(values sent <json): $(values special_case <json)" "99 100 256 258: false false false true"
    equal "$(values encoder_adds <json) / $(values decoder_adds <json)" "cd dc cdc null / null cd dc cdc"
    equal "$(explained abab -m lzw | values special_case)" "false false false"
}

test_bwt_sorts_the_rotations_and_finds_the_way_back() {
    explained banana -m bwt >json
    # shellcheck disable=SC2016 # the end mark
    equal "$(values transform <json): $(values restored <json)" 'annb$aa: a na ana nana anana banana'
    equal "$(values next_row <json)" "1 5 2 6 3 4"
    equal "$(explained 'a$' -m bwt | values end_mark)" '#'
}

test_the_costs_add_up_to_the_packed_size() { # slow
    cat "$tests"/../docs/*.md "$tests"/../docs/format.md >text
    local method input units
    for input in text "$hugplant"; do
        units=$(LC_ALL=C.UTF-8 wc -m <text)
        [[ $input == text ]] || units=$((512 * 512))
        for method in $(methods); do
            sfxgen --explain "$input" -m "$method" --json >json
            equal "$method $(costs <json | wc -l)" "$method $units"
            costs <json | awk -v bits=$((8 * $(values packed_bytes <json))) -v method="$method" '{ sum += $1 }
                END { print method, sum, "of", bits; exit sum < 0.99 * bits || sum > 1.001 * bits }'
        done
    done
}

test_the_costs_are_where_the_surprise_is() {
    { seq 100 | sed 's/.*/the same line again/' && noise 300 | tr -dc '[:alnum:]' && seq 100 | sed 's/.*/the same line again/'; } >input
    local method odd=$(($(size_of input) - 4000))
    for method in lzh lzq lza lzr bwt ppm cm; do
        sfxgen --explain input -m $method --json | costs | awk -v odd=$odd -v method=$method '
            NR > 2000 && NR <= 2000 + odd { inside += $1 } NR > 2100 + odd { after += $1 }
            END { print method, inside / odd, after / 1900; exit inside / odd < 4 || after / 1900 > 0.5 }'
    done
}

test_a_trained_code_takes_what_the_report_says() {
    local corpus=$tests/../docs input=$tests/../dev
    equal "$(sfxgen --explain "$input" -m huffman --code-from "$corpus" --json | values packed_bytes)" \
        "$(sfxgen --report "$input" -m store --code-from "$corpus" --json | grep -m 1 -A 1 'fixed huffman' | values bytes)"
    refuses 2 "needs -m huffman" sfxgen --explain "$input" -m lzw --code-from "$corpus"
}

test_a_bitmap_that_is_cut_or_wrong_does_no_harm() {
    head -c 5000 "$hugplant" >cut.bmp
    equal "$(sfxgen --explain cut.bmp -m huffman --json | values height)" 3
    flip_bit cut.bmp 21 7
    equal "$(sfxgen --explain cut.bmp -m huffman --json | values unit)" byte
}

# in_browser WIDTH PAGE prints what explain_page.js finds.
in_browser() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --user-data-dir="$PWD/profile" --window-size="$1,900")
    ((EUID != 0)) || flags+=(--no-sandbox)
    { cat "$2" && echo '<script>' && cat "$tests/programs/explain_page.js" && echo '</script>'; } >tested.html
    chromium "${flags[@]}" --dump-dom "file://$PWD/tested.html" 2>/dev/null | sed -n 's/.*<output>\(.*\)<.output>.*/\1/p'
}

test_the_page_steps_in_a_browser() { # slow
    needs chromium
    local name='<img src=x onerror=document.title=1>' width
    printf '</script><b>"cdcdcdc' >"$name"
    sfxgen --explain "$name" -m huffman -o huffman.html
    sfxgen --explain "$name" -m lzw -o lzw.html
    sfxgen --explain "$name" -m bwt -o bwt.html
    sfxgen --explain "$hugplant" -m cm -o cm.html
    for width in 500 1400; do
        equal "$(in_browser $width huffman.html)" "steppers 2, pictures 0, faults none"
        equal "$(in_browser $width lzw.html)" "steppers 1, pictures 0, faults none"
        equal "$(in_browser $width bwt.html)" "steppers 2, pictures 0, faults none"
        equal "$(in_browser $width cm.html)" "steppers 0, pictures 2, faults none"
    done
}
