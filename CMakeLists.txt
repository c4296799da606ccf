cmake_minimum_required(VERSION 3.18)
project(sfxgen VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "Self-extracting archive generator")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
include(cmake/sfxgen-functions.cmake)
if(CMAKE_CROSSCOMPILING AND NOT is_top_level)
    # The project around this one wants to run sfxgen, not to ship it.
    include(cmake/sfxgen-host.cmake)
    _sfxgen_import_or_build("${PROJECT_SOURCE_DIR}")
    return()
endif()

include(cmake/unity.cmake)
option(SFXGEN_BUILD_TESTS "Build the tests, the benchmark and the samples" ${is_top_level})
option(SFXGEN_WERROR "Treat compiler warnings as errors" OFF)

option(SFXGEN_FUZZ "Build the fuzz targets with libFuzzer; needs clang" OFF)
set(SFXGEN_SANITIZE "" CACHE STRING "Sanitizers for all but the stubs, such as address,undefined")
set(SFXGEN_PLATFORMS linux-x86_64 linux-aarch64 windows-x86_64 CACHE STRING "Platforms to build stubs for")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    # Not cached, so that a project that embeds this one keeps its own setting.
    set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(SFXGEN_WARNINGS -Wall -Wextra -Wpedantic)
if(SFXGEN_WERROR)
    list(APPEND SFXGEN_WARNINGS -Werror)
endif()
# GCC 12 reports impossible overlaps inside std::string's own operator+, and takes a .cpp file in a
# unit for a header.
add_compile_options(${SFXGEN_WARNINGS} "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-subobject-linkage>")

if(SFXGEN_SANITIZE)
    add_compile_options(-g1 -fsanitize=${SFXGEN_SANITIZE} -fno-sanitize-recover=all
                        -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${SFXGEN_SANITIZE})
endif()
if(SFXGEN_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

add_subdirectory(stub)
add_subdirectory(generator)
if(is_top_level)
    add_subdirectory(packaging)
endif()
if(SFXGEN_BUILD_TESTS)
    enable_testing()
    add_subdirectory(samples)
    add_subdirectory(tests)
endif()
