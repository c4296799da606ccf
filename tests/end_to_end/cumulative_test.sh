# shellcheck shell=bash disable=SC2154
# Patches whose base is an archive, and patches for several older versions.

# Each release adds noise that stays, rewrites a part of one file, and rebuilds a program and a jar.
make_history() {
    local release
    for release in 1 2 3 4; do
        mkdir $release
        if ((release > 1)); then cp -a $((release - 1))/app $release; else mkdir 1/app; fi
        noise 60000 $release >"$release/app/added in $release"
        { noise 50000 10 && noise 40000 1$release; } >$release/app/bundle
        forge program $((release * 20)) >$release/app/program
        forge jar 30 4000 $release >$release/app/library.jar
        echo $((release % 2)) >$release/app/reverted
        [[ $release != 2 ]] || mv '2/app/added in 1' 2/app/renamed
        [[ $release != 3 ]] || { chmod 600 '3/app/added in 2' && ln -s bundle 3/app/link; }
    done
}

test_one_patch_updates_each_version_and_is_little_larger() {
    make_history
    mkdir tmp
    export TMPDIR=$PWD/tmp
    single=$(summary payload_bytes 4/app --base 1/app -o single.run)
    at_most "$(summary payload_bytes 4/app --base 1/app --base 2/app --base 3/app -o update.run)" $((single * 110 / 100))
    ./update.run -q --check
    for release in 1 2 3; do
        ./update.run -q --check --base $release/app
        ./update.run --base $release/app --stdout 'app/added in 2' | cmp - '4/app/added in 2'
        sfxgen -q --extract update.run --base $release/app -C beside-$release
        diff -r 4/app beside-$release/app
        cp -a $release/app installed
        ./update.run -q --base installed -C installed --force
        diff -r --no-dereference 4/app installed
        equal "$(stat -c %a 'installed/added in 2')" 600
        contains "$(./update.run --base installed -C installed --force)" "is up to date"
        rm -r installed
    done
    is_empty tmp
    cp -a 2/app installed
    refuses 1 "set TMPDIR to another folder" env TMPDIR=missing ./update.run --base installed -C installed --force
    flip_bit installed/bundle 100
    refuses 1 "installed/bundle: is not the version" ./update.run --base installed -C installed --force
}

test_versions_that_differ_only_by_a_removal_are_told_apart() {
    mkdir 1 2 3
    seq 1000 | tee {1,2,3}/kept 1/dropped >/dev/null
    echo new >3/added
    sfxgen -q 3/. --base 1 --base 2 -o update.run
    for release in 1 2; do
        ./update.run -q --base $release -C $release --force
        diff -r 3 $release
    done
}

test_one_file_has_several_older_versions() {
    for release in 1 2 3; do forge program $((release * 20)) >"tool-$release"; done
    sfxgen -q tool-3 --base tool-1 --base tool-2 -o update.run
    for release in 1 2; do
        ./update.run --base tool-$release --stdout | cmp - tool-3
        ./update.run -q --base tool-$release -C tool-$release --force
        cmp tool-$release tool-3
    done
    mkdir folder
    refuses 1 "all files, or all folders" sfxgen tool-3 --base tool-1 --base folder -o update.run
}

test_a_cache_that_python_has_rewritten_is_left_out() {
    for release in 1 2 3; do
        mkdir -p $release/__pycache__
        echo "print($release)" >$release/a.py
        { noise 3000 && echo $release; } >$release/__pycache__/a.pyc
    done
    sfxgen -q 3/. --base 1 --base 2 -o update.run
    flip_bit 1/__pycache__/a.pyc 100
    ./update.run -q --base 1 -C 1 --force
    cmp 1/a.py 3/a.py
    absent 1/__pycache__/a.pyc
}

test_an_earlier_archive_stands_for_its_files() { # slow
    make_history
    sfxgen -q 1/app --app-version 1.9 -m lzh -o 1.cpp
    sfxgen -q 2/app --app-version 1.10 -m lzh -o 2.run
    sfxgen -q 3/app --app-version 2.0 --base 2.run --base 1.cpp -o update.run
    contains "$(./update.run --info)" $'Version: 2.0\nPatch: needs the older version (--base)\nFrom: 1.9, 1.10'
    for archive in 1.cpp 2.run; do
        sfxgen -q --extract $archive -C "from-$archive"
        ./update.run -q --base "from-$archive/app" -C "from-$archive" --force
        diff -r 3/app "from-$archive/app"
    done
    sfxgen -q 2/app -m lzh -o plain.run
    sfxgen -q 3/app --base plain.run -o from-archive.run
    sfxgen -q 3/app --base 2/app -o from-folder.run
    cmp from-archive.run from-folder.run
    # One file is patched as it is, even if it is an archive.
    sfxgen -q 2.run --base plain.run -o file.run
    ./file.run --base plain.run --stdout | cmp - 2.run
    flip_bit plain.run $(($(size_of plain.run) - 100))
    refuses 1 damaged sfxgen 3/app --base plain.run -o out.run
}
