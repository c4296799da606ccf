# shellcheck shell=bash disable=SC2154
# How inputs are named and listed: --root, --prefix, --exclude, --args and --if-changed.

make_res() {
    mkdir -p res/{icons,ui}
    echo icon >res/icons/x.png
    echo button >res/ui/x.png
    echo unlisted >res/ui/y.png
}

names() {
    sfxgen --list "$1" | awk '{ print $NF }' | paste -s -d ' '
}

test_root_and_prefix_name_the_inputs_in_every_form() {
    make_res
    refuses 1 --root sfxgen res/{icons,ui}/x.png -o out.run
    local output
    for output in out.{run,cpp,hpp}; do
        sfxgen -q res/icons/x.png "$PWD/res/icons/../ui/x.png" --root res/ --prefix /app//v1 -o "$output"
        sfxgen -q --extract "$output" -C "from-$output"
        equal "$(cd "from-$output" && grep -r . | sort | xargs)" "app/v1/icons/x.png:icon app/v1/ui/x.png:button"
    done
    ./out.run -q -C run
    diff -r run from-out.hpp
    sfxgen -q res res/ui/x.png --root res --exclude y.png -o out.run
    equal "$(names out.run)" "icons/ icons/x.png ui/ ui/x.png"
}

test_an_input_outside_the_root_is_refused() {
    make_res
    mkdir res2
    echo other >res2/file
    local input
    for input in res2/file res/../res2 .; do
        refuses 1 "outside the root" sfxgen res/ui "$input" --root res -o out.run
    done
    refuses 1 "cannot be the root" sfxgen res --root nowhere -o out.run
    refuses 2 --prefix sfxgen res --prefix a/../.. -o out.run
    absent out.run
}

test_a_patch_and_an_installer_take_a_root() {
    make_res
    cp -r res old
    echo newer >res/ui/x.png
    sfxgen -q res --root res --prefix app --base old -o update.run
    ./update.run -q --base old -C out
    diff -r res out/app
    printf '#!/bin/sh\ncat ui/x.png\n' >res/show
    chmod +x res/show
    sfxgen -q res/show res/ui/x.png --root res --run ./show -o setup.run
    equal "$(./setup.run -q)" newer
}

make_project() {
    mkdir -p "$1"/{build,src/build}
    echo "$1" | tee "$1"/{build/junk,top.o,src/deep.o} >"$1/src/build/needed"
}

test_a_pattern_with_a_dot_matches_only_at_the_top() {
    make_project 'a[1]'
    files_of() {
        sfxgen -q "$@" -m store -o out.run
        sfxgen --list out.run | sed 's|.*[\t/]||' | xargs
    }
    local inputs flags
    for inputs in 'a[1]' 'a[1]/.' 'a[1] --prefix p/q' 'a[1] --root a[1]' 'a[1]/. --prefix p' 'a[1] --root a[1] --prefix p'; do
        read -ra flags <<<"$inputs"
        equal "$(files_of "${flags[@]}" --exclude ./build/ --exclude '././*.o')" "needed deep.o"
    done
    mv 'a[1]' app
    equal "$(files_of app --exclude ./app/build)" "needed deep.o top.o"
    equal "$(files_of app --root app --exclude ./app/build)" "needed deep.o top.o"
    equal "$(files_of app --prefix p --exclude ./p/app/build)" "needed deep.o top.o"
    equal "$(files_of app/build app/src --exclude ./build)" "needed deep.o"
    equal "$(files_of app --exclude build)" "deep.o top.o"
    contains "$(sfxgen --report app --exclude ./build -m store --json)" '"bytes": 15,'
}

test_a_pattern_with_a_dot_means_the_same_for_the_base() {
    local flags
    for flags in new new/. 'new --root new --prefix app' 'new/. --prefix app'; do
        rm -rf old new
        make_project old
        make_project new
        rm new/src/deep.o
        mkdir old/{logs,src/logs}
        touch old/{logs/kept,src/logs/dropped}
        # shellcheck disable=SC2086 # several words
        sfxgen -q $flags --base old --exclude ./build --exclude ./old/logs -m store -o update.run
        ./update.run -q --base old -C old --force
        equal "$(cat old/build/junk old/src/build/needed | xargs)" "old new"
        [[ -e old/logs/kept ]]
        absent old/src/logs
    done
}

test_a_file_of_arguments_takes_empty_values_and_stray_blanks() {
    make_app 'printf "[%s]" "$@"'
    printf '%s\n' app '--run ' ./install.sh --run-arg= '' $'\t--run-arg\t' ' --fast ' '  --run-arg=b ' '-q ' '--form=shell ' >list
    prints_nothing sfxgen --args list -o setup.run
    equal "$(sh setup.run -q)" '[][ --fast ][b ]'
    sfxgen -qj1 app --run-arg= --run=./install.sh -mrle -qo setup.run
    equal "$(./setup.run -q)" '[]'
    echo '-o out.run' >list
    refuses 2 "a line of its own" sfxgen app --args list
    refuses 2 '"--label ": unknown option; it has a space' sfxgen app '--label ' x -o setup.run
    refuses 2 "does not take" sfxgen app --fast=yes -o setup.run
}

