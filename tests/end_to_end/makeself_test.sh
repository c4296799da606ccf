# shellcheck shell=bash disable=SC2154,SC2016
# The same command lines for makeself and for sfxgen --makeself.

make_package() {
    needs makeself
    mkdir -p app/{sub/deep,empty,.git} more/sub
    mkdir -m 1777 tmp
    export TMPDIR=$PWD/tmp
    echo one | tee app/file app/.hidden app/sub/log.txt app/sub/deep/x app/.git/HEAD >app/plain.sh
    chmod 666 app/file
    chmod 770 app/sub
    ln -s file app/link
    # It reports on a descriptor of its own, since the two have different words on the others.
    install /dev/stdin app/show.sh <<'END'
#!/bin/sh
{
    printf '[%s]' "$0" "$@" "$(umask)" "$(stat -c %a .)" "$PWD"
    env | grep -vE '^(_|PWD|SHLVL|ARCHIVE_NAME)=' | sort # makeself 2.4.5 lacks the last
    find . -mindepth 1 -printf '%y %m %p\n' | sort
} >&3
exit "${STATUS:-0}"
END
    install /dev/stdin app/clean.sh <<<$'#!/bin/sh\necho cleanup "$#" "$@" "$(ls file)" >&3; exit 5'
    echo two | tee more/file >more/sub/added
    echo 'Be kind.' >terms
}

# outcome TOOL AUTHOR RECIPIENT: the last two are shell text.
outcome() {
    local tool=$1 status=0
    [[ ! -e work ]] || chmod -R u+w work
    rm -rf work x.run
    mkdir -m 777 work
    eval "$tool -q $2" >made 2>&1 || echo "made: $?"
    [[ -e x.run ]] || return 0
    (cd work && eval "$3") 3>reported >said 2>&1 </dev/null || status=$?
    sed "s|$TMPDIR/[a-z0-9-]*|TEMPORARY|" reported
    echo "status: $status"
    (cd work && find . -mindepth 1 -printf '%y %m %U %p %l\n' -type f -printf '%Ts\n' -exec cksum {} \; | sort)
    ls -A tmp
}

alike() {
    outcome makeself "$@" >theirs
    outcome sfxgen-makeself "$@" >ours
    diff theirs ours || fail "they differ for: $*"$'\n'"$(cat made said)"
}

test_the_script_gets_the_same_arguments_environment_and_files() {
    make_package
    alike 'app x.run L ./show.sh' 'STATUS=7 sh ../x.run'
    contains "$(<ours)" "USER_PWD=$PWD/work"
    contains "$(<ours)" "status: 7"
    alike 'app/ x.run L ./show.sh a "b c" \$HOME \$PWD "\\\"q r\\\"" "*.sh"' 'bash ../x.run u "v w" --keep \$HOME'
    alike '--xz --nox11 --nomd5 --nocrc --tar-quietly app x.run L ./show.sh' \
        '../x.run --quiet --nox11 --noprogress --nochown --nodiskspace -- -x "" "a;b"'
    alike '--keep-umask --chown app x.run L ./show.sh' 'umask 027; sh "$PWD/../x.run"'
    alike '--export-conf --nocomp app x.run "A label" ./show.sh k' 'sh ../x.run'
    alike 'app x.run L cd sub "&&" ../show.sh' 'sh ../x.run z'
    alike 'app x.run L sh show.sh' 'ln -s . logical; cd logical; sh ../x.run'
    alike 'app x.run L ./plain.sh' 'sh ../x.run'
    alike 'app x.run L ./missing' 'sh ../x.run'
    alike 'app x.run L ./show.sh' 'sh ../x.run -x'
}

