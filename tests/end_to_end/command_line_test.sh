# shellcheck shell=bash disable=SC2154
# What sfxgen takes, says and refuses.

test_the_parts_add_up_to_the_file() {
    seq 20000 >input
    local output key sum
    for output in out.cpp out.run; do
        sum=0
        for key in payload_bytes encoding_bytes extractor_bytes; do
            sum=$((sum + $(summary $key input -o $output)))
        done
        equal $sum "$(size_of $output)"
        equal "$(summary total_bytes input -o $output)" $sum
    done
}

test_auto_is_never_beaten_by_a_named_method() {
    echo tiny >small
    seq 20000 >large
    local input output method best
    for input in small large; do
        for output in out.cpp out.run; do
            best=$(summary total_bytes $input -o $output)
            for method in $(methods); do
                at_most "$best" "$(summary total_bytes $input -m "$method" -o $output)"
            done
        done
    done
    equal "$(summary method small -o out.cpp)" store
}

test_growth_and_a_losing_method_are_explained() {
    noise 3000 >input
    contains "$(sfxgen input -o out.cpp)" "larger than the input"
    contains "$(sfxgen input -m lzw -o out.cpp 2>&1)" "lzw loses"
    # With -m store the jar would not be recompressed, and all of it would be new.
    forge jar 60 3000 0 >old.jar
    forge jar 60 3000 1 >new.jar
    sfxgen new.jar --base old.jar -m lzr -o out.run >summary 2>warnings
    prints_nothing cat warnings
}

test_the_name_decides_the_form() {
    echo x >input
    equal "$(summary form input -o out.CxX)" source
    equal "$(summary form input -o out.cpp.run)" executable
    equal "$(summary form input -o out.txt --form source)" source
    equal "$(summary form input -o out.c++)" source
    equal "$(summary form input -o out.hxx) $(summary form input -o out.H++)" "header header"
    local ending
    for ending in inl ipp cppm bash msi; do
        contains "$(sfxgen -q input -o out.$ending 2>&1)" "will be an executable"
    done
    prints_nothing sfxgen -q input -o tool-1.2
    prints_nothing sfxgen -q input -o out.inl --form executable
}

test_the_smallest_inputs_come_back() {
    : >empty
    printf x >one
    local input method
    for input in empty one; do
        for method in auto $(methods); do
            sfxgen -q $input -m "$method" -o out.run
            ./out.run --stdout | cmp - $input
        done
        sfxgen -q $input -o out.cpp
        compile out.cpp
        ./a.out -q -C out
        cmp $input out/$input
    done
}

test_pipes_work_at_both_ends() {
    seq 1000 | sfxgen - --name numbers --form source -o - >out.cpp 2>said
    contains "$(<said)" "Wrote standard output"
    sfxgen -q --extract - <out.cpp
    seq 1000 | cmp - numbers
}

test_a_failure_leaves_the_earlier_output() {
    echo x >input
    echo earlier >out.cpp
    mkdir other
    echo y >other/input
    refuses 1 "missing: cannot read" sfxgen missing -o out.cpp
    refuses 1 "is also the output" sfxgen out.cpp -o out.cpp
    refuses 1 "would be stored as input" sfxgen input other/input -o out.cpp
    refuses 1 "cannot write" sfxgen input -o nowhere/out.cpp
    refuses 2 "did you mean huffman" sfxgen input -m hufman -o out.cpp
    refuses 2 "did you mean --readable" sfxgen input --readabel -o out.cpp
    refuses 2 "does not apply" sfxgen input --bare -o out.run
    refuses 2 "exactly one file" sfxgen other --bare -o out.cpp
    refuses 2 "no output" sfxgen input
    refuses 2 "goes with --extract" sfxgen --stdout input
    refuses 2 "--threads" sfxgen input -j 0 -o out.cpp
    equal "$(<out.cpp)" earlier
    equal "$(ls -A)" $'input\nother\nout.cpp'
}

test_an_unreadable_input_is_named() {
    mkdir tree
    install -m 000 /dev/null tree/unreadable
    cp "$build/sfxgen" .
    refuses 1 "tree/unreadable: cannot read: Permission denied" as_plain_user ./sfxgen tree -o out.run
}

test_a_file_that_changes_size_is_an_error() {
    refuses 1 "changed size" sfxgen /proc/self/status -o out.run
}

test_a_foreign_file_is_no_archive() {
    seq 100 >text
    : >empty
    refuses 1 "not an sfxgen archive" sfxgen --list text
    refuses 1 "not an sfxgen archive" sfxgen --check empty
    refuses 1 "not an sfxgen archive" sfxgen --extract "$build/sfxgen"
}

