# shellcheck shell=bash disable=SC2154
# Updates of installations that are in use: edited, half updated, or changed by another run.
# tests/memory/second_actor_test.cpp does the same at every call.

# Makes v1/app to v3/app, ./update.run from the first to the second, and ./app.
make_releases() {
    local version name
    for version in 1 2 3; do
        mkdir -p v$version/app/{lib,locale}
        for name in one two lib/three lib/four; do echo "$name, release $version" >"v$version/app/$name"; done
        echo 'Guten Tag' >v$version/app/locale/de
        echo 'colour = blue' >v$version/app/settings
        touch -d "@$((1000000000 + version))" v$version/app/{one,two,lib/*}
    done
    mkdir v1/app/logs
    echo 'Logs go here.' >v1/app/logs/about
    remake_update
}

remake_update() {
    sfxgen -q v2/app --base v1/app -o update.run
    rm -rf app
    cp -a v1/app app
}

# update [FLAG...]
update() {
    ./update.run --base app -C app --force "$@"
}

# kill_update_half_way [NUMBER]: before that one of the four files is replaced, by default the third.
# The dropped folder has gone by then.
kill_update_half_way() {
    needs_tracing
    if traced -e inject=renameat2:signal=KILL:when="${1:-3}" ./update.run --base app -C app --force; then
        fail "it was not killed"
    fi
    equal "$(grep -rl 'release 2' app --exclude-dir='.sfx-*' | wc -l)" $((${1:-3} - 1))
}

# while_update_is_staged COMMAND...: the update's status and errors go to ./status and ./said.
while_update_is_staged() {
    needs_tracing
    rm -f trace
    # shellcheck disable=SC2016 # for the inner shell
    strace -f -qq -o trace -e trace=fsync -e inject=fsync:signal=STOP:when=1 \
        sh -c 'echo $$ >pid && exec ./update.run -q --base app -C app --force' 2>said &
    local tracer=$!
    until grep -qs 'stopped by' trace; do
        kill -0 $tracer
        sleep 0.01
    done
    local result=0
    "$@" || result=$?
    while kill -CONT "$(<pid)" 2>/dev/null; do sleep 0.02; done
    if wait $tracer; then echo 0; else echo $?; fi >status
    return $result
}

test_another_archive_undoes_a_killed_update() {
    make_releases
    mkdir -p note/app
    echo hello >note/app/note
    sfxgen -q note/app -o note.run
    kill_update_half_way
    prints_nothing ./note.run -q
    rm app/note
    diff -r v1/app app
}

test_a_killed_update_leaves_a_later_version_alone() {
    make_releases
    sfxgen -q v3/app -o v3.run
    kill_update_half_way
    ./v3.run -q --force
    prints_nothing find app -name '.sfx-*'
    refuses 1 "is not the version" update
    diff -r -x logs v3/app app

    remake_update
    kill_update_half_way
    cp -a v3/app/. app
    if update 2>said; then fail "it succeeded"; fi
    diff -r -x '.sfx-kept-*' v3/app app
    contains "$(<said)" "is kept as app/.sfx-kept-1/"
}

test_an_edit_after_a_kill_stays_even_with_the_old_size_and_time() {
    make_releases
    kill_update_half_way
    local edited
    edited=$(grep -rl 'release 2' app --exclude-dir='.sfx-*' | head -n 1)
    printf X | dd of="$edited" conv=notrunc status=none
    touch -d "@$(stat -c %Y "v2/$edited")" "$edited"
    if update 2>said; then fail "it succeeded"; fi
    equal "$(head -c 1 "$edited")" X
    contains "$(<said)" "$edited: was changed while an update was under way"
    mv "$(sed -n 's/.* is kept as //p' said)" "$edited"
    update -q
    diff -r -x '.sfx-kept-*' v2/app app
}

test_a_killed_update_is_undone_in_a_copy_or_with_new_modes() {
    make_releases
    kill_update_half_way
    mv app original
    cp -r original app
    chmod -R g+w app
    prints_nothing update -q
    diff -r v2/app app
}

test_an_edit_of_the_last_old_file_is_not_taken_for_a_new_version() {
    make_releases
    kill_update_half_way 4
    local last
    last=$(grep -rl 'release 1' app --exclude-dir='.sfx-*')
    echo mine >>"$last"
    refuses 1 "$last: is not the version" update
    diff -r -x "${last##*/}" v1/app app
}

test_another_users_journal_is_recovered_or_named() {
    ((EUID == 0)) || skip "needs root"
    make_releases
    chown -R 65534 app
    kill_update_half_way
    refuses 1 "is from another user's run that was cut short" as_plain_user ./update.run --base app -C app --force
    chown -R 12345 app/.sfx-* app/lib/.sfx-*
    prints_nothing update -q
    diff -r v2/app app
}

