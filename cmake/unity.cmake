# Most of the time that it takes to compile or lint one of our files goes into the standard library.
# So the files of a few folders are compiled as one unit, and their private names must differ.
option(SFXGEN_UNITY "Compile many files as one unit" ON)

# Adds the files that follow to `target`, as the unit `name`, compiled with ${name}_options.
# CMake's own unity build would hide them from clang's static analyzer, which follows an #include of a
# .cpp file only from a file with "UnifiedSource" in its name.
function(sfxgen_add_unit target name)
    set(sources ${ARGN})
    target_sources(${target} PRIVATE ${sources})
    if(SFXGEN_UNITY AND NOT SFXGEN_FUZZ)  # the fuzzer instruments file by file
        set_source_files_properties(${sources} PROPERTIES HEADER_FILE_ONLY ON)
        list(TRANSFORM sources REPLACE ".+" "#include \"\\0\"  // NOLINT(bugprone-suspicious-include)\n")
        string(JOIN "" text ${sources})
        set(sources "${CMAKE_CURRENT_BINARY_DIR}/UnifiedSource-${name}.cpp")
        file(GENERATE OUTPUT "${sources}" CONTENT "${text}")
        target_sources(${target} PRIVATE "${sources}")
    endif()
    # In so large a unit, GCC's garbage collector would take a fifth of the time.
    set(options ${${name}_options} $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=600000>)
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${options}")
endfunction()