test_the_files_go_to_the_same_places() { # slow
    make_package
    local flags
    for flags in --keep --noexec '--noexec --keep' '--target a/b' '--target . --noexec'; do
        alike 'app x.run L ./show.sh' "sh ../x.run $flags"
    done
    contains "$(<ours)" ./sub/deep/x
    for flags in --notemp --current '--target t/u' '--target \$USER/z' '--follow --notemp'; do
        alike "$flags app x.run L ./show.sh" 'USER=ann sh ../x.run'
    done
    alike '--notemp app/. x.run L' 'umask 027; as_plain_user sh ../x.run'
    alike '--notemp app x.run L' 'mkdir -p app other; echo old >app/file; ln -s ../other app/sub; touch -d @9 app/mine; sh ../x.run'
    alike '--notemp --nooverwrite app x.run L ./show.sh' 'mkdir app; sh ../x.run'
    alike '--nooverwrite app x.run L ./show.sh' 'mkdir app; sh ../x.run'
    for flags in --current '--target .' '--target ./' '--notemp'; do
        alike "$flags --nooverwrite app/. x.run L ./show.sh" 'sh ../x.run'
    done
    alike '--nooverwrite app x.run L ./show.sh' 'sh ../x.run --target .'
    contains "$(<ours)" "status: 0"
    alike '--notemp --tar-extra "--exclude=*.sh --exclude sub/deep --exclude=./link --owner=0" app x.run L' 'sh ../x.run'
    alike '--notemp app x.run L ./show.sh; $tool --append more x.run' 'sh ../x.run'
    contains "$(<ours)" sub/added
}

test_patterns_exclude_what_they_do_for_tar() {
    make_package
    mkdir -p app/{build,sub/build}
    touch app/{build/junk,sub/build/needed,sub/build/x.o,top.o}
    echo ./build >patterns
    local flags
    for flags in --exclude={./build,build,./sub/build,./deep,\*/build,./\*.o,app/build} "-X $PWD/patterns"; do
        alike "--notemp --tar-extra '$flags' app x.run L" 'sh ../x.run'
    done
    contains "$(<ours)" sub/build/needed
}

test_the_cleanup_gets_the_scripts_arguments_and_then_its_own() {
    make_package
    alike '--cleanup ./clean.sh app x.run L ./show.sh a "\\\"b c\\\"" \$HOME' \
        $'sh ../x.run --cleanup-args \'"d e" \\$HOME "" *.sh\' -- not-these'
    contains "$(<ours)" "cleanup 9 a b c $HOME d e \$HOME  clean.sh"
    alike '--cleanup printenv --export-conf app x.run L true MS_SCRIPT' 'sh ../x.run --quiet --cleanup-args MS_SCRIPTARGS >&3'
    contains "$(<ours)" $'true\nMS_SCRIPT\n'
    alike '--cleanup ./clean.sh --notemp app x.run L' 'sh ../x.run --cleanup-args b'
}

