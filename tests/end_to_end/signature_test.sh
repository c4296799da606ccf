# shellcheck shell=bash disable=SC2154
# Archives that are signed with a key of minisign's.

make_keys() {
    needs minisign
    minisign -G -W -p public -s secret >/dev/null
    make_portable_tree app
}

test_every_form_can_be_signed_and_minisign_agrees() { # slow
    make_keys
    local flags output
    for flags in app.run app.cpp app.hpp 'app.sh --form shell'; do
        output=${flags%% *}
        # shellcheck disable=SC2086 # a name, and perhaps flags
        equal "$(summary total_bytes app --sign secret -o $flags)" "$(size_of "$output")"
        sfxgen -q --extract "$output" --verify-key public -C "from-$output"
        diff -r app "from-$output/app"
        # As docs/security.md says.
        head -n -5 "$output" >signed
        tail -n 5 "$output" >signed.minisig
        minisign -V -q -m signed -p public
    done
    ./app.run -q --check
    sh app.sh -q --check
    compile app.cpp g++ -fsyntax-only
    contains "$(sfxgen --list app.run | sed -n 1p)" "$(sed -n '1s/.* //p' public), it says"
    contains "$(sfxgen --check - --verify-key "$(tail -n 1 public)" <app.run)" verified
}

test_a_keys_id_keeps_its_leading_zeros() {
    make_keys
    sed -n 2p secret | base64 -d >record
    printf '\357\315\253\211\147\105\003\0' | dd of=record bs=1 seek=54 conv=notrunc status=none
    base64 -w 0 record >secret
    contains "$(sfxgen app --fast --sign secret -o app.run)" "signed by key 0003456789ABCDEF"
    contains "$(sfxgen --list --json app.run)" '"signing_key": "0003456789ABCDEF"'
}

test_any_other_file_is_refused_before_anything_is_written() {
    make_keys
    minisign -G -W -p other -s other.key >/dev/null
    sfxgen -q app -m lzh -o plain.run
    sfxgen -q app -m lzh --sign secret -o app.run
    refuses 1 unsigned sfxgen --extract plain.run --verify-key public -C out
    refuses 1 "another key" sfxgen --extract app.run --verify-key other -C out
    local size place
    size=$(size_of app.run)
    for place in 0 100 5000 20000 $(seq $((size - 290)) $((size - 1))); do
        cp app.run changed.run
        flip_bit changed.run "$place" $((place % 8))
        refuses 1 sign sfxgen --extract changed.run --verify-key public -C out
    done
    { cat app.run && echo; } >longer.run
    refuses 1 changed sfxgen --check longer.run --verify-key public
    { cat app.run && tail -n 6 app.run; } >longer.run
    refuses 1 changed sfxgen --check longer.run --verify-key public
    absent out
    refuses 1 "not a minisign secret key" sfxgen app --sign public -o x.run
    refuses 1 "not a minisign public key" sfxgen --check app.run --verify-key secret
    refuses 1 "is a secret" sfxgen . --sign secret -o x.run
}

test_the_bytes_that_were_verified_are_extracted() {
    make_keys
    sfxgen -q app --sign secret --encrypt --password-file <(echo word) -o app.run
    SFXGEN_PASSWORD=word ./app.run -q --check
    # The password is read after the signature has been checked.
    mkfifo password
    sfxgen -q --extract app.run --verify-key public --password-file password -C out &
    { : >app.run && echo word; } >password
    wait $!
    diff -r app out/app
}

test_a_key_may_have_a_password() { # slow
    needs minisign
    printf 'word\nword\n' | minisign -G -p public -s secret >/dev/null
    sed -i 's/$/\r/' secret public
    refuses 1 "wrong password for this key" env SFXGEN_KEY_PASSWORD=other sfxgen "$hugplant" --sign secret -o x.run
    sfxgen -q "$hugplant" -m rle --sign secret --key-password-file <(echo word) -o x.run
    sfxgen -q --check x.run --verify-key public
}

test_the_sender_is_told_what_protects_an_archive() {
    make_keys
    echo text >file
    contains "$(sfxgen file --sign secret --encrypt --password-file <(echo word) -o a.run)" "a.run, encrypted, signed by key "
    contains "$(sfxgen -q file --sign secret --password-file <(echo word) -o b.run 2>&1)" "without --encrypt"
    sfxgen -q file -o plain.run
    refuses 1 "plain.run: does not end in a signature" sfxgen --check plain.run --verify-key public
}

test_an_archive_that_exists_can_be_signed_and_signed_again() {
    make_keys
    minisign -G -W -p other -s other.key >/dev/null
    sfxgen -q app -m lzh --sign secret -o at-once.run
    sfxgen -q app -m lzh -o app.run
    contains "$(sfxgen --sign other.key app.run)" "Signed app.run by key"
    sfxgen -q --check app.run --verify-key public --verify-key other
    sfxgen -q --sign secret app.run
    cmp app.run at-once.run
    ./app.run -q --check
    refuses 1 "signed by another key" sfxgen --check app.run --verify-key other
    refuses 2 "no output" sfxgen --sign secret app/zero
    flip_bit app.run $(($(size_of app.run) - 1000))
    refuses 1 damaged sfxgen --sign secret app.run
}

test_a_detached_signature_serves_too() {
    make_keys
    sfxgen -q app -m lzh -o app.run
    minisign -S -s secret -m app.run -t 'release 2'
    contains "$(sfxgen --check app.run --verify-key public)" verified
    minisign -S -l -s secret -m app.run -x legacy.minisig
    sfxgen -q --check - --verify-key public --verify-key legacy.minisig <app.run
    refuses 2 "needs the public key" sfxgen --check app.run --verify-key legacy.minisig
    sed 's/release 2/release 3/' app.run.minisig >edited.minisig
    refuses 1 "signature is wrong" sfxgen --check app.run --verify-key public --verify-key edited.minisig
    echo >>app.run
    refuses 1 "signature is wrong" sfxgen --extract app.run --verify-key public -C out
    absent out
}
