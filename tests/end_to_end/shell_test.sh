# shellcheck shell=bash disable=SC2154,SC2016
# The shell form.

make_script() {
    make_app 'printf "[%s]" "$@"; cat; exit 42'
    sfxgen -q app --run ./install.sh --form shell -o setup.run
}

test_it_runs_in_every_shell_from_any_path() {
    needs dash busybox
    make_script
    local odd=$'-a $b\n"c' command
    mkdir -- "$odd"
    cp setup.run "./$odd/$odd"
    for command in sh dash bash 'bash -eu' 'dash -eu' 'busybox sh' env; do
        equal "$(echo typed | $command "./$odd/$odd" -- 'a b' '' || echo $?)" $'[a b][]typed\n42'
        is_empty tmp
    done
    equal "$(PATH=$PWD:$PATH env -C app bash setup.run -- found </dev/null || true)" '[found]'
    # With nothing but BusyBox's tools, and of those only the few that it needs.
    mkdir bin
    for command in sh uname wc mkdir dd chmod rm; do
        ln -s "$(command -v busybox)" "bin/$command"
    done
    (umask 277 && PATH=$PWD/bin sh setup.run -q --noexec --same-permissions --target=out)
    diff -r app out/app
    is_empty tmp
}

test_sfxgen_reads_it_and_finds_damage() {
    make_unix_tree tree
    equal "$(summary total_bytes tree --form shell -o tree.sh)" "$(size_of tree.sh)"
    sfxgen -q --check tree.sh
    sfxgen --list tree.sh >listed
    sh tree.sh --list | cmp - listed
    sfxgen -q --extract tree.sh -C out
    same_tree tree out/tree
    cp tree.sh damaged.sh
    flip_bit damaged.sh 9000
    refuses 1 "extractor is damaged" sfxgen --check damaged.sh
    mkdir tmp
    export TMPDIR=$PWD/tmp
    [[ $(uname -m) != x86_64 ]] || refuses 1 damaged sh damaged.sh
    head -c 3000 tree.sh >cut.sh
    refuses 1 "expected $(size_of tree.sh) bytes, found 3000" sh cut.sh
    is_empty tmp
    contains "$(sfxgen -q tree -o plain.sh 2>&1)" "--form shell"
    equal "$(head -c 4 plain.sh)" $'\177ELF'
}

test_changed_line_ends_are_named() {
    needs dash busybox
    make_script
    sfxgen -q app -o plain.run
    local archive shell
    for archive in plain.run setup.run; do
        sed 's/$/\r/' $archive >crlf.run
        refuses 1 "line ends have been changed" sfxgen --check crlf.run
        { head -c 5000 $archive && tail -c +5002 $archive; } >shorter.run
        refuses 1 "text mode" sfxgen --list shorter.run
    done
    for shell in dash bash 'busybox sh'; do
        # shellcheck disable=SC2086 # perhaps two words
        refuses 1 "line ends have become CRLF" $shell crlf.run
    done
    tr '\n' '\r' <setup.run >cr.run
    refuses 1 "line ends have been changed" sfxgen --extract cr.run
}

test_it_says_what_to_do_where_it_cannot_run() {
    make_script
    refuses 1 "save it, and run: sh FILE" sh <setup.run
    refuses 1 "save it, and run: sh FILE" bash <(cat setup.run)
    mkdir bin
    printf '#!/bin/sh\necho Darwin arm64\n' | install /dev/stdin bin/uname
    PATH=$PWD/bin:$PATH refuses 1 "sfxgen --extract" sh setup.run
    refuses 2 "has no shell" sfxgen app --form shell --platform windows-x86_64 -o other.run
}

test_it_carries_a_stub_for_each_processor() {
    needs qemu-aarch64
    needs_platform linux-aarch64
    make_script
    local start payload
    start=$(sed -n "s/^'Linux aarch64') sfxgen_start=\([0-9]*\).*/\1/p" setup.run)
    payload=$(sed -n '2s/.* //p' setup.run)
    mkdir own
    tail -c +$((start + 1)) setup.run >own/stub
    chmod +x own/stub
    equal "$(qemu-aarch64 own/stub own "$payload" setup.run -- arm </dev/null || true)" '[arm]'
    absent own
    sfxgen -q app --run ./install.sh --form shell --platform linux-x86_64 -o one.run
    at_most "$(size_of one.run)" $(($(size_of setup.run) - 12000))
}

test_it_finds_a_folder_that_is_not_noexec() {
    needs_mounts
    make_script
    equal "$(in_mount noexec tmp sh setup.run -- ran </dev/null || true)" '[ran]'
    equal "$(in_mount size=4k tmp sh setup.run -- ran </dev/null || true)" '[ran]'
    equal "$(TMPDIR=missing sh setup.run -- ran </dev/null || true)" '[ran]'
}
