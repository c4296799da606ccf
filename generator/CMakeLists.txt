include(../cmake/libraries.cmake)

# Files that the program carries inside itself.
set(templates "${PROJECT_SOURCE_DIR}/templates")
file(GLOB_RECURSE template_names CONFIGURE_DEPENDS RELATIVE "${templates}" "${templates}/*pp" "${templates}/c/*")
set(embedded_items "page.html=${CMAKE_CURRENT_SOURCE_DIR}/report/page.html"
                   "lesson.html=${CMAKE_CURRENT_SOURCE_DIR}/explain/lesson.html"
                   "shell.sh=${CMAKE_CURRENT_SOURCE_DIR}/emit/shell.sh" ${SFXGEN_STUB_ITEMS})
foreach(name IN LISTS template_names)
    list(APPEND embedded_items "${name}=${templates}/${name}")
endforeach()
list(TRANSFORM embedded_items REPLACE "^[^=]+=(.*)" "\\1" OUTPUT_VARIABLE embedded_paths)
list(TRANSFORM embedded_items REPLACE "[\"\\]" "\\\\\\0")
list(TRANSFORM embedded_items REPLACE "^([^=]+)=(.*)"
     "    .asciz \"\\1\"\n    .long 3f - 2f\n2:  .incbin \"\\2\"\n3:\n")
string(JOIN "" rows ${embedded_items})
configure_file(support/embedded.cpp.in embedded.cpp @ONLY)
# A library of its own, so that the rest of the generator need not wait for the stubs.
add_library(sfxgen_embedded STATIC "${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp" PROPERTIES
                            OBJECT_DEPENDS "${embedded_paths}" COMPILE_OPTIONS -fno-lto)
target_include_directories(sfxgen_embedded PRIVATE .)
target_compile_features(sfxgen_embedded PRIVATE cxx_std_20)
add_dependencies(sfxgen_embedded sfxgen_stubs)

# The folders of each unit (cmake/unity.cmake). The first has no hot loops, but -O0 will not do: the
# linker may take its copy of any inline function.
set(cli_options $<$<CONFIG:Release>:-O1>)
if(WIN32)
    set(other_system posix)
else()
    set(other_system windows)
endif()
add_library(sfxgen_core STATIC)
foreach(folders "cli;commands;protect;report" "choice;container;input;support" "delta;patch;recompression"
                codecs "emit;textbook" c_form "open;explain" os)
    list(GET folders 0 unit)
    list(TRANSFORM folders APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    list(FILTER sources EXCLUDE REGEX "/generator/os/${other_system}/[^/]*$")
    sfxgen_add_unit(sfxgen_core ${unit} ${sources})
    if(SFXGEN_FUZZ)
        # A comparison in a model tells the fuzzer nothing, and to trace them all takes most of the time.
        list(FILTER sources INCLUDE REGEX "/(codecs/|delta/|recompression/(.*/)?(encoder_parameters|range|pass|.*_writer)|image_elf)")
        set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)
    endif()
endforeach()
target_include_directories(sfxgen_core PUBLIC . "${templates}")
target_compile_features(sfxgen_core PUBLIC cxx_std_20)
target_link_libraries(sfxgen_core INTERFACE sfxgen_embedded)
target_link_libraries(sfxgen_core PUBLIC sfxgen_libraries)
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # A unit has more sections than a plain object file holds. And GCC does not align the stack for
    # AVX on Windows, yet spills vectors to it as if it had.
    target_compile_options(sfxgen_core PUBLIC -Wa,-mbig-obj,-muse-unaligned-vector-move)
endif()

add_executable(sfxgen main.cpp)
add_executable(sfxgen::sfxgen ALIAS sfxgen)
target_link_libraries(sfxgen PRIVATE sfxgen_core)
target_compile_definitions(sfxgen PRIVATE SFXGEN_VERSION="${PROJECT_VERSION}")
set_target_properties(sfxgen PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(SFXGEN_STATIC)
    target_link_options(sfxgen PRIVATE -static)
endif()
if(WIN32)
    target_link_options(sfxgen PRIVATE -Wl,--stack,0x800000)  # as on Linux
else()
    # Under this name it takes makeself's command line.
    add_custom_command(TARGET sfxgen POST_BUILD VERBATIM
        COMMAND "${CMAKE_COMMAND}" -E create_symlink sfxgen "$<TARGET_FILE_DIR:sfxgen>/sfxgen-makeself")
endif()
