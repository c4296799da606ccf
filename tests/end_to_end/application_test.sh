# shellcheck shell=bash disable=SC2154,SC2016
# Archives with --app-id: upgrading, repairing and uninstalling.

id=org.example.hello
record=.sfx-installed-$id

# Each version changes the program, and has a plug-in of its own. The settings change in the second.
make_version() {
    mkdir -p "$1/app/bin" "$1/app/etc" "$1/app/plug-ins/$1"
    { noise 30000 && echo "version $1" && noise 30000 2; } >"$1/app/bin/tool"
    chmod +x "$1/app/bin/tool"
    echo "plug-in of $1" >"$1/app/plug-ins/$1/code"
    { seq 500 && [[ $1 == 1.0 ]] || echo 'colour = blue'; } >"$1/app/etc/hello.conf"
    echo 'Read me.' >"$1/app/README"
}

# release VERSION OUTPUT [FLAGS...]
release() {
    [[ -d $1 ]] || make_version "$1"
    sfxgen -q "$1/app" -m lzh --app-id $id --app-version "$1" --target '$PLACE/Hello' -o "${@:2}"
}

make_releases() {
    export PLACE=$PWD
    local version
    for version in 1.0 1.9 1.10; do
        release $version "setup-$version.${1:-run}" --preserve '*.conf'
    done
    release 1.10 "update.${1:-run}" --base "setup-1.9.${1:-run}" --base "setup-1.0.${1:-run}"
}

has_version() {
    diff -r --no-dereference "$1/app" Hello/app
    equal "$(find Hello -mindepth 1 -maxdepth 1 -printf '%f\n' | sort | xargs)" "$record app"
    contains "$(sfxgen --verify setup-1.0.* -C Hello)" "has version $1, and is intact"
}

# stops TEXT COMMAND...: it fails, and leaves the installation as it was.
stops() {
    rm -rf before
    cp -a Hello before
    refuses 1 "$@"
    diff -r --no-dereference before Hello
}