test_an_edit_during_an_update_stops_it() {
    make_releases
    local name
    for name in lib/four logs/about; do
        remake_update
        while_update_is_staged sed -i 's/e/E/' app/$name
        equal "$(<status) $(<said)" "1 app/$name: was changed meanwhile, and stays as it is; nothing was updated"
        sed 's/e/E/' v1/app/$name | cmp - app/$name
        diff -r -x "${name#*/}" v1/app app
    done
}

test_a_dropped_folder_that_gains_a_file_stays() {
    make_releases
    while_update_is_staged touch app/logs/today
    equal "$(<status) $(ls -A app/logs)" "0 today"
    diff -r -x logs v2/app app
}

test_runs_take_turns_whatever_their_targets() {
    make_releases
    sfxgen -q v3/app -o v3.run
    sfxgen -q v3/app/lib/three -o three.run
    all_wait_but_one_elsewhere() {
        # shellcheck disable=SC2317 # it is called by its name
        refuses 124 interrupted timeout 0.5 ./v3.run --force &&
            refuses 124 interrupted timeout 0.5 ./three.run --force -C app/lib &&
            ./v3.run -q -C elsewhere && ./three.run -q
    }
    while_update_is_staged all_wait_but_one_elsewhere
    equal "$(<status)" 0
    diff -r v2/app app
}

test_a_journal_of_version_2_is_set_aside() {
    make_releases
    mkdir -p app/.sfx-123/{new,old} app/lib/.sfx-123/{new,old}
    echo backup >app/.sfx-123/old/4
    echo staged >app/lib/.sfx-123/new/three
    flip_bit app/one 0
    contains "$(update 2>&1 || echo "status $?")" "app: an older archive was cut short here; run that one again first
app/one: is not the version"
    flip_bit app/one 0
    contains "$(update 2>&1)" "app/.sfx-kept-1/journal: is kept from an update that was cut short"
    equal "$(<app/.sfx-kept-1/journal/old/4)" backup
    diff -r -x .sfx-kept-1 v2/app app
}

test_deleted_files_that_the_patch_leaves_alone_stay_deleted() {
    make_releases
    rm -r app/{locale,settings}
    refuses 1 "app/locale: is missing" ./update.run --base app -C out
    update 2>said
    equal "$(<said)" "app/locale: has been deleted, and the update does without it
app/settings: has been deleted, and the update does without it"
    absent app/locale
    diff -r -x locale -x settings v2/app app
    contains "$(update)" "is up to date"

    echo Bonjour >v2/app/locale/fr
    remake_update
    rm -r app/locale
    update -q
    equal "$(ls app/locale)" fr
}

test_edited_files_take_keep_changes() {
    make_releases
    make_extractors v2/app --base v1/app
    local extractor
    for extractor in "${extractors[@]}" "sfxgen --extract archive.run"; do
        remake_update
        echo 'colour = pink' >app/settings
        # shellcheck disable=SC2086 # a command and its flag
        refuses 1 "app/settings: is not the version that this patch was made for; --keep-changes leaves" \
            $extractor --base app -C app --force
        diff -r -x settings v1/app app
        $extractor --base app -C app --force --keep-changes 2>said
        equal "$(<said) $(<app/settings)" "app/settings: has been edited, and stays as it is colour = pink"
        diff -r -x settings v2/app app
        contains "$($extractor --base app -C app --force --keep-changes)" "is up to date"
    done
    remake_update
    echo mine >>app/one
    refuses 1 "app/one: is not the version that this patch was made for; the patch needs it" update --keep-changes
}

test_an_unchanged_file_that_the_patch_reads_is_needed() {
    make_releases
    noise 9000 | tee v{1,2}/app/model >v2/app/model-copy
    remake_update
    rm app/model
    refuses 1 "app/model: is missing; this patch needs it" update --keep-changes
}

test_a_neighbour_of_a_changed_file_is_not_needed() {
    make_releases
    local version
    for version in 1 2; do
        { seq 1000 && echo $version; } >v$version/app/first
        { seq 5000 6000 && echo $version; } >v$version/app/table
    done
    remake_update
    rm app/settings
    update -q
    diff -r -x settings v2/app app
}

test_a_link_that_the_user_has_retargeted_is_not_lost() {
    make_releases
    ln -s one v1/app/same
    ln -s one v1/app/changed
    ln -s one v1/app/dropped
    ln -s one v2/app/same
    ln -s two v2/app/changed
    local name
    for name in changed dropped; do
        remake_update
        ln -sfn mine app/$name
        refuses 1 "app/$name: is not the version" update --keep-changes
        ./update.run -q --base app -C $name
    done
    remake_update
    ln -sfn mine app/same
    prints_nothing update -q
    equal "$(readlink app/same app/changed | xargs)" "mine two"
    contains "$(update)" "is up to date"
}

