# shellcheck shell=bash disable=SC2154
# What ./dev package has written. install_test.sh tries the Debian package.

needs_packages() {
    [[ -d $build/packages ]] || skip "no packages; ./dev package writes them"
}

test_the_static_program_runs_in_an_empty_chroot() {
    needs_packages
    unshare -r true 2>/dev/null || skip "cannot enter a namespace"
    mkdir -p root/app
    tar -xf "$build"/packages/sfxgen-*-linux-*.tar.gz -C root --strip-components=2 --wildcards '*/bin/sfxgen'
    seq 20000 >root/app/numbers
    local output
    for output in app.{run,cpp,exe}; do
        SFXGEN_PASSWORD=word unshare -r chroot root /sfxgen -q app --encrypt -o "$output"
        SFXGEN_PASSWORD=word unshare -r chroot root /sfxgen -q --extract "$output" -C "from-$output"
        diff -r root/app "root/from-$output/app"
    done
    unshare -r chroot root /sfxgen -q app -m bwt -o app.run --if-changed record
    sfxgen -q root/app -m bwt -o expected.run
    cmp expected.run root/app.run
}

# CMake itself runs on Linux here, so a script stands between it and the program.
test_the_zip_serves_the_sample_project_for_windows() {
    needs_packages
    start_wine
    cmake -E tar -xf "$build"/packages/sfxgen-*-windows-x86_64.zip
    mv sfxgen-* unzipped
    ls unzipped/share/doc/sfxgen/{usage.md,notices/libsodium-dev.txt} >/dev/null
    mv unzipped/bin/{sfxgen,real}.exe
    printf '#!/bin/sh\nexec wine %q "$@"\n' "$PWD/unzipped/bin/real.exe" >unzipped/bin/sfxgen.exe
    chmod +x unzipped/bin/sfxgen.exe
    quietly cmake -S "$tests/../samples/embed" -B made -Dsfxgen_DIR="$PWD/unzipped/share/cmake/sfxgen" \
        -DCMAKE_TOOLCHAIN_FILE="$tests/../cmake/mingw-w64.cmake" -DCMAKE_EXE_LINKER_FLAGS=-static
    quietly cmake --build made --verbose
    contains "$(<log)" unzipped/bin/sfxgen.exe
    contains "$(wine made/greeter.exe)" "Hello from inside"
}
