# shellcheck shell=bash disable=SC2154
# What only sfxgen.exe has to do. These tests run under Wine alone, beside those that
# under_wine/tests.txt takes from the other scripts.

native() {
    "$build/sfxgen" "$@"
}

# Runs other programs in the Wine of sfxgen.exe.
join_wine() {
    # shellcheck source=tests/end_to_end/under_wine/settings.sh
    source "$tests/end_to_end/under_wine/settings.sh"
}

stored_names() {
    native --list "$1" | sed 's/.*\t//' | paste -s -d ' '
}

test_it_needs_only_the_systems_libraries() {
    equal "$(x86_64-w64-mingw32-objdump -p "$build/windows/sfxgen.exe" | sed -n 's/.*DLL Name: //p' | sort -f | xargs)" \
        "ADVAPI32.dll KERNEL32.dll msvcrt.dll SHELL32.dll"
}

test_it_writes_the_same_archives_as_on_linux() {
    make_portable_tree old
    make_deflated_tree old/deflated
    head -c 200000 "$build/sfxgen" >old/program
    printf '#!/bin/sh\necho installed\n' >old/install.sh
    chmod +x old/{program,install.sh}
    chmod 444 old/deflated/notes
    ln old/src/numbers old/hard
    cp -a old new
    seq 40000 >new/src/same\ numbers
    # More than 2 MiB, so that time counts in the choice of methods.
    seq 400000 >new/large
    local flags output
    while read -r output flags; do
        mkdir linux windows
        # shellcheck disable=SC2086 # several words
        native -q $flags -o "linux/$output" && sfxgen -q $flags -o "windows/$output"
        cmp {linux,windows}/"$output"
        rm -r linux windows
    done <<CASES
app.run new
app.run new --small --platform linux-aarch64 --run ./install.sh
app.sh new --fast --form shell
app.exe new --fast --chmod 644:*.sh --chmod 644:program
tool new --fast --platform linux-x86_64 --launch program
update.run new --base old
assets.hpp new/docs
lesson.cpp new/docs/ctrl-z.txt --textbook
picture.cpp $hugplant
tree.cpp new/src --readable -m bwt
CASES
}

test_the_ending_chooses_the_platform() {
    join_wine
    echo text >file
    contains "$(sfxgen file -o 'my app.exe')" 'To extract: ".\my app.exe"'
    equal "$(wine 'my app.exe' --stdout)" text
    contains "$(sfxgen file -o app)" "ends in .exe"
    cmp app 'my app.exe'
    contains "$(sfxgen file -o app.run)" "run it on linux-x86_64"
    equal "$(./app.run --stdout)" text
    contains "$(sfxgen file -o app.cpp)" 'g++ -O2 app.cpp && .\a.exe'
}

