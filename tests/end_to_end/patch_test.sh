# shellcheck shell=bash disable=SC2154
# Archives that hold only the differences from an older version.

make_versions() {
    mkdir -p old/app/{lib,gone}
    noise 200000 1 >old/app/lib/moved
    noise 100000 2 >old/app/edited
    echo stale >old/app/gone/file
    ln -s edited old/app/link
    cp -a old new
    rm -r new/app/gone
    mv new/app/lib/moved new/app/renamed
    { head -c 5000 old/app/edited && echo inserted && tail -c 90000 old/app/edited; } >new/app/edited
    echo fresh >new/app/lib/added
}

test_moved_and_edited_files_cost_little() {
    make_versions
    at_most "$(summary payload_bytes new/app --base old/app -o out.run)" 400
    make_extractors new/app --base old/app
    cp -a old before
    local extractor
    for extractor in "${extractors[@]}" "sfxgen --extract archive.cpp"; do
        rm -rf out
        $extractor -q --base old/app -C out
        same_tree new/app out/app
    done
    same_tree before old
    ./archive.run -q --check
    contains "$(sfxgen --list archive.run)" "Patch: needs the older version"
}

test_a_file_patch_spans_several_ranges() {
    seq 1500000 >old
    sed '/77777/d; s/^12345$/changed/' old >new
    at_most "$(summary payload_bytes new --base old -o out.run)" 1000
    ./out.run --base old --stdout | cmp - new
    : >empty
    sfxgen -q empty --base old -o out.run
    prints_nothing ./out.run --base old --stdout
    sfxgen -q "$hugplant" --base empty --fast -o out.run
    ./out.run --base empty --stdout | cmp - "$hugplant"
}

test_the_wrong_base_is_named_before_anything_is_written() {
    make_versions
    sfxgen -q new/app --base old/app -o out.run
    flip_bit old/app/lib/moved 12345
    refuses 1 "old/app/lib/moved: is not the version" ./out.run --base old/app -C out
    rm old/app/edited
    refuses 1 "old/app/edited: is missing" ./out.run --base old/app -C out
    absent out
}

test_the_base_changes_only_by_force() {
    make_versions
    make_extractors new/app --base old/app
    local extractor target
    for extractor in "${extractors[@]}"; do
        rm -rf place alias
        cp -a old place
        ln -s place alias
        for target in place alias place/app/lib/not/yet alias/app/lib/../gone; do
            refuses 1 "would be changed" "$extractor" --base place/app -C $target
        done
        same_tree old place
        echo mine >place/app/own
        "$extractor" -q --base place/app -C place --force
        rm place/app/own
        diff -r --no-dereference new place
    done
}

test_the_base_can_be_its_own_target() {
    make_versions
    cp -a new/app v2
    cp old/app/edited v2/edited
    chmod 755 v2/edited
    sfxgen -q v2 --base old/app -o out.run
    refuses 1 "would be changed" ./out.run --base old/app -C old/app/lib --force
    refuses 1 "behind a missing folder" ./out.run --base old/app -C missing/../old/app/lib --force
    refuses 1 "nowhere: is not a folder" ./out.run --base nowhere
    (cd old/app && ../../out.run -q --base . --force)
    diff -r --no-dereference v2 old/app
    equal "$(stat -c %a old/app/edited)" 755
}

test_a_failed_update_in_place_loses_nothing() {
    make_versions
    sfxgen -q new/app --base old/app -o out.run
    cp -a old place
    refuses 1 "File too large" prlimit --fsize=150000 ./out.run --base place/app -C place --force
    diff -r --no-dereference old place
}

test_any_kind_can_become_any_other() {
    mkdir -p old/app new/app outside
    echo x >outside/file
    make_kind() {
        case $1 in
        file) echo "$2" >"$2" ;;
        folder) mkdir "$2" && echo "$2" >"$2/file" ;;
        link) ln -s "nowhere/$2" "$2" ;;
        folder-link) ln -s "$PWD/outside" "$2" ;;
        esac
    }
    local from to
    for from in file folder link folder-link; do
        for to in file folder link folder-link; do
            make_kind $from "old/app/$from-$to"
            make_kind $to "new/app/$from-$to"
        done
    done
    sfxgen -q new/app --base old/app -o out.run
    ./out.run -q --base old/app -C old --force
    diff -r --no-dereference new old
    equal "$(ls -A outside) $(<outside/file)" "file x"
}

test_read_only_folders_are_no_obstacle() {
    mkdir -p old/app/{same,changed,gone} new/app/{same,changed,added}
    echo x | tee {old,new}/app/same/file old/app/{changed,gone}/file new/app/added/file >/dev/null
    echo y >new/app/changed/file
    chmod -R a-w old/app new/app
    sfxgen -q new/app --base old/app -o out.run
    ((EUID != 0)) || chown -R 65534 old/app
    ((EUID != 0)) || chown -R 0 old/app/same
    as_plain_user ./out.run -q --base old/app -C old --force
    diff -r new old
    equal "$(find old/app -type d -printf '%m\n' | uniq)" 555
}

