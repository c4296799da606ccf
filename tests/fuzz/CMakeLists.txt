# With SFXGEN_FUZZ these are libFuzzer programs. Otherwise they replay the inputs in inputs/NAME,
# which are the fuzzer's seeds and whatever has ever made a target fail.
foreach(name decoder round_trip container source)
    add_executable(${name}_fuzz ${name}_fuzz.cpp)
    target_include_directories(${name}_fuzz PRIVATE ..)
    target_link_libraries(${name}_fuzz PRIVATE sfxgen_core)
    if(SFXGEN_FUZZ)
        target_link_options(${name}_fuzz PRIVATE -fsanitize=fuzzer)
    else()
        target_sources(${name}_fuzz PRIVATE replay.cpp)
    endif()
    file(GLOB inputs CONFIGURE_DEPENDS inputs/${name}/*)
    add_test(NAME unit/replay_${name} COMMAND ${name}_fuzz ${inputs})
endforeach()
