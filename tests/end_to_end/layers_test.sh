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

test_only_the_system_layer_includes_system_headers() {
    cd "$tests/../generator" || return
    # The standard headers that reach the system are left to that layer too, and so is the global namespace.
    local libraries='boost/|nlohmann/|divsufsort|sodium|zlib' found
    found=$(grep -rnE --include='*pp' --exclude-dir=os \
        '^#include <([^>]*[./][^>]*|filesystem|fstream|csignal|cerrno|ctime|clocale)>|(^|[ (!])::[a-z_]+\(|^#.*(_WIN32|__APPLE__|__linux__)' . |
        grep -vE "<($libraries)|::divsufsort|::get\(path" || true)
    equal "$found" ""
    prints_none_of '(getenv|fopen)\(' grep -rh --include='*pp' --exclude-dir=os 'std::' .
    # These run the extractor, which brings its own host.
    equal "$(grep -rl --exclude-dir=os '#include "host/' . | sort | xargs)" \
        "./container/file_source.hpp ./open/opened_archive.hpp ./protect/passwords.cpp"
}

test_templates_keep_to_the_minifiers_dialect() {
    "$build/tests/check_templates" .
    c++ -fsyntax-only -include "$tests/../templates/features.hpp" {full,full-installer,full-plain,short,bare,bare-huffman}.cpp
}
