# shellcheck shell=bash disable=SC2154
# What every form of extractor does. behaviour_test.sh runs it against each, with the commands
# ./tree, ./file and ./update standing for the three archives of make_archives.
#
# any_* runs with ./tree and with ./file, as `$archive`; both hold $leaf. unix_* does too, but not on
# Windows. tree_* and update_* run once.

make_archives() {
    make_portable_tree in/app
    chmod 750 in/app/src/numbers
    mkdir -p old/app/{data,gone/deep,to-file,Docs} new/app/{to-folder,docs}
    local name
    for name in changed übersicht.txt gone/deep/file gone/deleted to-file/file to-folder Docs/guide; do
        echo "old $name" >"old/app/$name"
    done
    for name in changed Übersicht.txt added to-file to-folder/file docs/guide sıra sira; do
        echo "new $name" >"new/app/$name"
    done
    echo records >old/app/data/db
    echo same | tee old/app/unchanged >new/app/unchanged
}

# Prints the contents and metadata of a folder, except for the times of folders.
snapshot() {
    (cd "$1" && find . \( -type d -printf '%y %m %u %p\n' \) -o -printf '%y %m %u %i %Ts %p %l\n' | sort &&
        find . -type f -size -9M -exec cksum {} + | sort)
}

has_numbers() {
    cmp in/app/src/numbers "$1/$leaf"
}

# Puts a different file where the archive's file goes.
occupy() {
    mkdir -p "$(dirname "out/$leaf")"
    echo earlier >"out/$leaf"
}

any_bytes_and_times_come_back() {
    contains "$($archive -C 'out/größer 文')" "Wrote out/größer 文/${leaf%%/*}"
    has_numbers 'out/größer 文'
    equal "$(stat -c %Y "out/größer 文/$leaf")" "$(stat -c %Y in/app/src/numbers)"
    equal "$(ls -A 'out/größer 文')" "${leaf%%/*}"
    contains "$($archive --target 'out/größer 文' --nodiskspace --keep-directory-symlink)" "is already there"
}

any_listing_writes_nothing() {
    contains "$($archive --list -C out)" "168894	$leaf"
    contains "$($archive --info -C out)" "Bytes: "
    contains "$($archive --check -C out)" "is intact"
    refuses 2 "--lisst" "$archive" --lisst
    refuses 2 "--check" "$archive" --list --check
    absent out
}

any_replacing_takes_force() {
    occupy
    local before
    before=$(snapshot out)
    refuses 1 "out/$leaf: exists and differs; --force" "$archive" -C out
    equal "$(snapshot out)" "$before"
    prints_nothing "$archive" -q --force -C out
    has_numbers out
    flip_bit "out/$leaf" 100000
    refuses 1 "exists and differs" "$archive" -C out
    $archive -q --force -C out
    has_numbers out
    prints_nothing find out -name '.sfx*'
}

any_folder_in_the_way_stays() {
    mkdir -p "out/$leaf"
    refuses 1 "a folder is in the way" "$archive" --force -C out
    [[ -d out/$leaf ]]
}

any_damage_leaves_the_target_as_it_was() {
    refuses 1 damaged "$archive-damaged" -C out/new/place
    absent out
    occupy
    local before
    before=$(snapshot out)
    refuses 1 damaged "$archive-damaged" --force -C out
    equal "$(snapshot out)" "$before"
}

any_runs_at_once_all_succeed() {
    local runs=() run
    for _ in 1 2 3 4; do
        $archive -q -C out/place &
        runs+=($!)
    done
    for run in "${runs[@]}"; do
        wait "$run"
    done
    has_numbers out/place
    equal "$(ls -A out/place)" "${leaf%%/*}"
}

any_huge_file_is_not_overwritten() {
    occupy
    truncate -s 4G "out/$leaf"
    truncate -s +168894 "out/$leaf"
    refuses 1 "exists and differs" "$archive" -C out
}

unix_any_umask_works() {
    mkdir -m 777 out
    local mask
    for mask in 027:750 222:550 777:0; do
        (umask ${mask%:*} && as_plain_user "$archive" -q -C "out/$mask/place")
        ((EUID != 0)) || equal "$(stat -c %a "out/$mask/place/$leaf")" "${mask#*:}"
    done
    (umask 777 && as_plain_user "$archive" -q --same-permissions -C out/same)
    equal "$(stat -c %a "out/same/$leaf")" 750
}

unix_replaced_file_keeps_its_owner() {
    ((EUID == 0)) || return 0
    occupy
    chown 12:34 "out/$leaf"
    $archive -q --force -C out
    equal "$(stat -c %u:%g "out/$leaf")" 12:34
}

unix_replaced_file_keeps_its_attributes_and_access_list() {
    occupy
    if ! setfattr -n user.origin -v here "out/$leaf" || ! setfacl -m u:12345:r "out/$leaf"; then
        echo "skipped: this file system has no attributes, or attr or acl is missing"
        return 0
    fi
    $archive -q --force -C out
    has_numbers out
    equal "$(getfattr --only-values -n user.origin "out/$leaf") $(stat -c %a "out/$leaf")" "here 750"
    contains "$(getfacl -n "out/$leaf")" user:12345:r--
}

