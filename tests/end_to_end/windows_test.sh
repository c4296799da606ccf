# shellcheck shell=bash disable=SC2154
# Windows executables, and source built by MinGW, under Wine.

needs_windows_stubs() {
    sfxgen -q "$hugplant" -m store -o probe.exe 2>/dev/null || skip "no stubs for Windows"
}

start_wine() {
    needs wine
    needs_windows_stubs
    export WINEPREFIX=$build/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
    wine cmd /c exit >/dev/null 2>&1
}

test_every_method_runs() {
    start_wine
    make_portable_tree tree
    local method
    for method in $(methods); do
        at_most "$(summary extractor_bytes tree -m "$method" -o out.exe)" 32768
        wine out.exe -q -C "$method/größer"
        diff -r tree "$method/größer/tree"
        sfxgen -q --check out.exe
    done
    equal "$(stat -c %Y store/größer/tree/{zero,src})" "$(stat -c %Y tree/{zero,src})"
}

test_a_signature_may_be_appended() {
    start_wine
    sfxgen -q "$hugplant" -m huffman -o out.exe
    noise 3000 >>out.exe
    wine out.exe --stdout | cmp - "$hugplant"
    sfxgen -q --check out.exe
    grep -q asInvoker out.exe
}

test_conflicts_and_damage_leave_the_target_as_it_was() {
    start_wine
    make_portable_tree tree
    sfxgen -q tree -o out.exe
    mkdir -p out/tree
    echo earlier >out/tree/zero
    refuses 1 "exists and differs" wine out.exe -C out
    cp out.exe damaged.exe
    flip_bit damaged.exe $(($(size_of out.exe) - 40))
    refuses 1 damaged wine damaged.exe --force -C out
    equal "$(ls -A out/tree) $(<out/tree/zero)" "zero earlier"
    wine out.exe -q --force -C out
    diff -r tree out/tree
}

test_names_that_windows_cannot_hold_are_refused() {
    needs_windows_stubs
    mkdir tree
    local name
    for name in CON nul.txt a:b 'a\b' dot. 'space ' 'why?'; do
        touch "tree/$name"
        refuses 1 "Windows cannot hold this name" sfxgen tree -o out.exe
        rm "tree/$name"
    done
    touch tree/Ärger tree/ärger
    refuses 1 "tree/ärger: Windows cannot hold this name: it differs only in case" sfxgen tree -o out.exe
    ln -sf Ärger tree/ärger
    refuses 1 --follow sfxgen tree -o out.exe
}

test_source_builds_with_mingw() {
    needs x86_64-w64-mingw32-g++
    start_wine
    mkdir tree
    printf 'one\ntwo\032three\r\n' >tree/größe
    seq 9000 >tree/numbers
    local input
    for input in tree/größe tree; do
        sfxgen -q $input -o out.cpp
        compile out.cpp x86_64-w64-mingw32-g++ -static
        wine a.exe -q -C out
        diff -r $input "out/${input##*/}"
    done
    sfxgen -q tree/größe --bare -o out.cpp
    compile out.cpp x86_64-w64-mingw32-g++ -static
    wine a.exe | cmp - tree/größe
}

test_installers_pass_arguments_and_clean_up() {
    needs x86_64-w64-mingw32-g++
    start_wine
    mkdir app
    compile "$tests/programs/show_arguments.cpp" x86_64-w64-mingw32-g++ -static -s
    mv a.exe 'app/my show.exe'
    printf '@echo [%%1]\r\n@exit 5\r\n' >app/setup.cmd
    # shellcheck disable=SC1003 # the backslash ends the argument
    local installer flags=(app --fast --run './my show.exe' --run-arg 'a "b" \' --run-arg '')
    sfxgen -q "${flags[@]}" -o setup.exe
    sfxgen -q "${flags[@]}" -o setup.cpp
    compile setup.cpp x86_64-w64-mingw32-g++ -static
    for installer in setup.exe a.exe; do
        equal "$(wine $installer -- '%PATH% &' 'c\\"d' || echo " $?")" '[a "b" \][][%PATH% &][c\\"d]app 1 42'
        equal "$(find "$WINEPREFIX" -name "sfxgen-*")" ""
    done
    at_most "$(summary extractor_bytes app/setup.cmd --run setup.cmd -m cm -o batch.exe)" 32768
    equal "$(wine batch.exe -- 'a&b' || echo $?)" $'["a&b"]\r\n5'
    refuses 1 "a batch file cannot be given" wine batch.exe -- '%PATH%'
}

test_a_patch_updates_in_place() {
    start_wine
    make_portable_tree old/app
    cp -a old new
    mv new/app/src/{numbers,renamed}
    sfxgen -q new/app --base old/app -o update.exe
    refuses 1 "would be changed" wine update.exe --base 'old\app' -C old
    wine update.exe -q --base old/app -C old --force
    diff -r old new
}
