# shellcheck shell=bash disable=SC2154
# --best, on inputs that are too large to try every coding in full.

# 2.2 MB of lines that differ in their numbers.
make_log() {
    awk 'BEGIN { srand(1); for (n = 0; n < 22000; ++n)
        printf "%07d worker %d has finished its part of the job, and waits for the next. It took %06d us in all\n",
            n, rand() * 8, rand() * rand() * 5000 }'
}

test_best_gains_with_cm_on_any_number_of_threads() {
    make_log >log
    equal "$(summary method log --best -j 1 -o one.run)" cm
    at_most "$(size_of one.run)" $(($(summary total_bytes log -o usual.run) * 19 / 20))
    sfxgen -q log --best -j 5 -o five.run
    cmp one.run five.run
    ./one.run --stdout | cmp - log
}

test_best_is_never_larger_than_the_default() {
    truncate -s 2200000 zeros
    noise 2200000 >random
    noise 20000 >part
    for _ in {1..110}; do cat part; done >repeats
    # cm gains on this, but less than its decoder costs.
    { head -c 20000 <(make_log) && cat zeros; } >little
    local input
    for input in zeros random repeats little part; do
        at_most "$(summary total_bytes "$input" --best -o best.run)" \
            "$(summary total_bytes "$input" -o usual.run)"
        ./best.run --stdout | cmp - "$input"
    done
}
