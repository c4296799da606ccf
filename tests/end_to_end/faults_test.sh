# shellcheck shell=bash disable=SC2154
# The real stub on a system that fails, or that differs from the usual. tests/memory/ does the same
# at every call.

make_update() {
    mkdir -p old/app/{gone,lib} new/app/{lib,added}
    local name
    for name in a lib/b gone/c kind; do echo "old $name" >"old/app/$name"; done
    for name in a lib/b added/d; do echo "new $name" >"new/app/$name"; done
    mkdir new/app/kind
    sfxgen -q new/app --base old/app -o update.run
}

update() {
    "$@" ./update.run -q --base place/app -C place --force
}

# at_each_call CALLS EFFECT CHECK: injects the effect into each of those calls in turn.
at_each_call() {
    local call count number status
    for call in $1; do
        rm -rf place && cp -a old place
        update traced -e "trace=/^$call\$"
        count=$(wc -l <trace)
        at_most 1 "$count"
        for ((number = 1; number <= count; ++number)); do
            rm -rf place && cp -a old place
            status=0
            update traced -e "inject=/^$call\$:$2:when=$number" 2>said || status=$?
            echo "$call $number: $status $(<said)"
            $3 $status
        done
    done
}

is_one_version() {
    if (($1 == 0)); then
        diff -r new place
    else
        contains "$(<said)" "Input/output error"
        diff -r old place
    fi
}

is_finished_by_a_rerun() {
    equal "$1" 137
    update
    diff -r new place
}

test_a_failed_call_leaves_one_version() {
    needs_tracing
    make_update
    at_each_call "renameat renameat2 mkdirat fsync unlinkat fchownat llistxattr" error=EIO is_one_version
}

test_a_rerun_finishes_after_a_kill() {
    needs_tracing
    make_update
    at_each_call "renameat renameat2 fsync unlinkat" signal=KILL is_finished_by_a_rerun
}

test_a_removal_that_fails_is_reported() {
    needs_tracing
    make_update
    cp -a old place
    refuses 1 "Input/output error; the new files are in place" update traced -e inject=unlinkat:error=EIO
    update
    diff -r new place
    ((EUID == 0)) || return 0
    rm -rf place && cp -a old place
    chown -R 65534 place
    chown 0 place/app/gone
    refuses 1 "place/app/gone/c: Permission denied" update as_plain_user
    diff -r old place
}

test_an_older_kernel_or_plainer_file_system_will_do() {
    needs_tracing
    make_update
    cp -a old place
    update traced -e inject=renameat2,fcntl:error=ENOSYS -e inject=linkat,fchownat,utimensat:error=EPERM
    diff -r new place
}

test_system_errors_are_described_in_words() {
    needs_tracing
    make_update
    cp -a old place
    refuses 1 "Function not implemented" update traced -e inject=mkdirat:error=ENOSYS
    local number
    for ((number = 1; number < 134; ++number)); do
        [[ $(update traced -e inject=mkdirat:error=$number 2>&1) =~ ^[a-z/]+:\ [^0-9]+$ ]] ||
            fail "error $number"
    done
}

# mount_disk MKFS MOUNT... gives ./disk a small file system of its own, until the test ends.
mount_disk() {
    PATH=$PATH:/usr/sbin
    needs "${1%% *}" "$2"
    mkdir disk
    truncate -s 16M image
    $1 image >/dev/null
    loop=$(losetup --find --show image 2>/dev/null) || skip "cannot make a loop device"
    # shellcheck disable=SC2034 # read by run.sh
    at_exit="umount disk; losetup -d $loop"
    "${@:2}" "$loop" disk >/dev/null 2>&1 || skip "cannot mount"
}

test_letter_case_on_exfat() {
    mount_disk mkfs.exfat mount.exfat-fuse
    mkdir -p old/app/Docs new/app/docs
    echo same | tee old/app/{übersicht.txt,Docs/a} new/app/{Übersicht.txt,docs/a} >/dev/null
    sfxgen -q new/app --base old/app -o update.run
    cp -r old/app disk
    echo mine | tee disk/app/Docs/mine >new/app/docs/mine
    ./update.run -q --base disk/app -C disk --force
    diff -r new disk
    contains "$(./update.run --base disk/app -C disk --force)" "up to date"

    mkdir both
    echo one | tee both/README >disk/README
    echo two >both/readme
    sfxgen -q both/. -o both.run
    refuses 1 "one name" ./both.run --force -C disk
    equal "$(ls -A disk) $(<disk/README)" $'README\napp one'
}

test_root_may_use_its_reserved_space() {
    mount_disk "mkfs.ext4 -q -m 50" mount
    head -c 7M /dev/zero | tr '\0' x >large
    sfxgen -q large --fast -o large.run
    chmod 777 disk
    refuses 1 "disk: no space" as_plain_user ./large.run -C disk
    refuses 1 "No space left" as_plain_user ./large.run -C disk --nodiskspace
    ./large.run -q -C disk
    cmp large disk/large
}

test_hard_links_need_room_once() {
    needs_mounts
    mkdir box small
    noise 400000 >box/tool
    local number
    for number in 1 2 3 4 5; do ln box/tool box/name$number; done
    sfxgen -q box -m store -o box.run
    in_mount size=1m small sh -ec './box.run -q -C small; diff -r box small/box'
}

# The fields of statfs are the type, the best size to write at once, and three counts of blocks. The
# tenth is the unit of those counts.
test_free_space_is_counted_in_fragments() {
    needs_tracing
    sfxgen -q "$hugplant" -m store -o out.run
    local fields='' value
    for value in 0 $((1 << 20)) 9 2 2 0 0 0 255 4096; do
        fields+=$(printf %016x $value | fold -w 2 | tac | tr -d '\n')
    done
    refuses 1 "8192 free" traced -e "inject=statfs:poke_exit=@arg2=$fields" ./out.run -C out
}
