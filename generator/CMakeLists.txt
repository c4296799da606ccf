set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.65 CONFIG REQUIRED COMPONENTS program_options)
find_package(nlohmann_json 3.7 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_path(SFXGEN_DIVSUFSORT_INCLUDE divsufsort.h REQUIRED)
find_library(SFXGEN_DIVSUFSORT divsufsort REQUIRED)
find_path(SFXGEN_SODIUM_INCLUDE sodium.h REQUIRED)
find_library(SFXGEN_SODIUM sodium REQUIRED)

# Files that the program carries inside itself.
set(templates "${PROJECT_SOURCE_DIR}/templates")
file(GLOB_RECURSE template_names CONFIGURE_DEPENDS RELATIVE "${templates}" "${templates}/*pp")
set(embedded_items "page.html=${CMAKE_CURRENT_SOURCE_DIR}/report/page.html"
                   "shell.sh=${CMAKE_CURRENT_SOURCE_DIR}/emit/shell.sh" ${SFXGEN_STUB_ITEMS})
foreach(name IN LISTS template_names)
    list(APPEND embedded_items "${name}=${templates}/${name}")
endforeach()
list(TRANSFORM embedded_items REPLACE "^[^=]+=(.*)" "\\1" OUTPUT_VARIABLE embedded_paths)
list(JOIN embedded_items "\n" embedded_list)
set(list_file "${CMAKE_CURRENT_BINARY_DIR}/embedded.txt")
file(GENERATE OUTPUT "${list_file}" CONTENT "${embedded_list}\n")
set(embed_script "${PROJECT_SOURCE_DIR}/cmake/embed_files.cmake")
add_custom_command(
    OUTPUT embedded.cpp
    COMMAND "${CMAKE_COMMAND}" "-DLIST=${list_file}" -DOUTPUT=embedded.cpp
            "-DTEMPLATE=${CMAKE_CURRENT_SOURCE_DIR}/support/embedded.cpp.in" -P "${embed_script}"
    DEPENDS ${embedded_paths} "${list_file}" "${embed_script}" support/embedded.cpp.in
    VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS "*.cpp")
list(REMOVE_ITEM sources "${CMAKE_CURRENT_SOURCE_DIR}/main.cpp"
                         "${CMAKE_CURRENT_SOURCE_DIR}/check_templates.cpp")
add_library(sfxgen_core STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")
add_dependencies(sfxgen_core sfxgen_stubs)
if(SFXGEN_FUZZ)
    # A comparison in a model tells the fuzzer nothing, and to trace them all takes most of the time.
    list(FILTER sources INCLUDE REGEX "/(codecs/|delta/|recompression/(habits|parcel|.*_writer)|image_elf)")
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)
endif()
target_include_directories(sfxgen_core PUBLIC . "${templates}")
target_compile_features(sfxgen_core PUBLIC cxx_std_20)
target_link_libraries(sfxgen_core PUBLIC Boost::program_options nlohmann_json::nlohmann_json
                                         Threads::Threads ZLIB::ZLIB "${SFXGEN_DIVSUFSORT}"
                                         "${SFXGEN_SODIUM}")
target_include_directories(sfxgen_core SYSTEM PRIVATE "${SFXGEN_DIVSUFSORT_INCLUDE}")
target_include_directories(sfxgen_core SYSTEM PUBLIC "${SFXGEN_SODIUM_INCLUDE}")

add_executable(sfxgen main.cpp)
add_executable(sfxgen::sfxgen ALIAS sfxgen)
target_link_libraries(sfxgen PRIVATE sfxgen_core)
target_compile_definitions(sfxgen PRIVATE SFXGEN_VERSION="${PROJECT_VERSION}")
set_target_properties(sfxgen PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# Under this name it takes makeself's command line.
add_custom_command(TARGET sfxgen POST_BUILD VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E create_symlink sfxgen "$<TARGET_FILE_DIR:sfxgen>/sfxgen-makeself")

# A template that the minifier would get wrong stops the build. See emit/minify/dialect.hpp.
if(NOT CMAKE_CROSSCOMPILING AND NOT SFXGEN_SANITIZE)
    add_executable(sfxgen_check_templates check_templates.cpp)
    target_link_libraries(sfxgen_check_templates PRIVATE sfxgen_core)
    add_custom_command(
        OUTPUT templates.checked
        COMMAND sfxgen_check_templates .
        COMMAND "${CMAKE_CXX_COMPILER}" -fsyntax-only full.cpp full-installer.cpp full-plain.cpp
                short.cpp bare.cpp
        COMMAND "${CMAKE_COMMAND}" -E touch templates.checked
        DEPENDS sfxgen_check_templates
        VERBATIM)
    add_custom_target(sfxgen_templates_checked DEPENDS templates.checked)
    add_dependencies(sfxgen sfxgen_templates_checked)
endif()
