# shellcheck shell=bash disable=SC2154,SC2016
# Archives that run a program.

test_arguments_input_and_status_pass_unchanged() {
    make_app 'printf "[%s]" "$@" "$USER_PWD" "${PWD##*/}" "$(stat -c %a ..)"; cat; exit 42'
    make_extractors app --run ./install.sh --run-arg 'a b' --run-arg '' --run-arg '$HOME"'
    local extractor status said
    for extractor in "${extractors[@]}"; do
        status=0
        said=$(echo typed | "$extractor" -- --list "it's" '' '*') || status=$?
        equal "$said $status" "[a b][][\$HOME\"][--list][it's][][*][$PWD][app][700]typed 42"
        is_empty tmp
    done
}

test_the_program_gets_no_stale_folder() {
    make_app ''
    sfxgen -q app --run env -o setup.run
    equal "$(USER_PWD=stale ./setup.run | grep -E '^(USER_)?PWD=')" "USER_PWD=$PWD"
}

test_the_temporary_folder_goes_whatever_is_left_in_it() {
    make_app 'mkdir -p a/b; touch a/b/c; ln -s "$USER_PWD/kept" a/link; chmod 0 a/b; chmod 555 a .'
    mkdir -m 777 kept
    touch kept/file
    make_extractors app --run ./install.sh
    local extractor
    for extractor in "${extractors[@]}"; do
        as_plain_user "$extractor"
        is_empty tmp
        equal "$(ls kept)" file
    done
}

test_signals_reach_the_program() {
    make_app 'for name in INT TERM HUP USR1 USR2 ALRM PIPE WINCH CONT 40; do trap "echo $name; exit 7" $name; done
        touch "$USER_PWD/ready"; while sleep 0.05; do :; done'
    make_extractors app --run ./install.sh
    local extractor signal status
    for extractor in "${extractors[@]}"; do
        for signal in INT TERM HUP USR1 USR2 ALRM PIPE WINCH CONT 40; do
            rm -f ready
            "$extractor" >said &
            until [[ -e ready ]]; do sleep 0.01; done
            kill -$signal $!
            status=0
            wait $! || status=$?
            equal "$(<said) $status" "$signal 7"
            is_empty tmp
        done
    done
}

test_files_can_be_kept_and_the_program_skipped() {
    make_app 'touch ran'
    sfxgen -q app --run ./install.sh -o setup.run
    mkdir kept plain
    ./setup.run -q --target there
    (cd kept && ../setup.run -q --keep)
    (cd plain && ../setup.run -q --noexec)
    sfxgen -q --extract setup.run -C opened
    equal "$(echo {there,kept,plain,opened}/app/*)" \
        "there/app/install.sh there/app/ran kept/app/install.sh kept/app/ran plain/app/install.sh opened/app/install.sh"
}

test_the_exact_command_is_shown() {
    make_app ''
    sfxgen -q app --run sh --run-arg "it's" --run-arg $'\033[2K\n' --run-arg '' --label $'App\033 1.2' -o setup.run
    local shown=$'Label: App? 1.2\n'"Runs: sh 'it'\\''s' \$'\\033[2K\\012' ''"
    contains "$(./setup.run --info)" "$shown"
    contains "$(sfxgen --list setup.run)" "$shown"
}

test_the_licence_needs_a_yes() {
    make_app 'echo installed'
    echo 'Be kind.' >LICENSE
    make_extractors app --run ./install.sh --license LICENSE
    local extractor
    for extractor in "${extractors[@]}"; do
        refuses 1 "--accept" "$extractor" <<<yes
        equal "$("$extractor" --accept | xargs)" "Be kind. installed"
        contains "$(script -qec "$extractor" /dev/null <<<YES)" installed
        contains "$(script -qec "$extractor" /dev/null <<<no || true)" "not accepted"
        is_empty tmp
    done
}

test_a_program_that_cannot_run_is_refused_when_packing() {
    make_app ''
    touch app/data
    ln -s install.sh app/link
    refuses 1 "is not in the archive" sfxgen app --run ./instal.sh -o setup.run
    refuses 1 "is not in the archive" sfxgen app --run ./install.sh --exclude '*.sh' -o setup.run
    refuses 1 "is not executable" sfxgen app --run ./data -o setup.run
    printf '#!/bin/sh\r\n' | install /dev/stdin app/dos
    refuses 1 CRLF sfxgen app --run ./dos -o setup.run
    contains "$(sfxgen -q app --run 'sh install.sh' -o other.run 2>&1)" --run-arg
    refuses 2 "needs a program" sfxgen app --run-arg x -o setup.run
    absent setup.run
    sfxgen -q app --run link -o setup.run
    ./setup.run
}

