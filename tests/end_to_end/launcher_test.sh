# shellcheck shell=bash disable=SC2154,SC2016
# Launchers: archives that unpack an application into a cache and execute it.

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

test_the_program_takes_over_the_whole_process() {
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

test_a_damaged_cache_is_repaired() {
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
    # Without a manifest (the file "receipt"), the files that stay may be unsynced too.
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

# start_new FOLDER OUTPUT [FLAGS...] packs and starts a program that has not been seen before.
start_new() {
    mkdir -p "$1"
    printf '#!/bin/sh\n# %s\necho "$SFXGEN_APP_DIR"\n' $((++serial)) >"$1/install.sh"
    chmod +x "$1/install.sh"
    sfxgen -q -m store "$1" --launch install.sh "${@:3}" -o "$2"
    "./$2" >folder
}
serial=0

test_applications_are_told_apart_and_their_versions_are_not() {
    make_launcher true
    local number
    for number in 1 2 3 4; do
        start_new dist "named$number"
        start_new "folder$number" same
        start_new dist same --run-arg "script$number"
    done
    equal "$(versions)" 12
    for number in 1 2 3 4 5; do
        start_new "editor-v$number.0" "editor_$number.0.run" --run-arg "editor-$number.jar"
    done
    equal "$(versions)" 15
    sfxgen -q app --launch install.sh -o another-name
    cmp tool another-name
}

# survives_newer_versions COMMAND: the program starts it as a daemon, with no descriptors.
survives_newer_versions() {
    needs setsid
    make_launcher 'echo "$SFXGEN_APP_DIR" >held; exec bash -c "(setsid '"$1"' 200>&- & echo \$! >id)"'
    ./tool
    local daemon
    daemon=$(<id)
    at_exit="kill $daemon 2>/dev/null; $at_exit"
    until [[ $(<"/proc/$daemon/comm") == sleep ]]; do sleep 0.01; done
    flock -n "$(<held)/../../in-use" true
    touch -d '31 days ago' cache/sfxgen/*/in-use
    for _ in 1 2 3 4; do start_new app tool; done
    equal "$(<"$(<held)/lib/deep/data") $(versions)" "data 4"
    kill "$daemon"
    while grep -qs '^State:.[^Z]' "/proc/$daemon/status"; do sleep 0.01; done
    start_new app tool
    absent "$(<held)"
}

test_a_daemon_that_shows_no_path_keeps_its_files() {
    [[ $(ulimit -Hx) == unlimited ]] || skip "file locks have a hard limit"
    survives_newer_versions 'env -i sleep 600'
}

test_a_daemon_that_resets_its_limits_keeps_its_files() {
    survives_newer_versions 'prlimit --locks=99 sleep 600'
}

test_a_cache_is_shared_with_launchers_of_format_2() {
    make_launcher true
    # Their manifest: a CRC-32, the top folder, the command and no stamps.
    local old=cache/sfxgen/0123456789abcdef0123456789abcdef
    (umask 077 && mkdir -p "$old/files/app")
    touch "$old/in-use"
    printf '\x85\x86\x87\x88\x09app\0\x01./install.sh\0\0' >"$old/receipt"
    for _ in 1 2 3 4; do start_new app tool; done
    equal "$(versions)" 4
    # They accept a manifest that begins with these bytes.
    cmp -n 23 "$(<folder)/../../receipt" <(printf '\x80\x80\x80\x80\x10app\0\x01./install.sh\0')
    touch -d '31 days ago' "$old/in-use"
    start_new app tool
    absent "$old"
}

test_the_program_learns_the_name_that_was_called() {
    make_launcher 'echo "$SFXGEN_ARGV0 $SFXGEN_LAUNCHER"'
    ln -s tool role
    equal "$(SFXGEN_ARGV0=stale ./role)" "./role $PWD/tool"
    equal "$(exec -a 'any=' ./tool)" "any= $PWD/tool"
}

test_it_makes_no_memory_executable() {
    needs_tracing
    make_launcher true
    seq 9000 >app/numbers
    sfxgen -q app --launch install.sh -o tool
    traced -e trace=execve,mmap,mprotect ./tool
    awk '/execve.*install.sh/ { exit } { print }' trace >own
    contains "$(<own)" PROT_WRITE
    equal "$(grep -c PROT_EXEC own || true)" 0
}

test_what_keeps_a_program_from_starting_is_named() {
    make_launcher true
    starts_with() {
        printf '%b\n' "$1" >app/install.sh
        sfxgen -q app -m store --launch install.sh -o tool 2>/dev/null
    }
    starts_with '#! /no/such/\033python -u'
    refuses 1 "its interpreter /no/such/?python is not on this machine" ./tool
    starts_with "#!$PWD/app/lib/deep/data"
    refuses 1 "its interpreter $PWD/app/lib/deep/data is not executable" ./tool
    echo 'int main() {}' >empty.cpp
    compile empty.cpp g++ -Wl,--dynamic-linker=/no/such/ld.so
    starts_with "#!$PWD/a.out"
    refuses 1 "its interpreter /no/such/ld.so is not on this machine" ./tool
    starts_with '\317\372\355\376\7\0\0\1'
    refuses 1 "it is for another system or processor" ./tool
    starts_with 'echo no first line'
    equal "$(./tool)" "no first line"
}

test_keep_umask_lets_a_program_that_drops_root_read_its_files() {
    ((EUID == 0)) || skip "needs root"
    make_launcher 'setpriv --reuid=65534 --regid=65534 --clear-groups cat "$SFXGEN_APP_DIR/lib/deep/data"'
    sfxgen -q app --launch install.sh --keep-umask -o server
    # The launcher without the flag makes the cache, and its own version stays private.
    refuses 1 "Permission denied" env SFXGEN_CACHE=chosen ./tool
    equal "$(SFXGEN_CACHE=chosen ./server; SFXGEN_CACHE=chosen ./server)" $'data\ndata'
    refuses 1 "Permission denied" env SFXGEN_CACHE=chosen ./tool
    # A folder with other things in it is not opened, nor is a home.
    mkdir -m 700 mine home
    touch mine/secret
    refuses 1 "Permission denied" env SFXGEN_CACHE=mine ./server
    chmod 1777 tmp
    equal "$(env -u XDG_CACHE_HOME ./server) $(stat -c %a mine home | xargs)" "data 700 700"
    (umask 077 && refuses 1 "Permission denied" env SFXGEN_CACHE=strict ./server)
    (umask 0 && SFXGEN_CACHE=lax ./server >/dev/null)
    equal "$(find lax -perm /022)" ""
}

test_a_full_cache_gives_way_to_the_next() {
    needs_mounts
    make_launcher 'echo "${SFXGEN_APP_DIR%/*/files/app}"'
    head -c 2000000 /dev/zero >app/large
    touch app/{1..30}
    sfxgen -q app --fast --launch install.sh -o tool
    mkdir cache
    local limit
    for limit in size=1m nr_inodes=20; do
        rm -rf home
        equal "$(in_mount "$limit,mode=700" cache sh -c './tool; ./tool; find cache -type f ! -name in-use')" \
            "$PWD/home/.cache/sfxgen"$'\n'"$PWD/home/.cache/sfxgen"
    done
    refuses 1 "no space" in_mount size=1m,mode=700 cache env SFXGEN_CACHE=cache ./tool
}

test_a_read_only_copy_of_a_cache_gives_way_or_serves_as_it_is() {
    needs_mounts
    make_launcher 'echo "${SFXGEN_APP_DIR%/*/files/app}"'
    XDG_CACHE_HOME=$PWD/original ./tool >/dev/null
    cp -a original cache
    read_only() {
        unshare -rm sh -c 'mount --bind cache cache && mount -o remount,ro,bind cache && exec "$@"' - "$@"
    }
    equal "$(read_only ./tool)" "$PWD/home/.cache/sfxgen"
    equal "$(SFXGEN_CACHE=cache/sfxgen read_only ./tool)" "$PWD/cache/sfxgen"
    echo DATA >"$(echo cache/sfxgen/*/files/app/lib/deep/data)"
    SFXGEN_CACHE=cache/sfxgen refuses 1 "Read-only file system" read_only ./tool
}

test_pythons_caches_are_left_to_python() {
    mkdir -p app/__pycache__ app/lib/__pycache__
    echo packed | tee app/__pycache__/{a.pyc,notes} app/lib/__pycache__/b.pyc >/dev/null
    make_launcher 'echo "$SFXGEN_APP_DIR"'
    local folder
    folder=$(./tool)
    equal "$(<"$folder/__pycache__/a.pyc")" packed
    echo rewritten >"$folder/__pycache__/a.pyc"
    rm "$folder/lib/__pycache__/b.pyc"
    ln "$folder/../../receipt" receipt
    ./tool >/dev/null
    [[ receipt -ef $folder/../../receipt ]]
    # Nor does mending the rest touch them.
    rm -r "${folder:?}"/{lib,__pycache__/notes}
    ./tool >/dev/null
    equal "$(cat "$folder"/{__pycache__/{a.pyc,notes},lib/deep/data} | xargs)" "rewritten packed data"
    absent "$folder/lib/__pycache__"
}

test_packing_warns_of_links_that_lead_out() {
    make_launcher true
    touch beside app/excluded
    ln -s lib/deep app/inside
    ln -s ../app/inside/../deep/data app/roundabout
    ln -s made-later app/dangling
    ln -s loop app/loop
    ln -s ../beside app/up
    ln -s ../../../../gone app/lib/far
    ln -s /bin/sh app/absolute
    ln -s inside/../../.. app/through
    ln -s excluded app/left
    sfxgen -q app --launch install.sh --exclude excluded -o tool 2>said
    equal "$(sed -n 's|.*app/\(.*\): is a link to .* leads out of the input.*|\1|p' said | xargs)" \
        "absolute left lib/far through up"
}

test_packing_warns_of_a_program_for_another_platform() {
    make_launcher true
    warning() {
        sfxgen -q app -m store --platform linux-x86_64 -o tool "$@" 2>&1 || echo failed
    }
    # elf NAME SYSTEM MACHINE
    elf() {
        printf '\177ELF\2\1\1%b\0\0\0\0\0\0\0\0\2\0%b\0' "$2" "$3" >"app/$1"
        chmod +x "app/$1"
    }
    needs_platform linux-x86_64
    elf arm '\0' '\267'
    elf bsd '\11' '\76'
    { printf 'MZ%58s\100\0\0\0PE\0\0\144\206' ''; } >app/pe
    printf '\317\372\355\376\7\0\0\1' >app/mac
    chmod +x app/{pe,mac}
    contains "$(warning --launch arm)" "app/arm: is a program for Linux on aarch64, but the output is for linux-x86_64"
    contains "$(warning --run ./arm)" "Linux on aarch64"
    contains "$(warning --launch bsd)" "FreeBSD on x86_64"
    contains "$(warning --launch pe)" "Windows on x86_64"
    contains "$(warning --launch mac)" macOS
    # A script may choose among programs, if one of them can run.
    contains "$(warning --launch install.sh)" "app/arm: is a program for"
    elf native '\0' '\76'
    equal "$(warning --launch install.sh; warning --launch native)" ""
}

test_a_child_that_outlives_the_program_keeps_its_files_for_windows() {
    needs x86_64-w64-mingw32-g++
    start_wine
    mkdir -m 700 app cache
    compile "$tests/programs/leaves_a_child.cpp" x86_64-w64-mingw32-g++ -static -s -o app/start.exe
    compile "$tests/programs/hold.cpp" x86_64-w64-mingw32-g++ -static -s -o hold.exe
    export SFXGEN_CACHE=cache
    start_version() {
        echo "$1" >app/version
        sfxgen -q app -m store --launch start.exe -o tool.exe
        wine tool.exe "${@:2}"
    }
    # The first child has nothing open in the cache. The second is started from there, by no launcher.
    start_version 1 'hold.exe hold.exe'
    cp hold.exe app
    start_version 2
    mkdir second
    touch second/file
    (cd second && exec wine ../cache/*/files/app/hold.exe file) &
    until [[ -e held && -e second/held ]]; do sleep 0.05; done
    local number
    for number in 3 4 5 6; do start_version "$number"; done
    equal "$(cat cache/*/files/app/version | sort | xargs)" "1 2 4 5 6"
    touch release second/release
    wait
    while [[ -e release ]]; do sleep 0.05; done
    start_version 7
    start_version 8
    equal "$(cat cache/*/files/app/version | sort | xargs)" "6 7 8"

    printf '@echo %%SFXGEN_ARGV0%%\r\n' >app/name.bat
    sfxgen -q app -m store --launch name.bat -o named.exe
    contains "$(wine named.exe)" named.exe
}

test_it_runs_on_aarch64() {
    needs qemu-aarch64
    needs_platform linux-aarch64
    make_launcher 'echo "$1"' --platform linux-aarch64
    equal "$(qemu-aarch64 ./tool cold; qemu-aarch64 ./tool warm)" $'cold\nwarm'
}
