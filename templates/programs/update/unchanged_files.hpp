// A patch's content leaves out the files that have not changed, so an update in place need not read
// them. This delivers them from the base, for whoever wants them.
#pragma once

#include "programs/update/base.hpp"

namespace sfx {

struct UnchangedFiles {
    Content others;
    Base* base;
};

inline Fault deliver_unchanged(Base& base, const Entry& file, const Entry& older, const Sink& sink,
                               Byte* buffer) {
    Fault fault{};
    for (Size done = 0; done < file.size && fault.cause == nullptr; done += checked_range_size) {
        const Size size = smaller(file.size - done, checked_range_size);
        fault.cause =
            interrupted() ? was_interrupted : read_older_file(base, older, done, buffer, size);
        if (fault.cause == nullptr) {
            const Cause cause = sink.take(sink.context, file, done, buffer, size);
            fault = {cause, cause != nullptr ? &file : nullptr};
        }
    }
    return fault;
}

inline Fault deliver_with_unchanged(Content& content, const Sink& sink) {
    UnchangedFiles& files = *static_cast<UnchangedFiles*>(content.context);
    const Entries& entries = content.archive->entries;
    Fault fault = sink.in_order != nullptr && sink.in_order->is_in_base
                      ? Fault{}
                      : files.others.deliver(files.others, sink);
    Byte* buffer = try_allocate(checked_range_size);
    for (const Entry& file : entries) {
        if (fault.cause == nullptr && file.is_in_base && sink.wants(sink.context, file)) {
            fault = buffer == nullptr
                        ? Fault{out_of_memory, nullptr}
                        : deliver_unchanged(*files.base, file,
                                            *files.base->patch->older[&file - entries.items], sink,
                                            buffer);
        }
    }
    release(buffer, checked_range_size);
    return fault;
}

inline void use_unchanged_files(Content& content, UnchangedFiles& files, Base& base) {
    files = {content, &base};
    content.context = &files;
    content.deliver = deliver_with_unchanged;
}

}  // namespace sfx
