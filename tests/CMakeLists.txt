find_package(doctest REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*_test.cpp)
add_library(test_main OBJECT unit/main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
# The newest clang calls __COUNTER__, which doctest uses, an extension.
target_compile_options(test_main PRIVATE -O0
    PUBLIC "$<$<CXX_COMPILER_ID:Clang>:-Wno-unknown-warning-option;-Wno-c2y-extensions>")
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

add_subdirectory(end_to_end)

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