test_full_archives_and_patches_upgrade_with_no_arguments() {
    make_releases
    local path
    for path in 'setup-1.0 setup-1.9 setup-1.10' 'setup-1.0 update' 'setup-1.9 update' 'setup-1.0 setup-1.9 update'; do
        rm -rf Hello
        contains "$("./${path%% *}.run")" "Installed version"
        echo mine >Hello/app/plug-ins/mine
        inode=$(stat -c %i Hello/app/README)
        for step in ${path#* }; do
            contains "$("./$step.run")" "Updated $PWD/Hello/app from version"
        done
        equal "$(stat -c %i Hello/app/README)" "$inode"
        equal "$(<Hello/app/plug-ins/mine)" mine
        rm Hello/app/plug-ins/mine
        has_version 1.10
        contains "$(./update.run)" "is up to date"
        contains "$(./setup-1.10.run)" "is up to date"
    done
}

test_source_and_sfxgen_itself_upgrade_too() { # slow
    make_releases cpp
    sfxgen -q --extract setup-1.0.cpp -C Hello
    compile update.cpp
    ./a.out -q
    has_version 1.10
    compile setup-1.9.cpp clang++
    ./a.out -q --force
    has_version 1.9
    sfxgen -q --extract update.cpp -C Hello
    has_version 1.10
    sfxgen -q --extract update.cpp --uninstall -C Hello
    absent Hello
}

test_a_downgrade_and_another_application_need_force() {
    make_releases
    ./setup-1.10.run -q
    stops "has version 1.10, which is newer than 1.9; --force" ./setup-1.9.run
    ./setup-1.9.run -q --force
    has_version 1.9
    mkdir other && echo other >other/file
    sfxgen -q other --app-id org.example.other -o other.run
    stops "belongs to another application, $id" ./other.run -C Hello
    stops "holds no installation of org.example.other" ./other.run -C Hello --uninstall
    ./other.run -q -C Hello --force
    ./other.run -q -C Hello --uninstall
    has_version 1.9
}

test_preserved_edits_stay_with_the_new_version_beside_them() {
    make_releases
    local archive
    for archive in setup-1.10 update; do
        rm -rf Hello
        ./setup-1.0.run -q
        echo 'colour = red' >>Hello/app/etc/hello.conf
        cp Hello/app/etc/hello.conf edited
        prints_nothing ./setup-1.0.run -q
        absent Hello/app/etc/hello.conf.new
        contains "$("./$archive.run" --force 2>&1)" "hello.conf: stays as it is; the new version is hello.conf.new"
        cmp edited Hello/app/etc/hello.conf
        cmp 1.10/app/etc/hello.conf Hello/app/etc/hello.conf.new
    done
    # The record has the patterns. What the user has added to NAME.new is not lost either.
    make_version 2 && echo 'size = 2' >>2/app/etc/hello.conf && release 2 setup-2.run
    make_version 3 && echo 'size = 3' >>3/app/etc/hello.conf && release 3 setup-3.run
    prints_nothing ./setup-2.run -q
    cmp 2/app/etc/hello.conf Hello/app/etc/hello.conf.new
    echo 'half merged' >>Hello/app/etc/hello.conf.new
    contains "$(./setup-3.run 2>&1)" "it is kept as"
    grep -q 'half merged' Hello/app/etc/.sfx-kept-1/hello.conf.new
    rm -r Hello/app/etc/.sfx-kept-1
    ./setup-3.run -q --uninstall
    equal "$(find Hello -type f)" Hello/app/etc/hello.conf
    cmp edited Hello/app/etc/hello.conf
}

test_any_other_edit_stops_the_upgrade_until_the_user_decides() {
    make_releases
    local file
    for file in bin/tool README plug-ins/1.0/code plug-ins/1.10/code; do
        rm -rf Hello
        ./setup-1.0.run -q
        mkdir -p "$(dirname "Hello/app/$file")"
        # The size and the time do not tell.
        printf X | dd of="Hello/app/$file" conv=notrunc status=none
        touch -r 1.0/app/README "Hello/app/$file"
        cp "Hello/app/$file" edited
        stops "Hello/app/$file: " ./setup-1.10.run
        stops "Hello/app/$file: " ./update.run
        cp -a Hello kept
        ./setup-1.10.run -q --keep-changes -C kept
        cmp edited "kept/app/$file"
        case $file in
        README | */1.0/*) absent "kept/app/$file.new" ;;
        *) cmp "1.10/app/$file" "kept/app/$file.new" ;;
        esac
        rm -r kept
        ./setup-1.10.run -q --force
        has_version 1.10
    done
}

test_a_patch_says_when_only_the_full_archive_will_do() {
    make_releases
    refuses 1 "holds no installation of $id; get the full archive" ./update.run
    absent Hello
    release 1.5 setup-1.5.run
    ./setup-1.5.run -q
    stops "has version 1.5, but this patch is for 1.0, 1.9; get the full archive" ./update.run
    echo rebuilt >>1.9/app/README && release 1.9 rebuilt.run && ./rebuilt.run -q
    stops "has another build of version 1.9" ./update.run
    ./setup-1.9.run -q
    mv Hello/app/bin/tool tool
    stops "tool: is missing, and this patch needs it; get the full archive" ./update.run
    mv tool Hello/app/bin
    echo more >>Hello/app/README
    stops "only the full archive can replace it" ./update.run --force
    rm Hello/app/README
    contains "$(./update.run --base Hello -C Hello 2>&1)" "README: is missing; the full archive would restore it"
    contains "$(./setup-1.10.run)" "Repaired"
    has_version 1.10
    contains "$(./update.run --info)" $'Version: 1.10\nTarget: $PLACE/Hello\nPatch: needs the older version\nFrom: 1.0, 1.9'
    contains "$(sfxgen --list --json update.run | tr -d ' \n')" '"app_version":"1.10","base_versions":["1.0","1.9"]'
}

test_a_folder_serves_as_the_base_too() {
    make_releases
    release 1.10 update.run --base 1.0/app
    ./setup-1.9.run -q
    stops "has version 1.9, which this patch is not for" ./update.run
    ./setup-1.0.run -q --force
    ./update.run -q
    has_version 1.10
}

test_verify_lists_what_differs_and_the_archive_repairs_it() {
    make_releases
    refuses 1 "holds no installation" ./setup-1.0.run --verify
    ./setup-1.9.run -q
    rm -r Hello/app/plug-ins Hello/app/bin/tool
    echo more >>Hello/app/README
    echo mine >Hello/app/mine
    stops "differs from version 1.9" ./update.run --verify
    equal "$(./setup-1.0.run --verify -C Hello 2>/dev/null || true)" \
        $'edited\tHello/app/README\nmissing\tHello/app/bin/tool\nmissing\tHello/app/plug-ins'
    cp 1.9/app/README Hello/app && rm Hello/app/mine
    contains "$(./setup-1.9.run)" "Repaired $PWD/Hello/app (4 added or changed, 0 removed)"
    has_version 1.9
    [[ -x Hello/app/bin/tool ]]
}

test_uninstall_removes_only_what_is_the_applications() {
    make_releases
    ./setup-1.9.run -q
    contains "$(./setup-1.0.run --uninstall)" "Uninstalled $id"
    absent Hello
    refuses 1 "holds no installation" ./setup-1.0.run --uninstall
    mkdir Hello
    ./setup-1.9.run -q
    sfxgen -q --uninstall update.run -C Hello
    is_empty Hello
    ./setup-1.9.run -q
    echo mine | tee Hello/app/bin/mine >>Hello/app/README
    mv Hello/app/plug-ins outside && ln -s "$PWD/outside" Hello/app/plug-ins
    contains "$(./update.run --uninstall --force 2>&1)" "README: has been edited, and stays as it is"
    equal "$(find Hello -mindepth 2 | sort | xargs)" "Hello/app/README Hello/app/bin Hello/app/bin/mine Hello/app/plug-ins"
    diff -r outside 1.9/app/plug-ins
}

test_every_kind_of_entry_comes_and_goes() {
    export PLACE=$PWD
    mkdir -p 1.0 2/app/{program,to-folder,pkg}
    make_unix_tree 1.0/app
    mkdir -p 1.0/app/pkg/old/__pycache__
    echo text | tee 2/app/{src,locked,program/inside,to-folder/inside} 1.0/app/pkg/old/a.py >/dev/null
    ln -s elsewhere 2/app/dangling
    release 1.0 setup-1.0.run
    release 2 setup-2.run
    release 2 update.run --base setup-1.0.run
    chmod 777 .
    for archive in setup-2 update; do
        as_plain_user ./setup-1.0.run -q
        has_version 1.0
        echo cache | as_plain_user tee Hello/app/pkg/old/__pycache__/a.pyc >/dev/null
        as_plain_user "./$archive.run" -q
        has_version 2
        as_plain_user ./setup-1.0.run -q --force
        has_version 1.0
        as_plain_user ./update.run -q --uninstall
        absent Hello
    done
}

test_a_damaged_record_is_refused_and_can_be_replaced() {
    make_releases
    ./setup-1.0.run -q
    cp Hello/$record sound
    echo safe >outside
    for damage in "flip_bit Hello/$record 80" "truncate -s 50 Hello/$record" "ln -sf ../outside Hello/$record"; do
        $damage
        for command in 'setup-1.9.run' 'update.run --force' 'setup-1.0.run --verify' 'setup-1.0.run --uninstall --force'; do
            # shellcheck disable=SC2086 # a program and its flags
            stops "its record of $id is damaged" ./$command
        done
        ./setup-1.0.run -q --force
        has_version 1.0
    done
    equal "$(<outside)" safe
}

test_runs_at_once_take_turns() {
    make_releases
    ./setup-1.0.run -q
    local runs=()
    for archive in update setup-1.10 update setup-1.10; do
        "./$archive.run" -q &
        runs+=($!)
    done
    for run in "${runs[@]}"; do wait "$run"; done
    has_version 1.10
}

test_the_program_learns_the_previous_version_and_its_folder() {
    make_app 'echo "${SFXGEN_PREVIOUS_VERSION-none} $1"'
    for version in 1 2; do
        sfxgen -q app --app-id $id --app-version $version --run ./install.sh --run-arg '{app}/x' -o $version.run
    done
    equal "$(SFXGEN_PREVIOUS_VERSION=9 ./1.run -q -C here)" "none $PWD/here/app/x"
    equal "$(cd here && ../2.run -q)" "1 $PWD/here/app/x"
    prints_nothing ./2.run -q -C here --verify
    prints_nothing ./2.run -q -C here --uninstall
}

test_an_encrypted_release_is_a_base_and_a_patch() { # slow
    export PLACE=$PWD SFXGEN_PASSWORD=secret
    release 1.0 setup-1.0.run --encrypt
    release 2 update.run --encrypt --base setup-1.0.run
    ./setup-1.0.run -q
    ./update.run -q
    has_version 2
}

test_what_cannot_work_is_refused_when_packing() {
    make_releases
    sfxgen -q 1.0/app -o plain.run
    refuses 1 "its users need the full archive once" release 2 out.run --base plain.run
    refuses 1 "is a patch; name the full archive" release 2 out.run --base update.run
    refuses 1 "is newer than 1.9" release 1.9 out.run --base setup-1.10.run
    refuses 1 "is another application, $id" sfxgen 2/app --app-id other --base setup-1.0.run -o out.run
    refuses 1 "add --app-id $id" sfxgen 2/app --base setup-1.0.run -o out.run
    refuses 2 "needs --app-id" sfxgen 2/app --preserve '*.conf' -o out.run
    refuses 2 "letters, digits" sfxgen 2/app --app-id ../x -o out.run
    refuses 2 "64 bytes of text" sfxgen 2/app --app-version $'1\e' -o out.run
    refuses 2 "made without --app-id" sfxgen --uninstall plain.run
    refuses 2 "wrong usage" ./plain.run --uninstall
    ./setup-1.0.run -q
    refuses 1 "is the record of an installation" sfxgen Hello/. --app-id $id -o out.run
    absent out.run
}

test_three_releases_for_windows() {
    start_wine
    make_releases exe
    export PLACE=Z:$PWD
    wine setup-1.0.exe /S
    echo 'colour = red' >>Hello/app/etc/hello.conf
    prints_nothing wine update.exe /quiet
    cmp 1.10/app/etc/hello.conf Hello/app/etc/hello.conf.new
    mv Hello/app/etc/hello.conf{.new,}
    has_version 1.10
    stops "is newer than 1.9" wine setup-1.9.exe
    rm Hello/app/README
    refuses 1 "differs from version 1.10" wine update.exe --verify
    contains "$(wine setup-1.10.exe)" Repaired
    contains "$(wine setup-1.10.exe '/?')" --uninstall
    wine update.exe --uninstall /S
    absent Hello
}
