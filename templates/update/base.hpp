// The older version, where the user has it.
#pragma once

#include "plan/survey.hpp"
#include "update/versions.hpp"

namespace sfx {

struct Base {
    const Patch* patch;
    String path;   // null if it was not named
    Archive view;  // holds only the entries, for the plan's sake
    Content content;
    Plan plan;
    Byte* buffer;  // for one stretch
    Size buffer_size;
    bool is_unreadable;  // the check has failed without learning whether it is right
    Size failed_reads;
    Content* made;  // from it
    Text blamed;    // the path of the file that could not be read
};

inline Cause outline_base(Base& base, const Archive& archive, const Rules& rules) {
    base.view.entries = base.patch->base;
    base.content.archive = &base.view;
    base.plan.content = &base.content;
    base.plan.rules = rules;
    base.buffer_size =
        smaller(larger(archive.content_size, base.patch->base_size) + 1, checked_stretch);
    base.buffer = try_allocate(base.buffer_size);
    const Cause cause = base.buffer == nullptr ? out_of_memory : outline(base.plan, base.path, 0);
    if (cause == nullptr && !base.patch->base_is_folder) {
        Step& file = base.plan.steps[1];
        file.parent = nullptr;
        file.name = base.path;
    }
    return cause;
}

inline Cause check_checksum(Base& base, const Step& step, bool& is_right) {
    const Entry& entry = *step.entry;
    const Text path = path_of(step);
    U32 crc = 0;
    for (Size done = 0; done < entry.size; done += checked_stretch) {
        const Size size = smaller(entry.size - done, checked_stretch);
        const Error error = read_file(path.bytes, done, base.buffer, size);
        base.is_unreadable = error != 0 || interrupted();
        if (base.is_unreadable) {
            return error != 0 ? describe(error) : was_interrupted;
        }
        crc = checksum(crc, base.buffer, size);
    }
    is_right = crc == base.patch->facts_of(entry).expected_checksum;
    return nullptr;
}

inline Cause check_base_entry(Base& base, Step& step) {
    const Patch& patch = *base.patch;
    // What the user has named is followed if it is a link.
    Cause cause = step.parent == nullptr ? describe(examine(step.name, step.found, true))
                                         : look(base.plan, step);
    const Kind found = step.found.kind;
    base.is_unreadable = cause != nullptr;
    if (cause != nullptr || step.entry == nullptr) {
        return cause != nullptr || !patch.base_is_folder || found == folder_kind
                   ? cause
                   : "is not a folder; this patch needs the older one";
    }
    const Entry& entry = *step.entry;
    if (found == missing_kind) {
        return is_dropped_entry(patch, entry) && !patch.facts_of(entry).is_source
                   ? nullptr
                   : "is missing; this patch needs it";
    }
    bool is_right = found == entry.kind && (found != file_kind || step.found.size == entry.size);
    if (is_right && found == file_kind) {
        cause = check_checksum(base, step, is_right);
    }
    return cause != nullptr || is_right ? cause
           : step.is_link_to_folder     ? link_in_the_way
                                        : "is not the version that this patch was made for";
}

// For the Supply of the content.
inline Cause read_base(void* context, Size start, Byte* bytes, Size size) {
    Base& base = *static_cast<Base*>(context);
    for (Size done = 0; done < size;) {
        const Entry& file = base.patch->file_at(start + done);
        const Size offset = start + done - file.start;
        const Size count = smaller(size - done, file.size - offset);
        const Text path = path_of(base.plan.step_of(file));
        const Error error = base.patch->facts_of(file).is_source
                                ? read_file(path.bytes, offset, bytes + done, count)
                                : 0;
        if (error != 0) {
            if (fetch_add(base.failed_reads, 1) == 0) {
                base.blamed = path;
                base.made->blamed = base.blamed.bytes;
            }
            return describe(error);
        }
        done += count;
    }
    return nullptr;
}

// Names the first entry that is missing or differs.
inline Failure check_base(Base& base) {
    return forwards(base.plan, base, check_base_entry);
}

}  // namespace sfx
