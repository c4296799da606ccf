# Builds, for each platform whose toolchain is here, the cores (the extractor, in a few sizes) and a
# module for each decoder. The generator joins one core to the modules that a payload needs.
# Sets SFXGEN_STUB_ITEMS, the NAME=PATH items that the generator embeds.

set(templates "${PROJECT_SOURCE_DIR}/templates")
set(here "${CMAKE_CURRENT_SOURCE_DIR}")
file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${templates}/*.hpp" "${here}/*")

# Each core has the switches (templates/features.hpp) of the one that it is built on, and some more. The
# generator takes the first core that has all that an archive needs. So a new feature adds a switch to
# one of these lines, and no core.
set(core_table "")
set(cores "")
set(all_features "")
macro(define_core core base)
    list(APPEND cores ${core})
    set(${core}_features ${${base}_features} ${ARGN})
    string(JOIN " " line ${core} ${${core}_features})
    string(APPEND core_table "${line} \n")
    list(APPEND all_features ${ARGN})
endmacro()
define_core(file nothing)
define_core(tree file SFX_TREE)
define_core(installer tree SFX_HARD_LINKS SFX_INSTALLER)
define_core(stages installer SFX_DELTA SFX_RECOMPRESSION SFX_ENVIRONMENT)
define_core(encrypted installer SFX_ENCRYPTED)
define_core(patch stages SFX_PATCH)
define_core(cumulative patch SFX_CUMULATIVE)
define_core(encrypted_patch patch SFX_ENCRYPTED)
define_core(application cumulative SFX_APPLICATION)
define_core(everything application SFX_ENCRYPTED)
# These two run a program of their own in place of the extractor. Windows has no makeself.
define_core(launcher stages SFX_LAUNCHER)
set(windows_cores ${cores})
define_core(makeself stages SFX_MAKESELF SFX_ENCRYPTED)
file(GENERATE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/cores.txt" CONTENT "${core_table}")
foreach(core IN LISTS cores)
    foreach(feature IN LISTS all_features)
        if(feature IN_LIST ${core}_features)
            list(APPEND ${core}_switches -D${feature}=1)
        else()
            list(APPEND ${core}_switches -D${feature}=0)
        endif()
    endforeach()
endforeach()

set(huffman_flags -fno-tree-vectorize)  # it would only lengthen the filling of the table
set(cm_flags -Os)  # it waits for memory, so longer code would gain nothing
set(jpeg_flags -Os -funroll-loops)  # only unrolled do its loops over lanes become single instructions
# These keep their coder in registers, and do not branch on bits that cannot be foreseen.
set(hot_modules bwt lza lzq lzr differences quick_differences split pictures)
# Code gets the wide instructions only by being inlined into `decode_with_vectors`, and clang's
# `flatten` reaches just one call deep.
set(flattened_modules lza quick_differences)
set(modules "")
file(GLOB decoder_files CONFIGURE_DEPENDS "${templates}/decoders/*/*.hpp")
foreach(file IN LISTS decoder_files)
    file(STRINGS "${file}" line REGEX "^constexpr Decoder ")
    if(line MATCHES "Decoder ([a-z0-9_]+)_decoder")
        list(APPEND modules "${CMAKE_MATCH_1}")
        set(${CMAKE_MATCH_1}_file "${file}")
    endif()
endforeach()

set(freestanding
    -std=c++17 ${SFXGEN_WARNINGS} "-I${templates}" "-I${here}" -DSFX_OLDER_FORMATS=0 -ffreestanding -nostdinc
    -fno-exceptions -fno-rtti -fno-asynchronous-unwind-tables -fno-unwind-tables
    -fno-stack-protector -fno-threadsafe-statics -fomit-frame-pointer -ffunction-sections -fdata-sections)
set(static_link -nostdlib -static -s -Wl,--gc-sections,--build-id=none)

set(items "stub/cores=${CMAKE_CURRENT_BINARY_DIR}/cores.txt")
set(outputs "")

# Runs the commands that follow `name`, in which <OUT> stands for the file to make.
macro(add_stub_file name)
    set(output "${CMAKE_CURRENT_BINARY_DIR}/${platform}-${name}")
    string(REPLACE "<OUT>" "${output}" commands "${ARGN}")
    add_custom_command(OUTPUT "${output}" ${commands} DEPENDS ${inputs} VERBATIM
                       COMMENT "Building stub ${platform}/${name}")
    list(APPEND items "stub/${platform}/${name}=${output}")
    list(APPEND outputs "${output}")
