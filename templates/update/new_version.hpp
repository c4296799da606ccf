// Tells the new version where it stands, after the older one has gone.
#pragma once

#include "update/base.hpp"

namespace sfx {

// Whether the files that the plan has found are the new version, by the content's checksums. The
// base is not needed for that, and after an update in place it is gone.
inline bool holds_new_content(const Base& base, const Plan& plan) {
    const Archive& archive = *plan.content->archive;
    FileFinder files{archive.first_in_content};
    Byte* copy = try_allocate(base.buffer_size);
    bool is_same = copy != nullptr;
    const auto read_piece = [&](const Entry& file, Size offset, Size at, Size count) {
        Byte* bytes = file.original != nullptr ? copy : base.buffer + at;
        bool is_equal = read_file(path_of(plan.step_of(file)).bytes, offset, bytes, count) == 0;
        for (Size i = 0; file.original != nullptr && i < count; ++i) {
            is_equal = is_equal && copy[i] == base.buffer[at + i];
        }
        return is_equal;
    };
    for (Size start = 0; is_same && start < archive.content_size; start += checked_stretch) {
        const Size size = smaller(archive.content_size - start, checked_stretch);
        is_same = !interrupted() && base.patch->checksums != nullptr &&
                  files.each_piece(start, size, read_piece) &&
                  checksum(0, base.buffer, size) == base.patch->checksums[start / checked_stretch];
    }
    release(copy, base.buffer_size);
    return is_same;
}

}  // namespace sfx
