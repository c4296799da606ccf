// Whether a version in the cache is as its receipt says. This is most of what a later start costs.
#pragma once

#include "programs/launcher/receipt.hpp"

namespace sfx {

enum Condition { in_doubt, names_changed, untouched };

inline Condition condition_of(const Text& version, Receipt& receipt) {
    if (!read_receipt(version, receipt) || *receipt.identity == 0) {
        return in_doubt;
    }
    Reader& marks = receipt.marks;
    const Text files = path_in(version, "files");
    const Signed folder = open_for_marks(files.bytes);
    Condition condition = untouched;
    for (Size count = marks.number(); count > 0 && !marks.is_damaged && condition != in_doubt;
         --count) {
        const bool is_file = marks.number() != 0;
        const Size mark = marks.number();
        const Size found = change_mark_in(folder, marks.string());
        if (found != mark) {
            condition = is_file && found != 0 ? in_doubt : names_changed;
        }
    }
    close_for_marks(folder);
    return marks.is_damaged ? in_doubt : condition;
}

}  // namespace sfx
