# shellcheck shell=bash disable=SC2154
# Threads and memory, in the generator and the extractor. ./dev sanitize runs the tests that end in
# _changes_no_byte under TSan, so they extract with sfxgen. tests/memory/scheduler_test.cpp tries
# seeded orders of the jobs.

# same_for_any_threads FOLDER FLAG... leaves ./five.run.
same_for_any_threads() {
    sfxgen -q "$@" -j 1 -o one.run
    sfxgen -q "$@" -j 5 -o five.run
    cmp one.run five.run
}

# comes_back FOLDER [FLAG...]. The second run compares the files that are there.
comes_back() {
    sfxgen -q --extract five.run -C out "${@:2}"
    sfxgen -q --extract five.run -C out "${@:2}"
    same_tree "$1" "out/$1"
}

make_small_files() {
    mkdir -p "$1"
    seq "$2" $(($2 + 3000)) | split -l 10 - "$1/"
}

test_packing_blocks_changes_no_byte() {
    make_small_files tree/small 1
    seq 700000 >tree/numbers
    cp "$hugplant" "$build/sfxgen" tree
    truncate -s 2M tree/sfxgen
    same_for_any_threads tree --fast
    sfxgen -q tree/HugPlant.bmp -m lzh -j 5 -o small.run
    comes_back tree
    sfxgen --extract five.run --stdout tree/numbers | cmp - tree/numbers
}

test_a_delta_changes_no_byte() {
    mkdir tree
    head -c 1500000 /dev/urandom >tree/first
    seq 300000 >tree/numbers
    tr A B <tree/first >tree/second
    same_for_any_threads tree -m lzh
    at_most "$(size_of five.run)" 2500000
    comes_back tree
}

test_recompression_changes_no_byte() {
    mkdir tree
    local level
    for level in 1 4 6; do
        seq 100000 | gzip -$level >tree/$level.gz
        head -c 1000000 /dev/urandom >tree/$level.noise
    done
    same_for_any_threads tree -m lzh
    at_most "$(size_of five.run)" $((3000000 + 2 * $(size_of tree/6.gz)))
    comes_back tree
}

test_a_patch_changes_no_byte() {
    make_small_files old/tree/small 1
    make_small_files tree/small 2
    head -c 2500000 /dev/urandom >old/tree/program
    tr A B <old/tree/program >tree/program
    seq 50000 | gzip >old/tree/manual.gz
    seq 2 50001 | gzip >tree/manual.gz
    same_for_any_threads tree --base old/tree -m lzh
    comes_back tree --base old/tree
    sfxgen -q --extract five.run --base old/tree -C old --force
    diff -r tree old/tree
}

test_encryption_changes_no_byte() {
    mkdir tree
    seq 900000 >tree/numbers
    export SFXGEN_PASSWORD=secret
    sfxgen -q tree -m huffman --encrypt -j 5 -o five.run
    sfxgen -q --extract five.run -C out
    same_tree tree out/tree
}

test_many_cores_keep_within_a_limit_on_memory() {
    needs_tracing
    seq 9000000 >numbers
    sfxgen -q numbers --fast -o a.run
    traced --seccomp-bpf -e trace=sched_getaffinity \
        -e inject=sched_getaffinity:poke_exit=@arg3=ffffffffffffffff \
        prlimit --as=$((40 << 20)) ./a.run -q -C out
    cmp numbers out/numbers
}

# threads_in_cgroup LINE FILE LIMIT: how many threads ./a.run starts if /proc/self/cgroup has LINE
# and /sys/fs/cgroup/FILE has LIMIT. It believes that there are 64 cores.
threads_in_cgroup() {
    rm -rf root
    mkdir -p root/proc/self "root/sys/fs/cgroup/$(dirname "$2")"
    printf '7:cpu,cpuacct:/other\n%s\n' "$1" >root/proc/self/cgroup
    echo "$3" >"root/sys/fs/cgroup/$2"
    cp a.run root
    traced -e trace=sched_getaffinity,clone \
        -e inject=sched_getaffinity:poke_exit=@arg3=ffffffffffffffff chroot root /a.run -q --check
    grep -c 'clone(' trace
}

test_the_limit_of_any_enclosing_cgroup_counts() {
    needs_tracing
    chroot / true || skip "cannot chroot"
    seq 2000000 >numbers
    sfxgen -q numbers -m huffman -o a.run
    at_most 3 "$(threads_in_cgroup 0::/outer/inner outer/inner/memory.max max)"
    equal "$(threads_in_cgroup 0::/outer/inner outer/inner/memory.max 40000000)" 1
    equal "$(threads_in_cgroup 0::/outer/inner outer/memory.max 40000000)" 1
    equal "$(threads_in_cgroup 0::/ memory.max 70000000)" 2
    equal "$(threads_in_cgroup 4:memory:/outer/inner memory/outer/memory.limit_in_bytes 40000000)" 1
}

test_stdout_decodes_each_block_once() {
    needs_tracing
    mkdir app
    seq 200000 | split -l 8000 - app/part
    sfxgen -q app -m bwt -o a.run
    traced -P a.run -e trace=pread64 ./a.run -q --check
    local reads
    reads=$(grep -c 'pread64(' trace)
    traced -P a.run -e trace=pread64 ./a.run --stdout 'app/*' | cmp - <(seq 200000)
    at_most "$(grep -c 'pread64(' trace)" "$reads"
}

test_a_reader_that_has_gone_gets_no_message() {
    mkdir app
    seq -f 'app/a-rather-long-file-name-%06g' 6000 | xargs touch
    seq 200000 >app/numbers
    sfxgen -q app --fast -o a.run
    local command
    for command in './a.run --list' './a.run --stdout app/numbers' 'sfxgen --list a.run'; do
        { $command 2>errors && echo 0 >status || echo $? >status; } | head -n 1 >/dev/null
        equal "$(<status) $(<errors)" "1 "
    done
}
