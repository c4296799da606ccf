# shellcheck shell=bash disable=SC2154
# Windows executables, and source built by MinGW, under Wine.

test_every_method_runs() {
    start_wine
    make_portable_tree tree
    local method
    for method in $(methods); do
        sfxgen -q tree -m "$method" -o out.exe
        wine out.exe -q -C "$method/größer"
        diff -r tree "$method/größer/tree"
        sfxgen -q --check out.exe
    done
    equal "$(stat -c %Y store/größer/tree/{zero,src})" "$(stat -c %Y tree/{zero,src})"
}

test_a_signed_executable_runs_and_is_intact() {
    needs osslsigncode openssl
    start_wine
    sfxgen -q "$hugplant" -m huffman -o plain.exe
    openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key -out certificate 2>/dev/null
    osslsigncode sign -certs certificate -key key -in plain.exe -out out.exe >/dev/null
    wine out.exe --stdout | cmp - "$hugplant"
    sfxgen -q --check out.exe
    grep -q asInvoker out.exe
}

test_names_that_windows_cannot_hold_are_refused() {
    needs_platform windows-x86_64
    mkdir tree
    local name
    for name in CON nul.txt a:b 'a\b' dot. 'space ' 'why?'; do
        touch "tree/$name"
        refuses 1 "Windows cannot hold this name" sfxgen tree -o out.exe
        rm "tree/$name"
    done
    touch tree/Ärger
    ln -sf Ärger tree/ärger
    refuses 1 --follow sfxgen tree -o out.exe
}

test_bare_source_builds_with_mingw() {
    needs x86_64-w64-mingw32-g++
    start_wine
    printf 'one\ntwo\032three\r\n' >input
    sfxgen -q input --bare -o out.cpp
    compile out.cpp x86_64-w64-mingw32-g++ -static
    wine a.exe | cmp - input
}

test_names_that_differ_in_case_are_left_to_the_file_system() {
    start_wine
    mkdir tree out
    echo one | tee tree/README >out/README
    echo two >tree/readme
    contains "$(sfxgen -q tree/. -o out.exe 2>&1)" "differs only in case"
    refuses 1 "one name" wine out.exe --force -C out
    equal "$(ls -A out) $(<out/README)" "README one"
    mkdir -p folders/{Lib,lib} empty
    touch folders/Lib/a folders/lib/b
    sfxgen -q folders -o out.exe 2>/dev/null
    refuses 1 "one name" wine out.exe -C empty
    is_empty empty
}

test_source_refuses_names_that_would_be_lost() {
    needs x86_64-w64-mingw32-g++
    start_wine
    mkdir tree
    echo text | tee tree/nul.txt >'Com1 .log'
    local input
    for input in tree 'Com1 .log'; do
        sfxgen -q "$input" -m store -o out.cpp
        compile out.cpp x86_64-w64-mingw32-g++ -static
        refuses 1 "this system cannot hold the name" wine a.exe -C out
        absent out
    done
}

test_a_drive_letter_is_no_folder() {
    needs x86_64-w64-mingw32-g++
    start_wine
    echo text >file
    sfxgen -q file -m store -o out.exe
    sfxgen -q file -m store -o out.cpp
    # In Microsoft's library the mode is a default argument, which a call through a pointer lacks.
    printf '%s\n' '#include <io.h>' '#include <wchar.h>' \
        'inline int open_as_msvc(const wchar_t* path, int flags, int mode = 0) { return _wopen(path, flags, mode); }' \
        '#define _wopen open_as_msvc' >msvc.h
    compile out.cpp x86_64-w64-mingw32-g++ -static -include msvc.h
    mkdir start
    local program
    for program in out a; do
        (cd start && wine ../$program.exe -q -C "Z:${OLDPWD//\//\\}\\$program\\below")
        cmp file $program/below/file
        is_empty start
    done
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
        prints_nothing find "$WINEPREFIX" -name "sfxgen-*"
    done
    sfxgen -q app/setup.cmd --run setup.cmd -m cm -o batch.exe
    equal "$(wine batch.exe -- 'a&b' || echo $?)" $'["a&b"]\r\n5'
    refuses 1 "a batch file cannot be given" wine batch.exe -- '%PATH%'
}

test_a_target_inside_the_base_is_known_by_any_path() {
    start_wine
    mkdir -p old/app/lib new/app
    echo x >new/app/file
    sfxgen -q new/app --base old/app -o update.exe
    local drive target
    drive=$(wine winepath -w "$PWD" | tr -d '\r')
    for target in old 'old\app\lib\not\yet' "$drive\\OLD\\App\\new" 'Z:old\app\new' 'none\..\old\app\lib'; do
        refuses 1 "would be changed" wine update.exe --base 'old\app' -C "$target"
    done
    wine update.exe -q --base 'old\app' -C "$drive\\out\\deep"
    equal "$(<out/deep/app/file)" x
}