endmacro()

set(core_inputs ${inputs})
# A module is built from these alone.
list(FILTER inputs INCLUDE REGEX "/(decoders/.*|checksum.hpp|processor.hpp|basics.hpp|features.hpp|module[^/]*|freestanding.hpp)$")
set(module_inputs ${inputs})
set(inputs ${core_inputs})

# The arguments are the compiler and its flags. Modules are linked as ELF on every platform.
macro(add_modules)
    set(inputs ${module_inputs})
    foreach(module IN LISTS modules)
        set(speed_flags "")
        if(module IN_LIST hot_modules AND "${ARGV0}" STREQUAL "${SFXGEN_CLANG}")
            set(inlining -inline-threshold=2000)
            if(module IN_LIST flattened_modules)
                set(inlining -inline-threshold=30000 -mllvm -disable-machine-licm)
            endif()
            set(speed_flags -mllvm ${inlining} -mllvm -x86-cmov-converter=false)
        endif()
        add_stub_file(${module}.module
            COMMAND ${ARGN} ${freestanding} -O2 -fPIE -fvisibility=hidden -fno-unroll-loops
                    ${${module}_flags} ${speed_flags}
                    "-DSFX_MODULE_FILE=\"${${module}_file}\"" -DSFX_MODULE=${module}_decoder
                    ${static_link} "-Wl,-n,-T,${here}/module.ld" "${here}/module.cpp" -o <OUT>)
    endforeach()
    set(inputs ${core_inputs})
endmacro()

# Apple's clang is not of the LLVM that lld is from, so Homebrew's comes first.
find_program(SFXGEN_CLANG clang++ HINTS /opt/homebrew/opt/llvm/bin /usr/local/opt/llvm/bin)
get_filename_component(beside_clang "${SFXGEN_CLANG}" DIRECTORY)
find_program(SFXGEN_LLD ld.lld HINTS "${beside_clang}")
find_program(SFXGEN_LLD_LINK lld-link HINTS "${beside_clang}")
if(SFXGEN_CLANG AND SFXGEN_LLD)
    set(probe "${CMAKE_CURRENT_BINARY_DIR}/probe.cpp")
    file(WRITE "${probe}" "extern \"C\" void _start() {}\n")
    execute_process(COMMAND "${SFXGEN_CLANG}" --target=x86_64-linux-gnu -fuse-ld=lld -flto ${static_link}
                            "${probe}" -o "${probe}.out"
                    RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE complaint)
    if(NOT status EQUAL 0)
        message(NOTICE "sfxgen: ${SFXGEN_CLANG} cannot link with lld: ${complaint}")
        set(SFXGEN_LLD "")
    endif()
endif()
set(skipped "")
set(x86_64_flags -fcf-protection=none)
set(aarch64_flags -mcmodel=tiny -mno-outline-atomics -mbranch-protection=none)

set(plain_code enable-misched=false enable-post-misched=false disable-machine-licm disable-lsr
               enable-machine-outliner=never regalloc=basic disable-block-placement
               enable-load-pre=false)
list(TRANSFORM plain_code PREPEND -Wl,-mllvm,-)
list(APPEND plain_code -mllvm -enable-load-pre=false -fno-optimize-sibling-calls
                       -fno-strict-aliasing -fmerge-all-constants)

