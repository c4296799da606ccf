# The CMake functions that come with sfxgen. See docs/embedding.md.

# Adds the target `name`, which makes `output` and makes it again when an input changes.
function(_sfxgen_add_rule name output files options depends)
    if(NOT files)
        message(FATAL_ERROR "sfxgen: FILES names nothing for ${output}")
    endif()
    set(inputs "")
    set(watched "")
    foreach(file IN LISTS files)
        # Not normalised, since "folder/." means the folder's contents.
        if(NOT IS_ABSOLUTE "${file}")
            set(file "${CMAKE_CURRENT_SOURCE_DIR}/${file}")
        endif()
        list(APPEND inputs "${file}")
        if(IS_DIRECTORY "${file}")
            string(REGEX REPLACE "([][*?])" "[\\1]" pattern "${file}")
            file(GLOB_RECURSE below FOLLOW_SYMLINKS CONFIGURE_DEPENDS "${pattern}/*")
            foreach(found IN LISTS below)
                if(EXISTS "${found}")
                    list(APPEND watched "${found}")
                endif()
            endforeach()
        else()
            list(APPEND watched "${file}")
        endif()
    endforeach()
    # A file that has gone leaves no newer time behind, but it changes this list.
    set(listing "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.inputs")
    string(SHA256 digest "${watched};${options}")
    file(CONFIGURE OUTPUT "${listing}" CONTENT "${digest}\n")
    get_filename_component(folder "${output}" DIRECTORY)
    add_custom_command(
        OUTPUT "${output}"
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
        COMMAND sfxgen::sfxgen -q ${options} -o "${output}" ${inputs}
        DEPENDS sfxgen::sfxgen ${watched} ${depends} "${listing}"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        VERBATIM)
    add_custom_target(${name} ${ARGN} DEPENDS "${output}")
endfunction()

# sfxgen_embed(<target> NAMESPACE <name> FILES <input>... [OPTIONS <flag>...] [DEPENDS <what>...])
function(sfxgen_embed target)
    cmake_parse_arguments(PARSE_ARGV 1 given "" NAMESPACE "FILES;OPTIONS;DEPENDS")
    if(NOT given_NAMESPACE OR given_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "Usage: sfxgen_embed(<target> NAMESPACE <name> FILES <input>...)")
    endif()
    string(REPLACE "::" "_" stem "${given_NAMESPACE}")
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/sfxgen-headers/${target}")
    _sfxgen_add_rule(${target}_sfxgen_${stem} "${folder}/${stem}.hpp" "${given_FILES}"
                     "--follow;--namespace;${given_NAMESPACE};${given_OPTIONS}" "${given_DEPENDS}")
    add_dependencies(${target} ${target}_sfxgen_${stem})
    target_sources(${target} PRIVATE "${folder}/${stem}.hpp")
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
    target_compile_features(${target} PUBLIC cxx_std_17)
endfunction()

# sfxgen_archive(<name> OUTPUT <file> FILES <input>... [OPTIONS <flag>...] [DEPENDS <what>...])
function(sfxgen_archive name)
    cmake_parse_arguments(PARSE_ARGV 1 given "" OUTPUT "FILES;OPTIONS;DEPENDS")
    if(NOT given_OUTPUT OR given_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "Usage: sfxgen_archive(<name> OUTPUT <file> FILES <input>...)")
    endif()
    get_filename_component(output "${given_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    _sfxgen_add_rule(${name} "${output}" "${given_FILES}" "${given_OPTIONS}" "${given_DEPENDS}" ALL)
endfunction()
