# shellcheck shell=bash disable=SC2154
# Extraction loses nothing, and writes nothing outside its target.

test_a_different_file_is_replaced_only_by_force() {
    mkdir tree
    echo new >tree/a
    echo new >tree/b
    local input extractor
    for input in tree/b tree/.; do
        make_extractors $input
        for extractor in "${extractors[@]}"; do
            rm -rf out && mkdir out
            echo old >out/b
            refuses 1 "out/b: exists and differs; --force" "$extractor" -C out
            equal "$(ls -A out) $(<out/b)" "b old"
            "$extractor" -q --force -C out
            equal "$(<out/b)" new
        done
    done
}

test_nothing_is_written_through_a_link() {
    mkdir -p tree/folder outside
    echo new >tree/folder/file
    echo new >tree/file
    echo old >outside/file
    local input extractor
    for input in tree/file tree/.; do
        make_extractors $input
        for extractor in "${extractors[@]}"; do
            rm -rf out && mkdir out
            ln -s ../outside out/folder
            ln -s ../outside/file out/file
            refuses 1 "exists and differs" "$extractor" -C out
            "$extractor" -q --force -C out
            equal "$(ls outside) $(<outside/file) $(<out/file)" "file old new"
        done
    done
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

test_damage_leaves_nothing_and_loses_nothing() {
    make_unix_tree tree
    sfxgen -q tree -o out.run
    flip_bit out.run $(($(size_of out.run) - 40))
    mkdir -p out/tree
    echo earlier >out/tree/program
    refuses 1 damaged ./out.run --force -C out
    refuses 1 damaged sfxgen --extract out.run --force -C out
    equal "$(ls -A out/tree) $(<out/tree/program)" "program earlier"
}

test_a_lack_of_space_is_found_first() {
    unshare -rm true 2>/dev/null || skip "cannot make a mount namespace"
    mkdir tree small
    seq 300000 >tree/numbers
    sfxgen -q tree -o out.run
    refuses 1 "small: no space" unshare -rm sh -c \
        'mount -t tmpfs -o size=100k none small && ./out.run -C small'
}

test_a_failed_write_leaves_nothing() {
    mkdir tree
    seq 300000 >tree/numbers
    local input extractor
    for input in tree/numbers tree; do
        make_extractors $input --fast
        for extractor in "${extractors[@]}"; do
            refuses 1 "numbers: File too large" prlimit --fsize=100000 "$extractor" -C out
            is_empty out
        done
    done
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
            is_empty out
        done
    done
}

test_looking_writes_nothing_and_obeys_no_name() {
    mkdir tree empty
    echo x >tree/$'a\033[2J'
    local input extractor flag
    for input in tree/a* tree; do
        make_extractors "$input"
        for extractor in "${extractors[@]}"; do
            for flag in --list --check --info --help; do
                equal "$(cd empty && "$extractor" $flag | tr -dc '\033')" ""
            done
            contains "$("$extractor" --list)" 'a?[2J'
            refuses 2 "wrong usage" "$extractor" --lisst
        done
    done
    is_empty empty
}
