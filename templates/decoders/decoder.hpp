// What every decoder and inverse filter looks like. None uses the heap, exceptions or I/O.
#pragma once

#include "basics.hpp"

namespace sfx {

// Copies supply `size` bytes of the file just before the block's byte `at`. A list of gaps ends
// with the largest possible `at`.
struct Gap {
    U32 at;
    U32 size;
};

// A slow coder reports its progress here, a step at a time.
struct ProgressCounter {
    void (*note)(void* context, Size count);
    void* context;
    Size counted;

    void add(Size count) {
        counted += count;
        note(context, count);
    }
};

inline void report_progress(ProgressCounter* progress, Size done) {
    constexpr int step = 1 << 14;
    if (done % step == step - 1 && progress != nullptr) {
        progress->add(step);
    }
}

struct Block {
    const Byte* packed;
    Size packed_size;
    Byte* raw;
    Size raw_size;  // at least 1, and at most max_block_size
    void* memory;   // zeroed, aligned as by malloc, and as large as memory_needed asked
#if SFX_DECODER_TABLE
    Size parameter;    // of the filter
    const void* side;  // for a filter, null or its Gaps
    ProgressCounter* progress = nullptr;
#endif
};

// The file of a decoder NAME defines NAME_memory, decode_NAME and, from those, NAME_decoder.
struct Decoder {
    Size id;  // as recorded in block headers
    Size (*memory_needed)(Size raw_size);
    // It fills `raw` from `packed`, or rewrites `raw` in place (see chain.hpp). On any input it
    // stays within the block's buffers and ends in time proportional to their size. Returning false
    // is the one way to reject a stream; damage that it cannot see is left to the checksum.
    bool (*decode)(const Block& block);
};

constexpr int max_block_size = 1 << 24;  // but for a stage's decoder, whose `raw` may be a window

}  // namespace sfx
