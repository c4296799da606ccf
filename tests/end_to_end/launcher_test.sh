# shellcheck shell=bash disable=SC2154,SC2016
# Archives that are the program.

# make_launcher SCRIPT [FLAGS...]
make_launcher() {
    make_app "$1"
    mkdir -p app/lib/deep
    echo data >app/lib/deep/data
    export HOME=$PWD/home XDG_CACHE_HOME=$PWD/cache
    chmod 755 .
    unset SFXGEN_CACHE
    sfxgen -q app --launch install.sh "${@:2}" -o tool
}

versions() {
    find cache/sfxgen -mindepth 1 -maxdepth 1 | wc -l
}

test_all_of_the_process_is_the_programs() {
    make_launcher 'printf "[%s]" "$@" "$PWD" "$SFXGEN_LAUNCHER" "$(umask)" "$$"; cat "$SFXGEN_APP_DIR/lib/deep/data" -
        grep -E "Sig(Blk|Ign)" /proc/self/status; exit 42' --run-arg 'at {app}'
    local status signals
    signals=$(sh -c 'grep -E "Sig(Blk|Ign)" /proc/self/status; exit')
    for _ in cold warm; do
        status=0
        echo typed | sh -c 'echo $$ >id; exec ./tool --help "a b" ""' >said 2>&1 || status=$?
        equal "$status $(<said)" "42 [at $(echo "$PWD"/cache/sfxgen/*/files/app)][--help][a b][][$PWD][$PWD/tool][0022][$(<id)]data"$'\ntyped\n'"$signals"
    done
    equal "$(basename cache/sfxgen/*)" "$(sfxgen --check tool | sed -n 's/SHA-256: //p' | cut -c 1-32)"
    contains "$(sfxgen --list tool)" "Launches: ./install.sh 'at {app}'"
    refuses 1 "is not in the archive" sfxgen app --launch sh -o other
    refuses 2 "does not apply to a launcher" sfxgen app --launch install.sh --run sh -o other
    refuses 2 "does not apply" sfxgen app --launch install.sh -o other.cpp
}

test_a_later_start_reads_no_block() {
    make_launcher 'echo ran'
    ./tool >/dev/null
    flip_bit tool $(($(size_of tool) - 40))
    equal "$(./tool)" ran
    rm -r cache
    refuses 1 damaged ./tool
}

test_many_first_starts_at_once_all_succeed() {
    make_launcher 'cat "$SFXGEN_APP_DIR"/lib/part* | cksum'
    seq 300000 | split -l 500 - app/lib/part
    sfxgen -q app --fast --launch install.sh -o tool
    local number
    for number in {1..16}; do
        ./tool >"said$number" 2>&1 &
    done
    wait
    equal "$(cat said* | sort | uniq -c | xargs)" "16 $(seq 300000 | cksum)"

    # With so many files, only their folders are looked at.
    touch -r cache/sfxgen/*/files/app/lib time
    rm cache/sfxgen/*/files/app/lib/partab
    touch -r time cache/sfxgen/*/files/app/lib
    equal "$(./tool)" "$(seq 300000 | cksum)"
}

test_a_spoiled_cache_is_mended() {
    make_launcher 'cat "$SFXGEN_APP_DIR/lib/deep/data"'
    ./tool >/dev/null
    local version spoil
    version=$(echo cache/sfxgen/*)
    for spoil in 'rm files/app/lib/deep/data' 'rm -r files/app/lib' 'rm -r files' 'find . -type f -delete' \
        ': >files/app/lib/deep/data' 'echo DATA >files/app/lib/deep/data' 'chmod -x files/app/install.sh' \
        'truncate -s 20 receipt; : >files/app/install.sh' 'rm -r ../../sfxgen'; do
        (cd "$version" && eval "$spoil")
        equal "$(./tool 2>&1), after $spoil" "data, after $spoil"
    done
    needs_tracing
    for spoil in pwrite64 renameat2 syncfs renameat; do
        rm -r cache
        traced -e "inject=$spoil:signal=KILL" ./tool >/dev/null 2>&1 || true
        absent "$version/receipt"
        equal "$(./tool)" data
        equal "$(find cache -name '.sfx*')" ""
    done
    # Without a receipt, the files that stay may be unsynced too.
    rm "$version"/{receipt,files/app/lib/deep/data}
    traced -e trace=syncfs ./tool >/dev/null
    contains "$(<trace)" syncfs
}

test_a_cache_that_others_could_write_to_is_not_used() {
    make_launcher 'echo "${SFXGEN_APP_DIR%/*/files/app}"'
    equal "$(./tool)" "$PWD/cache/sfxgen"
    local opened
    for opened in cache cache/sfxgen cache/sfxgen/*; do
        chmod g+w "$opened"
        equal "$(./tool)" "$PWD/home/.cache/sfxgen"
        chmod g-w "$opened"
    done
    if ((EUID == 0)); then
        chown 12 cache/sfxgen
        equal "$(./tool)" "$PWD/home/.cache/sfxgen"
    fi
    chmod 1777 tmp
    equal "$(env -u HOME -u XDG_CACHE_HOME ./tool)" "$PWD/tmp/sfxgen-cache-$EUID"
    mkdir -m 777 shared
    mkdir shared/mine moved
    ln -s shared/mine link
    ln -s ../moved app/to-moved
    refuses 1 "another user could write" env SFXGEN_CACHE=link ./tool
    is_empty shared/mine
    equal "$(SFXGEN_CACHE=app/to-moved/./new ./tool)" "$PWD/moved/new"
}

test_old_versions_go_unless_they_are_running() {
    make_launcher '[ -z "$1" ] || { touch ready; read -r _; cat "$SFXGEN_APP_DIR/lib/deep/data"; }'
    sfxgen -q app --launch install.sh --run-arg '' -o unrelated
    ./unrelated
    mkdir cache/sfxgen/0123456789abcdef0123456789abcdef
    mkfifo hold
    ./tool wait <>hold >said &
    until [[ -e ready ]]; do sleep 0.01; done
    local number
    for number in 1 2 3 4 5 6; do
        echo "$number" >app/version
        sfxgen -q app -m store --launch install.sh -o newer
        ./newer
    done
    equal "$(cat cache/sfxgen/*/files/app/version | sort | xargs) $(versions)" "4 5 6 6"
    echo >hold
    wait
    equal "$(<said)" data
    touch -d '31 days ago' cache/sfxgen/*/in-use
    ./unrelated
    sfxgen -q app -m rle --launch install.sh --run-arg '' --run-arg '' -o another
    ./another
    equal "$(versions)" 3
}

test_it_runs_on_aarch64() {
    needs qemu-aarch64
    needs_platform linux-aarch64
    make_launcher 'echo "$1"' --platform linux-aarch64
    equal "$(qemu-aarch64 ./tool cold; qemu-aarch64 ./tool warm)" $'cold\nwarm'
}
