# shellcheck shell=bash disable=SC2154
# The shape of the source tree.

# Each folder, and another that it includes from.
includes_in() {
    cd "$tests/../$1" || return
    grep -ro '^#include "[a-z_/]*/[^"]*' -- */ | sed 's|:#include "| |' | while read -r file included; do
        [[ ! -e $included ]] || echo "${file%%/*} ${included%%/*}"
        [[ ! -e $included || $file != */*/* || $included != */*/* ]] || echo "${file%/*} ${included%/*}"
    done
}

test_includes_point_one_way() {
    local folder
    for folder in generator templates; do
        (includes_in $folder) >pairs
        at_most 100 "$(wc -l <pairs)"
        tsort pairs >/dev/null
    done
}

test_templates_keep_to_the_minifiers_dialect() {
    "$build/tests/check_templates" .
    c++ -fsyntax-only -include "$tests/../templates/features.hpp" {full,full-installer,full-plain,short,bare,bare-huffman}.cpp
}
