# shellcheck shell=bash disable=SC2154,SC2016
# Archives with a password.

make_secret() {
    make_app 'cat secret-name; env | grep -c -e PASS= -e _PASSWORD= -e Sesam; grep -c Sesam /proc/$PPID/environ; printf "[%s]" "$@"'
    echo 'secret words' >app/secret-name
    password='Sesam, öffne 文😀'
    echo "$password" >key
}

test_every_form_hides_its_contents_and_opens_with_the_password() { # slow
    make_secret
    sfxgen -q app --encrypt --password-file key --run ./install.sh -m store -o setup.run
    sfxgen -q app --encrypt --password-file key --run ./install.sh --form shell --sha256 -o setup.sh
    sfxgen -q app --encrypt --password-file key --run ./install.sh -o setup.cpp
    prints_none_of 'secret.(name|words)|Holds app' cat setup.{run,sh,cpp}
    compile setup.cpp g++ -O2
    equal "$(SFXGEN_PASSWORD=$password ./setup.run -- --password-file x | xargs)" "secret words 0 0 [--password-file][x]"
    equal "$(SFXGEN_PASSWORD=$password sh setup.sh | xargs)" "secret words 0 0 []"
    contains "$(SFXGEN_PASSWORD=$password ./a.out | xargs)" "secret words 0"
    equal "$(./setup.run --stdout app/secret-name --password-file=<(cat key))" "secret words"
    contains "$(./setup.run --help)" --password-file
    sfxgen -q --check setup.sh --password-file key
    sfxgen -q --extract setup.cpp --password-file key -C out
    same_tree app out/app
    contains "$(SFXGEN_PASSWORD=$password sfxgen --list --json setup.run)" '"is_encrypted": true'
}

test_patches_and_recompression_can_be_encrypted() { # slow
    make_deflated_tree new
    make_siblings new/builds
    cp -a new old
    forge jar 100 8000 1 >new/lib/library.jar
    export SFXGEN_PASSWORD=secret
    sfxgen -q new --encrypt -o whole.run
    sfxgen -q new --base old --encrypt -o update.run
    ./whole.run -q -C out
    ./update.run -q --base old -C old --force
    diff -r new out/new
    diff -r new old
}

test_a_wrong_password_is_told_from_damage_and_nothing_is_written() {
    make_secret
    noise 300000 >app/noise
    local start place
    start=$(summary extractor_bytes app --encrypt --password-file key -m store -o app.run)
    refuses 1 "wrong password" env SFXGEN_PASSWORD=other ./app.run -C out
    refuses 1 "no terminal to ask on" setsid ./app.run -C out
    for place in 40 200000; do
        cp app.run damaged.run
        flip_bit damaged.run $((start + place))
        equal "$(./damaged.run --password-file key --stdout app/noise 2>said | wc -c) $(sed 's/ or cut short//' said)" \
            "0 ./damaged.run: the archive is damaged"
    done
    refuses 1 damaged sfxgen --extract damaged.run --password-file key -C out
    printf 21 | dd of=damaged.run bs=1 seek=$((start + 55)) conv=notrunc status=none
    refuses 1 "work factor is over the limit" setsid ./damaged.run -C out
    truncate -s -1 app.run
    refuses 1 "cut short" setsid ./app.run -C out
    absent out
}

test_a_password_file_may_be_saved_in_any_way() {
    make_secret
    printf '%s\r\nsecond line\r\n' "$password" | iconv -f utf-8 -t utf-16 >wide
    sfxgen -q app --encrypt --password-file wide -o app.run
    printf '\357\273\277%s\rmore' "$password" >marked
    { printf '\376\377' && printf %s "$password" | iconv -f utf-8 -t utf-16be; } >big
    ./app.run -q --check --password-file marked
    ./app.run -q --check --password-file big
    printf '\nsecond line\n' >empty
    refuses 1 "is empty" ./app.run --password-file empty
    refuses 1 "is empty" sfxgen app --encrypt --password-file empty -o x.run
    refuses 1 "is empty" env SFXGEN_PASSWORD= sfxgen app --encrypt -o x.run
    printf 'caf\351\n' >latin
    refuses 1 "not UTF-8" sfxgen app --encrypt --password-file latin -o x.run
    refuses 1 "missing: No such file" ./app.run --password-file missing
}

test_a_terminal_asks_twice_and_shows_nothing() {
    make_secret
    typing $'one\ntwo' 'sfxgen -q app --encrypt -o app.run' || true
    contains "$(<screen)" "differ"
    absent app.run
    typing "$password"$'\n'"$password" 'sfxgen -q app --encrypt -o app.run'
    [[ $(<screen) != *Sesam* ]]
    typing "$password" './app.run -C out; stty -a'
    [[ $(<screen) != *Sesam* && $(<screen) == *' echo '* ]]
    diff -r app out/app
    typing $'ab\003' './app.run -C other; stty -a'
    [[ $(<screen) == *interrupted*[!-]isig*' echo '* ]]
}

