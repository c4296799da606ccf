# shellcheck shell=bash disable=SC2154
# The part that measures resources in a program, beside xxd -i.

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
