# shellcheck shell=bash disable=SC2154
# Every released archive opens, whole. Those in tests/archives/ are never made again.

# opens_all FOLDER: NAME+patch.sfx is a patch of what NAME.sfx holds, and patch.sfx of tree.sfx.
opens_all() {
    local archive name base
    for archive in "$1"/*.{sfx,cpp,hpp,c}; do
        name=${archive##*/}
        [[ $name == *patch.sfx || ! -e $archive ]] || sfxgen -q --extract "$archive" -C "$name"
    done
    for archive in "$1"/*patch.sfx; do
        name=${archive##*/}
        base=tree
        [[ $name != *+* ]] || base=${name%+*}
        sfxgen -q --extract "$archive" -C "$name" --base "$base.sfx/$base"
    done
    diff "$1/contents.txt" <(describe_contents)
}

test_archives_of_version_1_open() {
    opens_all "$tests/archives"
}

test_archives_of_version_2_open() {
    local archives=$tests/archives/version-2
    SFXGEN_PASSWORD=secret opens_all "$archives"
    [[ tree.sfx/tree/hard -ef tree.sfx/tree/folder/text ]]
    sfxgen -q --check "$archives/signed.cpp" --verify-key "$archives/signed.pub"
}

test_archives_of_version_3_open() {
    local archives=$tests/archives/version-3
    SFXGEN_PASSWORD=secret opens_all "$archives"
    [[ tree.sfx/tree/hard -ef tree.sfx/tree/folder/text ]]

    # These two lead to what tree+patch.sfx does, through a version in between.
    sfxgen -q --extract "$archives/cumulative.container" --base tree.sfx/tree -C beside
    same_tree tree+patch.sfx/tree beside/tree
    sfxgen -q --extract "$archives/upgrade.container" -C application.sfx
    diff -r --no-dereference tree+patch.sfx/tree application.sfx/tree
    contains "$(sfxgen --verify "$archives/upgrade.container" -C application.sfx)" "has version 3, and is intact"
}
