# shellcheck shell=bash disable=SC2154
# The generator under a limit on its memory.

# Every parallel stage runs: reading, hashing, recompression, delta, estimating and packing.
test_many_threads_fit_where_one_does() {
    make_siblings old
    make_deflated_tree old
    cp -a old new
    head -c 3000000 "$build/sfxgen" >new/program
    local limit flags
    for flags in '-m lzh' '-m lzh --base old'; do
        # shellcheck disable=SC2086 # several flags
        sfxgen -q new $flags -j 1 -o one.run
        for limit in -v -d; do
            # shellcheck disable=SC2086
            (ulimit $limit 250000 && sfxgen -q new $flags -j 64 -o many.run)
            cmp one.run many.run
        done
    done
}
