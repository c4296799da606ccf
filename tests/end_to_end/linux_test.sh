# shellcheck shell=bash disable=SC2154
# The Linux executables.

# every_method_runs PLATFORM [EMULATOR]
every_method_runs() {
    needs_platform "$1"
    make_unix_tree tree
    local method
    for method in $(methods); do
        sfxgen -q tree -m "$method" --platform "$1" -o out.run
        "${@:2}" ./out.run -q -C "$method"
        same_tree tree "$method/tree"
        sfxgen -q --check out.run
    done
}

test_every_method_runs_here() {
    every_method_runs "linux-$(uname -m)"
}

test_every_method_runs_on_aarch64() {
    needs qemu-aarch64
    every_method_runs linux-aarch64 qemu-aarch64
}

test_it_needs_nothing_on_the_machine() {
    local enter=(chroot)
    if ((EUID != 0)); then
        unshare -r true 2>/dev/null || skip "cannot make a user namespace"
        enter=(unshare -r chroot)
    fi
    mkdir root
    sfxgen -q "$hugplant" -m huffman -o root/out.run
    PATH=$PATH:/usr/sbin "${enter[@]}" root /out.run
    cmp root/HugPlant.bmp "$hugplant"
}

test_it_finds_itself_however_it_is_started() {
    mkdir 'read only'
    seq 1000 >input
    sfxgen -q input -o out.run
    mv out.run 'read only/renamed'
    chmod 555 'read only'
    ln -s 'read only/renamed' link
    PATH="$PWD/read only:$PATH" renamed --stdout | cmp - input
    ./link --stdout | cmp - input
    (exec -a misleading ./link --stdout) | cmp - input
}

test_a_damaged_stub_is_not_run() {
    seq 1000 >input
    sfxgen -q input -o out.run
    flip_bit out.run 3000
    refuses 1 damaged ./out.run -C out
    refuses 1 "extractor is damaged" sfxgen --check out.run
    sfxgen -q --extract out.run -C out
    cmp input out/input
}

test_check_finds_damage_anywhere_in_an_extractor() {
    echo x >input
    local platform size at
    for platform in linux-x86_64 windows-x86_64; do
        needs_platform $platform
        size=$(summary extractor_bytes input --platform $platform -o whole)
        for at in 5 25 90 129 200 700 3000 $((size - 1)); do
            cp whole damaged
            flip_bit damaged $at
            refuses 1 "" sfxgen --check damaged
        done
    done
}
