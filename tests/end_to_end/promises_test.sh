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

    sfxgen -q --extract "$archives/deflated-cumulative.container" --base deflated.sfx/deflated -C beside
    same_tree deflated+patch.sfx/deflated beside/deflated

    # These two lead to what tree+patch.sfx does, through a version in between.
    sfxgen -q --extract "$archives/cumulative.container" --base tree.sfx/tree -C beside
    same_tree tree+patch.sfx/tree beside/tree
    sfxgen -q --extract "$archives/upgrade.container" -C application.sfx
    diff -r --no-dereference tree+patch.sfx/tree application.sfx/tree
    contains "$(sfxgen --verify "$archives/upgrade.container" -C application.sfx)" "has version 3, and is intact"
}

# Its extractor was killed when it had removed one file and replaced another. A backup has the number
# of its step.
test_a_journal_of_version_2_is_undone_with_its_own_archive() {
    local archives=$tests/archives/version-2 journal=.sfx-1305673051 state
    sfxgen -q --extract "$archives/tree.sfx" -C old
    sfxgen -q --extract "$archives/tree+patch.sfx" --base old/tree -C new
    for state in cut-short finished; do
        cp -a old $state
        mkdir -p $state/tree/{,folder/}$journal/{new,old}
        mv $state/tree/copy $state/tree/$journal/old/10
        mv $state/tree/folder/text $state/tree/folder/$journal/old/5
        ln $state/tree/hard $state/tree/$journal/old/6
    done
    echo edited since >cut-short/tree/folder/text
    cp -a --remove-destination new/tree/. finished/tree
    mkdir finished/tree/folder/$journal/done

    for state in cut-short finished; do
        sfxgen -q --extract "$archives/tree+patch.sfx" --base $state/tree -C $state --force 2>$state.said
    done
    contains "$(<cut-short.said)" "it is kept as cut-short/tree/folder/.sfx-kept-1/text"
    equal "$(<cut-short/tree/folder/.sfx-kept-1/text)" "edited since"
    diff -r -x .sfx-kept-1 new cut-short
    diff -r new finished
}
