# shellcheck shell=bash disable=SC2154
# The parts that measure resources in a program: the header beside xxd -i, and the C form beside zlib.

# measure_program TOOL GENERATING-SECONDS, on assets.cpp and main.cpp, which prints the file `first`.
measure_program() {
    leftover=assets.o timed g++ -std=c++17 -O2 -c assets.cpp
    local compiling=("$seconds" "$megabytes")
    leftover=program timed g++ -std=c++17 -O2 -s main.cpp assets.o -o program
    ./program | cmp - "$first"
    row "$1" "$(stat -c %s program)" "$2" "${compiling[@]}" "$(quickest_run ./program)"
}

compare_resources() {
    local first symbol mode
    rm -rf assets
    cp -r "$1" assets
    first=$(find assets -type f -printf '%s %p\n' | sort -n | cut -d ' ' -f 2- |
        awk '{ names[NR] = $0 } END { print names[int(NR / 2) + 1] }')
    printf '\n%s, %s bytes in %s files; the first resource has the median size\n' "$(basename "$1")" \
        "$(find assets -type f -exec cat {} + | wc -c)" "$(find assets -type f | wc -l)"
    row tool 'program bytes' 'write s' 'compile s' 'compile MiB' 'first ms'

    leftover=assets.cpp timed sh -c 'find assets -type f -exec xxd -i {} \; >assets.cpp'
    symbol=${first//[^A-Za-z0-9]/_}
    cat >main.cpp <<END
#include <cstdio>
extern unsigned char ${symbol}[];
extern unsigned ${symbol}_len;
int main() { std::fwrite($symbol, 1, ${symbol}_len, stdout); }
END
    measure_program 'xxd -i' "$seconds"

    cat >main.cpp <<END
#include "assets.hpp"
int main() {
    const std::string_view bytes = *assets::get(R"name($first)name");
    std::fwrite(bytes.data(), 1, bytes.size(), stdout);
}
END
    for mode in auto store; do
        leftover=assets.cpp timed "$build/sfxgen" -q -j 2 -m $mode assets -o assets.cpp --header assets.hpp
        measure_program "sfxgen -m $mode" "$seconds"
    done
}

bench_resources() {
    local folder chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_assets
        chosen=("$build/bench/assets")
    fi
    for folder in "${chosen[@]}"; do
        compare_resources "$folder"
    done
}

# object_size FOLDER FLAGS...
object_size() {
    sfxgen -q --follow "$1/." -o assets.c --header assets.h "${@:2}"
    arm-none-eabi-gcc -Os -mcpu=cortex-m0 -mthumb -c assets.c
    arm-none-eabi-size assets.o | awk 'NR > 1 { print $4 }'
}

# deflated_size FOLDER WINDOW-BITS sums the files, each compressed alone. 31 bits mean gzip.
deflated_size() {
    # shellcheck disable=SC2016 # for perl
    find -L "$1" -type f -print0 | perl -MCompress::Zlib -0lne '
        BEGIN { $bits = shift }
        open my $file, "<:raw", $_; local $/;
        my $stream = deflateInit(-Level => 9, -WindowBits => $bits);
        $sum += length($stream->deflate(scalar <$file>)) + length($stream->flush());
        END { printf "%d", $sum }' "$2"
}

bench_c() {
    local folder chosen=("${given[@]}")
    if ((${#given[@]} == 0)); then
        fetch_firmware_assets
        chosen=("$build"/bench/firmware/*)
    fi
    row folder files bytes 'C form' 'gzip -9' 'window 4096' 'zlib, 4096'
    for folder in "${chosen[@]}"; do
        row "$(basename "$folder")" "$(find "$folder" -type f | wc -l)" "$(find "$folder" -type f -exec cat {} + | wc -c)" \
            "$(object_size "$folder")" "$(deflated_size "$folder" 31)" \
            "$(object_size "$folder" --window 4096)" "$(deflated_size "$folder" 12)"
    done
}