test_what_is_excluded_stays_however_it_is_named() {
    mkdir -p v1/{data,logs} v2
    echo x | tee v1/data/db v1/logs/today v1/cache v1/dropped >v2/program
    sfxgen -q v2 --base v1 --exclude v2/data --exclude 'v1/logs/*' --exclude cache -o out.run
    ./out.run -q --base v1 -C v1 --force
    equal "$(find v1 -type f | sort | xargs)" "v1/cache v1/data/db v1/logs/today v1/program"
}

test_a_dropped_file_is_needed_only_if_it_lives_on() {
    mkdir -p old/app new/app
    noise 9000 1 | tee old/app/{a-copy,kept,z-copy} >new/app/kept
    noise 9000 2 | tee old/app/moved >new/app/renamed
    { noise 100 3 && noise 9000 4; } >old/app/shares-a-little
    noise 100 3 >new/app/added
    at_most "$(summary payload_bytes new/app --base old/app -o out.run)" 500
    rm old/app/{a-copy,z-copy,shares-a-little}
    mv old/app/moved .
    refuses 1 "old/app/moved: is missing" ./out.run --base old/app -C old --force
    mv moved old/app
    ./out.run -q --base old/app -C old --force
    diff -r new old
}

# Bytes followed by their own CRC-32 all have the same one.
test_a_change_that_keeps_the_checksum_is_made() {
    mkdir old new
    local version
    for version in old new; do
        { echo $version && echo $version | gzip | tail -c 8 | head -c 4; } >$version/firmware
    done
    sfxgen -q new --base old -o out.run
    ./out.run -q --base old -C old --force
    diff -r new old
}

test_an_older_file_with_the_same_checksum_is_told_apart() {
    mkdir old new other
    local version
    for version in old not; do
        { echo $version && echo $version | gzip | tail -c 8 | head -c 4; } >$version.image
    done
    cp old.image old/firmware
    cp old.image new/firmware
    cp not.image other/firmware
    echo added >new/notes
    sfxgen -q new --base old -o out.run
    refuses 1 "other/firmware: is not the version" ./out.run --base other -C out
}

# The SHA-256 of these two begin with the same 32 bits.
test_an_older_file_that_passes_its_own_check_gives_nothing_wrong() {
    mkdir old new other
    echo build 1069539 | tee old/stamp >new/stamp
    echo build 1101556 >other/stamp
    equal "$(sha256sum <old/stamp | head -c 8)" "$(sha256sum <other/stamp | head -c 8)"
    echo added >new/notes
    make_extractors new --base old
    local extractor flags
    for extractor in "${extractors[@]}"; do
        for flags in '-C out' '-C other --force' --check '--stdout new/stamp'; do
            # shellcheck disable=SC2086 # several words
            refuses 1 "would have the wrong SHA-256" "$extractor" --base other $flags
        done
    done
    absent out
    equal "$(ls -A other)" stamp
}

test_a_tiny_change_has_a_tiny_payload() {
    seq 9000 >old
    seq 9001 >new
    at_most "$(summary payload_bytes new --base old -o out.run)" 120
}

test_a_base_from_a_pipe_is_called_that() {
    seq 100 >old
    seq 101 >new
    sfxgen -q new --base old -o out.run
    refuses 1 "is a pipe or a device" ./out.run --base <(cat old) --stdout
}

test_one_file_is_updated_where_it_lies_whatever_its_name() {
    mkdir saves
    seq 100 | tee first.rom saves/mine.rom >mine.rom
    seq 101 >second.rom
    sfxgen -q second.rom --base first.rom -o out.run
    ln -s mine.rom link.rom
    refuses 1 "update it with --force" ./out.run --base mine.rom -C mine.rom
    refuses 1 "is a link" ./out.run --base link.rom -C link.rom --force
    ./out.run -q --base mine.rom -C ./mine.rom --force
    ./out.run -q --base saves/mine.rom -C "$PWD/saves/mine.rom" --force
    cmp mine.rom second.rom
    cmp saves/mine.rom second.rom
    equal "$(ls -A saves)" mine.rom
    contains "$(./out.run --base mine.rom -C mine.rom --force)" "mine.rom is up to date"
}

test_a_second_update_of_an_empty_base_is_up_to_date() {
    mkdir old new
    : >old/list
    seq 100 >new/list
    sfxgen -q new --base old -o out.run
    local archive
    for archive in out.run "$tests/archives/version-2/empty-base.container"; do
        : >old/list
        sfxgen -q --extract "$archive" --base old -C old --force
        cmp old/list new/list
        contains "$(sfxgen --extract "$archive" --base old -C old --force)" "up to date"
        flip_bit old/list 7
        refuses 1 "is not the version" sfxgen --extract "$archive" --base old -C old --force
    done
}

