# shellcheck shell=bash disable=SC2154
# Forged archives, and a machine that runs out of resources.

# make_stub SFXGEN-ARGS... writes that archive to ./real.run, and its extractor alone to ./stub.
make_stub() {
    head -c "$(summary extractor_bytes "$@" -o real.run)" real.run >stub
}

# is_refused INDEX [CONTENT [CAUSE]]: with valid checksums, by sfxgen and by a real stub.
is_refused() {
    printf '%b' "$1" | "$build/tests/forge" wrap "${2:-}" "${version:-1}" >forged
    cat stub forged >forged.run
    chmod +x forged.run
    local cause=${3:-the archive is damaged}
    refuses 1 "$cause" prlimit --as=200000000 timeout 10 ./forged.run -C deep/out
    refuses 1 "$cause" prlimit --as=200000000 timeout 10 sfxgen --extract forged -C deep/out
    absent deep
}

test_forged_indexes_are_refused() {
    mkdir tree
    make_stub tree --base tree -m store
    local mode='\244\3' huge='\377\377\377\377\377\377\377\377\177'
    local one="\\0$mode\\0\\1\\0" two="\\0$mode$mode\\0\\0"
    # The same with a harmless name opens, so each refusal is for its own fault.
    printf '%b' "\\0\\1\\0\\0harmless$one" | "$build/tests/forge" wrap x >control
    sfxgen -q --extract control -C fine
    equal "$(<fine/harmless)" x

    local name
    for name in .. . '' ../escape "$PWD/deep" a/b; do
        is_refused "\\0\\x01\\0\\x00$name$one" x
    done
    is_refused "\\0\\1\\0\\1above-the-top$one" x
    is_refused "\\0\\2\\0\\0same\\0\\0\\0same$two\\1\\0\\0" x
    is_refused "\\0\\2\\2\\0link\\0..\\0\\0\\0link/file$two\\1\\0" x
    is_refused "\\0\\2\\2\\0link\\0..\\0\\1\\0link$two"
    is_refused "\\0\\1\\0\\0setuid\\0\\355\\023\\0\\1\\0" x
    is_refused "\\0$huge\\0\\0many$one" x
    is_refused "\\0\\1\\0\\0large\\0$mode\\0$huge\\0" x
    is_refused "\\0\\1\\0\\0short\\0$mode\\0\\2\\0" x
    is_refused "\\0\\1\\3\\0copy-of-nothing$one" x
    is_refused "\\1\\0\\0${huge}word\\0"
    local steps='\0\1\1\1\0\1\0\1\0'
    printf '%b' "\\2\\1\\1\\0\\0old\\0$steps\\0\\1\\0\\0new$one" | "$build/tests/forge" wrap x >control
    sfxgen -q --check control
    is_refused "\\2\\1\\1\\0\\0..\\0$steps\\0\\1\\0\\0new$one" x
    is_refused "\\2\\2\\1\\0\\0old\\0$steps\\0\\1\\0\\0top-is-no-folder$one" x
    is_refused "\\2\\0\\1\\0\\0old\\0\\0\\1\\0\\1\\1\\1\\0\\1\\0\\0\\1\\0\\0past-the-base$one"
    is_refused "\\11\\0\\1\\0\\0unknown-setting$one" x "needs a later sfxgen"
}

test_forged_recompressed_ranges_are_refused() {
    forge jar 200 8000 0 >new
    make_stub new --base "$hugplant" -m lzh
    local version=2 file='\0\1\0\0a\0\244\3\0\4\0' much='\200\200\200\30'
    # Four bytes from two plain ones. The index is sound, and the recipe is not.
    printf '%b' "\5\1\6\0\4\2\0\0\0$file" | forge wrap 'xy|recipe' 2 >control
    contains "$(sfxgen --list control)" a
    is_refused "\5\1\6\0\4\2\0\0\0$file" 'xy|recipe'
    local index
    # Past the end, of no size, with plain bytes or pictures that are not there, with too much memory.
    for index in '\6\1\4\2\0\0\0' '\6\0\0\2\0\0\0' '\6\0\4\3\0\0\0' '\6\0\4\2\1\0\0' \
        "\11\0\4\2\0$much\0"; do
        is_refused "\5\1$index$file" 'xy|recipe'
        refuses 1 damaged sfxgen --list forged
    done
    # In version 3 each pass names its decoder, which must be one that takes plain bytes.
    version=3
    local pass='\1\6\0\4\4\0\0\0'
    printf '%b' "\5\2\73$pass\76$pass$file" | forge wrap 'wxyz|a|b' 3 >control
    contains "$(sfxgen --list control)" a
    is_refused "\5\2\73$pass\76$pass$file" 'wxyz|a|b'
    for index in "\5\1\77$pass" "\5\1\3$pass" "\5\3\73$pass\73$pass\73$pass" "\5\4\73$pass"; do
        is_refused "$index$file" 'wxyz|a'
        refuses 1 damaged sfxgen --list forged
    done
    printf '%b' "$file" | forge wrap wxyz 3 >control
    sfxgen -q --check control
    is_refused "\5\0$file" wxyz # no pass
}

