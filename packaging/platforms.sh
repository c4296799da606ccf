# shellcheck shell=bash disable=SC2154
# The commands of ./dev that build sfxgen for other systems, with other compilers, or as packages.

sources=$PWD/build/sources

# Prints a deb-src line for each repository that this machine has the packages from.
source_repositories() {
    apt-cache madison "$@" | awk -F ' [|] ' '$3 ~ / Packages$/ {
        split($3, words, " "); suite = component = words[2]
        sub("/[^/]*$", "", suite); sub(".*/", "", component)
        print "deb-src", words[1], suite, component
    }' | sort -u
}

# unpack_source PACKAGE FOLDER [TAR-ARGS...] takes the source of the version that is installed.
unpack_source() {
    rm -rf download "$2"
    mkdir download "$2"
    (cd download && apt-get "${apt_options[@]}" source --download-only \
        "$(dpkg-query -W -f '${source:Package}=${source:Version}' "$1")" >/dev/null)
    if (($# > 2)); then
        tar -xf download/*.orig.tar.* -C "$2" --strip-components=1 "${@:3}"
    else
        rmdir "$2"
        dpkg-source -q --no-check --no-copy -x download/*.dsc "$2" >/dev/null # with Debian's security patches
    fi
    rm -rf download
}

# Fills build/sources with the libraries' sources, from Debian's source packages. apt keeps the
# lists for them there too, so the machine's own configuration stays as it is.
fetch_sources() {
    [[ ! -e $sources/complete ]] || return 0
    install_packages "${build_packages[@]}" dpkg-dev xz-utils
    echo "Fetching the sources of Boost.Program_options, libdivsufsort and libsodium"
    local packages=(libboost-program-options-dev libdivsufsort-dev libsodium-dev) boost
    local apt_options=(-qq -o "Dir::Etc::SourceList=$sources/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$sources/lists" -o "Dir::Cache=$sources/cache" -o "APT::Sandbox::User=$(id -un)")
    boost=$(dpkg-query -W -f '${Depends}' "${packages[0]}")
    [[ -n $(source_repositories "${packages[@]}") ]] || as_root apt-get update -qq
    mkdir -p "$sources"/{lists/partial,cache,include,json}
    source_repositories "${packages[@]}" >"$sources/sources.list"
    (
        cd "$sources" || exit
        apt-get "${apt_options[@]}" update
        unpack_source "${boost%% *}" boost --wildcards '*/libs/program_options/src'
        unpack_source libdivsufsort-dev libdivsufsort
        unpack_source libsodium-dev libsodium
        # Another system's compiler must not see the rest of /usr/include.
        ln -s /usr/include/boost boost
        ln -sf /usr/include/nlohmann json
        ln -sf /usr/include/{sodium,sodium.h,zconf.h,zlib.h} /usr/include/*/divsufsort.h include
        rm -rf lists cache
        touch complete
    )
}

# configure_like_build FOLDER [CMAKE-ARGS...] takes the stubs of build/, so it writes the same archives.
configure_like_build() {
    fetch_sources
    build --target sfxgen_stubs
    configure "$1" -DSFXGEN_WERROR=ON -DSFXGEN_STUBS="$PWD/build/stub" "${@:2}"
}

run_windows() {
    install_packages g++-mingw-w64-x86-64 libz-mingw-w64-dev
    configure_like_build build/windows -DCMAKE_TOOLCHAIN_FILE="$PWD/cmake/mingw-w64.cmake" \
        -DSFXGEN_BOOST_SOURCE="$sources/boost" -DSFXGEN_DIVSUFSORT_SOURCE="$sources/libdivsufsort" \
        -DSFXGEN_SODIUM_SOURCE="$sources/libsodium" \
        -DSFXGEN_JSON_INCLUDE="$sources/json" -DSFXGEN_NOTICES="$(notices mingw-w64-common)"
    compile build/windows
}

# The terms of the libraries that a static program contains, and of these packages.
notices() {
    printf '/usr/share/doc/%s/copyright;' libdivsufsort-dev libsodium-dev nlohmann-json3-dev zlib1g-dev "$@"
}

run_package() {
    install_packages dpkg-dev file
    build --target sfxgen
    run_windows
    configure_like_build build/static -DSFXGEN_STATIC=ON -DSFXGEN_BUILD_TESTS=OFF \
        -DSFXGEN_DIVSUFSORT_SOURCE="$sources/libdivsufsort" -DSFXGEN_NOTICES="$(notices libc6)"
    compile build/static
    rm -rf build/packages
    local folder
    for folder in build build/static build/windows; do
        cpack --config $folder/CPackConfig.cmake -B build/packages >/dev/null
    done
    rm -r build/packages/_CPack_Packages
    install -s build/static/sfxgen build/packages/sfxgen
    (cd build && ctest --output-on-failure -R '^packages/')
    ls build/packages/*
}

# toolchain NAME PACKAGE... installs compilers that Debian lacks from conda-forge, and prints their folder.
toolchain() {
    local folder=$PWD/build/toolchains/$1
    if [[ ! -d $folder ]]; then
        command -v micromamba >/dev/null || { echo "dev: this needs micromamba, to install $1" >&2 && return 1; }
        micromamba create -q -y -p "$folder" -c conda-forge "${@:2}" >&2
    fi
    echo "$folder"
}

# Compiles every file of the generator for a system on which nothing can be run here.
compile_with_zig() {
    local zig
    zig=$(command -v zig) || zig=$(toolchain zig zig=0.15)/bin/zig
    fetch_sources
    build --target sfxgen_embedded # which writes the list of the files that it carries
    printf '%s\n' generator/main.cpp build/generator/{embedded,UnifiedSource-*}.cpp |
        xargs -P "$(nproc)" -I FILE "$zig" c++ -target "$1" -std=c++20 -O0 -g0 -Wall -Wextra -Wpedantic -Werror \
            -Igenerator -Itemplates -isystem "$sources/include" -isystem "$sources/boost" \
            -isystem "$sources/json" -DSFXGEN_VERSION='""' -c FILE -o build/zig.o
    echo "Every file of the generator compiles for $1."
}

test_with_libcxx() {
    local tools
    tools=$(toolchain clang clangxx=22 libcxx-devel=22)
    install_packages "${test_packages[@]}"
    configure_like_build build/libc++ -DCMAKE_CXX_COMPILER="$tools/bin/clang++" \
        -DCMAKE_CXX_FLAGS="--no-default-config --target=$(g++ -dumpmachine) --sysroot=/ -stdlib=libc++" \
        -DCMAKE_EXE_LINKER_FLAGS="-L$tools/lib -Wl,-rpath,$tools/lib" -DSFXGEN_BOOST_SOURCE="$sources/boost"
    compile build/libc++
    # The tests that are left out check the package for Debian.
    (cd build/libc++ && ctest --parallel "$(nproc)" --output-on-failure --label-exclude slow -E '^install/the_package')
}

build_with_newest_gcc() {
    local tools system
    tools=$(toolchain gcc gxx=16)
    system=$(g++ -print-multiarch)
    configure_like_build build/gcc -DCMAKE_CXX_COMPILER="$tools/bin/g++" -DSFXGEN_BUILD_TESTS=OFF \
        -DCMAKE_CXX_FLAGS="--sysroot=/ -idirafter /usr/include/$system -B/usr/lib/$system" \
        -DCMAKE_LIBRARY_ARCHITECTURE="$system"
    compile build/gcc
}

run_portability() {
    (($# > 0)) || set -- macos freebsd libc++ gcc
    local check
    for check in "$@"; do
        case $check in
        macos) compile_with_zig aarch64-macos ;;
        freebsd) compile_with_zig x86_64-freebsd ;;
        libc++) test_with_libcxx ;;
        gcc) build_with_newest_gcc ;;
        *) echo "dev: no such check: $check" >&2 && return 2 ;;
        esac
    done
}