test_programs_and_scripts_become_executable_for_linux() {
    mkdir app
    cp /bin/true app/elf
    printf '#!/bin/sh\necho installed\n' >app/script
    echo 'echo no mark' | tee app/{data,other} >app/read-only
    chmod 644 app/*
    chmod 755 app/data
    chmod 444 app/read-only
    sfxgen -q app --run ./script --chmod +x:other -o setup.run
    equal "$(./setup.run -q -C out)" installed
    equal "$(cd out/app && stat -c %n=%a . -- * | xargs)" ".=755 data=644 elf=755 other=755 read-only=444 script=755"
    mkdir more
    echo added >more/file
    chmod +x app/script
    native --makeself -q app grown.run App ./script
    sfxgen --makeself -q --append more grown.run
    sh grown.run --quiet --noexec --target grown
    [[ -x grown/data && ! -x grown/other && -e grown/file ]]
}

test_backslashes_and_drive_letters_name_inputs_and_outputs() {
    mkdir -p res/{icons,obj} dist
    echo x | tee res/icons/a.png res/obj/a.o >res/top
    local here=Z:${PWD//\//\\} input
    # shellcheck disable=SC1003 # the backslash ends the argument
    for input in '.\res\' "$here\\res" Z:res "\\\\?\\$here\\res" 'dist\..\res'; do
        sfxgen -q "$input" --exclude 'obj\*' -m store -o 'dist\out.run'
        equal "$(stored_names dist/out.run)" "res/ res/icons/ res/icons/a.png res/obj/ res/top"
    done
    sfxgen -q 'RES\icons\a.png' --root "$here\\res" --prefix 'app\v1' -o "$here\\dist\\out.run"
    equal "$(stored_names dist/out.run)" "app/ app/v1/ app/v1/icons/ app/v1/icons/a.png"
    equal "$(sfxgen --extract 'dist\out.run' --stdout 'app\v1\icons\a.png')" x
    sfxgen -q 'res\.' --exclude '.\obj' -o 'dist\assets.cpp' --header 'dist\assets.hpp'
    grep -q 'namespace assets' dist/assets.hpp
    equal "$(stored_names dist/assets.cpp)" "icons/ icons/a.png top"
    refuses 2 --prefix sfxgen res --prefix 'a\..\..' -o out.run
    refuses 2 --prefix sfxgen res --prefix 'C:\app' -o out.run
    refuses 2 --name sfxgen - --name 'a\b' -o out.run
    refuses 2 "a file of their own" sfxgen res -o out.cpp --header '.\OUT.cpp'
    refuses 1 "is also the output" sfxgen 'res\top' -o 'RES\TOP'
    refuses 1 'res\none: cannot read' sfxgen 'res\none' -o out.run
    refuses 1 "is a folder" sfxgen res -o "$here\\dist"
    refuses 1 "a file cannot have" sfxgen res -o 'out.run.'
    sfxgen -q res -o NUL
    equal "$(echo ./*)" "./dist ./res"
}

test_unicode_and_long_paths_are_kept() {
    local folder
    folder=größe-文-😀/$(printf 'a-rather-long-folder-name/%.0s' {1..14})end
    mkdir -p "$folder/вход"
    echo text >"$folder/вход/ファイル😀.txt"
    contains "$(sfxgen "$folder/вход" --label 'Größe 文' -o "$folder/出.run")" "$folder/出.run"
    contains "$(native --list "$folder/出.run")" вход/ファイル😀.txt
    contains "$("$folder/出.run" --info)" 'Größe 文'
    sfxgen -q --extract "$folder/出.run" -C "$folder/выход"
    diff -r "$folder/вход" "$folder/выход/вход"
    script -qec "sfxgen größe-文 -o out.run; sfxgen --report '$folder/вход' -m store" /dev/null >screen
    contains "$(<screen)" größe-文:
    contains "$(<screen)" вход
}

test_a_name_that_leads_elsewhere_is_refused() {
    mkdir tree
    echo one >tree/name
    echo two >tree/name.
    refuses 1 "tree/name.: has a name that cannot be opened" sfxgen tree -o out.run
    sfxgen -q tree --exclude name. -o out.run
}

test_wildcards_are_expanded_in_inputs_alone() {
    mkdir -p art/{day,night,none}
    touch a.txt B.TXT ö.txt long.txt c.txtx '[x].md' x.md README art/day/sun.png art/night/moon.png
    matched() {
        sfxgen -q "$@" -m store -o ../matched.run && stored_names ../matched.run
    }
    mkdir here
    mv ./*.* README art here
    cd here || return
    equal "$(matched '*.txt')" "B.TXT a.txt long.txt ö.txt"
    equal "$(matched '?.txt' --exclude 'a*')" "B.TXT ö.txt"
    equal "$(matched 'Ö*' '[x]*' 'read*.*')" "README [x].md ö.txt"
    equal "$(matched 'art\*\*.png')" "moon.png sun.png"
    equal "$(matched '*\sun.png' --directory art --root .)" "day/ day/sun.png"
    contains "$(sfxgen --report '*.md' -m store)" "[x].md"
    refuses 1 '*.none: matches nothing' sfxgen a.txt '*.none' -o out.run
}

test_standard_streams_are_binary() {
    printf 'one\r\ntwo\nthree\032four\0' >input
    sfxgen -q - --name stored --platform linux-x86_64 -o - <input >redirected.run
    # shellcheck disable=SC2002 # a pipe is the point
    cat input | sfxgen -q - --name stored --platform linux-x86_64 -o - | tee piped.run | sfxgen --extract - --stdout | cmp - input
    native -q - --name stored -o expected.run <input
    cmp expected.run redirected.run
    cmp expected.run piped.run
}

test_a_password_is_typed_without_echo() {
    echo text >file
    typing $'Sesam öffne\nSesam öffne' 'sfxgen -q file --encrypt -o out.run'
    [[ $(<screen) == *Password*Again* && $(<screen) != *Sesam* ]]
    equal "$(SFXGEN_PASSWORD='Sesam öffne' ./out.run --stdout)" text
    typing 'Sesam öffne' 'sfxgen -q --extract out.run -C out'
    [[ $(<screen) != *Sesam* ]]
    cmp file out/file
    typing $'ab\003' 'sfxgen -q file --encrypt -o other.run' && fail "Ctrl-C was taken for success"
    absent other.run
}

test_progress_is_shown_and_ctrl_c_leaves_the_earlier_output() {
    mkdir dist
    seq 3000000 >numbers
    echo earlier >dist/out.exe
    touch screen
    local status=0
    # shellcheck disable=SC2094 # it is read as it grows
    { until grep -aq 'Packing.*%.*left' screen; do sleep 0.05; done && printf '\003'; } |
        timeout 100 script -qec 'sfxgen numbers -m cm -o dist/out.exe' /dev/null >screen || status=$?
    ((status != 0 && status != 124))
    equal "$(ls -A dist) $(<dist/out.exe)" "out.exe earlier"
}

test_an_output_in_use_is_waited_for_or_named() {
    join_wine
    mkdir dist
    echo new >file
    compile "$tests/programs/hold.cpp" x86_64-w64-mingw32-g++ -static -s -o hold.exe
    hold() {
        rm -f held release
        wine "$@" &
        until [[ -e held ]]; do sleep 0.02; done
    }
    echo earlier >dist/out.exe
    hold hold.exe dist/out.exe
    refuses 1 "dist/out.exe: cannot write: another program has it open" sfxgen file -o dist/out.exe
    equal "$(ls -A dist) $(<dist/out.exe)" "out.exe earlier"
    (sleep 1.5 && touch release) &
    sfxgen -q file -o dist/out.exe
    wait
    equal "$(wine dist/out.exe --stdout)" new

    cp hold.exe dist/out.exe
    hold dist/out.exe file
    sfxgen -q file -o dist/out.exe
    equal "$(ls -A dist) $(wine dist/out.exe --stdout)" "out.exe new"
    touch release
    wait
    chmod 444 dist/out.exe
    refuses 1 "cannot write" sfxgen file -o dist/out.exe
}

test_released_archives_open_but_for_their_links() {
    local archive=$tests/archives/version-2/arm64-executable.sfx
    sfxgen -q --check "$tests/archives/installer.sfx"
    refuses 1 "tree/link: is a symbolic link" sfxgen --extract "$archive" -C out
    absent out
    native -q --extract "$archive" -C expected
    local files
    mapfile -t files < <(cd expected && find . -type f -printf '%P\n')
    sfxgen -q --extract "$archive" -C out "${files[@]}"
    equal "$(cd out && sha256sum "${files[@]}")" "$(cd expected && sha256sum "${files[@]}")"
}

# Wine shows a link to a folder as a reparse point, which is what a junction is.
test_a_junction_is_followed_only_when_asked() {
    mkdir app elsewhere
    echo secret >elsewhere/file
    ln -s ../elsewhere app/junction
    contains "$(sfxgen -q app -o out.exe 2>&1)" "app/junction: skipped; it is a junction"
    equal "$(stored_names out.exe)" app/
    sfxgen -q app --follow -o out.exe
    equal "$(stored_names out.exe)" "app/ app/junction/ app/junction/file"
    sfxgen -q app/junction -o out.exe
    equal "$(stored_names out.exe)" "junction/ junction/file"
    ln -s . app/loop
    refuses 1 "link loop" sfxgen app --follow -o out.exe
}
