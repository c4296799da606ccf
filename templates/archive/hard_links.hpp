// Which files are other names of earlier ones.
#pragma once

#include "archive/archive.hpp"

namespace sfx {

// Empty if the archive has no such setting.
inline Reader read_hard_links(Archive& archive) {
    return has_hard_links && archive.index.takes_setting(hard_link_setting) ? archive.index.column()
                                                                            : Reader{};
}

// Once the entries have been read. A link has all that a copy has, so it can always be one.
inline Cause mark_hard_links(Reader pairs, const Entries& entries) {
    for (Size number = 0; has_hard_links && pairs.left() > 0;) {
        number += smaller(pairs.number(), entries.count);
        const Size back = pairs.number();
        if (!pairs.require(number < entries.count && back - 1 < number)) {
            break;
        }
        Entry& entry = entries.items[number];
        const Entry& first = entries.items[number - back];
        entry.first_name = &first;
        pairs.require(entry.kind == file_kind && first.kind == file_kind &&
                      first.first_name == nullptr && entry.size == first.size &&
                      entry.mode == first.mode &&
                      (entry.start == first.start || entry.is_in_base || first.is_in_base));
    }
    return pairs.verdict();
}

}  // namespace sfx
