# shellcheck shell=bash disable=SC2154
# Files that are deflated already.

test_deflated_files_shrink_and_come_back_in_every_form() {
    make_deflated_tree tree
    local untouched extractor
    untouched=$(summary total_bytes tree -m lzr --no-recompress -o untouched.run)
    make_extractors tree -m lzr
    at_most "$(size_of archive.run)" $((untouched * 85 / 100))
    for extractor in "${extractors[@]}" "sfxgen --extract archive.cpp"; do
        rm -rf out
        $extractor -q -C out
        same_tree tree out/tree
    done
    ./archive.run -q --check
    rm out/tree/lib/same.jar out/tree/notes
    contains "$(./archive.run -C out)" 'already there'
    diff -r tree out/tree
    flip_bit out/tree/icons/3.png 500
    refuses 1 3.png ./archive.run -C out
    sfxgen -q tree -m lzh --run /bin/true -o setup.run
    ./setup.run -q --noexec -C installed
    diff -r tree installed/tree
}

test_the_rebuilder_travels_only_where_it_is_wanted_and_pays() { # slow
    forge jar 200 8000 0 >library.jar
    forge jar 5 8000 0 >small.jar
    local pack=(sfxgen -q --readable --form source -o -) text flags
    text=$("${pack[@]}" library.jar -m bwt)
    [[ $text == *decode_recipe* ]]
    [[ $text != *decode_pictures* ]]
    for flags in 'library.jar --fast' 'library.jar --no-recompress' 'library.jar -m huffman' \
        'library.jar -m bwt --bare' 'small.jar -m bwt'; do
        # shellcheck disable=SC2086 # several words
        text=$("${pack[@]}" $flags)
        [[ $text != *decode_recipe* ]] || fail "$flags"
    done
}

test_a_long_stream_comes_out_in_order_and_in_bounded_memory() {
    seq 4000000 | gzip -4 >numbers.gz
    sfxgen -q numbers.gz -m lzh -j 3 -o out.run
    at_most "$(size_of out.run)" $(($(size_of numbers.gz) / 2))
    (ulimit -d 262144 && taskset -c 0,1 ./out.run --stdout) | cmp - numbers.gz
}

test_a_bomb_is_kept_as_it_is() {
    head -c 200M /dev/zero | gzip -1 >inner
    gzip <inner >bomb.gz
    cat inner bomb.gz bomb.gz bomb.gz >bombs
    (ulimit -f 20000 && sfxgen -q bombs -o out.run)
    ./out.run --stdout | cmp - bombs
}

