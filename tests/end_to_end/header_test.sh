# shellcheck shell=bash disable=SC2154
# The header form.

test_headers_serve_several_units_and_threads() {
    mkdir -p assets/empty other
    seq 500000 >assets/numbers
    noise 400000 >assets/9lives.css
    : >assets/index.1.css
    echo quoted >'assets/a"\b??='
    echo second >other/numbers
    sfxgen -q assets -o assets.hpp
    sfxgen -q other/. -o other.hpp --namespace my::other --byte-array --readable -m cm
    local compiler
    for compiler in g++ clang++; do
        compile "$tests/programs/uses_headers.cpp" $compiler -std=c++17 -fno-exceptions -pthread -I. "$tests/programs/second_unit.cpp"
        ./a.out >said
        cmp said <(printf '%s\n' 'assets/9lives.css 400000' 'assets/a"\b??= 7' 'assets/index.1.css 0' \
            "assets/numbers $(size_of assets/numbers)" second && cat assets/{9lives.css,numbers})
        # The payload is there once.
        equal "$(grep -acF -- "$(sed -n 's/.*row_00001\[\] = "\(.\{60\}\).*/\1/p' assets.hpp)" <(tr '\0' '\n' <a.out))" 1
    done
    sfxgen -q --extract assets.hpp -C out
    diff -r assets out/assets
}

test_the_summary_adds_up_and_auto_favours_speed() {
    equal "$(summary total_bytes "$hugplant" -o plant.h)" "$(size_of plant.h)"
    equal "$(summary method "$hugplant" -o plant.h)" lzh
    contains "$(sfxgen "$hugplant" -o 9-lives.HPP)" "resources_9_lives::get"
}

test_what_a_header_cannot_hold_is_refused() {
    mkdir tree
    ln -s "$hugplant" tree/link
    refuses 1 --follow sfxgen tree -o out.hpp
    local name
    for name in 9lives 'a b' class std time a:: 'x{}//'; do
        refuses 2 "cannot be a namespace" sfxgen "$hugplant" -o out.hpp --namespace "$name"
    done
    refuses 2 "does not apply" sfxgen "$hugplant" -o out.hpp --run sh
    refuses 1 --follow sfxgen tree -o out.c --header out.h
}

strict=(-std=c++17 -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -fno-exceptions -fno-rtti -I.)
walker=$tests/programs/walks_resources.cpp

# Files that end on, before and after a boundary, a copy, and one that spans blocks.
make_resources() {
    mkdir -p res/{a/empty,a.b,large}
    printf abc >res/a/3
    printf 0123456789abcde >res/a/15
    printf 0123456789abcdef >res/a/16
    cp res/a/16 res/a.b/copy
    : >res/a0
    seq 400000 >res/large/numbers
    tree_listing="a/|a/15 15|a/16 16|a/3 3|a/empty/|a.b/|a.b/copy 16|a0 0|large/|large/numbers 2688895"
}

serves_the_resources() {
    equal "$("$@" | tr -d '\r' | paste -s -d '|')" "$tree_listing"
    "$@" large/numbers a.b/copy a/3 | tr -d '\r' | cmp - <(cat res/{large/numbers,a.b/copy,a/3})
}

test_resources_are_aligned_terminated_and_in_folders() {
    make_resources
    sfxgen -q res/. -o assets.hpp
    compile "$walker" g++ "${strict[@]}" -O2 -pthread
    serves_the_resources ./a.out
    sfxgen -q res/. -o assets.hpp --align 4096 --readable
    compile "$walker" clang++ "${strict[@]}" -pthread -DALIGNMENT=4096
    serves_the_resources ./a.out
    local wrong
    for wrong in 0 24 4194304; do
        refuses 2 --align sfxgen res -o assets.hpp --align "$wrong"
    done
    refuses 2 "does not apply" sfxgen res -o res.run --align 64
}

test_the_header_compiles_and_runs_for_windows() {
    needs x86_64-w64-mingw32-g++-win32
    start_wine
    make_resources
    sfxgen -q res/. -o assets.hpp
    compile "$walker" x86_64-w64-mingw32-g++-win32 "${strict[@]}" -static -o one.exe
    serves_the_resources wine one.exe
}