unix_a_file_that_is_edited_meanwhile_stays() {
    occupy
    traced -e inject=fsync:delay_exit=400000:when=1 "$archive" -q --force -C out 2>said &
    until [[ -n $(find out -name '.sfx*') ]]; do :; done
    echo EARLIER >"out/$leaf"
    if wait $!; then
        fail "it succeeded"
    fi
    contains "$(<said)" "out/$leaf: was changed meanwhile"
    equal "$(find out -type f -exec cat {} +)" EARLIER
}

unix_nothing_is_written_through_a_link() {
    occupy
    mv "out/$leaf" outside
    ln -s "$PWD/outside" "out/$leaf"
    refuses 1 "exists and differs" "$archive" -C out
    $archive -q --force -C out
    has_numbers out
    equal "$(<outside)" earlier
}

unix_a_full_file_is_an_error_in_words() {
    trap '' XFSZ # QEMU would not let its guest ignore it
    refuses 1 "numbers: File too large" prlimit --fsize=100000 "$archive" -C out
    absent out
}

unix_a_lock_held_by_the_caller_is_no_obstacle() {
    mkdir out
    timeout 20 flock out "$archive" -q -C out
}

unix_only_replacing_syncs_and_it_does_so_first() {
    traced -e trace=/sync "$archive" -q -C out
    [[ $(<trace) != *sync* ]]
    occupy
    traced -e trace=/sync,/^rename -y "$archive" -q --force -C out
    contains "$(grep -m 1 -E 'sync|rename' trace)" "sync("
    contains "$(grep -m 1 'sync(' trace)" ".sfx-"
}

unix_a_rerun_clears_what_a_kill_left() {
    occupy
    traced -e inject=/^rename:signal=KILL "$archive" -q --force -C out || true
    [[ -n $(find out -name '.sfx*') ]]
    $archive -q --force -C out
    has_numbers out
    prints_nothing find out -name '.sfx*'
}

unix_a_file_that_appears_meanwhile_stays() {
    occupy
    rm "out/$leaf"
    traced -e 'inject=/^(rename|link):delay_enter=400000' "$archive" -q -C out 2>said &
    until [[ -n $(find out -name '.sfx*') ]]; do :; done
    echo theirs >"out/$leaf"
    if wait $!; then
        fail "it succeeded"
    fi
    equal "$(find out -type f -exec cat {} +)" theirs
}

tree_comes_back_whole() {
    ./tree -q -C out
    diff -r in/app out/app
    equal "$(stat -c %Y out/app/{zero,src})" "$(stat -c %Y in/app/{zero,src})"
}

tree_keeps_a_link_to_a_folder() {
    $is_unix || return 0
    mkdir -p out/app out/elsewhere
    ln -s ../elsewhere out/app/src
    refuses 1 "out/app/src: is a link to a folder; --keep-directory-symlink" ./tree --force -C out
    equal "$(find out -mindepth 2)" out/app/src
    ./tree -q --keep-directory-symlink -C out
    [[ -L out/app/src ]]
    diff -r in/app/src out/elsewhere
}

tree_keeps_an_inherited_setgid_bit() {
    $is_unix || return 0
    mkdir -m 2777 out
    (umask 222 && ./tree -q -C out/closed)
    as_plain_user ./tree -q -C out/open
    equal "$(stat -c %a out/{closed,open}/app/src | xargs)" "2555 2755"
}

update_changes_only_what_the_version_did() {
    cp -a old out
    rm out/app/gone/deleted
    echo mine | tee out/app/gone/mine >out/app/Docs/mine
    chmod 600 out/app/{unchanged,changed}
    ((EUID != 0)) || ! $is_unix || chown 12:34 out/app/{unchanged,changed}
    local kept owner
    kept=$(stat -c '%i %u %a %Y' out/app/unchanged)
    owner=$(stat -c '%u %g %a' out/app/changed)
    contains "$(./update --base out/app -C out --force)" "Updated out/app"
    equal "$(stat -c '%i %u %a %Y' out/app/unchanged)" "$kept"
    ! $is_unix || equal "$(stat -c '%u %g %a' out/app/changed)" "$owner"
    contains "$(./update --base out/app -C out --force)" "out/app is up to date"

    equal "$(cat out/app/data/db out/app/gone/mine out/app/?ocs/mine | xargs)" "records mine mine"
    rm out/app/data/db out/app/gone/mine out/app/?ocs/mine
    rmdir out/app/{data,gone}
    ! $is_unix || rmdir out/app/Docs
    diff -r new out
}

update_stops_for_a_users_file_in_a_folder_that_must_go() {
    cp -a old out
    echo mine >out/app/to-file/mine
    local before
    before=$(snapshot out)
    refuses 1 "out/app/to-file: has to make way" ./update --base out/app -C out --force
    equal "$(snapshot out)" "$before"
}

update_lists_its_changes() {
    equal "$(./update --list | grep -E 'changed|gone/\s|to-file/?\s' | cut -f 2- | xargs)" \
        "app/changed changed app/to-file added app/unchanged app/gone/ removed app/to-file/ removed"
}

# check_behaviour PREFIX...
check_behaviour() {
    local prefix name
    for prefix in "$@"; do
        for name in $(compgen -A function "${prefix}_"); do
            echo "$archive $name"
            [[ ! -e out ]] || { chmod -R u+rwx out && rm -rf out; }
            $name
        done
    done
}
