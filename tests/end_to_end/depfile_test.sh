# shellcheck shell=bash disable=SC2154,SC2016,SC1003
# --depfile, and the sample projects that use it.

# ages FILE... makes them older than anything that is written next.
ages() {
    find "$@" -exec touch -h -d '-1 hour' {} +
}

test_make_notices_a_change_to_a_file_of_any_name() {
    needs make
    local name names=('a b' 'a#b' 'a$b' 'a$(b)c' 'a:b' 'a%b' 'a=b' 'a;b' 'a|b' 'a*b' 'a?b' 'a[b]' 'a\b' 'a\ b' 'a\' 'a(b)'
        "a'b" 'a"b' 'a&' 'a ' $'a\tb' $'a\nb' 'é' '%;' '~' '.PHONY' 'folder x/deep/file')
    printf '%s\n' 'out\ put.run:' $'\tsfxgen -q in/. -m store --license terms -o "$@" --depfile deps' '-include deps' >Makefile
    echo terms >terms
    for name in "${names[@]}"; do
        rm -rf in
        mkdir -p "in/$(dirname -- "$name")"
        echo text | tee in/other "in/$name" >/dev/null
        make -sB
        ages .
        # Make takes such a name for a member of a library, and so never finds it.
        [[ $name == 'a(b)' ]] || make -q || fail "it is never up to date with $name"
        touch "in/$name"
        if make -q; then fail "a change to $name goes unnoticed"; fi
        rm "in/$name"
        prints_nothing make -s
        equal "$(sfxgen --list --json 'out put.run' | grep -c '"type": "file"')" 1
    done
    for name in terms 'in/folder x/deep/new' in/new; do
        make -s && ages .
        echo new >"$name"
        if make -q; then fail "$name goes unnoticed"; fi
    done
    refuses 2 "needs a file as the output" sfxgen in -o - --depfile deps
    refuses 2 "a file of their own" sfxgen in -o same --depfile same
}

test_the_sample_for_make_builds_and_follows_its_assets() {
    needs make
    cp -r "$tests/../samples/make/." .
    quietly make
    equal "$(./greeter)" $'greeting.txt: 31 bytes\nHello from inside the program.'
    make -q assets.c
    ages .
    echo more >assets/added
    quietly make
    prints_none_of 'main\.c' cat log
    contains "$(./greeter)" 'added: 5 bytes'
}

test_the_sample_for_meson_builds_and_follows_its_assets() { # slow
    needs meson ninja
    cp -r "$tests/../samples/meson" 'my project'
    echo text >'my project/assets/a $b #c:d%e'
    quietly meson setup made 'my project'
    quietly ninja -C made
    equal "$(made/greeter)" 'Hello from inside the program.'
    contains "$(ninja -C made)" 'no work to do'
    echo Edited >'my project/assets/greeting.txt'
    quietly ninja -C made
    equal "$(made/greeter)" Edited
    rm 'my project/assets/a '*
    quietly ninja -C made
    equal "$(sfxgen --list made/assets.c)" $'7\tgreeting.txt'
}
