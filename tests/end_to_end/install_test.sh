# shellcheck shell=bash disable=SC2154
# sfxgen as an installed tool, and inside another build.

test_the_package_serves_the_sample_project() {
    command -v dpkg-shlibdeps >/dev/null || skip "dpkg-dev is missing"
    quietly cpack --config "$build/CPackConfig.cmake" -B .
    contains "$(dpkg-deb --field sfxgen_*.deb Depends)" libdivsufsort
    contains "$(dpkg-deb --field sfxgen_*.deb Depends)" libsodium
    dpkg-deb --extract sfxgen_*.deb root
    contains "$(root/usr/bin/sfxgen-makeself --help)" "DIR FILE LABEL"
    ls root/usr/share/{man/man1/sfxgen{,-makeself}.1,bash-completion/completions/sfxgen} >/dev/null
    local checkout
    checkout=$(realpath "$tests/..")
    if [[ $checkout == /*/* ]]; then
        echo "$checkout"
    else
        printf '%s\n' "$checkout"/* # a path as short as /sfxgen is part of the package's own
    fi >paths
    local status=0
    grep -rlFf paths root || status=$?
    equal "$status" 1

    cp -r "$tests/../samples/embed" 'my project'
    quietly cmake -S 'my project' -B made -DCMAKE_PREFIX_PATH="$PWD/root/usr"
    quietly cmake --build made
    contains "$(made/greeter)" "Hello from inside"
    made/assets.run -q -C out
    diff -r 'my project/assets' out/assets

    echo changed >'my project/assets/greeting.txt'
    quietly cmake --build made
    contains "$(made/greeter)" changed
    mv 'my project'/assets/{9lives,renamed}.css
    quietly cmake --build made
    equal "$(made/greeter | grep -o '[a-z0-9]*.css')" renamed.css
}

test_it_can_be_fetched_from_a_git_url() { # slow
    needs git
    mkdir checkout
    cp -r "$tests"/../{CMakeLists.txt,cmake,generator,stub,templates} checkout
    git -C checkout init -q -b main
    git -C checkout add .
    git -C checkout -c user.name=test -c user.email=test@localhost commit -q -m test
    cp -r "$tests/../samples/embed" project
    sed -i "/^project/a include(FetchContent)\\nFetchContent_Declare(sfxgen GIT_REPOSITORY file://$PWD/checkout GIT_TAG main)\\nFetchContent_MakeAvailable(sfxgen)" project/CMakeLists.txt
    # Unoptimised, which builds sooner, and as if there were no clang.
    quietly cmake -S project -B made -DCMAKE_BUILD_TYPE=None -DSFXGEN_CLANG= \
        -DSFXGEN_PLATFORMS="linux-$(uname -m);windows-x86_64"
    contains "$(<log)" "without clang and lld, it will write no executables for windows-x86_64"
    rm -rf checkout
    quietly cmake --build made --parallel 2
    contains "$(made/greeter)" "Hello from inside"
    made/assets.run -q --check
    refuses 1 "install clang and lld" made/_deps/sfxgen-build/sfxgen project -o out.exe
}

test_help_completion_and_the_man_page_know_every_flag() {
    # shellcheck source=packaging/sfxgen.bash
    source "$tests/../packaging/sfxgen.bash"
    COMP_WORDS=(sfxgen --) COMP_CWORD=1
    _sfxgen
    equal "${#COMPREPLY[@]}" "$(sfxgen --help | grep -c '^  -')"
    local flag
    for flag in "${COMPREPLY[@]}"; do
        contains "$(tr -d "\\\\" <"$tests/../packaging/sfxgen.1")" "$flag"
    done
    COMP_WORDS=(sfxgen -m '') COMP_CWORD=2
    _sfxgen
    equal "${COMPREPLY[*]}" "auto $(methods)"
    at_most "$(sfxgen --help | wc -L)" 80
}