test_a_missing_interpreter_is_named_as_the_likely_cause() {
    make_app true
    echo '#!/no/such/shell' >app/install.sh
    sfxgen -q app -m store --run ./install.sh -o setup.run
    refuses 1 "the interpreter that it names, is not on this machine" ./setup.run -q
    is_empty tmp
}

test_an_unfit_temporary_folder_gets_a_remedy() {
    make_app ''
    noise 300000 >app/large
    sfxgen -q app --run ./install.sh -o setup.run
    refuses 1 "set TMPDIR" env TMPDIR="$PWD/missing" ./setup.run
    needs_mounts
    refuses 1 "mounted noexec" in_mount noexec tmp ./setup.run
    refuses 1 "free; set TMPDIR" in_mount size=64k tmp ./setup.run
}

test_it_runs_on_aarch64() {
    needs qemu-aarch64
    make_app 'echo "$1"; exit 3'
    sfxgen -q app --run ./install.sh -m cm --platform linux-aarch64 -o setup.run
    equal "$(qemu-aarch64 ./setup.run -- 'a b' || echo $?)" $'a b\n3'
    is_empty tmp
}

test_its_source_is_clean_under_clang() {
    make_app 'echo ran'
    cp -a app old
    sfxgen -q app --run ./install.sh --base old -o setup.cpp
    compile setup.cpp clang++
    equal "$(./a.out --base old)" ran
}

test_stopping_it_stops_the_program_too() {
    make_app 'echo $$ >"$USER_PWD/new"; mv "$USER_PWD/new" "$USER_PWD/id"; exec sleep 60'
    make_extractors app --run ./install.sh
    local extractor
    set -m
    for extractor in "${extractors[@]}"; do
        rm -f id
        "$extractor" &
        until [[ -e id ]]; do sleep 0.01; done
        kill -TSTP $!
        timeout 10 sh -c 'until [ "$(cut -d " " -f 3 "$@" | xargs)" = "T T" ]; do sleep 0.01; done' - /proc/{$!,"$(<id)"}/stat
        kill -CONT $!
        kill $!
        timeout 10 sh -c 'while [ -n "$(ls tmp)" ]; do sleep 0.01; done'
    done
}

test_a_licence_shows_alike_however_it_was_saved() {
    make_app ''
    local encoding
    for encoding in utf-8 utf-16 utf-16le utf-16be utf-32 cp1252 marked; do
        printf 'Terms \302\251 \342\200\234caf\303\251\342\200\235\r\nEnd\r' >clean
        if [[ $encoding == marked ]]; then
            { printf '\357\273\277' && cat clean; } >terms
        else
            iconv -f utf-8 -t "$encoding" clean >terms
        fi
        sfxgen -q app --run ./install.sh --license terms -m store -o setup.run
        equal "$(./setup.run --accept)" $'Terms © “café”\nEnd'
    done
}

test_an_author_chooses_the_folder_the_rights_and_a_cleanup() {
    make_app 'touch ran; stat -c %a ..; exit 3'
    install /dev/stdin app/clean.sh <<<$'#!/bin/sh\nls ran; exit 5'
    make_extractors app --run ./install.sh --cleanup ./clean.sh --target '${PLACE}/$$x'
    local extractor
    for extractor in "${extractors[@]}"; do
        equal "$(PLACE=here "$extractor" -q || echo $?)" $'755\nran\n3'
        rm -r 'here/$x/app/ran' here
        refuses 1 "PLACE: is not set" "$extractor"
        "$extractor" -q --target=there app/clean.sh
        equal "$(ls there/app)" clean.sh
    done
    sfxgen -q app --run ./install.sh --keep-umask -o open.run
    equal "$(umask 027; ./open.run || true)" 750
    is_empty tmp
    sfxgen -q app --run ./install.sh --keep --needroot -o kept.run
    refuses 1 "as root" as_plain_user ./kept.run
    as_plain_user ./kept.run -q --check
    if ((EUID == 0)); then
        env -C there ../kept.run -q >/dev/null || true
        [[ -e there/app/ran ]]
    fi
    refuses 2 "needs --run" sfxgen app --cleanup ./clean.sh -o x.run
    refuses 2 "no other use" sfxgen app --target '$(id)' -o x.run
    refuses 1 "is not in the archive" sfxgen app --run ./install.sh --cleanup ./none -o x.run
}

