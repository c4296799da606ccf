# shellcheck shell=bash disable=SC2154
# Folders and several inputs.

test_every_kind_of_entry_comes_back() {
    make_unix_tree tree
    make_extractors tree
    local extractor
    for extractor in "${extractors[@]}"; do
        as_plain_user "$extractor" -q -C "from-${extractor##*/}"
        same_tree tree "from-${extractor##*/}/tree"
        contains "$("$extractor" -C "from-${extractor##*/}")" "already there"
    done
    sfxgen -q --extract archive.cpp -C opened
    same_tree tree opened/tree
}

test_inputs_are_stored_under_their_last_component() {
    mkdir -p a/dir
    echo x >a/dir/inner
    echo y >a/b.txt
    sfxgen -q a/dir/ a/b.txt -o out.run
    equal "$(./out.run --list | cut -f 2)" $'b.txt\ndir/\ndir/inner'
    sfxgen -q a/dir/. -o out.run
    equal "$(./out.run --list)" $'2\tinner'
}

test_modes_obey_the_umask_and_never_raise_rights() {
    mkdir tree
    install -m 6777 /dev/null tree/program
    make_extractors tree
    local extractor
    for extractor in "${extractors[@]}"; do
        rm -rf out
        (umask 027 && "$extractor" -q -C out)
        equal "$(stat -c %a out/tree/program)" 750
    done
}

test_identical_files_are_stored_once() {
    mkdir tree
    noise 3000000 >tree/first
    cp tree/first tree/copy
    ln tree/first tree/hard
    at_most "$(summary payload_bytes tree -m store -o out.run)" 3001000
    ./out.run -q -C out
    diff -r tree out/tree
}

test_hard_links_come_back_as_such() {
    mkdir -p tree/folder
    echo same | tee tree/a >tree/b
    : >tree/empty
    ln tree/b tree/folder/c
    ln tree/b tree/z
    ln tree/empty tree/folder/empty
    chmod 444 tree/b
    make_extractors tree
    local extractor
    for extractor in "${extractors[@]}" "sfxgen --extract archive.run"; do
        rm -rf out
        $extractor -q -C out
        same_tree tree out/tree
        equal "$(cd out/tree && stat -c %h a b empty folder/c z | xargs)" "1 3 2 3 3"
        chmod u+w out/tree/b
        echo edit >>out/tree/b
        $extractor -q -C out --force
        diff -r tree out/tree
        [[ out/tree/b -ef out/tree/folder/c ]]
    done
}

test_hard_links_are_copies_where_there_are_none() {
    needs_tracing
    mkdir tree
    echo same >tree/a
    ln tree/a tree/b
    sfxgen -q tree -o out.run
    traced -e inject=linkat:error=EPERM ./out.run -q -C out
    same_tree tree out/tree
    equal "$(stat -c %h out/tree/b)" 1
}

test_special_files_are_skipped_with_a_warning() {
    mkdir tree
    mkfifo tree/pipe
    contains "$(sfxgen tree -o out.run 2>&1)" "tree/pipe: skipped"
    equal "$(./out.run --list)" $'-\ttree/'
}

test_exclude_and_follow() {
    mkdir -p tree/.git tree/src
    touch tree/.git/config tree/src/a.o
    echo text >tree/src/a.c
    ln -s src/a.c tree/link
    sfxgen -q tree --exclude .git --exclude '*.o' --follow -o out.run
    equal "$(./out.run --list)" $'-\ttree/\n5\ttree/link\n-\ttree/src/\n5\ttree/src/a.c'
    ln -s .. tree/src/up
    refuses 1 "link loop" sfxgen tree --follow -o out.run
}

test_the_output_is_not_packed_into_itself() {
    echo x >input
    sfxgen -q . -o out.run
    sfxgen -q . -o out.run
    equal "$(./out.run --list)" $'2\tinput'
}

test_the_same_input_gives_the_same_bytes() {
    mkdir -p first/tree second/tree
    local name
    for name in a B c; do seq 300000 | sed "s/^/$name/" >first/tree/$name; done
    for name in c a B; do cp first/tree/$name second/tree; done
    touch -d tomorrow second/tree/a
    SOURCE_DATE_EPOCH=1000000000 sfxgen -q first/tree -j 1 -o first.run
    SOURCE_DATE_EPOCH=1000000000 LC_ALL=C.UTF-8 TZ=UTC-9 sfxgen -q second/tree -j 5 -o second.run
    cmp first.run second.run
    ./second.run -q -C out
    equal "$(stat -c %Y out/tree/a)" 1000000000
}

test_many_files_come_back() { # slow
    mkdir tree
    (cd tree && seq 20000 | split -l 1 -a 4)
    sfxgen -q tree -o out.run
    ./out.run -q -C out
    diff -r tree out/tree
}

test_sizes_beyond_32_bits_stream_in_little_memory() { # slow
    truncate -s 4100M huge
    echo end >>huge
    (ulimit -d 400000 && sfxgen -q huge -j 2 -m rle -o out.run)
    contains "$(./out.run --list)" "$(size_of huge)"
    (ulimit -d 200000 && taskset -c 0,1 ./out.run --stdout) | cmp - huge
}

# cm makes the work long, and one block shows that progress does not wait for its end.
test_progress_shows_the_rate_and_the_time_left_only_on_a_terminal() { # slow
    needs script
    seq 330000 >numbers
    local packing='sfxgen numbers -m cm -o out.run' extracting='./out.run -C out' rate='[0-9.]+ [kM]B/s, [0-9]+ s left'
    prints_nothing sh -c "$packing >/dev/null"
    script -qec "$packing" /dev/null | tr '\r' '\n' >shown
    grep -qE "^Packing [0-9]+%, $rate" shown
    script -qec "$extracting" /dev/null | tr '\r' '\n' >shown
    grep -qE "^[0-9]+%, $rate" shown
    prints_nothing script -qec "$extracting -q" /dev/null
    prints_nothing sh -c "$extracting >/dev/null"
}

test_the_summary_of_a_large_folder_says_where_the_bytes_went() {
    make_siblings tree
    make_deflated_tree tree
    sfxgen tree -m lzr -o out.run >said
    local line
    for line in '^Input: .* bytes \([0-9.]+ MB\)$' '^compressed files +[0-9.]+ MB +[0-9.]+ kB$' '^tree/b-noise +700 kB +[3-7].. kB$' \
        '^identical files +[0-9.]+ kB +0 B' '^similar files +[0-9.]+ MB' '^recompression +[0-9.]+ kB'; do
        grep -qE "$line" said || fail "no [$line] in $(<said)"
    done
    prints_none_of 'zeros|bits' cat said
    contains "$(sfxgen tree/notes -o out.cpp)" "(31,144 bits)"

    # The kinds hold every byte of the input, and of the payload all but the index.
    sfxgen tree -m lzr -o out.run --json >json
    sum_of() { sed -n '/"kinds"/,/]/s/.*"'"$1"'": \([0-9]*\).*/\1/p' json | awk '{ sum += $1 } END { print sum }'; }
    contains "$(<json)" "\"input_bytes\": $(sum_of input_bytes),"
    local rest=$(($(sed -n 's/^  "payload_bytes": \(.*\),/\1/p' json) - $(sum_of packed_bytes)))
    at_most 0 "$rest"
    at_most "$rest" 2000
}

test_the_summary_of_a_patch_tells_the_older_version_from_similar_files() {
    mkdir old new
    noise 300000 1 >old/kept
    { echo changed && cat old/kept; } >new/kept
    noise 500000 2 >new/added
    { echo similar && cat new/added; } >new/similar
    sfxgen new --base old --fast -o update.run >said
    grep -qE '^the older version +300 kB' said || fail "$(<said)"
    grep -qE '^similar files +500 kB' said || fail "$(<said)"
}

# Also run under TSan, so the archives are opened by sfxgen's own threads.