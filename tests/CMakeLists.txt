find_package(doctest REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*_test.cpp)
add_library(test_main OBJECT unit/main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_compile_options(test_main PRIVATE -O0)
add_executable(unit_tests)
sfxgen_add_unit(unit_tests unit ${unit_sources})
target_sources(unit_tests PRIVATE tools/dialect.cpp)
target_include_directories(unit_tests PRIVATE .)
target_link_libraries(unit_tests PRIVATE sfxgen_core test_main ZLIB::ZLIB)
foreach(source IN LISTS unit_sources)
    string(REGEX REPLACE ".*/(.*)_test.cpp" "\\1" name "${source}")
    add_test(NAME unit/${name} COMMAND unit_tests "--source-file=*/${name}_test.cpp")
endforeach()

# The extractor on a host in memory. It is a program of its own, since each links one host.
file(GLOB host_sources CONFIGURE_DEPENDS memory/*.cpp)
list(FILTER host_sources EXCLUDE REGEX "_test.cpp$")
add_library(memory_host STATIC ${host_sources})
target_include_directories(memory_host PUBLIC .)
target_link_libraries(memory_host PUBLIC sfxgen_core)  # for the table of decoders
target_compile_definitions(memory_host PRIVATE SFXGEN_PROGRAM="$<TARGET_FILE:sfxgen>")
add_dependencies(memory_host sfxgen)
add_executable(memory_tests)
target_link_libraries(memory_tests PRIVATE memory_host test_main)
foreach(name progress_line hazards promise scheduler second_actor)
    target_sources(memory_tests PRIVATE memory/${name}_test.cpp)
    add_test(NAME unit/${name} COMMAND memory_tests "--source-file=*/${name}_test.cpp")
endforeach()

# Every function test_NAME in a script is one test. See end_to_end/run.sh. Those whose first line ends in
# "# slow" are left to ./dev test --all, as is every one that needs another platform.
file(GLOB scripts CONFIGURE_DEPENDS end_to_end/*_test.sh)
foreach(script IN LISTS scripts)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${script}")
    string(REGEX REPLACE ".*/(.*)_test.sh" "\\1" group "${script}")
    file(STRINGS "${script}" lines REGEX "^test_[a-z0-9_]+\\(\\)")
    foreach(line IN LISTS lines)
        string(REGEX REPLACE "^test_([a-z0-9_]+).*" "\\1" name "${line}")
        add_test(NAME ${group}/${name}
                 COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/run.sh" "${PROJECT_BINARY_DIR}"
                         ${group} ${name})
        set_tests_properties(${group}/${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
        if(name MATCHES "git_url|beyond_32_bits|for_windows$")
            # The slowest start first, so that no core is idle at the end.
            set_tests_properties(${group}/${name} PROPERTIES COST 100)
        endif()
        if(line MATCHES "# slow$" OR "${group}/${name}" MATCHES "windows|aarch64|other_platforms")
            set_tests_properties(${group}/${name} PROPERTIES LABELS slow)
        endif()
        if(group STREQUAL damage)
            set_tests_properties(${group}/${name} PROPERTIES TIMEOUT 7200)  # for SFXGEN_DAMAGE
        endif()
        if(group STREQUAL windows OR name MATCHES "for_windows$")
            set_tests_properties(${group}/${name} PROPERTIES RESOURCE_LOCK wine)
        endif()
    endforeach()
endforeach()

foreach(name codec_speed longest_chain)
    add_executable(${name} EXCLUDE_FROM_ALL bench/${name}.cpp)
    target_link_libraries(${name} PRIVATE sfxgen_core)
endforeach()

# Fails on a template that the minifier would get wrong. See generator/emit/minify/minify.hpp.
add_executable(check_templates tools/check_templates.cpp tools/dialect.cpp)
target_include_directories(check_templates PRIVATE .)
target_link_libraries(check_templates PRIVATE sfxgen_core)

# A textbook program, for the compiler and the linter. The generator compiles its other decoders.
add_library(textbook_program OBJECT ../templates/textbook/main.cpp)
target_include_directories(textbook_program PRIVATE ../templates)

add_executable(barrage tools/barrage.cpp)
target_link_libraries(barrage PRIVATE sfxgen_core)

add_executable(forge tools/forge.cpp)
target_include_directories(forge PRIVATE .)
target_link_libraries(forge PRIVATE sfxgen_core)

add_subdirectory(fuzz)