test_forged_deltas_and_hard_links_are_refused() {
    mkdir tree
    make_stub tree --base tree -m store
    local version=2 mode='\244\3'
    local file="\\0\\1\\0\\0a\\0$mode\\0\\4\\0" two="\\0\\2\\0\\0a\\0\\3\\0b\\0$mode$mode\\0\\0\\1\\1\\0"
    # Two new bytes, and a copy of them.
    printf '%b' "\\3\\1\\1\\2\\1\\4\\1\\3\\0$file" | "$build/tests/forge" wrap xy 2 >control
    sfxgen -q --extract control -C fine
    equal "$(<fine/a)" xyxy
    is_refused "\\3\\0\\1\\2\\1\\4\\1\\3\\0$file" xy   # no window
    is_refused "\\3\\41\\1\\2\\1\\4\\1\\3\\0$file" xy  # too large a window
    is_refused "\\3\\1\\1\\2\\1\\4\\1\\1\\0$file" xy   # a copy of itself
    is_refused "\\3\\1\\1\\2\\1\\4\\1\\5\\0$file" xy   # from before the start
    is_refused "\\3\\1\\1\\2\\1\\6\\1\\3\\0$file" xy   # past the end
    is_refused "\\3\\1\\1\\2\\1\\2\\1\\3\\0$file" xy   # too few links
    is_refused "\\3\\1\\1\\2\\1\\4\\1\\3\\0$file" xyz  # too many literals
    is_refused "\\3\\1\\1\\2\\1\\5\\1\\3\\1\\0$file" xy # no block of differences

    printf '%b' "\\4\\2\\1\\1$two" | "$build/tests/forge" wrap x 2 >control
    sfxgen -q --extract control -C linked
    [[ linked/a -ef linked/b ]]
    is_refused "\\4\\2\\1\\0$two" x # to itself
    is_refused "\\4\\2\\1\\2$two" x # to before the first
    is_refused "\\4\\2\\2\\1$two" x # from behind the last
    is_refused "\\4\\2\\1\\1\\0\\2\\0\\0a\\0\\0\\0b\\0$mode$mode\\0\\0\\1\\1\\0\\0" xy # to other bytes
    is_refused "\\4\\2\\1\\1\\0\\2\\2\\0a\\0/\\0\\0\\0b\\0$mode$mode\\0\\0\\0" # to a symbolic link
}

# A number of the format, as printf's escapes.
number() {
    local value=$1
    for (( ; value > 127; value >>= 7)); do
        printf '\\%03o' $((value & 127 | 128))
    done
    printf '\\%03o' "$value"
}

# is_refused_whole CONTAINER
is_refused_whole() {
    printf '%b' "$1" >forged
    cat stub forged >forged.run
    chmod +x forged.run
    refuses 1 damaged prlimit --as=400000000 timeout 10 sfxgen --extract forged -C deep/out
    refuses 1 damaged prlimit --as=400000000 timeout 10 ./forged.run --list
    absent deep
}

test_what_a_later_release_may_write_is_told_from_a_cut_download() {
    local rest='\0010\0037\0000\0010\0010\0001whatever'
    printf '%b' "SFX\0002\0016$rest" >later-method
    refuses 1 "unknown method" sfxgen --list later-method
    printf '%b' "SFX\0004\0016$rest" >later-format
    refuses 1 "unknown format" sfxgen --list later-format
    printf '%b' "SFX\0002\0077$rest" >cut-short
    refuses 1 "cut short: expected 68 bytes, found 19" sfxgen --list cut-short
}

