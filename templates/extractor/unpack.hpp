// One pass over the content: decodes blocks, and hands each file its pieces.
#pragma once

#include "container/archive.hpp"
#include "extractor/messages.hpp"
#if SFX_THREADS
#include "extractor/workers.hpp"
#endif

namespace sfx {

// Takes verified bytes of one file. Except for --stdout, pieces may come in any order, and on
// several threads at once.
using PieceHandler = void (*)(Entry& entry, Size offset, const Byte* bytes, Size size);

struct Pass {
    State wanted;  // files in any other state are passed over
    PieceHandler handle;
};

inline Pass pass;

// Finds the files for stretches of the content that are asked for in rising order.
struct FileFinder {
    Entry* first = archive.first_in_content;

    // Hands out the stretch, or if `bytes` is null only says whether any file wants it.
    bool deliver(Size start, const Byte* bytes, Size size) {
        while (first != nullptr && first->start + first->size <= start) {
            first = first->next;
        }
        bool wanted = false;
        for (Entry* file = first; file != nullptr && file->start < start + size;
             file = file->next) {
            if (file->state == pass.wanted) {
                wanted = true;
                const Size from = larger(start, file->start);
                const Size to = smaller(start + size, file->start + file->size);
                if (bytes != nullptr) {
                    pass.handle(*file, from - file->start, bytes + (from - start), to - from);
                }
            }
        }
        return wanted;
    }
};

// Works through the blocks, or through those that no other thread has claimed.
inline void unpack_blocks() {
    FileFinder files;
#if SFX_THREADS
    Turn turn;
#endif
    for (BlockCursor blocks = archive.blocks; blocks.advance();) {
#if SFX_THREADS
        if (!turn.claim_next_block()) {
            continue;
        }
#endif
        const Size start = blocks.offset - archive.index_size;
        if (!files.deliver(start, nullptr, blocks.raw_size)) {
#if SFX_THREADS
            finish_block(blocks.raw_size);
#endif
            continue;
        }
        Byte* raw = allocate(blocks.raw_size);
        blocks.decode(raw);
        stop_if_interrupted();
#if SFX_THREADS
        if (options.action == stdout_action) {
            wait_until_finished(start);
        }
#endif
        files.deliver(start, raw, blocks.raw_size);
        release(raw, blocks.raw_size);
#if SFX_THREADS
        finish_block(blocks.raw_size);
#endif
    }
}

#if SFX_PATCH
// Takes the place of unpack_blocks. See patching.hpp.
void unpack_patch();
#endif

inline void unpack(State wanted, PieceHandler handle) {
    pass = {wanted, handle};
#if SFX_PATCH
    if (patch.is_present) {
        unpack_patch();
        return;
    }
#endif
#if SFX_THREADS
    run_workers(unpack_blocks);
#else
    unpack_blocks();
#endif
}

}  // namespace sfx