test_a_file_that_changes_at_the_same_size_is_an_error() {
    needs_tracing
    seq 1000 >input
    touch -r input stamp
    traced -P input -e inject=pread64:delay_exit=1000000:when=1 sfxgen input -o out.run 2>said &
    until grep -qs "pread.*DELAYED" trace; do :; done
    flip_bit input 10
    touch -r stamp input
    if wait $!; then
        fail "it succeeded"
    fi
    contains "$(<said)" "input: changed while it was being read"
    absent out.run
}

test_a_replaced_output_keeps_its_mode() {
    echo x >input
    install -m 640 /dev/null out.cpp
    install -m 600 /dev/null out.run
    sfxgen -q input -o out.cpp
    sfxgen -q input -o out.run
    equal "$(stat -c %a out.cpp out.run | xargs)" "640 700"
}

test_an_open_descriptor_is_written_and_not_replaced() {
    echo x >input
    sfxgen -q input -o expected.cpp
    ln -s /dev/stdout link
    local output
    for output in /dev/stdout /dev/fd/1 /proc/self/fd/1 link; do
        echo before >log
        { sfxgen input --form source -o $output 2>said && echo after; } >>log
        cmp log <(echo before && cat expected.cpp && echo after)
        contains "$(<said)" Wrote
    done
}

test_common_mistakes_get_a_helpful_message() {
    make_app ''
    contains "$(SFXGEN_PASSWORD=word sfxgen -q app -o app.run 2>&1)" "without --encrypt anyone can read"
    contains "$(sfxgen -q app -o app.zip 2>&1)" "will be an executable"
    refuses 2 "with -C" sfxgen --extract app.run -o out
    refuses 1 "leave that out" sfxgen app --run app/install.sh -o setup.run
    sfxgen -q app --run ./install.sh -o setup.run
    refuses 2 "put -- before" ./setup.run --prefix /opt
    contains "$(sfxgen app --base app -o update.run)" "-C OLD --force"
    contains "$(./update.run --help)" "-C OLD --force"
}

test_a_kill_leaves_nothing_that_a_later_run_packs() {
    needs_tracing
    mkdir app
    echo x >app/file
    local call
    for call in write fchmod /^link; do
        traced -e inject=$call:signal=KILL sfxgen -q app/. -o app/out.run && fail "not killed at $call"
        prints_none_of 'out.run' ls -A app
        sfxgen -q app/. -o listed.run
        equal "$(./listed.run --list)" $'2\tfile'
    done
    # To replace an output, the new one needs a name first.
    echo earlier >app/out.run
    traced -e inject=/^rename:signal=KILL sfxgen -q app/. -o app/out.run && fail "not killed"
    equal "$(<app/out.run)" earlier
    contains "$(sfxgen -q app/. -o app/out.run 2>&1)" "did not finish it"
    equal "$(app/out.run --list)" $'2\tfile'
}

test_a_closed_stream_fails_only_what_needs_it() {
    echo x >input
    sfxgen -q input -o expected.run
    prints_nothing sh -c 'sfxgen input -o out.run >&-'
    cmp expected.run out.run
    sfxgen input -m lzw -o closed.run <&- >&- 2>&-
    prints_nothing sh -c 'sfxgen --check closed.run >&- && sfxgen --extract closed.run -C out >&-'
    cmp input out/input
    refuses 0 "wrote out.run, but cannot write its summary" sh -c 'sfxgen input -o out.run >/dev/full'
    local words
    for words in 'input -o -' 'input -o /dev/stdout' 'input -o new.run --json' '--list out.run' \
        '--extract out.run --stdout' '--report input' --help; do
        refuses 1 "" sh -c "sfxgen $words >&-"
    done
    refuses 1 "standard input: cannot read" sh -c 'sfxgen - -o new.run <&-'
    absent new.run
}

test_keep_changes_is_only_for_applying_a_patch() {
    mkdir old new
    echo one >old/file
    echo two >new/file
    refuses 2 --keep-changes sfxgen new --base old --keep-changes -o update.run
    sfxgen -q new --base old -o update.run
    refuses 2 --keep-changes sfxgen --list update.run --keep-changes
    refuses 2 "needs --base" sfxgen --extract update.run --keep-changes
    refuses 2 --keep-changes sfxgen --extract update.run --base old --stdout --keep-changes
    sfxgen -q --check update.run --base old --keep-changes
    sfxgen -q --extract update.run --base old -C old --force --keep-changes
    diff -r new old
}
