# shellcheck shell=bash disable=SC2154
# The header form.

test_headers_serve_several_units_and_threads() {
    mkdir -p assets/empty other
    seq 500000 >assets/numbers
    noise 400000 >assets/9lives.css
    : >assets/index.1.css
    echo quoted >'assets/a"\b??='
    echo second >other/numbers
    sfxgen -q assets -o assets.hpp
    sfxgen -q other/. -o other.hpp --namespace my::other --byte-array --readable -m cm
    local compiler
    for compiler in g++ clang++; do
        compile "$tests/programs/uses_headers.cpp" $compiler -std=c++17 -fno-exceptions -pthread -I. "$tests/programs/second_unit.cpp"
        ./a.out >said
        cmp said <(printf '%s\n' 'assets/9lives.css 400000' 'assets/a"\b??= 7' 'assets/index.1.css 0' \
            "assets/numbers $(size_of assets/numbers)" second && cat assets/{9lives.css,numbers})
        # The payload is there once.
        equal "$(grep -acF -- "$(sed -n 's/.*row_00001\[\] = "\(.\{60\}\).*/\1/p' assets.hpp)" <(tr '\0' '\n' <a.out))" 1
    done
    sfxgen -q --extract assets.hpp -C out
    diff -r assets out/assets
}

test_the_summary_adds_up_and_auto_favours_speed() {
    equal "$(summary total_bytes "$hugplant" -o plant.h)" "$(size_of plant.h)"
    equal "$(summary method "$hugplant" -o plant.h)" lzh
    contains "$(sfxgen "$hugplant" -o 9-lives.HPP)" "resources_9_lives::get"
}

test_what_a_header_cannot_hold_is_refused() {
    mkdir tree
    ln -s "$hugplant" tree/link
    refuses 1 --follow sfxgen tree -o out.hpp
    local name
    for name in 9lives 'a b' class std time a:: 'x{}//'; do
        refuses 2 "cannot be a namespace" sfxgen "$hugplant" -o out.hpp --namespace "$name"
    done
    refuses 2 "does not apply" sfxgen "$hugplant" -o out.hpp --run sh
}
