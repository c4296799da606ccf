# shellcheck shell=bash disable=SC2154,SC1003
# The C form.

reader=$tests/programs/reads_resources.c
careful=(-Wconversion -Wsign-conversion -Wshadow -Wcast-qual -Wundef -I.)

# Many similar small files, which share a dictionary and priors, and one of each other kind.
make_assets() {
    mkdir -p res/{icons,nothing,a,a.b}
    local number
    for number in {1..60}; do
        echo "<svg xmlns='http://www.w3.org/2000/svg' width='16' height='16' fill='currentColor'" \
            "viewBox='0 0 16 16'><path d='M$(noise 90 "$number" | od -An -v -tu1 | xargs)'/></svg>" >"res/icons/$number.svg"
    done
    cat "$tests"/../docs/{usage,format}.md >res/manual
    cp res/manual res/a.b/copy
    head -c 100000 "$hugplant" >res/picture
    head -c 70000 /dev/zero >res/a/zeros
    noise 3000 >res/noise
    : >res/empty
    # Windows cannot open the longer name.
    if [[ $(command -v sfxgen) == */under_wine/* ]]; then printf x >res/é; else printf x >'res/"??= é*\'; fi
    seq 1000 >res/kept.txt
}

# What the reader should print.
expected_listing() {
    local name
    (cd res && find . -type f -printf '%P\n') | sort | while IFS= read -r name; do
        printf '%.16s %s %s%s\n' "$(sha256sum <"res/$name")" \
            "$(gzip <"res/$name" | tail -c 8 | od -An -N4 -tx4 --endian=little | xargs)" \
            "$([[ $name != @(noise|kept.txt) ]] || echo 'stored ')" "$name"
    done
}

test_it_compiles_as_c_and_as_cpp_and_gives_every_file() {
    make_assets
    equal "$(summary total_bytes res/. -o assets.c --header assets.h --store '*.txt')" "$(size_of assets.c)"
    expected_listing >expected
    local compiler
    for compiler in 'gcc -std=c99 -O2 -fsanitize=address,undefined -fno-sanitize-recover' 'clang -std=c99' \
        'g++ -x c++ -std=c++11' 'clang++ -x c++ -std=c++20'; do
        # shellcheck disable=SC2086 # a compiler and its flags
        $compiler -Wall -Wextra -Wpedantic -Werror "${careful[@]}" "$reader" assets.c
        ./a.out | cmp - expected
    done
    sfxgen -q --extract assets.c -C out
    diff -r res out
    sed -i '0,/^ 83, 70, 88, 67,/{/^ 83, 70, 88, 67,/{s/,...,$/,  7,/}}' assets.c
    refuses 1 damaged sfxgen --check assets.c
}

test_the_output_depends_only_on_the_bytes_and_the_header_not_even_on_those() {
    make_assets
    sfxgen -q res/. -j 1 -o one.c --header assets.h
    touch -d 2001-01-01 assets.h res/manual
    sfxgen -q res/. -j 4 -o four.c --header assets.h
    cmp one.c four.c
    sfxgen -q res/noise -o assets.c --header assets.h
    equal "$(date -r assets.h +%Y)" 2001
    # With nothing to decode there is no decoder.
    prints_none_of assets_decode_byte cat assets.c
    sfxgen -q res/nothing -o none.c --header none.h
    echo 'int main(void) { return none_find("x") || !assets_find("noise"); }' | cat assets.h none.h - >main.c
    compile main.c clang -std=c99 assets.c none.c
    ./a.out
}

test_small_files_share_what_they_have_in_common() {
    make_assets
    at_most "$(summary payload_bytes res/icons/. -o assets.c --header assets.h)" \
        $(($(for file in res/icons/*; do gzip -9 <"$file"; done | wc -c) * 7 / 10))
}

test_what_it_cannot_do_is_refused() {
    refuses 2 "cannot begin names in C" sfxgen "$hugplant" -o a.c --header a.h --namespace a::b
    refuses 2 "16 or more" sfxgen "$hugplant" -o a.c --header a.h --window 4k
    refuses 2 "takes only store" sfxgen "$hugplant" -o a.c --header a.h -m cm
    refuses 2 "does not apply" sfxgen "$hugplant" -o a.hpp --window 4096
    refuses 2 "does not apply" sfxgen "$hugplant" -o a.run --store '*'
    contains "$(sfxgen -q "$tests/../README.md" -o a.c 2>&1)" "--header writes their header"
    equal "$(summary form "$tests/../README.md" -o a.h)" header
}

test_it_runs_in_16_kb_on_a_cortex_m0_and_its_decoder_is_small() { # slow
    needs arm-none-eabi-gcc qemu-system-arm
    make_assets
    sfxgen -q res/. -o assets.c --header assets.h --store '*.txt' --window 4096
    local core level
    for core in cortex-m4 cortex-m0; do
        for level in -O0 -O2 -Os; do
            arm-none-eabi-gcc -std=c99 $level -mcpu=$core -mthumb -ffreestanding -fstack-usage -c assets.c
            # Even if every other function were on the stack at once.
            [[ $level == -O0 ]] || at_most "$(awk '{ sum += $2 } END { print sum }' assets.su)" 4096
            prints_none_of ' [^rRtT] ' arm-none-eabi-nm assets.o
        done
        at_most "$(arm-none-eabi-size -A assets.o | awk '$1 == ".text" { print $2 }')" 2048
    done
    arm-none-eabi-gcc -Os -mcpu=cortex-m0 -mthumb -DBARE_METAL -DLARGEST=3000 -DWINDOW=4096 -I. "$reader" assets.o \
        -nostartfiles -Wl,-e,main,--section-start=.vectors=0,-Ttext=0x100,-Tdata=0x20000000 -o firmware
    timeout 100 qemu-system-arm -M microbit -nographic -monitor none -semihosting -kernel firmware >said 2>&1
    expected_listing | cmp - said
}

test_it_runs_under_wasi() { # slow
    needs_wasi
    make_assets
    sfxgen -q res/. -o assets.c --header assets.h --store '*.txt'
    compile "$reader" clang --target=wasm32-wasi -std=c99 -O2 -I. assets.c
    run_under_wasi a.out | cmp - <(expected_listing)
}
