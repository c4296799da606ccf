# shellcheck shell=bash disable=SC2154
# The part that measures a launcher beside the program that it starts, and a shell archive's start.

bench_launch() {
    local python program direct warm
    python=$(package_like 'python3\.[0-9]+-minimal')
    unpack_packages "$build/bench/interpreter" "$python" "lib$python" "lib${python%-minimal}-stdlib"
    cp -a "$build/bench/interpreter" app
    echo 'import json; print(json.dumps("hello"))' >app/hello.py
    program=usr/bin/${python%-minimal}
    # Python's own start varies by more than a launcher adds, so a program that does nothing follows.
    cp /bin/true app/nothing
    export SFXGEN_CACHE=$PWD/cache
    printf '\nLaunching from %s entries, %s MB\n' "$(find app | wc -l)" $(($(du -sb app | cut -f 1) / 1000000))
    row program bytes 'cold s' 'warm ms' 'direct ms' 'added ms'
    for program in "$program" nothing; do
        sfxgen -q app --launch "$program" --run-arg '{app}/hello.py' -o launcher
        leftover=cache timed ./launcher
        # By turns, since the machine's speed drifts by more than the difference.
        for _ in {1..100}; do
            runs=1 quickest_run ./launcher >&3
            runs=1 quickest_run cache/*/files/app/"$program" cache/*/files/app/hello.py >&4
        done 3>warm 4>direct
        warm=$(sort -n warm | sed -n 1p)
        direct=$(sort -n direct | sed -n 1p)
        row "${program##*/}" "$(stat -c %s launcher)" "$seconds" "$warm" "$direct" \
            "$(awk -v a="$warm" -v b="$direct" 'BEGIN { print a - b }')"
    done

    printf '\nAn installer of one small file, which runs true\n'
    row tool bytes '' 'run ms'
    mkdir small
    cp app/hello.py small
    makeself -q small theirs.run label true
    sfxgen --makeself -q small ours.run label true
    row makeself "$(stat -c %s theirs.run)" '' "$(quickest_run sh theirs.run --quiet)"
    row 'sfxgen --makeself' "$(stat -c %s ours.run)" '' "$(quickest_run sh ours.run --quiet)"
}
