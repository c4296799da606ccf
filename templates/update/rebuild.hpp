// Makes the content of a patch, a stretch at a time, from its new bytes and from the base.
#pragma once

#include "update/base.hpp"

namespace sfx {

struct Rebuilder {
    Base& base;
    Content& content;
    Copies copies;
    const BlockHeader* block;  // that holds the next new byte
    Size used;                 // of its bytes
    Byte* raw;                 // those bytes, once they are needed

    void drop_block() {
        if (raw != nullptr) {
            release(raw, block->raw_size);
        }
        raw = nullptr;
    }

    // These two move on by up to `count` bytes, one at least, and fill `bytes` unless it is null.
    Fault take_new(Byte* bytes, Size& count) {
        if (used == block->raw_size) {
            drop_block();
            ++block;
            used = 0;
        }
        count = smaller(smaller(count, copies.new_size), block->raw_size - used);
        if (bytes != nullptr && raw == nullptr) {
            raw = try_allocate(block->raw_size);
            const Cause cause = decode_block(content.archive->source, *block, raw);
            if (cause != nullptr) {
                return {cause, nullptr};
            }
        }
        for (Size i = 0; bytes != nullptr && i < count; ++i) {
            bytes[i] = raw[used + i];
        }
        used += count;
        copies.new_size -= count;
        return {};
    }

    Fault take_copied(Byte* bytes, Size& count) {
        const Entry& file = base.patch->file_at(copies.source);
        const Size offset = copies.source - file.start;
        count = smaller(smaller(count, copies.copy_size), file.size - offset);
        copies.copy_size -= count;
        copies.source += count;
        if (bytes == nullptr) {
            return {};
        }
        const Text path = path_of(base.plan.step_of(file));
        const Error error = read_file(path.bytes, offset, bytes, count);
        if (error != 0) {
            base.blamed = path;
            content.blamed = base.blamed.bytes;
        }
        return {describe(error), nullptr};
    }

    Fault take(Byte* bytes, Size size) {
        Fault fault{};
        for (Size done = 0; done < size && fault.cause == nullptr;) {
            if (copies.new_size == 0 && copies.copy_size == 0) {
                copies.advance();
                continue;
            }
            Size count = size - done;
            Byte* place = bytes != nullptr ? bytes + done : nullptr;
            fault = copies.new_size > 0 ? take_new(place, count) : take_copied(place, count);
            done += count;
        }
        return fault;
    }
};

// The context of the content is a Base that has been checked.
inline Fault deliver_patched(Content& content, const Sink& sink) {
    Base& base = *static_cast<Base*>(content.context);
    const Archive& archive = *content.archive;
    Rebuilder rebuilder{base, content, base.patch->copies, archive.blocks, 0, nullptr};
    FileFinder files{archive.first_in_content};
    Reader checksums = base.patch->checksums;
    Fault fault{};
    for (Size start = 0; start < archive.content_size && fault.cause == nullptr;
         start += patch_stretch) {
        const Size size = smaller(archive.content_size - start, patch_stretch);
        const Size expected = checksums.number();
        const bool is_needed = files.is_wanted(sink, start, size);
        fault = interrupted() ? Fault{was_interrupted, nullptr}
                              : rebuilder.take(is_needed ? base.buffer : nullptr, size);
        if (is_needed && fault.cause == nullptr && checksum(0, base.buffer, size) != expected) {
            content.blamed = base.path;
            fault.cause = "changed while it was being read";
        }
        if (is_needed && fault.cause == nullptr) {
            fault = files.hand_out(sink, start, base.buffer, size);
        }
    }
    rebuilder.drop_block();
    return fault;
}

// With no base, only the new bytes can be checked, and no sink gets any.
inline Fault check_new_bytes(Content& content, const Sink& /*sink*/) {
    const Archive& archive = *content.archive;
    Cause cause = nullptr;
    for (Size number = 0; number < archive.block_count && cause == nullptr; ++number) {
        const BlockHeader& block = archive.blocks[number];
        Byte* raw = try_allocate(block.raw_size);
        cause = interrupted() ? was_interrupted : decode_block(archive.source, block, raw);
        release(raw, block.raw_size);
    }
    return {cause, nullptr};
}

// Whether the files that the plan has found are the new version, by the content's checksums. The
// base is not needed for that, and after an update in place it is gone.
inline bool holds_new_content(const Base& base, const Plan& plan) {
    const Archive& archive = *plan.content->archive;
    FileFinder files{archive.first_in_content};
    Reader checksums = base.patch->checksums;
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
    for (Size start = 0; is_same && start < archive.content_size; start += patch_stretch) {
        const Size size = smaller(archive.content_size - start, patch_stretch);
        is_same = !interrupted() && files.each_piece(start, size, read_piece) &&
                  checksum(0, base.buffer, size) == checksums.number();
    }
    release(copy, base.buffer_size);
    return is_same;
}

}  // namespace sfx