# while_held HOLD-ARGS... starts the holder in out/app, and sets `holder`.
while_held() {
    rm -f held release
    wine out/app/hold.exe "$@" &
    holder=$!
    until [[ -e held ]]; do sleep 0.02; done
}

test_a_running_program_and_a_scanned_file_can_be_replaced() {
    needs x86_64-w64-mingw32-g++
    start_wine
    mkdir -p app out/app
    compile "$tests/programs/hold.cpp" x86_64-w64-mingw32-g++ -static -s -o hold.exe
    echo new | tee app/hold.exe >app/data
    sfxgen -q app/. -o full.exe
    local name holder
    for name in hold.exe data; do
        sfxgen -q app/$name -o short.cpp
        compile short.cpp x86_64-w64-mingw32-g++ -static -o "short-$name.exe"
    done
    for name in full.exe short-hold.exe.exe; do
        cp hold.exe out/app
        while_held hold.exe
        wine $name -q --force -C out/app
        equal "$(<out/app/hold.exe)" new
        touch release
        wait "$holder"
        wine $name -q --force -C out/app
        diff -r app out/app
    done
    for name in full.exe short-data.exe; do
        cp hold.exe out/app
        echo old >out/app/data
        while_held out/app/data
        (sleep 1.5 && touch release) &
        wine $name -q --force -C out/app
        wait
        equal "$(<out/app/data)" new
    done
    cp hold.exe out/app
    echo old >out/app/data
    while_held out/app/data
    refuses 1 "out/app/data: " wine full.exe --force -C out/app
    touch release
    wait
    equal "$(ls -A out/app) $(<out/app/data)" $'data\nhold.exe old'
}

test_a_double_click_leaves_time_to_read() {
    needs x86_64-w64-mingw32-g++ Xvfb
    # Without a display, Wine makes no new console.
    mkfifo display
    Xvfb -displayfd 3 -nolisten tcp 3>display 2>/dev/null &
    local server=$!
    DISPLAY=:$(head -n 1 display)
    export DISPLAY
    # shellcheck disable=SC2034 # for run.sh
    at_exit="kill $server"
    start_wine
    compile "$tests/programs/in_new_console.cpp" x86_64-w64-mingw32-g++ -std=c++17 -static -s
    mkdir in
    echo new >in/file
    echo old >file
    sfxgen -q in/file -o out.exe
    wine a.exe out.exe
    [[ $(<screen) == *'exists and differs'*'Press a key'*'status 1' ]] || fail "$(<screen)"
    wine a.exe 'out.exe --force'
    equal "$(<screen) $(<file)" 'status 0 new'
    equal "$(wine out.exe </dev/null 2>&1)" 'file is already there'
}

test_an_icon_and_elevation_survive_signing() {
    needs osslsigncode openssl wrestool icotool
    start_wine
    forge png 1 16 0 >small.png
    forge png 2 48 0 >large.png
    icotool -c -o icon.ico -r small.png -r large.png
    sfxgen -q "$hugplant" -m huffman --icon icon.ico --needroot -o plain.exe
    openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key -out certificate 2>/dev/null
    osslsigncode sign -certs certificate -key key -in plain.exe -out out.exe >/dev/null
    osslsigncode verify -CAfile certificate -in out.exe >/dev/null
    wrestool -x -t 14 -o found.ico out.exe
    cmp -n "$(size_of icon.ico)" icon.ico found.ico
    contains "$(wrestool -x -R -t 24 out.exe)" requireAdministrator
    sfxgen -q --check out.exe
    wine out.exe -q -C out
    cmp "$hugplant" out/HugPlant.bmp
    refuses 1 "not an .ico" sfxgen "$hugplant" --icon small.png -o out.exe
    truncate -s -1 icon.ico
    refuses 1 "cut short" sfxgen "$hugplant" --icon icon.ico -o out.exe
    refuses 2 "for a Windows executable" sfxgen "$hugplant" --icon icon.ico -o out.run
}

test_a_program_that_needs_elevation_is_started_by_the_shell() {
    needs x86_64-w64-mingw32-g++
    start_wine
    mkdir app
    echo '#include <fstream>
        int main(int, char** words) { std::ofstream("said") << words[1] << words[2]; return 42; }' >show.cpp
    compile show.cpp x86_64-w64-mingw32-g++ -static -s -o 'app/my show.exe'
    sfxgen -q app --fast --run './my show.exe' --run-arg 'a "b' -o setup.cpp
    # Wine never refuses, so this stands in for Windows.
    printf '%s\n' '#include <windows.h>' '#define CreateProcessW refuse' \
        'inline int refuse(...) { SetLastError(740); return 0; }' >refusal.hpp
    compile setup.cpp x86_64-w64-mingw32-g++ -static -include refusal.hpp
    equal "$(wine a.exe -q -C out -- ' c' || echo $?) $(<out/app/said)" '42 a "b c'
}

