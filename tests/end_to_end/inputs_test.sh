# shellcheck shell=bash disable=SC2154
# How inputs are named and listed: --root, --prefix, --args and --if-changed.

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