test_each_file_of_arguments_has_its_own_root() {
    make_res
    echo dash >res/-n
    printf '%s\n' --root=res/icons --prefix=small res/icons/x.png >first
    printf '\357\273\277--directory\r\nres\r\n \r\n--exclude=y.*\r-m\r\nrle\r\n--\r\nui\r\n-n' >second
    equal "$(summary method --args first --args second res/ui/y.png -o out.run)" rle
    equal "$(names out.run)" "-n small/ small/x.png ui/ ui/x.png y.png"
    printf '%s\n' --prefix=small res/ui/x.png >third
    refuses 1 small/x.png sfxgen --args first --args third -o out.run
    refuses 1 missing sfxgen --args missing -o out.run
    refuses 1 first sfxgen --args first -o first
    equal "$(wc -l <first)" 3
}

test_if_changed_sees_every_change_and_no_other() {
    make_res
    echo terms >licence
    local flags=(-q res --license licence --run sh -o out.run --if-changed record) change
    is_made() {
        rm -f earlier
        ln out.run earlier 2>/dev/null || true
        sfxgen "${flags[@]}" "$@"
        [[ ! out.run -ef earlier ]]
    }
    is_made
    for change in 'chmod 600 res/ui/x.png' 'mkdir res/empty' 'rmdir res/empty' 'rm res/ui/y.png' \
        'mv res/icons res/images' 'echo Terms >licence' 'echo >>out.run' 'rm out.run' \
        'cp -p res/ui/x.png time; sleep 0.02; echo BUTTON >res/ui/x.png; touch -r time res/ui/x.png'; do
        ! is_made || fail "made again before: $change"
        eval "$change"
        is_made || fail "not made again after: $change"
    done
    is_made --fast
    refuses 1 "not a record" sfxgen res -o out.run --if-changed licence
    equal "$(cat licence)" Terms
}

test_if_changed_is_not_misled_by_its_own_outputs() { # slow
    make_res
    mkdir res/{dist,records}
    touch -d @9 res res/{dist,records}
    local flags=(res -o res/dist/out.cpp --if-changed res/records/out)
    sfxgen -q "${flags[@]}"
    contains "$(sfxgen -j 1 "${flags[@]}")" "up to date"
    touch res/dist/other
    contains "$(sfxgen "${flags[@]}")" Wrote
}

test_if_changed_compares_bytes_where_sizes_and_times_agree() {
    make_res
    local flags=(res -o out.run --if-changed record)
    sfxgen -q "${flags[@]}"
    cp -p out.run first
    flip_bit out.run 1000
    touch -r first out.run
    sfxgen -q "${flags[@]}"
    cmp first out.run

    # Only the first write to a page moves the file's times.
    compile "$tests/programs/write_through_mapping.cpp"
    ./a.out res/ui/x.png sfxgen -q "${flags[@]}"
    equal "$(./out.run --stdout res/ui/x.png)" 2utton
}

modes_in() {
    rm -rf listed
    "$build/sfxgen" -q --extract "$1" -C listed --same-permissions
    (cd listed && find . -mindepth 1 -printf '%P=%m\n' | sort | xargs)
}

test_chmod_sets_the_modes_that_are_stored() {
    mkdir -p app/{bin,lib/bin,private}
    echo x | tee app/{bin/tool,lib/bin/data,private/key} >app/start.sh
    sfxgen -q app --chmod '640:*' --chmod '+x:*.sh' --chmod '755:./bin/*' --chmod 'go=:private' -o out.run
    equal "$(modes_in out.run)" \
        "app/bin/tool=755 app/bin=750 app/lib/bin/data=640 app/lib/bin=750 app/lib=750 app/private/key=640 app/private=700 app/start.sh=751 app=750"
    refuses 1 "--chmod" sfxgen app --run ./start.sh -o setup.run
    sfxgen -q app --run ./start.sh --chmod 755:app/start.sh -o setup.run
    contains "$(sfxgen -q app --chmod 755:none -o out.run 2>&1)" "755:none: matches nothing"
    refuses 2 "MODE:GLOB" sfxgen app --chmod 4755:tool -o out.run
    refuses 2 "does not apply" sfxgen app --chmod 755:tool -o out.hpp
}

test_chmod_holds_for_the_base_of_a_patch_too() {
    mkdir -p {old,new}/app
    echo same | tee {old,new}/app/{tool,data} >/dev/null
    echo more >new/app/added
    local flags=(--chmod '700:./tool' --chmod 750:app)
    sfxgen -q old/app "${flags[@]}" -o full.run
    sfxgen -q new/app --base old/app "${flags[@]}" -o update.run
    ./full.run -q
    # A mode that the release has not changed is the user's to change.
    chmod 770 app app/tool
    ./update.run -q --base app -C app --force
    equal "$(stat -c %a app app/{added,data,tool} | xargs)" "770 644 644 770"
}
