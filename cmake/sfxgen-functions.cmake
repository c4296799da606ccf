# The CMake functions that come with sfxgen. See docs/embedding.md.
#
# sfxgen runs in every build, and with --if-changed leaves its output alone unless an input differs.
# Inputs reach it through files of arguments, so no shell or makefile has to spell their names.

# The functions keep these policies, whatever the project's are.
cmake_policy(PUSH)
cmake_policy(VERSION 3.18...3.25)

# Adds the target `rule`, which runs sfxgen on what _sfxgen_add_inputs gives it.
function(_sfxgen_add_rule rule)
    cmake_parse_arguments(PARSE_ARGV 1 rule ALL "OUTPUT;HEADER" "")
    set(record "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${rule}.record")
    if(rule_OUTPUT MATCHES "\\$<")
        string(APPEND record "-$<CONFIG>")
    endif()
    if(rule_ALL)
        set(all ALL)
    else()
        set(all "")
    endif()
    get_filename_component(folder "${rule_OUTPUT}" DIRECTORY)
    get_filename_component(name "${rule_OUTPUT}" NAME)
    add_custom_target(${rule} ${all}
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
        COMMAND sfxgen::sfxgen -q --if-changed "${record}" -o "${rule_OUTPUT}"
                "$<GENEX_EVAL:$<TARGET_PROPERTY:${rule},SFXGEN_ARGUMENTS>>"
        BYPRODUCTS "${rule_OUTPUT}" ${rule_HEADER}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMENT "Checking ${name}"
        COMMAND_EXPAND_LISTS VERBATIM)
    add_dependencies(${rule} sfxgen::sfxgen)
    set_property(TARGET ${rule} PROPERTY SFXGEN_CALLS 0)
    set_property(TARGET ${rule} PROPERTY ADDITIONAL_CLEAN_FILES "${record}")
endfunction()

