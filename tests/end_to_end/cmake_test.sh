# shellcheck shell=bash disable=SC2154,SC2016
# sfxgen_embed and sfxgen_archive in projects like those of users.

# start_project: the commands on standard input follow the oldest policies that the docs claim.
start_project() {
    quietly cmake --install "$build" --prefix installed
    mkdir -p 'my project'
    cp "$tests/programs/show_resources.cpp" 'my project/show.cpp'
    printf '%s\n' 'cmake_minimum_required(VERSION 3.5)' 'project(mine CXX)' \
        'find_package(sfxgen 1.0 REQUIRED NO_CMAKE_FIND_ROOT_PATH)' "$(cat)" >'my project/CMakeLists.txt'
}

configure() {
    quietly cmake -S 'my project' -B made -DCMAKE_PREFIX_PATH="$PWD/installed" -Werror=dev \
        -Wno-deprecated "$@"
}

# Sets `compiled` to the sources that the build compiles.
make_all() {
    quietly cmake --build made --parallel 2 "$@"
    compiled=$(sed -n 's|.*Building CXX object .*/\(.*\)\.o.*|\1|p' log | sort | xargs)
}

make_awkward_project() {
    start_project <<'END'
add_library(holder STATIC holder.cpp)
add_executable(show show.cpp)
target_link_libraries(show holder)
add_subdirectory(tool)
add_subdirectory(data)
add_custom_command(OUTPUT top.txt COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/top.in top.txt DEPENDS top.in)
sfxgen_embed(holder NAMESPACE assets FILES top.txt $<TARGET_FILE:tool> "a:b|c" "$d #e")
sfxgen_archive(setup OUTPUT setup.run FILES app $<TARGET_FILE:tool> OPTIONS --run ./tool --license terms)
END
    cd 'my project' || return
    mkdir -p app tool data/res/{icons,ui}
    touch holder.cpp app/script
    echo 'add_executable(tool tool.cpp)' >tool/CMakeLists.txt
    echo 'int main() {}' >tool/tool.cpp
    cat >data/CMakeLists.txt <<'END'
set(here ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT made.txt COMMAND echo made >made.txt)
add_custom_target(side COMMAND test -e side.txt || echo side >side.txt)
sfxgen_embed(holder NAMESPACE assets ROOT res PREFIX art FILES res/icons/x.png res/ui/x.png)
sfxgen_embed(holder NAMESPACE assets FILES ${here}/made.txt ${here}/side.txt DEPENDS side)
END
    local name
    for name in top.in terms 'a:b|c' '$d #e' data/res/{icons,ui}/x.png; do
        echo "${name#data/res/}" >"$name"
    done
    cd ..
}

# builds_the_awkward_project GENERATOR PROGRAM [BUILD-FLAGS...]
builds_the_awkward_project() {
    make_awkward_project
    configure -G "$1"
    make_all "${@:3}"
    equal "$("$2" | tr -d '\177' | paste -s -d ,)" \
        '$d #e=$d #e,a:b|c=a:b|c,art/icons/x.png=icons/x.png,art/ui/x.png=ui/x.png,made.txt=made,side.txt=side,tool=ELF,top.txt=top.in'
    ln made/setup.run earlier.run
    make_all "${@:3}"
    equal "$compiled" ""
    [[ made/setup.run -ef earlier.run ]]

    echo edited | tee 'my project'/{top.in,'a:b|c',terms} >/dev/null
    make_all "${@:3}"
    equal "$compiled" assets.cpp
    equal "$("$2" | grep -c =edited)" 2
    contains "$(made/setup.run -C declined 2>&1 <<<n || true)" edited

    chmod 700 'my project/app/script'
    make_all "${@:3}"
    sfxgen -q --extract made/setup.run -C out
    equal "$(stat -c %a out/app/script)" 700
    mkdir 'my project/app/empty'
    make_all "${@:3}"
    contains "$(sfxgen --list made/setup.run)" app/empty/
}

test_an_awkward_project_builds_with_makefiles() {
    builds_the_awkward_project 'Unix Makefiles' made/show
}

test_an_awkward_project_builds_with_ninja() {
    needs ninja
    builds_the_awkward_project Ninja made/show
}

test_an_awkward_project_builds_with_ninja_multi_config() { # slow
    needs ninja
    builds_the_awkward_project 'Ninja Multi-Config' made/Debug/show --config Debug
}

test_each_configuration_has_its_own_resources() {
    needs ninja
    start_project <<'END'
add_executable(show show.cpp)
sfxgen_embed(show NAMESPACE assets FILES ${CMAKE_SOURCE_DIR}/$<CONFIG>.txt $<$<CONFIG:Quick>:both.txt>)
END
    echo slow >'my project/Slow.txt'
    echo quick | tee 'my project'/{Quick,both}.txt >/dev/null
    configure -G 'Ninja Multi-Config' -DCMAKE_CONFIGURATION_TYPES='Slow;Quick'
    make_all --config Slow
    make_all --config Quick
    make_all --config Slow
    equal "$compiled" ""
    equal "$(made/Slow/show)" Slow.txt=slow
    equal "$(made/Quick/show | xargs)" "Quick.txt=quick both.txt=quick"
}