test_a_block_cannot_claim_more_than_its_stream_holds() {
    seq 3000 >numbers
    make_stub numbers -m cm
    local method size stream rest
    # Both kinds of cm take a minute to fill such a block from nothing. No coded block is larger.
    for method in 6 12; do
        for size in $((1 << 24)) $((1 << 26)); do
            for stream in '' 'zyxwvutsrqponmlkjihgfedcba'; do
                rest="$(number $size)$(number $method)\\0000$(number $size)$(number ${#stream})\\0001$stream"
                is_refused_whole "SFX\\0002$(number "$(printf '%b' "$rest" | wc -c)")$rest"
            done
        done
    done
}

test_huge_claims_are_refused_at_once() {
    forge jar 200 8000 0 >new
    make_stub new --base "$hugplant" -m lzh
    local version=2 mode='\244\3' size
    local links='\3\1\1\1\1\0\1\0\1\0' file="\\0\\1\\0\\0a\\0$mode\\0\\1\\0"
    printf '%b' "\2\0\1\0\0old\0\2\0\0$mode$links$file" | forge wrap x 2 >control
    contains "$(sfxgen --list control)" changed
    for size in $((1 << 47)) $((1 << 54)) $((1 << 60)); do
        is_refused "\2\0\1\0\0old\0$(number $((size * 2)))\0\0$mode$links$file" x
    done
    # Sound, but a terabyte, which 100,000 copies of a file make.
    forge copies 100000 10000000 >terabyte
    refuses 1 "no space" prlimit --as=400000000 timeout 10 sfxgen --extract terabyte -C deep/out
    absent deep
}

# with_checksum BYTES prints them, and then their CRC-32.
with_checksum() {
    printf '%b' "$1"
    printf '%b' "$1" | gzip | tail -c 8 | head -c 4
}

test_huge_claims_about_older_versions_are_refused_at_once() {
    mkdir old new
    make_stub new --base old --app-id org.example.a -m store
    local version=3 patch='\2\1\0\0\0\3\1\0\0\0\0\0' folder='\0\1\1\0a\0\355\3\0' huge
    huge=$(number $((1 << 60)))
    printf '%b' "$patch\7\0\0$folder" | forge wrap '' 3 >control
    contains "$(sfxgen --list control)" a
    is_refused "$patch\7\0$huge$folder"           # earlier patches
    is_refused "$patch\7\0\1\0$huge\0$folder"   # blocks of one
    is_refused "$patch\7\0\1\0\0$huge$folder"   # bytes of its index
    is_refused "$patch\7\0\1\0\0\12\0$huge$folder" # entries of it
}

test_huge_claims_in_a_record_are_refused_at_once() {
    mkdir app place
    sfxgen -q app --app-id a -o setup.run
    local start='sfxgen installation record 1\n\0a\0v\0\0' file='\0\0name\0\244\3' rest huge
    huge=$(number $((1 << 61)))
    with_checksum "$start\0\1$file\0" >place/.sfx-installed-a
    refuses 1 "differs from version v" ./setup.run --verify -C place
    for rest in "$huge" "\0$huge" "\0$(number 8000000)$file" "\0\1$file$huge"; do
        with_checksum "$start$rest" >place/.sfx-installed-a
        refuses 1 "record of a is damaged" prlimit --as=200000000 timeout 10 ./setup.run -C place
    done
}

test_huge_claims_in_the_c_form_and_the_textbook_are_refused_at_once() {
    # c_form SIZE: with one stored byte.
    c_form() {
        echo "const unsigned char bytes[] = {$(with_checksum "SFXC\1$(number $((1 << 30)))\0\0a\0\0$(number "$1")$packed" | od -An -v -tu1 | xargs | tr ' ' ,)};"
    }
    local packed='\6\1\375\14\120\207x' size
    c_form 1 >control.c
    equal "$(sfxgen --extract control.c --stdout)" x
    for size in $((1 << 31)) $((1 << 60)); do
        c_form $size >forged.c
        refuses 1 damaged prlimit --as=200000000 timeout 10 sfxgen --extract forged.c -C deep/out
    done
    seq 100 >numbers
    sfxgen -q numbers --textbook -m lzw -o whole.cpp
    # The first size is allowed, and is found to be false only by the checksum.
    for size in $((1 << 26)) $((1 << 60)); do
        sed "s/original_size = [0-9]*/original_size = $size/" whole.cpp >forged.cpp
        refuses 1 damaged prlimit --as=600000000 timeout 10 sfxgen --extract forged.cpp -C deep/out
    done
    absent deep
}

