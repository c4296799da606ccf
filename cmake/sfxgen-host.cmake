# Finds an sfxgen that runs on the machine that builds, whatever machine is built for.

# Sets `result` to SFXGEN_EXECUTABLE, or else to the first that works of the programs that follow
# and the one on the PATH, or else to nothing.
function(_sfxgen_find_host_program result)
    set(SFXGEN_EXECUTABLE "" CACHE FILEPATH "The sfxgen to run, if not the one that is found")
    if(SFXGEN_EXECUTABLE)
        set(programs "${SFXGEN_EXECUTABLE}")
    else()
        find_program(_sfxgen_on_path sfxgen PATHS ENV PATH NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
        set(programs ${ARGN} "${_sfxgen_on_path}")
        unset(_sfxgen_on_path CACHE)
    endif()
    set(empty_file /dev/null)
    if(CMAKE_HOST_WIN32)
        set(empty_file NUL)
    endif()
    foreach(program IN LISTS programs)
        # One for another processor fails this, and so does one that is too old.
        execute_process(COMMAND "${program}" --args ${empty_file} --version
                        RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
        if(status EQUAL 0)
            set(${result} "${program}" PARENT_SCOPE)
            return()
        endif()
    endforeach()
    if(SFXGEN_EXECUTABLE)
        message(FATAL_ERROR "SFXGEN_EXECUTABLE: ${SFXGEN_EXECUTABLE} does not run here, or is too old")
    endif()
    set(${result} "" PARENT_SCOPE)
endfunction()

function(_sfxgen_import program)
    add_executable(sfxgen::sfxgen IMPORTED GLOBAL)
    set_target_properties(sfxgen::sfxgen PROPERTIES IMPORTED_LOCATION "${program}")
endfunction()

# Imports the host's sfxgen, and builds it from `source` with the host's compiler if there is none.
function(_sfxgen_import_or_build source)
    _sfxgen_find_host_program(program)
    if(program)
        _sfxgen_import("${program}")
        return()
    endif()
    include(ExternalProject)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/host")
    set(host_cmake "${CMAKE_COMMAND}" -E env --unset=CXX --unset=CXXFLAGS --unset=LDFLAGS
                   --unset=CMAKE_TOOLCHAIN_FILE "${CMAKE_COMMAND}")
    string(REPLACE " Multi-Config" "" generator "${CMAKE_GENERATOR}")
    set(program "${folder}/sfxgen")
    if(CMAKE_HOST_WIN32)
        string(APPEND program .exe)
    endif()
    ExternalProject_Add(sfxgen_for_host
        SOURCE_DIR "${source}"
        BINARY_DIR "${folder}"
        CONFIGURE_COMMAND ${host_cmake} -S "${source}" -B "${folder}" -G "${generator}"
                          -DSFXGEN_BUILD_TESTS=OFF
        BUILD_COMMAND ${host_cmake} --build "${folder}" --target sfxgen
        BUILD_BYPRODUCTS "${program}"
        INSTALL_COMMAND "")
    _sfxgen_import("${program}")
    add_dependencies(sfxgen::sfxgen sfxgen_for_host)
endfunction()