# shellcheck disable=SC2094 # each file is named after its encoder
test_other_encoders_cost_little() { # slow
    needs zip 7zz libdeflate-gzip zopfli
    cat "$tests"/../{templates,generator}/*/*pp >text
    gzip -9 <text >gzip
    zip -q info.zip text
    7zz a -tzip -mx=9 seven.zip text >/dev/null
    libdeflate-gzip -6 <text >libdeflate-6
    libdeflate-gzip -12 <text >libdeflate-12
    zopfli --i1 -c text >zopfli
    local plain pair file
    plain=$(summary payload_bytes text -m bwt -o out.run)
    # With the thousandths of the file that its recipe may take.
    for pair in gzip:2 info.zip:3 libdeflate-6:25 seven.zip:90 libdeflate-12:90 zopfli:90; do
        file=${pair%:*}
        at_most "$(summary payload_bytes "$file" -m bwt -o out.run)" \
            $((plain + $(size_of "$file") * ${pair#*:} / 1000))
        ./out.run --stdout | cmp - "$file"
    done
}

test_threads_change_no_recipe() {
    make_deflated_tree tree
    sfxgen -q tree -m lzh -j 1 -o one.run
    sfxgen -q tree -m lzh -j 7 -o seven.run
    cmp one.run seven.run
}

test_a_patch_has_the_size_of_the_change_within_a_jar() {
    mkdir old new
    forge jar 300 60000 0 >old/library-1.jar
    forge jar 300 60000 2 >new/library-2.jar
    forge jar 30 9000 0 >old/dropped.jar
    forge jar 8 9000 0 | tee old/same.jar >new/same.jar
    at_most "$(summary payload_bytes new --base old -m lzh -o update.run)" 900
    ./update.run -q --check
    ./update.run -q --base old -C out
    same_tree new out/new
    mkdir here
    cp -a old here/new
    cd here || return
    ../update.run -q --base new --force
    diff -r ../new new
    contains "$(../update.run --base new --force)" 'up to date'
    flip_bit new/library-2.jar 70000
    refuses 1 library-1.jar ../update.run --base new --force
}

test_a_patch_sees_into_nested_streams_and_pictures() {
    local side edits=0
    for side in old new; do
        mkdir "$side"
        forge jar 12 90000 "$edits" >library.jar
        tar --mtime=@0 -czf "$side/bundle.tar.gz" library.jar
        edits=3
    done
    at_most "$(summary payload_bytes new/bundle.tar.gz --base old/bundle.tar.gz -m lzr -o archive.run)" 900
    make_extractors new/bundle.tar.gz --base old/bundle.tar.gz -m lzr
    local extractor
    for extractor in "${extractors[@]}" "sfxgen --extract archive.run"; do
        $extractor --base old/bundle.tar.gz --stdout | cmp - new/bundle.tar.gz
    done
    forge png 1 400 0 >old.png
    forge png 1 400 30 >new.png
    at_most "$(summary payload_bytes new.png --base old.png -o picture.run)" $(($(size_of new.png) / 20))
    ./picture.run --base old.png --stdout | cmp - new.png
}

test_a_patch_of_a_redrawn_picture_is_no_larger_than_the_archive() {
    forge png 1 400 0 >old.png
    forge png 2 400 0 >new.png
    at_most "$(summary payload_bytes new.png --base old.png -o picture.run)" \
        $(($(summary payload_bytes new.png -o whole.run) + 200))
    ./picture.run --base old.png --stdout | cmp - new.png
}

test_a_stream_in_ascii85_costs_no_more_than_a_bare_one() {
    cat "$tests"/../templates/*/*pp | forge zlib >stream
    { printf '%%PDF-1.4\nstream\n' && cat stream; } >bare.pdf
    { printf '%%PDF-1.4\nstream\r\n' && forge ascii85 <stream; } >text.pdf
    sed 's/$/\r/; 2s/\r$//' text.pdf >crlf.pdf
    local file bare
    bare=$(summary payload_bytes bare.pdf -m bwt -o out.run)
    for file in text.pdf crlf.pdf; do
        at_most "$(summary payload_bytes $file -m bwt -o out.run)" $((bare + 100))
        ./out.run --stdout | cmp - $file
    done
}

test_json_counts_the_streams_that_are_left() {
    needs zip
    make_deflated_tree tree
    zip -q -P secret tree/locked.zip tree/notes
    contains "$(streams deflate tree -m lzh -o out.run)" ' damaged=1 unsupported=1'
    forge jar 5 8000 0 >small.jar
    equal "$(streams deflate small.jar -m lzh -o out.run)" not_worth_decoder=5
}

test_an_optimal_parse_of_long_repeats_is_recompressed() { # slow
    needs 7zz
    awk 'BEGIN {
        for (i = 0; i < 3000; ++i) for (n = 2 + rand() * 7; n-- > 0;) words[i] = words[i] substr("etaoinshrdlu", 1 + rand() * 12, 1)
        for (i = 0; i < 6000; ++i) for (n = 9; n-- > 0;) lines[i] = lines[i] words[int(3000 ^ rand())] " "
        for (i = 0; i < 24000; ++i) print lines[int(rand() * 6000)] }' >text
    7zz a -tzip -mx=9 seven.zip text >/dev/null
    at_most "$(summary payload_bytes seven.zip -m lzr -o out.run)" $(($(size_of seven.zip) * 2 / 3))
    ./out.run --stdout | cmp - seven.zip
}

test_deflated_files_come_back_on_other_platforms() {
    needs qemu-aarch64 qemu-s390x s390x-linux-gnu-g++
    needs_platform linux-aarch64
    make_deflated_tree tree
    sfxgen -q tree -m lzh --platform linux-aarch64 -o out.run
    qemu-aarch64 ./out.run -q -C out
    same_tree tree out/tree
    sfxgen -q tree -m lzr -o out.cpp
    compile out.cpp s390x-linux-gnu-g++ -static
    qemu-s390x ./a.out -q -C big-endian
    same_tree tree big-endian/tree
}

test_deflated_files_come_back_for_windows() {
    start_wine
    make_deflated_tree tree
    sfxgen -q tree -m lzr -o out.exe
    wine out.exe -q -C out
    diff -r tree out/tree
}
