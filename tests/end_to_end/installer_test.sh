# shellcheck shell=bash disable=SC2154,SC2016
# Archives that run a program.

# make_app SCRIPT
make_app() {
    mkdir -p app tmp
    chmod 777 tmp
    printf '#!/bin/sh\n%s\n' "$1" >app/install.sh
    chmod +x app/install.sh
    export TMPDIR=$PWD/tmp
}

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
    make_app 'trap "echo INT; exit 7" INT; trap "echo TERM; exit 7" TERM; touch "$USER_PWD/ready"; while sleep 0.05; do :; done'
    make_extractors app --run ./install.sh
    local extractor signal status
    for extractor in "${extractors[@]}"; do
        for signal in INT TERM; do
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

test_an_unfit_temporary_folder_gets_a_remedy() {
    make_app ''
    noise 300000 >app/large
    sfxgen -q app --run ./install.sh -o setup.run
    refuses 1 "set TMPDIR" env TMPDIR="$PWD/missing" ./setup.run
    needs_mounts
    refuses 1 "mounted noexec" in_mount noexec tmp ./setup.run
    refuses 1 "free; set TMPDIR" in_mount size=64k tmp ./setup.run
}

test_no_method_makes_an_installer_too_large() {
    make_app ''
    cp "$build/tests/forge" app
    local method
    for method in $(methods); do
        at_most "$(summary extractor_bytes app --run ./install.sh -m "$method" -o setup.run)" 20480
    done
}

test_it_runs_on_aarch64() {
    needs qemu-aarch64
    make_app 'echo "$1"; exit 3'
    at_most "$(summary extractor_bytes app --run ./install.sh -m cm --platform linux-aarch64 -o setup.run)" 20480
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