test_a_launcher_is_its_program() {
    needs x86_64-w64-mingw32-g++
    start_wine
    mkdir -m 700 app cache
    compile "$tests/programs/show_arguments.cpp" x86_64-w64-mingw32-g++ -static -s -o app/show.exe
    local number
    for number in 1 2 3 4 4; do
        echo "$number" >app/version
        touch -d @1000 app/version app
        sfxgen -q app --fast --launch show.exe --run-arg 'a "b"' -o tool.exe
        contains "$(SFXGEN_CACHE=cache wine tool.exe --help '%PATH% &' || echo " $?")" '[a "b"][--help][%PATH% &]'"${PWD##*/}"
        rm cache/*/files/app/version
    done
    equal "$(find cache -name receipt | wc -l)" 3
    equal "$(SFXGEN_CACHE=cache wine tool.exe >/dev/null || echo $?; cat cache/*/files/app/version)" $'42\n4'
    chmod 777 cache
    refuses 1 "another user could write" env SFXGEN_CACHE=cache wine tool.exe

    contains "$(file tool.exe)" '(console)'
    compile "$tests/programs/show_arguments.cpp" x86_64-w64-mingw32-g++ -static -s -mwindows -o app/show.exe
    sfxgen -q app --fast --launch show.exe -o tool.exe
    contains "$(file tool.exe)" '(GUI)'
    equal "$(wine tool.exe >/dev/null || echo $?)" 42
    rm -r "$WINEPREFIX"/drive_c/users/*/AppData/Local/sfxgen
}

test_a_target_and_variables_are_written_as_on_windows() {
    start_wine
    mkdir app
    printf '@echo [%%TOOLS%%]\r\n' >app/setup.cmd
    echo terms >licence
    sfxgen -q app -o setup.exe --target '%ProgramFiles(x86)%\sfxgen' --license licence --run setup.cmd \
        --env 'TOOLS={app}\bin;%TOOLS%'
    equal "$(wine setup.exe /S | tr -d '\r')" '[C:\Program Files (x86)\sfxgen\app\bin]'
    rm -r "$WINEPREFIX/drive_c/Program Files (x86)/sfxgen"
    sfxgen -q app -o setup.exe --target '100%%A%/5%'
    contains "$(sfxgen --list setup.exe)" 'Target: 100%A%/5%'
}

test_the_version_resource_is_filled_and_a_launcher_takes_its_programs() {
    needs x86_64-w64-mingw32-g++ wrestool icotool
    start_wine
    mkdir app
    forge png 1 16 0 >small.png
    icotool -c -o icon.ico -r small.png
    cat >tool.rc <<'RESOURCES'
MAIN ICON "icon.ico"
1 VERSIONINFO FILEVERSION 7,1,0,3 { BLOCK "StringFileInfo" { BLOCK "040704B0" {
    VALUE "FileVersion", "7.1"
    VALUE "CompanyName", "Maker" } }
    BLOCK "VarFileInfo" { VALUE "Translation", 0x407, 1200 } }
RESOURCES
    x86_64-w64-mingw32-windres tool.rc tool.o
    x86_64-w64-mingw32-g++ -static -s "$tests/programs/show_version.cpp" tool.o -lversion -o app/tool.exe
    shown() { wine app/tool.exe "$1" | tr -d '\r'; }
    sfxgen -q app -m store --label 'Größe 𝄞' --app-version v2.10-rc1 --publisher Example -o setup.exe
    equal "$(shown setup.exe)" '2.10.0.0|v2.10-rc1|Größe 𝄞|Example'
    equal "$(x86_64-w64-mingw32-objdump -h setup.exe | awk '$1 ~ /^[0-9]+$/ { name = $2 } END { print name }')" .rsrc
    sfxgen -q app -m store --launch tool.exe -o launcher.exe
    equal "$(shown launcher.exe)" '7.1.0.3|7.1||Maker'
    wrestool -x -t 14 -o found.ico launcher.exe
    cmp -n "$(size_of icon.ico)" icon.ico found.ico
    sfxgen -q app -m store --launch tool.exe --label Tool -o launcher.exe
    equal "$(wine launcher.exe launcher.exe | tr -d '\r')" '7.1.0.3|7.1|Tool|Maker'
    refuses 2 "for a Windows executable" sfxgen app --publisher Example -o out.run
}