test_every_decoder_is_silent_under_strict_warnings() { # slow
    head -c 60000 "$hugplant" >picture.bmp
    head -c 60000 "$build/sfxgen" >program
    local method compiler
    for method in $(methods); do
        sfxgen -q picture.bmp program -m "$method" -o "$method.hpp" --namespace "with::${method/-/_}"
        echo "#include \"$method.hpp\""
    done >all.cpp
    for compiler in g++ clang++; do
        compile all.cpp $compiler "${strict[@]}" -fsyntax-only
    done
    # The user's own code is still warned about.
    echo 'int narrow(long wide) { return wide; }' >>all.cpp
    contains "$(g++ "${strict[@]}" -fsyntax-only all.cpp 2>&1)" -Wconversion
}

test_a_small_header_stands_for_resources_that_are_compiled_once() {
    make_resources
    equal "$(summary total_bytes res/. -o assets.cpp --header assets.hpp)" "$(size_of assets.cpp)"
    at_most "$(size_of assets.hpp)" 2000
    compile "$walker" g++ "${strict[@]}" -pthread assets.cpp
    serves_the_resources ./a.out
    sfxgen -q --extract assets.cpp -C out
    diff -r res out

    touch -d @1000 assets.hpp
    echo edited >res/a/3
    sfxgen -q res/. -o assets.cpp --header assets.hpp
    equal "$(stat -c %Y assets.hpp)" 1000
    compile "$walker" clang++ "${strict[@]}" -pthread assets.cpp
    equal "$(./a.out a/3)" edited
    refuses 2 "a file of their own" sfxgen res -o assets.cpp --header ./assets.cpp
    refuses 2 --header sfxgen res -o res.run --header assets.hpp
}

# make_holder NAME FORM: a folder whose resource `text` is its name, as one header or compiled once.
make_holder() {
    mkdir -p "$1/res"
    echo "$1" >"$1/res/text"
    head -c 3000000 /dev/zero >"$1/res/large"
    touch "$1/res/"{1..200}
    cp "$tests/programs/plug_in.cpp" "$1"
    if [[ $2 == once ]]; then
        (cd "$1" && sfxgen -q res/. -o assets.cpp --header assets.hpp)
    else
        (cd "$1" && sfxgen -q res/. -o assets.hpp)
    fi
}

