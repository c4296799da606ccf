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

test_a_file_patch_spans_several_stretches() {
    seq 1500000 >old
    sed '/77777/d; s/^12345$/changed/' old >new
    at_most "$(summary payload_bytes new --base old -o out.run)" 1000
    ./out.run --base old --stdout | cmp - new
    : >empty
    sfxgen -q empty --base old -o out.run
    equal "$(./out.run --base old --stdout)" ""
    sfxgen -q "$hugplant" --base empty --fast -o out.run
    ./out.run --base empty --stdout | cmp - "$hugplant"
}

test_the_wrong_base_is_named_before_anything_is_written() {
    make_versions
    sfxgen -q new/app --base old/app -o out.run
    refuses 2 "name the older version with --base" ./out.run -C out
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
        for target in place alias place/app/lib/not/yet; do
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

test_no_old_name_is_removed_through_a_new_link() {
    mkdir -p old/app/folder new/app outside
    echo x | tee old/app/folder/file >outside/file
    ln -s "$PWD/outside" new/app/folder
    sfxgen -q new/app --base old/app -o out.run
    ./out.run -q --base old/app -C old --force 2>/dev/null || true
    equal "$(<outside/file)" x
}
