// What every run of an extractor on a Disk has to keep to, whatever it was given.
#pragma once

#include "fuzz/target.hpp"
#include "memory/tree.hpp"

namespace sfxgen::test {

inline void require_plain_words(const Disk& disk, int status) {
    require(status >= 0 && status <= 2, "a wrong exit status");
    require(status == 0 || disk.errors.ends_with('\n'), "a failure without a cause");
    require(disk.errors.find_first_of("\a\b\r\33") == std::string::npos,
            "a terminal would obey the cause");
    require(disk.locks.empty(), "the target is still locked");
}

inline void require_same(const Tree& expected, const Tree& found, const Traits& names) {
    const std::string fault = difference(expected, found, names);
    require(fault.empty(), fault);
}

}  // namespace sfxgen::test