# plug_ins_stand_alone COMPILER [FLAGS...]
plug_ins_stand_alone() {
    # Without libstdc++, which a plug-in then brings in.
    compile "$tests/programs/loads_plug_ins.cpp" g++ -fno-exceptions -Wl,--as-needed
    local form name scope
    for form in header once; do
        for name in "$form-1" "$form-2"; do
            make_holder "$name" "$form"
            "$@" -std=c++17 -Wall -Wextra -Werror -shared -fPIC "$name"/*.cpp -o "$name.so"
        done
    done
    for scope in local global; do
        ./a.out "$scope" ./{header,once}-{1,2}.so >said
        equal "$(head -n 4 said | xargs)" "header-1 header-2 once-1 once-2"
    done
}

test_plug_ins_keep_their_own_resources_and_free_them_with_gcc() {
    plug_ins_stand_alone g++
}

test_plug_ins_keep_their_own_resources_and_free_them_with_clang() { # slow
    plug_ins_stand_alone clang++ -O1
}

test_plug_ins_keep_their_own_resources_and_free_them_for_windows() {
    needs x86_64-w64-mingw32-g++-win32
    start_wine
    local form
    for form in header once; do
        make_holder "$form" "$form"
        x86_64-w64-mingw32-g++-win32 -std=c++17 -Wall -Werror -shared -static "$form"/*.cpp -o "$form.dll"
    done
    compile "$tests/programs/loads_plug_ins.cpp" x86_64-w64-mingw32-g++-win32 -static -o host.exe
    wine host.exe local header.dll once.dll >said
    equal "$(head -n 2 said | tr -d '\r' | xargs)" "header once"
}

test_payloads_with_one_namespace_do_not_mix_in_one_program() {
    local form name
    for form in header once; do
        for name in "${form}1" "${form}2"; do
            make_holder "$name" "$form"
            (cd "$name" && g++ -std=c++17 -c "-Dtext=$name" ./*.cpp && ar rc "../$name.a" ./*.o)
        done
    done
    printf '%s\n' '#include <cstdio>' 'extern "C" const char *header1(), *header2(), *once1(), *once2();' \
        'int main() { std::printf("%s%s%s%s", header1(), header2(), once1(), once2()); }' >main.cpp
    g++ main.cpp {header,once}{1,2}.a
    equal "$(./a.out | xargs)" "header1 header2 once1 once2"
}

test_resources_outlast_every_destructor_at_exit() {
    make_holder own header
    # A library's static objects are destroyed after all of the program's destructor functions.
    printf '%s\n' '#include <cstdio>' 'const char* kept;' \
        'struct Late { ~Late() { std::fputs(kept, stdout); } } late;' >late.cpp
    printf '%s\n' 'extern const char* kept;' 'extern "C" const char* text();' \
        'int main() { kept = text(); }' >main.cpp
    g++ -shared -fPIC late.cpp -o late.so
    g++ -std=c++17 -c -fPIC own/plug_in.cpp
    g++ main.cpp plug_in.o ./late.so -o program
    equal "$(./program)" own
    g++ -shared plug_in.o -o own.so
    g++ main.cpp ./own.so ./late.so -o user
    equal "$(./user)" own
}

test_a_named_inline_namespace_makes_the_small_header_independent_of_the_resources() {
    local name
    for name in first second; do
        echo "$name" >text
        sfxgen -q text -o "$name.cpp" --header "$name.hpp" --namespace 'my::assets::inline v1'
    done
    cmp first.hpp second.hpp
    contains "$(<first.hpp)" $'namespace my::assets {\n'
    contains "$(<first.hpp)" 'inline namespace v1 {'
    refuses 2 "needs --header" sfxgen text -o out.hpp --namespace 'assets::inline v1'
    refuses 2 "cannot be a namespace" sfxgen text -o out.cpp --header out.hpp --namespace 'a::inline b::c'
}

buffers=$tests/programs/reads_into_buffers.cpp

# listing_with PATTERN: what that program should print if these files are used in place.
listing_with() {
    local name
    for name in a.b/copy a/15 a/16 a/3 a0 large/numbers noise; do
        # shellcheck disable=SC2053 # it is a pattern
        printf '%.16s %s%s\n' "$(sha256sum <res/$name)" $name "$([[ $name != $1 ]] || echo ' in place')"
    done
}

test_files_are_read_into_buffers_hashed_and_used_in_place() {
    make_resources
    noise 70000 >res/noise
    equal "$(summary total_bytes res/. -o assets.hpp --align 64 --store a.b --store 3)" "$(size_of assets.hpp)"
    compile "$buffers" clang++ "${strict[@]}"
    ./a.out | cmp - <(listing_with '@(a.b/copy|a/16|a/3)')
    sfxgen -q --extract assets.hpp -C out
    diff -r res out
    sed -i 's/"\\141\\142\\143"/"\\141\\142\\144"/' assets.hpp
    refuses 1 damaged sfxgen --check assets.hpp

    equal "$(summary total_bytes res/. -o assets.cpp --header assets.hpp --align 64 --byte-array --store ./a/3 --fast)" \
        "$(size_of assets.cpp)"
    sfxgen -q --extract assets.cpp -C again
    diff -r res again
    sfxgen -q res/. -o assets.cpp --header assets.hpp --align 64
    compile "$buffers" g++ "${strict[@]}" assets.cpp
    ./a.out | cmp - <(listing_with noise)
}

test_the_header_runs_as_webassembly() { # slow
    needs_wasi
    needs em++
    make_resources
    noise 70000 >res/noise
    sfxgen -q res/. -o assets.hpp --align 64 --store noise
    compile "$buffers" clang++ --target=wasm32-wasi "${strict[@]}" -O1
    run_under_wasi a.out | cmp - <(listing_with '')
    quietly em++ "$buffers" "${strict[@]}" -Werror -sALLOW_MEMORY_GROWTH -sSINGLE_FILE -sWASM_ASYNC_COMPILATION=0 -o program.js
    node program.js | cmp - <(listing_with '')
    sfxgen -q res/a -o folder.cpp
    contains "$(em++ -fsyntax-only folder.cpp 2>&1 | head -n 1)" "for resources, use -o NAME.hpp"
}