test_a_signal_at_the_prompt_leaves_the_terminal_as_it_was() { # slow
    make_secret
    sfxgen -q app --encrypt --password-file key -o app.run
    sfxgen -q app --encrypt --password-file key -o app.cpp
    compile app.cpp
    cat >session <<'END'
usual=$(stty -g)
is_usual() { [ "$(stty -g)" = "$usual" ]; }
for signal in TERM HUP USR1 ALRM; do
    "$@" &
    while is_usual; do sleep 0.01; done
    kill -TSTP $!
    until grep -q '^State:.T' /proc/$!/status; do sleep 0.01; done
    is_usual || exit 3
    kill -CONT $!
    while is_usual; do sleep 0.01; done
    kill -$signal $!
    wait $!
    [ "$(kill -l $?)" = $signal ] && is_usual || exit 4
done
END
    mkfifo keyboard # an input that does not end
    local command
    for command in ./app.run ./a.out 'sfxgen --check app.run' 'sfxgen app --encrypt -o x.run'; do
        # Only a job of a shell's can be stopped.
        quietly timeout 60 script -qec "bash -mc 'env --default-signal sh session $command; exit'" /dev/null <>keyboard
    done
}

test_a_descriptor_is_read_from_where_it_stands() { # slow
    make_app 'cat'
    printf '%s\n' skipped word rest >lines
    chmod 600 lines
    cp "$build/sfxgen" .
    { read -r _ && as_plain_user ./sfxgen --makeself -q --ssl-encrypt --ssl-pass-src fd:7 app x.run L ./install.sh 7<&0; } <lines
    equal "$({ read -r _ && as_plain_user sh x.run --quiet --ssl-pass-src stdin; } <lines)" rest
    # Another user's pipe cannot be opened anew.
    echo word | as_plain_user sh x.run --quiet --check --password-file /dev/stdin
    echo word | as_plain_user ./sfxgen -q --check x.run --password-file /dev/fd/0
    refuses 1 "/dev/fd/3: is not open" sh -c 'sh x.run --ssl-pass-src fd:3 3<&-'
    refuses 1 "fd:NUMBER" sh x.run --ssl-pass-src fd:../null
}

test_age_opens_ours_and_we_open_its() {
    needs age
    make_secret
    noise 200000 >app/noise
    local start
    start=$(summary extractor_bytes app --encrypt --password-file key -o app.run)
    equal "$(grep -abo -m 1 age-encryption.org/v1 app.run | cut -d : -f 1)" "$start"
    tail -c +$((start + 1)) app.run >ours.age
    typing "$password" 'age -d -o container ours.age'
    sfxgen -q --extract container -C out
    same_tree app out/app
    typing $'other\nother' 'age -p -o theirs.age container'
    export SFXGEN_PASSWORD=other
    sfxgen -q --check theirs.age
    head -c "$start" app.run | cat - theirs.age | install /dev/stdin joined.run
    ./joined.run -q -C again
    same_tree app again/app
}

test_what_makes_no_sense_is_refused() {
    make_secret
    refuses 2 --encrypt sfxgen app --encrypt -o x.hpp
    refuses 2 --encrypt sfxgen key --encrypt --bare -o x.cpp
    refuses 2 --encrypt sfxgen app --encrypt --launch install.sh -o x.run
    refuses 2 --encrypt sfxgen --report app --encrypt
    refuses 2 "needs --encrypt" sfxgen app --password-file key -o x.run
    refuses 1 "is a secret" sfxgen app key --encrypt --password-file key -o x.run
    refuses 1 key sfxgen app --encrypt --password-file key -o key
    equal "$(<key)" "$password"
}

test_makeselfs_options_map_to_it() { # slow
    make_secret
    mkdir more
    echo 'more words' >more/secret-name
    sfxgen-makeself -q --ssl-encrypt --ssl-passwd "$password" app x.run L ./install.sh
    equal "$(PASS=$password sh x.run --quiet --ssl-pass-src env:PASS a | xargs)" "secret words 0 0 [a]"
    sfxgen-makeself -q --ssl-pass-src file:key --append more x.run
    refuses 1 "no terminal" setsid sh x.run
    contains "$(sh x.run --ssl-pass-src stdin <key)" "more words"
    sfxgen-makeself -q --gpg-encrypt --gpg-extra '--batch --passphrase-file key' app x.run L true
    sh x.run --password-file key --quiet --check
}

test_it_opens_on_aarch64() {
    needs qemu-aarch64
    needs_platform linux-aarch64
    make_secret
    sfxgen -q app --encrypt --password-file key --platform linux-aarch64 -o app.run
    equal "$(qemu-aarch64 ./app.run --password-file key --stdout app/secret-name)" "secret words"
}

test_a_password_can_be_typed_for_windows() {
    needs x86_64-w64-mingw32-g++
    start_wine
    make_secret
    password='Sesam, öffne 文'
    SFXGEN_PASSWORD=$password sfxgen -q app --encrypt -o app.exe
    typing "${password}x"$'\177' 'wine app.exe -C typed'
    [[ $(<screen) != *Sesam* ]]
    diff -r app typed/app
    sfxgen -q app --encrypt --password-file key -o app.cpp
    compile app.cpp x86_64-w64-mingw32-g++ -O1 -static
    wine a.exe -q --password-file key -C out
    diff -r app out/app
}
