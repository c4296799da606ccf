# shellcheck shell=bash disable=SC2154
# Damaged and forged archives, and a machine that lets the programs down.

# survives_damage COUNT SFXGEN-ARGS...: each damaged copy gives the exact tree, or one line and nothing.
survives_damage() {
    local start number status
    start=$(summary extractor_bytes tree "${@:2}" -o whole.run)
    "$build/tests/forge" damage whole.run "$start" "$1"
    chmod +x damaged-*
    for ((number = 1; number <= $1; ++number)); do
        status=0
        timeout 60 "./damaged-$number" -q -C out "${base[@]}" 2>said || status=$?
        if ((status == 0)); then
            diff -r tree out/tree
            rm -r out
        else
            mapfile lines <said
            equal "${*:2} $number: $status ${#lines[@]}" "${*:2} $number: 1 1"
            absent out
        fi
    done
}

test_damage_among_related_files_never_gives_a_wrong_one() {
    make_siblings tree
    local base=()
    survives_damage 60 -m lzh
}

test_damage_among_deflated_files_never_gives_a_wrong_one() {
    make_deflated_tree tree
    local base=()
    survives_damage 40 -m lzr
}

test_damage_never_gives_a_wrong_file() {
    mkdir -p tree/folder
    cp "$tests/unit/sample_data.hpp" tree/folder
    head -c 20000 "$hugplant" >tree/picture
    local method base=()
    for method in $(methods); do
        survives_damage 60 -m "$method"
    done
    survives_damage 60 -m huffman --symbols utf8
    cp -r tree old
    seq 500 >>tree/picture
    base=(--base old)
    survives_damage 60 --base old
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
    sfxgen -q tree --base tree -m store -o real.run
    head -c "$(summary extractor_bytes tree --base tree -m store -o real.run)" real.run >stub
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

test_forged_parcels_are_refused() {
    forge jar 200 8000 0 >new
    head -c "$(summary extractor_bytes new --base "$hugplant" -m lzh -o real.run)" real.run >stub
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
}

test_forged_relations_and_hard_links_are_refused() {
    mkdir tree
    head -c "$(summary extractor_bytes tree --base tree -m store -o real.run)" real.run >stub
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
    is_refused "\\3\\1\\1\\2\\1\\4\\1\\3\\0$file" xyz  # too much residue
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
    contains "$({ ./out.run --stdout | true; } 2>&1 || true)" "Broken pipe"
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

test_archives_of_version_1_open() {
    local archive
    for archive in "$tests"/archives/*.{sfx,cpp,hpp}; do
        local base=()
        [[ $archive != */patch* ]] || base=(--base tree.sfx/tree)
        [[ -d tree.sfx ]] || sfxgen -q --extract "$tests/archives/tree.sfx" -C tree.sfx
        sfxgen -q --extract "$archive" -C "${archive##*/}" "${base[@]}"
    done
    diff "$tests/archives/contents.txt" <(describe_contents)
}