test_what_newer_makeselfs_have_is_given_or_named() {
    make_app 'echo "$ARCHIVE_DIR|$ARCHIVE_NAME"'
    sfxgen-makeself -q --cleanup ./install.sh app 'tmp/my app.run' L ./install.sh
    equal "$(ARCHIVE_NAME=stale sh 'tmp/my app.run' --quiet)" $'tmp|my app.run\ntmp|my app.run'
    refuses 1 "--show-preextract: the archive has no pre-extraction script" sh tmp/*.run --show-preextract
}

test_bytes_after_the_archive_are_noticed_but_a_signature_is_not() { # slow
    needs minisign
    make_app 'echo ran'
    minisign -G -W -p public -s secret >/dev/null
    local flags size
    for flags in --gzip --sha256 '--sign-key secret' '--sha256 --ssl-encrypt' '--ssl-encrypt --sign-key secret'; do
        [[ $flags != *encrypt* ]] || export SFXGEN_PASSWORD=word
        # shellcheck disable=SC2086 # several words
        sfxgen-makeself -q $flags app x.run L ./install.sh
        prints_nothing sh x.run --quiet --check
        prints_nothing sfxgen -q --check x.run
        for size in 1 265; do # the second is a signature's
            head -c $size /dev/zero | cat x.run - >longer.run
            refuses 1 "added at its end" sh longer.run --check
            refuses 1 "added at its end" sfxgen --check longer.run
        done
    done
    refuses 1 "added at its end" sh longer.run
    equal "$(SETUP_NOCHECK=1 sh longer.run --quiet)" ran
    sfxgen -q --extract longer.run -C out
}

test_questions_and_the_cleanup_go_the_same_way() {
    make_package
    local answer
    for answer in y n 'maybe\ny'; do
        alike '--license terms app x.run L ./show.sh' "printf '$answer\n' | sh ../x.run"
    done
    contains "$(<said)" 'Be kind.'
    alike '--license terms --sha256 app x.run L ./show.sh' 'sh ../x.run --accept'
    for answer in n 'y\nn' '\n'; do
        alike 'app x.run L ./show.sh' "printf '$answer\n' | sh ../x.run --confirm"
    done
    alike '--needroot app x.run L ./show.sh' 'as_plain_user sh ../x.run'
    alike '--cleanup ./clean.sh app x.run L ./show.sh' 'STATUS=3 sh ../x.run --cleanup-args "a b"'
    contains "$(<ours)" "cleanup 2 a b file"
    alike '--cleanup ./clean.sh app x.run L ./show.sh' 'sh ../x.run --noexec-cleanup'
    alike '--cleanup ./clean.sh app x.run L ./show.sh' 'sh ../x.run --noexec'
    alike '--help-header terms --lsm terms app x.run L true' '{ sh ../x.run --help 2>&1 | sed -n 1p; sh ../x.run --lsm; } >&3'
    alike '--sha256 app x.run L true' 'sh ../x.run --check && sh ../x.run --info && sh ../x.run --list'
}

test_info_tells_the_date_and_whether_the_files_stay() {
    make_package
    sfxgen-makeself -q --gzip --packaging-date yesterday app x.run L true
    contains "$(sh x.run --info)" $'Packaged: yesterday\nKept: only with --keep'
    sfxgen-makeself -q --gzip --notemp app x.run L true
    prints_none_of Kept sh x.run --info
}

test_tar_is_imitated() {
    make_package
    local flags
    for flags in tf xf 'xvf ./sub' '-xf -C out ./file' 'xOf ./file ./sub/log.txt' 'xpf --wildcards "*.sh"'; do
        alike 'app x.run L ./show.sh' "mkdir out; as_plain_user sh -c 'mkdir me; cd me; mkdir out; sh ../../x.run --tar $flags' >&3"
    done
    refuses 1 "--strip-components=1: --tar does not offer" sh x.run --tar xf --strip-components=1
    refuses 1 "matches nothing" sh x.run --tar xf nothing
}

test_the_same_lines_are_refused_and_no_option_is_dropped() {
    make_package
    local line flag
    for line in 'app x.run L' 'app x.run' 'nowhere x.run L true' '--bogus app x.run L true'; do
        alike "$line" true
        equal "$(<ours)" 'made: 1'
    done
    for flag in $(makeself --help | grep -oE '^    --[a-z0-9-]+'); do
        contains "$(sfxgen --makeself --help)" "  $flag "
    done
    for line in --base64 --gpg-asymmetric-encrypt-sign '--sign key' '--ssl-passwd secret' '--header mine.sh' \
        '--tar-extra --transform=s/a/b/' '--untar-extra -k' '--target $(pwd)'; do
        # shellcheck disable=SC2086 # a flag and its value
        refuses 1 "${line%% *}" sfxgen --makeself $line app x.run L true
    done
    refuses 2 "sfxgen --makeself" sfxgen --notemp app -o x.run
    refuses 2 "--makeself" sfxgen app x.run L ./show.sh
    absent x.run
    sfxgen -q app -o x.run
    refuses 1 "--append needs" sfxgen --makeself --append more x.run
    equal "$(sfxgen --makeself --compress --tar-extra --exclude-vcs app x.run L true | grep Chose)" "Chose lzw."
    refuses 1 "matches nothing" sh x.run --tar tf .git
}

test_a_signal_reaches_the_script_and_the_cleanup_follows() {
    make_package
    install /dev/stdin app/wait.sh <<<$'#!/bin/sh\ntrap "exit 7" TERM; touch "$USER_PWD/ready"; while sleep 0.05; do :; done'
    sfxgen-makeself -q --cleanup ./clean.sh app x.run L ./wait.sh
    sh x.run --quiet 3>said &
    until [[ -e ready ]]; do sleep 0.01; done
    kill $!
    local status=0
    wait $! || status=$?
    equal "$status $(<said)" "7 cleanup 0 file"
    is_empty tmp
}