# As for a target's sources, a relative name is the source folder's unless the build makes it.
function(_sfxgen_locate name path is_generated)
    get_filename_component(in_source "${name}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
    get_filename_component(in_build "${name}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    get_source_file_property(source_is_made "${in_source}" GENERATED)
    get_source_file_property(build_is_made "${in_build}" GENERATED)
    if(NOT EXISTS "${in_source}" AND NOT source_is_made AND (build_is_made OR EXISTS "${in_build}"))
        set(folder "${CMAKE_CURRENT_BINARY_DIR}")
        set(${is_generated} "${build_is_made}" PARENT_SCOPE)
    else()
        set(folder "${CMAKE_CURRENT_SOURCE_DIR}")
        set(${is_generated} "${source_is_made}" PARENT_SCOPE)
    endif()
    # Not normalised, since "folder/." means the folder's contents.
    if(IS_ABSOLUTE "${name}")
        set(${path} "${name}" PARENT_SCOPE)
    else()
        set(${path} "${folder}/${name}" PARENT_SCOPE)
    endif()
endfunction()

# Adds one call's given_FILES to `rule`, with its given_ROOT, given_PREFIX, given_OPTIONS and
# given_DEPENDS. The call gets a target of its own, since only a target in the caller's folder can
# make the files that are generated there.
function(_sfxgen_add_inputs rule)
    if("${given_FILES}" STREQUAL "")
        message(FATAL_ERROR "sfxgen: FILES names nothing for ${rule}")
    endif()
    if("${given_FILES};${given_ROOT};${given_PREFIX};${given_OPTIONS}" MATCHES "[\r\n]")
        message(FATAL_ERROR "sfxgen: an argument for ${rule} holds a line break")
    endif()
    set(text "--directory=${CMAKE_CURRENT_SOURCE_DIR}\n")
    foreach(keyword ROOT PREFIX)
        if(NOT "${given_${keyword}}" STREQUAL "")
            string(TOLOWER "--${keyword}" flag)
            string(APPEND text "${flag}=${given_${keyword}}\n")
        endif()
    endforeach()
    set(expressions "")
    foreach(option IN LISTS ARGN given_OPTIONS)
        if(option MATCHES "\\$<")
            list(APPEND expressions "${option}")
            set(option "$<JOIN:${option},\n>")
        endif()
        string(APPEND text "${option}\n")
    endforeach()
    string(APPEND text "--\n")

    set(needed "")
    set(promised "")
    foreach(file IN LISTS given_FILES)
        if(file MATCHES "\\$<")
            list(APPEND expressions "${file}")
            if(NOT file MATCHES "\\$<TARGET_")
                list(APPEND needed "$<FILTER:${file},INCLUDE,^/[^:|]*[^:|/.]$>")
            endif()
            string(APPEND text "$<JOIN:${file},\n>\n")
            continue()
        endif()
        _sfxgen_locate("${file}" path is_generated)
        string(APPEND text "${path}\n")
        get_filename_component(path "${path}" ABSOLUTE)
        if(path MATCHES "[][:|;#$%*?=\\\"\t]" AND NOT is_generated)
            # A makefile cannot name it.
        elseif(is_generated OR EXISTS "${path}" OR NOT given_DEPENDS)
            list(APPEND needed "${path}")
        else()
            # It has a rule yet to come, or is a side effect of DEPENDS. A source may be either.
            list(APPEND promised "${path}")
            set_source_files_properties("${path}" PROPERTIES GENERATED TRUE)
        endif()
    endforeach()

    get_property(calls TARGET ${rule} PROPERTY SFXGEN_CALLS)
    math(EXPR calls "${calls} + 1")
    set_property(TARGET ${rule} PROPERTY SFXGEN_CALLS ${calls})
    set(inputs ${rule}_inputs_${calls})
    set(arguments "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${inputs}.args")
    if(text MATCHES "\\$<")
        string(APPEND arguments "-$<CONFIG>")
    endif()
    file(GENERATE OUTPUT "${arguments}" CONTENT "${text}")
    set_property(TARGET ${rule} APPEND PROPERTY SFXGEN_ARGUMENTS --args "${arguments}")

    # A target that a command mentions is built before it.
    set(mention "")
    if(expressions)
        set(mention COMMAND "${CMAKE_COMMAND}" -E true ${expressions})
    endif()
    add_custom_target(${inputs} ${mention} DEPENDS ${needed} ${given_DEPENDS} SOURCES ${promised}
                      VERBATIM)
    add_dependencies(${rule} ${inputs})
endfunction()

# Compiles `source` with the target's own flags, and lets a shared library's users call it.
function(_sfxgen_compile_into target source)
    get_target_property(type ${target} TYPE)
    get_target_property(has_exports ${target} ENABLE_EXPORTS)
    set(definitions "")
    if(type STREQUAL "SHARED_LIBRARY" OR has_exports)
        set(definitions SFXGEN_SHARED)
        if(MINGW)
            # To mark one function for export would end the export of all that are unmarked.
            target_link_options(${target} PRIVATE -Wl,--export-all-symbols)
        endif()
    elseif(type STREQUAL "OBJECT_LIBRARY" AND NOT WIN32)
        set(definitions SFXGEN_SHARED)  # it may become part of a shared library
    endif()
    set_source_files_properties("${source}" TARGET_DIRECTORY ${target} PROPERTIES
        GENERATED TRUE SKIP_UNITY_BUILD_INCLUSION TRUE SKIP_PRECOMPILE_HEADERS TRUE SKIP_AUTOGEN TRUE
        SKIP_LINTING TRUE COMPILE_DEFINITIONS "${definitions}")
    # The C form is valid C++ too.
    get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
    if(NOT "C" IN_LIST languages)
        set_source_files_properties("${source}" TARGET_DIRECTORY ${target} PROPERTIES LANGUAGE CXX)
    endif()
endfunction()

# Adds the rule that writes one namespace's source and header, and gives both to the target.
function(_sfxgen_add_resources target rule stem language)
    if(language STREQUAL "C")
        set(source ${stem}.c)
        set(header ${stem}.h)
    else()
        set(language CXX)
        set(source ${stem}.cpp)
        set(header ${stem}.hpp)
        target_compile_features(${target} PUBLIC cxx_std_17)
    endif()
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/sfxgen-headers/${target}")
    get_property(is_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
    if(is_multi_config AND CMAKE_VERSION VERSION_GREATER_EQUAL 3.20)
        foreach(config IN LISTS CMAKE_CONFIGURATION_TYPES)
            _sfxgen_compile_into(${target} "${folder}/${config}/${source}")
        endforeach()
        string(APPEND folder "/$<CONFIG>")
    else()
        _sfxgen_compile_into(${target} "${folder}/${source}")
    endif()
    _sfxgen_add_rule(${rule} OUTPUT "${folder}/${source}" HEADER "${folder}/${header}")
    # Each target's functions get names of their own, whatever its resources are.
    string(SHA256 hash "${PROJECT_NAME}/${target}")
    string(SUBSTRING "${hash}" 0 32 hash)
    set_target_properties(${rule} PROPERTIES SFXGEN_ARGUMENTS "--header;${folder}/${header}"
                          SFXGEN_INLINE_NAMESPACE "target_${hash}" SFXGEN_LANGUAGE ${language})
    add_dependencies(${target} ${rule})
    target_sources(${target} PRIVATE "${folder}/${source}")
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

# sfxgen_embed(<target> NAMESPACE <name> FILES <input>... [ROOT <folder>] [PREFIX <path>]
#              [LANGUAGE C|CXX] [OPTIONS <flag>...] [DEPENDS <what>...])
function(sfxgen_embed target)
    cmake_parse_arguments(PARSE_ARGV 1 given "" "NAMESPACE;ROOT;PREFIX;LANGUAGE" "FILES;OPTIONS;DEPENDS")
    if("${given_NAMESPACE}" STREQUAL "" OR given_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "Usage: sfxgen_embed(<target> NAMESPACE <name> FILES <input>...)")
    endif()
    string(REPLACE "::" "_" stem "${given_NAMESPACE}")
    set(rule ${target}_sfxgen_${stem})
    if(NOT given_LANGUAGE MATCHES "^(C|CXX|)$" AND DEFINED given_LANGUAGE)
        message(FATAL_ERROR "sfxgen: LANGUAGE is C or CXX, not ${given_LANGUAGE}")
    endif()
    if(NOT TARGET ${rule})
        _sfxgen_add_resources(${target} ${rule} ${stem} "${given_LANGUAGE}")
    endif()
    get_property(language TARGET ${rule} PROPERTY SFXGEN_LANGUAGE)
    if(DEFINED given_LANGUAGE AND NOT given_LANGUAGE STREQUAL language)
        message(FATAL_ERROR "sfxgen: the resources ${given_NAMESPACE} of ${target} are already in ${language}")
    endif()
    get_property(inner TARGET ${rule} PROPERTY SFXGEN_INLINE_NAMESPACE)
    if(language STREQUAL "C")
        _sfxgen_add_inputs(${rule} --follow "--namespace=${stem}")
    else()
        _sfxgen_add_inputs(${rule} --follow "--namespace=${given_NAMESPACE}::inline ${inner}")
    endif()
endfunction()

# sfxgen_archive(<name> OUTPUT <file> FILES <input>... [ROOT <folder>] [PREFIX <path>]
#                [OPTIONS <flag>...] [DEPENDS <what>...])
function(sfxgen_archive name)
    cmake_parse_arguments(PARSE_ARGV 1 given "" "OUTPUT;ROOT;PREFIX" "FILES;OPTIONS;DEPENDS")
    if(NOT given_OUTPUT OR given_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "Usage: sfxgen_archive(<name> OUTPUT <file> FILES <input>...)")
    endif()
    get_filename_component(output "${given_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    _sfxgen_add_rule(${name} ALL OUTPUT "${output}")
    _sfxgen_add_inputs(${name})
endfunction()

cmake_policy(POP)