test_many_copies_from_many_blocks_are_refused() {
    forge links 200 5000 >few
    timeout 10 sfxgen -q --extract few -C out
    equal "$(size_of out/linked) $(tr -d x <out/linked)" "5200 "
    forge links 2000 500000 >many
    refuses 1 damaged prlimit --as=400000000 timeout 10 sfxgen --list many
}

test_the_deepest_tree_is_listed_and_one_level_more_is_refused() {
    mkdir tree
    make_stub tree --base tree -m store
    # nested DEPTH
    nested() {
        printf '\\0%s' "$(number "$1")"
        printf '\\1\\0a\\0%.0s' $(seq "$1")
        printf '\\355\\3%.0s' $(seq "$1")
        printf '\\0%.0s' $(seq "$1")
    }
    is_refused "$(nested 2049)"
    is_refused "$(nested 100000)"
    # The system cannot name it within a target.
    is_refused "$(nested 2048)" '' "File name too long"
    equal "$(./forged.run --list | wc -l)" 2048
}

test_a_name_that_is_too_long_leaves_nothing() {
    mkdir tree
    make_stub tree --base tree -m store
    local long
    long=$(printf 'n%.0s' {1..300})
    is_refused "\\0\\2\\1\\0a\\0\\0\\0$long\\0\\355\\3\\244\\3\\0\\0\\1\\0" x "File name too long"
}

test_an_update_stops_in_time_if_a_backup_would_have_too_long_a_path() {
    local deep
    deep=$(printf 'folder---/%.0s' {1..407})
    mkdir -p "old/$deep" "new/$deep"
    echo old | tee old/a old/z "old/${deep}dropped-entry" >/dev/null
    echo new >new/a
    cp -a old app
    sfxgen -q new --base old -o update.run
    refuses 1 "File name too long" ./update.run --base app -C app --force
    diff -r old app
}

test_a_full_disk_loses_nothing() {
    needs_mounts
    noise 300000 >large
    sfxgen -q large -o large.run
    mkdir small
    # shellcheck disable=SC2016 # for the inner shell
    local try='echo earlier >small/large; "$@"; status=$?; [ "$(cat small/*; ls -A small)" = "earlier
large" ] && exit $status'
    refuses 1 "no space" in_mount size=64k small sh -c "$try" - ./large.run -C small --force
    refuses 1 "No space" in_mount size=64k small sh -c "$try" - sfxgen large -o small/large
}

test_limits_end_cleanly_with_their_cause() {
    seq 2000000 >input
    echo earlier >out.run
    refuses 1 "File too large" prlimit --fsize=5000 sfxgen input --fast -o out.run
    refuses 1 "out of memory" prlimit --as=60000000 sfxgen input -m lzr -o out.run
    equal "$(ls -A) $(<out.run)" $'input\nout.run earlier'
    sfxgen -q input -m bwt -o out.run
    refuses 1 "out of memory" prlimit --as=30000000 ./out.run -C out
    absent out
    refuses 1 "No space" sh -c './out.run --stdout >/dev/full'
    refuses 1 "No space" sh -c 'sfxgen input --fast -o - >/dev/full'
    contains "$({ sfxgen input -m store -o - | true; } 2>&1 || true)" "Broken pipe"
}

test_no_threads_are_needed() {
    seq 1500000 >input
    cp "$build/sfxgen" own-sfxgen
    sfxgen -q input --fast -o expected.run
    as_plain_user prlimit --nproc=1 ./own-sfxgen -q input --fast -j 4 -o out.run
    cmp out.run expected.run
    as_plain_user prlimit --nproc=1 ./out.run -q -C out
    cmp input out/input
}

test_a_signal_while_packing_leaves_the_earlier_output() {
    seq 3000 >input
    echo earlier >out.run
    # Late enough that the new file has a name.
    needs_tracing
    traced -e inject=fchmod:signal=TERM sfxgen input --fast -o out.run || true
    contains "$(<trace)" SIGTERM
    rm trace
    equal "$(ls -A) $(<out.run)" $'input\nout.run earlier'
}