test_a_shared_library_serves_its_users_and_keeps_its_own_resources() {
    start_project <<'END'
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
add_library(holder SHARED holder.cpp)
sfxgen_embed(holder NAMESPACE assets FILES first)
add_executable(show show.cpp)
target_link_libraries(show holder)
add_executable(rival rival.cpp)
sfxgen_embed(rival NAMESPACE assets FILES second)
target_link_libraries(rival holder)
END
    cd 'my project' || return
    echo 1 >first
    echo 2 >second
    printf '%s\n' '#include "assets.hpp"' \
        '[[gnu::visibility("default")]] bool has_first() { return assets::is_file("first"); }' >holder.cpp
    printf '%s\n' '#include "assets.hpp"' 'bool has_first();' \
        'int main() { return !has_first() || !assets::is_file("second"); }' >rival.cpp
    cd ..
    configure
    make_all
    equal "$(made/show)" first=1
    made/rival
}

test_targets_with_one_namespace_keep_their_own_resources() {
    start_project <<'END'
add_executable(main main.cpp)
foreach(type STATIC SHARED OBJECT)
    add_library(${type}_holder ${type} holder.cpp)
    target_compile_definitions(${type}_holder PRIVATE NAME=${type})
    sfxgen_embed(${type}_holder NAMESPACE assets FILES ${type}/text)
    target_link_libraries(main ${type}_holder)
endforeach()
sfxgen_embed(main NAMESPACE assets FILES main/text)
END
    cd 'my project' || return
    mkdir STATIC SHARED OBJECT main
    # They begin alike, and part in a later build.
    echo same | tee {STATIC,SHARED,OBJECT,main}/text >/dev/null
    printf '%s\n' '#include "assets.hpp"' 'const char* NAME() { return assets::get("text")->data(); }' >holder.cpp
    printf '%s\n' '#include "assets.hpp"' 'const char *STATIC(), *SHARED(), *OBJECT();' \
        'int main() { std::printf("%s%s%s%s", STATIC(), SHARED(), OBJECT(), assets::get("text")->data()); }' >main.cpp
    cd ..
    configure
    make_all
    local name
    for name in STATIC SHARED OBJECT main; do
        echo "$name" >"my project/$name/text"
    done
    make_all
    equal "$(made/main | xargs)" "STATIC SHARED OBJECT main"
}

test_a_cross_build_runs_the_sfxgen_of_the_host_for_windows() {
    needs x86_64-w64-mingw32-g++-win32
    start_wine
    start_project <<'END'
add_executable(show show.cpp)
target_link_libraries(show -static)
sfxgen_embed(show NAMESPACE assets FILES note)
END
    echo crossed >'my project/note'
    # As in the root of another processor's packages.
    echo 'not for this machine' >installed/bin/sfxgen
    configure -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CXX_COMPILER="$(command -v x86_64-w64-mingw32-g++-win32)" \
        -DCMAKE_FIND_ROOT_PATH=/usr/x86_64-w64-mingw32 -DCMAKE_FIND_ROOT_PATH_MODE_{PROGRAM,PACKAGE}=ONLY \
        -DCMAKE_MAKE_PROGRAM="$(command -v make)"
    make_all
    equal "$(wine made/show.exe)" $'note=crossed\r'
}

test_a_cross_build_that_holds_the_source_takes_the_sfxgen_on_the_path() {
    start_project <<<'add_executable(show show.cpp)
        sfxgen_embed(show NAMESPACE assets FILES note)'
    sed -i "s|^find_package.*|add_subdirectory(\"$tests/..\" sfxgen)|" 'my project/CMakeLists.txt'
    echo crossed >'my project/note'
    configure -DCMAKE_SYSTEM_NAME=Linux # to name any system is to cross-compile
    make_all
    equal "$compiled $(made/show)" "assets.cpp show.cpp note=crossed"
}

test_mistakes_in_a_project_are_named() {
    start_project <<'END'
add_executable(show show.cpp)
sfxgen_embed(show NAMESPACE assets ROOT res FILES ${INPUT})
END
    mkdir 'my project/res'
    contains "$(configure 2>&1 || true)" "FILES names nothing"
    configure -DINPUT=show.cpp
    contains "$(make_all 2>&1 || true)" "outside the root"
}

test_resources_may_be_in_c_with_either_compiler() {
    local language
    for language in C CXX; do
        start_project <<END
set_source_files_properties(main.c PROPERTIES LANGUAGE $language)
add_executable(greeter main.c)
sfxgen_embed(greeter NAMESPACE assets LANGUAGE C FILES assets/.)
sfxgen_embed(greeter NAMESPACE assets FILES main.c)
END
        sed -i "s/mine CXX/mine $language/" 'my project/CMakeLists.txt'
        cp -r "$tests"/../samples/make/{main.c,assets} 'my project'
        rm -rf made
        configure
        make_all
        equal "$(made/greeter | cut -d : -f 1)" $'greeting.txt\nmain.c\nHello from inside the program.'
    done
}
