# shellcheck shell=bash disable=SC2154
# Extraction loses nothing, and writes nothing outside its target.

test_a_link_that_leads_to_no_folder_is_replaced_and_not_followed() {
    mkdir -p tree/{dangling,to-file} out/tree
    echo new | tee tree/dangling/file >tree/to-file/file
    echo old >outside
    ln -s ../../missing out/tree/dangling
    ln -s ../../outside out/tree/to-file
    sfxgen -q tree -o out.run
    refuses 1 "exists and differs" ./out.run --keep-directory-symlink -C out
    ./out.run -q --force --keep-directory-symlink -C out
    diff -r --no-dereference tree out/tree
    absent missing
    equal "$(<outside)" old
}

test_a_target_that_cannot_be_written_will_do_if_nothing_goes_into_it() {
    mkdir -p app out/app
    echo x >app/file
    chmod 777 out/app
    chmod 555 out
    sfxgen -q app -o out.run
    as_plain_user ./out.run -q -C out
    chmod 555 out/app
    contains "$(as_plain_user ./out.run -C out)" "already there"
}

test_different_archives_can_share_a_folder_at_once() {
    local name runs=() run
    for name in a b c d; do
        mkdir -p $name/lib
        seq 200000 >$name/lib/$name
        sfxgen -q $name/lib -m bwt -o $name.run
    done
    for name in a b c d; do
        ./$name.run -q -C out &
        runs+=($!)
    done
    for run in "${runs[@]}"; do
        wait "$run"
    done
    equal "$(find out -mindepth 1 | sort | xargs)" "out/lib out/lib/a out/lib/b out/lib/c out/lib/d"
}

test_an_existing_folder_keeps_its_mode() {
    mkdir -p tree out/tree
    echo x >tree/file
    chmod 700 out/tree
    sfxgen -q tree -o out.run
    ./out.run -q -C out
    equal "$(stat -c %a out/tree)" 700
}

test_a_cut_download_says_both_sizes() {
    noise 50000 >input
    sfxgen -q input -o out.run
    local size
    size=$(size_of out.run)
    truncate -s 30000 out.run
    refuses 1 "cut short: expected $size bytes, found 30000" ./out.run -C out
    refuses 1 "cut short: expected $size bytes, found 30000" sfxgen --check out.run
    for size in 5000 2000; do
        truncate -s $size out.run
        refuses 1 "cut short" ./out.run -C out
    done
    absent out
}

test_a_lack_of_space_is_found_first() {
    unshare -rm true 2>/dev/null || skip "cannot make a mount namespace"
    mkdir tree small
    seq 300000 >tree/numbers
    sfxgen -q tree -o out.run
    refuses 1 "small: no space" unshare -rm sh -c \
        'mount -t tmpfs -o size=100k none small && ./out.run -C small'
}

test_a_signal_leaves_nothing() {
    mkdir tree
    truncate -s 400M tree/zeros
    local input extractor status
    for input in tree/zeros tree; do
        make_extractors $input -m lzw
        for extractor in "${extractors[@]}"; do
            "$extractor" -C out 2>said &
            until [[ -n $(ls -A out 2>/dev/null) ]]; do :; done
            kill -TERM $!
            status=0
            wait $! || status=$?
            equal $status 1
            contains "$(<said)" interrupted
            absent out
        done
    done
}

test_listing_writes_nothing_and_escapes_names() {
    mkdir tree empty
    echo x >tree/$'a\033[2J'
    local input extractor flag
    for input in tree/a* tree; do
        make_extractors "$input"
        for extractor in "${extractors[@]}"; do
            for flag in --list --check --info --help; do
                prints_none_of $'\033' env -C empty "$extractor" $flag
            done
            contains "$("$extractor" --list)" 'a?[2J'
            refuses 2 "wrong usage" "$extractor" --lisst
        done
    done
    is_empty empty
}