test_hard_links_are_not_taken_for_one_name() {
    mkdir old new
    echo x | tee old/Name >new/name
    ln old/Name old/name
    sfxgen -q new --base old -o out.run
    local inode
    inode=$(stat -c %i old/name)
    ./out.run -q --base old -C old --force
    equal "$(ls old) $(stat -c %i old/name)" "name $inode"
}

test_a_new_mode_does_not_reach_a_files_other_name() {
    mkdir old new
    echo x | tee old/a new/a >new/b
    ln old/a old/b
    chmod 755 new/b
    sfxgen -q new --base old -o out.run
    ./out.run -q --base old -C old --force
    equal "$(stat -c %a old/a old/b | xargs)" "644 755"
}

test_a_program_that_was_built_again_costs_little() { # slow
    "$build/tests/forge" program 0 >old
    "$build/tests/forge" program 50 >new
    local whole
    whole=$(summary payload_bytes new -m lzr -o whole.run)
    at_most "$(summary payload_bytes new --base old -o out.run)" $((whole / 10))
    make_extractors new --base old
    local extractor
    for extractor in "${extractors[@]}"; do
        $extractor --base old --stdout | cmp - new
    done
}

test_one_file_is_updated_in_place_and_a_base_may_be_a_link() {
    mkdir old new
    seq 1000 >old/tool
    seq 1001 >new/tool
    ln -s old/tool file-link
    ln -s old folder-link
    sfxgen -q new --base folder-link -o folder.run
    ./folder.run -q --base folder-link -C out
    diff -r new out/new
    at_most "$(summary payload_bytes new/tool --base file-link -o out.run)" 150
    ./out.run --base file-link --stdout | cmp - new/tool
    chmod 700 old/tool
    refuses 1 "exists and differs" ./out.run --base old/tool -C old
    ./out.run -q --base old/tool -C old --force
    cmp new/tool old/tool
    equal "$(stat -c %a old/tool)" 700
    contains "$(./out.run --base old/tool -C old --force)" "up to date"
}

test_a_patch_that_changes_nothing_is_remarked_on() {
    make_versions
    cp -a old same
    remark() { sfxgen same/app --base old/app -m store -o out.run 2>&1 | grep -c 'changes nothing' || true; }
    equal "$(remark)" 1
    local change
    for change in 'chmod 700 same/app' 'chmod 700 same/app/edited' 'rm same/app/link' 'touch same/app/more' \
        'ln -sf other same/app/link' 'truncate -s 5 same/app/edited'; do
        $change
        equal "$change $(remark)" "$change 0"
        rm -r same
        cp -a old same
    done
}

test_flags_that_do_not_suit_the_archive_are_refused() {
    make_versions
    sfxgen -q new/app --base old/app -m lzh -o patch.run
    sfxgen -q new/app -m store -o whole.run
    local opener
    for opener in env 'sfxgen --extract'; do
        # shellcheck disable=SC2086 # a command and its flag
        {
            refuses 2 "name the older version with --base" $opener ./patch.run -C out
            refuses 2 "applied whole" $opener ./patch.run --base old/app -C out app/edited
            refuses 1 "name a target outside it" $opener ./patch.run --base old/app -C old/app/lib --force
            refuses 1 "update it with --force" $opener ./patch.run --base old/app -C old
            refuses 1 "behind a missing folder" $opener ./patch.run --base old/app -C no/../old/app/lib --force
            refuses 2 "the archive is not a patch" $opener ./whole.run --base old/app -C out
            refuses 2 "needs an archive of one file" $opener ./whole.run --stdout
            refuses 1 "matches nothing" $opener ./whole.run -C out app/none
            refuses 1 "standard output: No space" sh -c "$opener ./whole.run --stdout app/edited >/dev/full"
        }
    done
    absent out
}

test_a_patch_of_version_1_updates_in_place() {
    contains "$(sfxgen --list "$tests/archives/patch.sfx")" added
    sfxgen -q --extract "$tests/archives/tree.sfx"
    sfxgen -q --extract "$tests/archives/patch.sfx" --base tree -C expected
    sfxgen -q --extract "$tests/archives/patch.sfx" --base tree -C tree --force
    diff -r --no-dereference expected/* tree
    contains "$(sfxgen --extract "$tests/archives/patch.sfx" --base tree -C tree --force)" "up to date"
}

test_a_patch_of_version_2_updates_in_place() {
    local patch=$tests/archives/version-2/tree+patch.sfx
    sfxgen -q --extract "$tests/archives/version-2/tree.sfx"
    sfxgen -q --extract "$patch" --base tree -C expected
    sfxgen -q --extract "$patch" --base tree -C tree --force
    diff -r --no-dereference expected/* tree
    contains "$(sfxgen --extract "$patch" --base tree -C tree --force)" "up to date"
}
