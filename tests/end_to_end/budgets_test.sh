# shellcheck shell=bash disable=SC2154
# The sizes of the extractors, in bytes. The budgets are fixed, and do not follow the code.
#
# Safety comes before a budget. Most of each overrun below is what the guarantees of docs/extraction.md
# need: locks, the journal and its recovery, fingerprints, and kept attributes. In executables, 2 to 5 KB
# of it is the scheduler. An overrun may only shrink.
declare -A budgets=(
    # budget and overrun
    [linux_file]='13312 8480'
    [linux_folder]='16384 7530'
    [windows_folder]='40960 14336'
    [huffman_source]='5425 780'
    [hugplant_total]='87072 710'
    [bare_source]='1000 0'
    [hugplant_bare]='81500 0'
    # What a feature adds to the extractor of a folder.
    [linux_method]='4000 0'
    [windows_method]='7680 0'
    [linux_lza]='4100 0' # its module holds the decoder twice, with and without AVX2
    [linux_installer]='3200 0'
    [windows_installer]='7680 512' # both sizes are rounded to 512
    [split_filter]='2000 0'
    [decryption]='6000 1200' # it comes with the core for installers
)

# fits NAME SIZE
fits() {
    local budget overrun
    read -r budget overrun <<<"${budgets[$1]}"
    echo "$1: $2 bytes, with a budget of $budget"
    at_most "$2" $((budget + overrun))
}

extractor() {
    summary extractor_bytes "$@"
}

make_installable() {
    mkdir app
    seq 3000 >app/numbers
    echo '#!/bin/sh' | tee app/setup >app/setup.cmd
    chmod +x app/setup
}

# folder_fits SYSTEM PROGRAM FLAG... leaves the size for huffman in $plain.
folder_fits() {
    local method budget
    plain=$(extractor app -m huffman "${@:3}")
    fits "$1_folder" "$plain"
    fits "$1_installer" $(($(extractor app -m huffman --run "$2" "${@:3}") - plain))
    for method in $(methods); do
        budget=$1_method
        [[ ! -v budgets[$1_$method] ]] || budget=$1_$method
        fits "$budget" $(($(extractor app -m "$method" "${@:3}") - plain))
    done
}

linux_fits() {
    needs_platform "$1"
    make_installable
    fits linux_file "$(extractor app/numbers -m store --platform "$1" -o out.run)"
    folder_fits linux ./setup --platform "$1" -o out.run
    fits decryption $(($(SFXGEN_PASSWORD=secret extractor app -m huffman --encrypt --platform "$1" -o out.run) - plain))
}

test_linux() {
    linux_fits linux-x86_64
    plain=$(extractor app -m lzh --platform linux-x86_64 -o out.run)
    forge program 0 >app/code
    fits split_filter $(($(extractor app -m lzh --platform linux-x86_64 -o out.run) - plain))
}

test_aarch64() {
    linux_fits linux-aarch64
}

test_windows() {
    needs_platform windows-x86_64
    make_installable
    folder_fits windows setup.cmd -o out.exe
}

test_source() {
    local name=a-name-that-is-longer-than-the-comment-shows.txt
    seq 2000000 >"$name"
    fits huffman_source "$(extractor "$name" -m huffman -o out.cpp)"
    fits bare_source "$(extractor "$name" -m huffman --bare -o out.cpp)"
    sfxgen -q "$hugplant" -o SelfExtractingHugPlant.cpp
    fits hugplant_total "$(size_of SelfExtractingHugPlant.cpp)"
    fits hugplant_bare "$(summary total_bytes "$hugplant" --bare -o out.cpp)"
}
