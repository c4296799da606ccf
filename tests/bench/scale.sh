# shellcheck shell=bash disable=SC2154
# How time and memory grow with the bytes and with the number of files.

# measure_update OLD NEW turns the folder OLD into NEW, in place and so only once.
measure_update() {
    leftover=patch.run timed "$build/sfxgen" -q -j 2 "$2/." --base "$1" -o patch.run
    local made=("$seconds" "$megabytes")
    runs=1 leftover=out timed taskset -c 0,1 ./patch.run -q --base "$1" -C "$1" --force
    diff -rq "$1" "$2"
    row "  an update in place" "$(stat -c %s patch.run)" "${made[0]}" "$seconds" "${made[1]}" "$megabytes"
}

bench_scale() {
    heading 'Ten times the bytes, and ten times the files'
    local count
    mkdir old new
    for count in 40 400; do
        make_text "${count}000000" >old/text
        sed '0~1000s/ / edited /' old/text >new/text
        echo "$count MB" && measure_all "$PWD/old" sfxgen
        measure_update old new
    done
    for count in 20000 200000; do
        rm -r old new
        mkdir old new
        make_text "${count}00" >text
        split -a 4 -b 100 text old/
        sed '0~10s/ /-/' text | split -a 4 -b 100 - new/
        echo "$count files" && measure_all "$PWD/old" sfxgen
        measure_update old new
    done
    rm -r old new text
}

# It takes 16 GiB of disk.
bench_huge() {
    heading "One file of 5 GiB: this machine's /usr as a tar file, and text if that is less"
    local size=$((5 << 30))
    mkdir old new
    { tar -cf - /usr 2>/dev/null || true; } | head -c "$size" >old/huge
    make_text $((size - $(stat -c %s old/huge))) >text
    cat text >>old/huge
    measure_all "$PWD/old" 'sfxgen --fast'
    rm archive0.x
    split -b 50M --filter 'echo inserted && cat' old/huge >new/huge
    measure_update old new
    rm -r old new text
}
