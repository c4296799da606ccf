# shellcheck shell=bash disable=SC2154
# JPEG files, as libjpeg's programs write them.

test_every_kind_of_jpeg_shrinks_and_comes_back_in_every_form() {
    make_photos photos
    local extractor
    equal "$(streams jpeg photos -m lzh -o archive.run)" "recompressed=$(find photos -type f | wc -l)"
    at_most "$(summary payload_bytes photos -m lzh -o archive.run)" $(($(cat photos/* | wc -c) * 80 / 100))
    make_extractors photos -m lzh
    for extractor in "${extractors[@]}" "sfxgen --extract archive.cpp"; do
        rm -rf out
        $extractor -q -C out
        same_tree photos out/photos
    done
    sfxgen -q photos -m lzh -j 1 -o one.run
    cmp one.run archive.run
}

test_a_jpeg_is_found_within_other_files() {
    needs zip
    mkdir files
    local number
    for number in 1 2 3 4 5 6; do
        photo "$number" >"$number.jpg"
    done
    zip -q files/deflated.zip 1.jpg
    zip -q -0 files/stored.zip 2.jpg
    tar -czf files/bundle.tar.gz 3.jpg
    cat /bin/true 4.jpg /bin/true >files/program
    { printf '%%PDF-1.4\nstream\n' && cat 5.jpg && printf '\nendstream\nstream\n' && forge ascii85 <6.jpg; } >files/both.pdf
    equal "$(streams jpeg files -m lzh -o out.run)" recompressed=6
    ./out.run -q -C out
    same_tree files out/files
}

test_what_is_left_as_it_is_comes_back_and_is_counted() {
    mkdir files
    local number
    for number in 1 2 3; do
        photo "$number" >"files/$number.jpg"
    done
    photo 4 -arithmetic >files/arithmetic.jpg
    photo 5 >whole.jpg
    head -c 30000 whole.jpg >files/cut.jpg
    { head -c 30000 whole.jpg && tail -c 20000 whole.jpg; } >files/damaged.jpg
    photo 6 | tee files/plain.jpg | wrjpgcom -comment again >files/again.jpg
    equal "$(streams jpeg files -m lzh -o out.run)" 'recompressed=3 damaged=2 unsupported=1 repeated=2'
    ./out.run -q -C out
    same_tree files out/files
}

test_the_decoder_travels_only_where_it_is_wanted_and_pays() { # slow
    make_photos photos
    photo 1 -quality 10 >small.jpg
    local pack=(sfxgen -q --readable --form source -o -) text flags
    text=$("${pack[@]}" photos -m lzh)
    [[ $text == *decode_jpeg* && $text != *decode_recipe* ]]
    for flags in 'photos --fast' 'photos -m lzh --no-recompress' 'small.jpg -m lzh'; do
        # shellcheck disable=SC2086 # several words
        text=$("${pack[@]}" $flags)
        [[ $text != *decode_jpeg* ]] || fail "$flags"
    done
    equal "$(streams jpeg small.jpg -m lzh -o out.run)" not_worth_decoder=1
}

test_a_patch_of_metadata_has_the_size_of_the_change() {
    needs zip
    mkdir old new
    local side
    for side in old new; do
        photo 1 | wrjpgcom -comment "the $side caption" >"$side/photo.jpg"
        photo 2 -progressive | wrjpgcom -comment "the $side title" >inner.jpg
        zip -q -X "$side/album.zip" inner.jpg
    done
    at_most "$(summary payload_bytes new --base old -m lzh -o update.run)" 900
    ./update.run -q --base old -C out
    same_tree new out/new
    make_photos new/more
    at_most "$(summary payload_bytes new --base old -m lzh -o update.run)" $(($(cat new/more/* | wc -c) * 80 / 100))
    ./update.run -q --base old -C again
    same_tree new again/new
}

test_fifty_megapixels_come_out_in_bounded_memory() { # slow
    needs cjpeg
    forge pixels 1 8660 5774 | cjpeg -quality 60 -sample 1x1 -progressive >large.jpg
    equal "$(streams jpeg large.jpg -o out.run)" recompressed=1
    (ulimit -d 131072 && ./out.run --stdout) | cmp - large.jpg
}

test_photos_come_back_on_other_platforms() {
    needs qemu-aarch64 qemu-x86_64 qemu-s390x s390x-linux-gnu-g++
    needs_platform linux-aarch64
    make_photos photos
    sfxgen -q photos -m lzh --platform linux-aarch64 -o out.run
    qemu-aarch64 ./out.run -q -C arm
    sfxgen -q photos -m lzh --platform linux-x86_64 -o out.run
    qemu-x86_64 -cpu Nehalem ./out.run -q -C without-avx
    sfxgen -q photos -m lzh -o out.cpp
    compile out.cpp s390x-linux-gnu-g++ -static -O1
    qemu-s390x ./a.out -q -C big-endian
    local place
    for place in arm without-avx big-endian; do
        same_tree photos "$place/photos"
    done
}

test_photos_come_back_for_windows() {
    start_wine
    make_photos photos
    sfxgen -q photos -m lzh -o out.exe
    wine out.exe -q -C out
    diff -r photos out/photos
}
