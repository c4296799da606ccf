cmake_minimum_required(VERSION 3.18)
project(sfxgen VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "Self-extracting archive generator")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(SFXGEN_BUILD_TESTS "Build the tests, the benchmark and the samples" ${is_top_level})
option(SFXGEN_WERROR "Treat compiler warnings as errors" OFF)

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
# GCC 12 reports impossible overlaps inside std::string's own operator+.
add_compile_options(${SFXGEN_WARNINGS} $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

add_subdirectory(stub)
add_subdirectory(generator)
if(SFXGEN_BUILD_TESTS)
    enable_testing()
    add_subdirectory(samples)
    add_subdirectory(tests)
endif()