test_the_sha256_is_real_and_comes_before_anything_runs() { # slow
    make_app 'echo ran'
    local size start
    for size in {1..64} 200000; do
        noise "$size" >app/data
        start=$(summary extractor_bytes app --run ./install.sh --sha256 -m store -o setup.run)
        contains "$(./setup.run --check)" "SHA-256: $(tail -c +$((start + 1)) setup.run | head -c -32 | sha256sum | cut -c 1-64)"
    done
    make_extractors app --run ./install.sh --sha256
    equal "$(./compiled)" ran
    flip_bit archive.run $(($(size_of archive.run) - 1))
    refuses 1 "SHA-256 differs" ./archive.run
    refuses 1 "SHA-256 differs" sfxgen --extract archive.run -C out
    truncate -s -1 archive.run
    refuses 1 "cut short" ./archive.run
    is_empty tmp
    absent out
}

test_help_has_a_line_for_each_flag() {
    make_app ''
    sfxgen -q app --run ./install.sh --base app -o setup.run
    local flag
    for flag in target force same-permissions keep-directory-symlink nodiskspace stdout list long \
        check info quiet help noexec keep accept base; do
        ./setup.run -h | grep -E -- "--$flag( [A-Z]+)?  +[a-z]" >/dev/null || fail "no line for --$flag"
    done
}

test_a_signal_is_passed_on_where_its_code_is_positive() {
    compile "$tests/programs/signal_codes_of_freebsd.cpp" g++ -I "$tests/../templates"
    ./a.out
}

test_a_batch_file_runs_in_a_network_folder_for_windows() {
    start_wine
    mkdir -p app share "$WINEPREFIX/dosdevices/unc/server"
    ln -sfn "$PWD/share" "$WINEPREFIX/dosdevices/unc/server/share"
    printf '@echo here>started\r\n@echo [%%1]\r\n@exit 5\r\n' >app/setup.cmd
    sfxgen -q app --run setup.cmd -o setup.exe
    equal "$(wine setup.exe -q --target '\\server\share\a (b) & c' -- 'x y' || echo $?)" $'["x y"]\r\n5'
    [[ -e 'share/a (b) & c/app/started' ]]
}

test_a_script_with_crlf_line_ends_gets_a_warning() {
    make_app $'cd /\r'
    printf 'echo one\r\n' >app/plain.sh
    printf '#!/usr/bin/env python3\nprint(1)\r\n' >app/tool.py
    chmod +x app/tool.py
    contains "$(sfxgen -q app --run ./install.sh -o setup.run 2>&1)" "warning: app/install.sh: has CRLF"
    contains "$(sfxgen -q app --run sh --run-arg plain.sh -o setup.run 2>&1)" "warning: app/plain.sh: has CRLF"
    contains "$(sfxgen --makeself -q app setup.run App ./install.sh 2>&1)" "warning: install.sh: has CRLF"
    prints_nothing sfxgen -q app --run ./tool.py -o setup.run
}

# shellcheck disable=SC2016 # for the archive to expand
test_an_installer_and_a_launcher_set_variables() {
    make_app 'echo "$PATH|$LIBS|${GONE-unset}|$TEXT|$1"'
    local flags=(--env 'PATH={app}/bin:$PATH' --env 'LIBS={app}/lib:${LIBS}' --env GONE= --env 'TEXT=$$5 `a` %B% $LIBS'
        --run-arg '$HOME{app}') folder=$PWD/out/app
    export GONE=here SFXGEN_CACHE=$PWD/cache
    sfxgen -q app --run ./install.sh "${flags[@]}" -o setup.run
    sfxgen -q app --run ./install.sh "${flags[@]}" -o setup.cpp
    compile setup.cpp
    for program in ./setup.run ./a.out; do
        equal "$($program -q -C out)" "$folder/bin:$PATH|$folder/lib|unset|\$5 \`a\` %B% $folder/lib|\$HOME$folder"
    done
    contains "$(./setup.run --info)" "Environment: 'PATH={app}/bin:\$PATH'"
    sfxgen -q app --launch install.sh "${flags[@]}" -o tool
    chmod 755 .
    long=$(printf 'x%.0s' {1..20000})
    for _ in cold warm; do
        contains "$(LIBS=$long ./tool)" "/files/app/lib:$long|unset|"
    done
    refuses 2 "needs --run" sfxgen app --env A=b -o out.run
    refuses 2 "takes NAME=VALUE" sfxgen app --run ./install.sh --env A -o out.run
    refuses 2 "no other use of" sfxgen app --run ./install.sh --env 'A=$(id)' -o out.run
}
