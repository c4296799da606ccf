// How the bytes of files get from an archive to whoever wants them.
#pragma once

#include "archive/archive.hpp"

namespace sfx {

// Takes verified bytes. Unless it asks for order, pieces come in any, on several threads at once.
struct Sink {
    void* context;
    bool (*wants)(void* context, const Entry& file);
    Cause (*take)(void* context, const Entry& file, Size offset, const Byte* bytes, Size size);
    const Entry* in_order;  // null, or the first file that is wanted; the others have to follow it
};

struct Fault {
    Cause cause;
    const Entry* file;  // whose piece the sink refused; null if the fault is not the sink's
};

// The bytes of an archive's files, which lie in its blocks or are made from them.
struct Content {
    const Archive* archive;
    void* context;
    // One pass, which decodes only what the sink wants.
    Fault (*deliver)(Content& content, const Sink& sink);
    bool shows_progress;
    String blamed;  // the path of what a pass has found at fault; null for the archive itself
};

// Finds the files for stretches of the content that are asked for in rising order.
struct FileFinder {
    const Entry* first;

    // Calls `visit` with each file in the stretch, the offset in the file, the offset in the
    // stretch, and the size of that piece, for as long as it returns true.
    template <typename Visit>
    bool each_piece(Size start, Size size, Visit visit) {
        while (first != nullptr && first->start + first->size <= start) {
            first = first->next;
        }
        for (const Entry* file = first; file != nullptr && file->start < start + size;
             file = file->next) {
            const Size from = larger(start, file->start);
            const Size to = smaller(start + size, file->start + file->size);
            if (!visit(*file, from - file->start, from - start, to - from)) {
                return false;
            }
        }
        return true;
    }

    bool is_wanted(const Sink& sink, Size start, Size size) {
        return !each_piece(start, size,
                           [&](const Entry& file, Size /*offset*/, Size /*at*/, Size /*count*/) {
                               return !sink.wants(sink.context, file);
                           });
    }

    Fault hand_out(const Sink& sink, Size start, const Byte* bytes, Size size) {
        Fault fault{};
        each_piece(start, size, [&](const Entry& file, Size offset, Size at, Size count) {
            if (sink.wants(sink.context, file)) {
                fault = {sink.take(sink.context, file, offset, bytes + at, count), &file};
            }
            return fault.cause == nullptr;
        });
        return fault;
    }
};

}  // namespace sfx