test_caches_that_an_update_makes_wrong_are_deleted() {
    make_releases
    mkdir v1/app/{dropped,now-a-file}
    echo 'now a file' >v2/app/now-a-file
    echo 'V = 1' >v1/app/module.py
    echo 'V = 2' >v2/app/module.py
    touch -d @1500000000 v?/app/module.py
    remake_update
    mkdir app/{.,dropped,now-a-file}/__pycache__
    touch app/{.,dropped,now-a-file}/__pycache__/{module,module_two}.cpython-311.pyc
    prints_nothing update -q
    equal "$(ls app/__pycache__)" module_two.cpython-311.pyc
    diff -r -x __pycache__ v2/app app
}

test_a_users_file_makes_way_for_a_new_one_and_is_kept() {
    make_releases
    echo theirs >v2/app/notes
    remake_update
    echo mine >app/notes
    contains "$(update -q 2>&1)" "app/notes: was not in the older version"
    equal "$(<app/.sfx-kept-1/notes)" mine
    diff -r -x .sfx-kept-1 v2/app app
}

# Of the cache files, one stays the same, one is dropped, one is edited, and one is all new.
make_python_releases() {
    make_releases
    mkdir v{1,2}/app/__pycache__
    noise 9000 1 | tee v1/app/__pycache__/{same,dropped}.pyc >v2/app/__pycache__/same.pyc
    noise 90000 2 | tee v1/app/__pycache__/edited.pyc >v2/app/__pycache__/edited.pyc
    flip_bit v2/app/__pycache__/edited.pyc 8
    cp v1/app/__pycache__/edited{,.opt-1}.pyc
    cp v2/app/__pycache__/edited{,.opt-1}.pyc
    head -c 500 v2/app/__pycache__/same.pyc >v2/app/like-a-cache
    echo first >v1/app/__pycache__/new.pyc
    echo second >v2/app/__pycache__/new.pyc
    remake_update
}

rewrite_caches() {
    echo rewritten | tee app/__pycache__/{same,dropped,edited.opt-1,new}.pyc >/dev/null
}

test_pythons_cache_is_updated_at_little_cost() {
    make_python_releases
    at_most "$(summary payload_bytes v2/app --base v1/app -o update.run)" 1500
    while_update_is_staged rewrite_caches
    equal "$(<status)$(<said) $(<app/__pycache__/same.pyc)" "0 rewritten"
    diff -r -x same.pyc v2/app app
    rewrite_caches
    contains "$(update)" "is up to date"
}

test_pythons_cache_is_not_needed() {
    make_python_releases
    rewrite_caches
    ./update.run -q --base app --check
    refuses 1 "edited.opt-1.pyc: is not the version" ./update.run --base app --stdout app/__pycache__/edited.pyc
    ./update.run -q --base app -C out
    equal "$(ls out/app/__pycache__)" new.pyc
    diff -r -x __pycache__ v2/app out/app
    prints_nothing update -q
    equal "$(cd app/__pycache__ && grep '' -- *)" $'new.pyc:second\nsame.pyc:rewritten'
    diff -r -x __pycache__ v2/app app

    remake_update
    rm -r app/__pycache__
    prints_nothing update -q
    diff -r -x __pycache__ v2/app app
}

test_a_folder_is_dropped_on_overlayfs() {
    make_releases
    mkdir v1/app/logs/old v1/app/kind upper work merged
    echo now a file >v2/app/kind
    remake_update
    local mount="mount -t overlay none -o lowerdir=v1,upperdir=upper,workdir=work merged"
    unshare -m sh -c "$mount" 2>/dev/null || skip "cannot mount an overlay"
    unshare -m sh -ec "$mount; ./update.run -q --base merged/app -C merged/app --force; diff -r v2/app merged/app"
}

test_a_capability_is_kept_or_named() {
    ((EUID == 0)) || skip "needs root"
    PATH=$PATH:/usr/sbin
    needs setcap
    make_releases
    setcap cap_net_bind_service=p app/one 2>/dev/null || skip "cannot set a capability"
    prints_nothing update -q
    contains "$(getcap app/one)" cap_net_bind_service
    remake_update
    chown -R 65534:65534 app
    setcap cap_net_bind_service=p app/one
    refuses 0 "app/one: its capabilities cannot be kept" as_plain_user ./update.run --base app -C app --force
    diff -r v2/app app
}

test_a_new_mode_does_not_reach_a_name_that_the_user_has_linked() {
    make_releases
    chmod 755 v2/app/settings
    remake_update
    ln app/settings backup
    update -q
    equal "$(stat -c %a app/settings backup | xargs)" "755 644"
}

test_a_folder_gains_and_loses_the_sticky_bit() {
    make_releases
    chmod +t v1/app/lib v2/app/locale
    remake_update
    update -q
    equal "$(stat -c %a app/{lib,locale} | xargs)" "755 1755"
}