foreach(processor x86_64 aarch64)
    set(platform linux-${processor})
    if(NOT platform IN_LIST SFXGEN_PLATFORMS)
        continue()
    endif()
    find_program(SFXGEN_${processor}_GXX ${processor}-linux-gnu-g++)
    if(SFXGEN_CLANG AND SFXGEN_LLD)
        set(compiler "${SFXGEN_CLANG}" --target=${processor}-linux-gnu -fuse-ld=lld)
        set(for_size -Oz -flto)
        # A core is packed, and code that is the same wherever it does the same packs best.
        set(for_packing -Wl,-O2 ${plain_code})
    else()
        set(compiler "${SFXGEN_${processor}_GXX}")
        set(for_packing "")
        # The loader reads on behind the header that the linker places.
        set(for_size -Os -fwhole-program -Wno-array-bounds)
        if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SYSTEM_PROCESSOR STREQUAL processor
           AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
            set(compiler "${CMAKE_CXX_COMPILER}")
        endif()
    endif()
    if(NOT compiler)
        list(APPEND skipped ${platform})
        continue()
    endif()
    set(build_small ${compiler} ${freestanding} ${for_size} -fno-pic ${${processor}_flags}
                    ${static_link} -o <OUT>)
    set(build_loader ${build_small} -mgeneral-regs-only -DSFX_FAST=0
                     "-Wl,-T,${here}/linux/loaders/loader.ld")
    foreach(loader packed plain shell)
        set(source "${here}/linux/loaders/${loader}.cpp")
        add_stub_file(${loader}.loader COMMAND ${build_loader} "${source}")
        if(NOT loader STREQUAL plain)
            add_stub_file(${loader}.quick.loader COMMAND ${build_loader} -DSFX_QUICK_START "${source}")
        endif()
    endforeach()
    foreach(core IN LISTS cores)
        set(address "")
        if(core STREQUAL launcher)
            set(address -Wl,--defsym=core_address=0x800400)  # see linux/layout.hpp
        endif()
        add_stub_file(${core}.core
            COMMAND ${build_small} ${for_packing} ${${core}_switches} ${address}
                    "-Wl,-n,-T,${here}/linux/core.ld" "${here}/linux/main.cpp")
    endforeach()
    add_modules(${compiler} ${${processor}_flags})
endforeach()

set(platform windows-x86_64)
if(NOT platform IN_LIST SFXGEN_PLATFORMS)
    # Left out on purpose.
elseif(SFXGEN_CLANG AND SFXGEN_LLD AND SFXGEN_LLD_LINK)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${here}/windows/api.hpp")
    file(READ "${here}/windows/api.hpp" api)
    set(imports "")
    foreach(library kernel32 shell32 advapi32)
        string(TOUPPER ${library} marker)
        string(REGEX MATCHALL "\nSFX_${marker} [^;]*" names "${api}")
        list(TRANSFORM names REPLACE ".*[ *]([A-Z][A-Za-z0-9]+)\\(.*" "\\1")
        list(JOIN names "\n" names)
        set(stem "${CMAKE_CURRENT_BINARY_DIR}/${library}")
        file(GENERATE OUTPUT "${stem}.def" CONTENT "LIBRARY ${library}.dll\nEXPORTS\n${names}\n")
        add_custom_command(OUTPUT "${stem}.lib" DEPENDS "${stem}.def" VERBATIM
            COMMAND "${SFXGEN_LLD_LINK}" /machine:x64 "/def:${stem}.def" "/out:${stem}.lib")
        list(APPEND imports "${stem}.lib")
    endforeach()
    list(APPEND inputs ${imports})
    foreach(core IN LISTS windows_cores)
        # Stacks are committed in full, so no code has to probe them.
        add_stub_file(${core}.core
            COMMAND "${SFXGEN_CLANG}" --target=x86_64-pc-windows-msvc ${freestanding} -Oz -flto
                    -fmerge-all-constants -mno-stack-arg-probe ${${core}_switches}
                    -c "${here}/windows/main.cpp" -o <OUT>.obj
            COMMAND "${SFXGEN_LLD_LINK}" /entry:start /subsystem:console /nodefaultlib /timestamp:0
                    /stack:0x800000,0x800000 /manifest:no /mllvm:-disable-machine-licm /mllvm:-disable-lsr
                    <OUT>.obj ${imports} /out:<OUT>)
    endforeach()
    add_modules("${SFXGEN_CLANG}" --target=x86_64-linux-gnu -fuse-ld=lld -mno-red-zone
                -DSFX_WINDOWS_CALLS)
else()
    list(APPEND skipped ${platform})
endif()

if(skipped)
    list(JOIN skipped ", " skipped)
    message(NOTICE "sfxgen: without clang and lld, it will write no executables for ${skipped}. "
                   "Source and headers need neither.")
endif()

file(GENERATE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/items.cmake"  # for SFXGEN_STUBS
     CONTENT "set(SFXGEN_STUB_ITEMS [==[${items}]==])\n")
add_custom_target(sfxgen_stubs DEPENDS ${outputs})
set(SFXGEN_STUB_ITEMS ${items} PARENT_SCOPE)
