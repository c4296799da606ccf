// Shares a pass among threads. The first thread only watches, so that it can show progress and
// answer Ctrl-C at once, however long a block takes.
#pragma once

#include "container/archive.hpp"
#include "extractor/messages.hpp"
#include "extractor/options.hpp"

namespace sfx {

// More threads start only while their blocks fit in this together. Two always may.
constexpr Size worker_memory_budget = Size{768} << 20;

struct Workers {
    void (*work)();
    Size next_block;
    Size finished_bytes;
    Size finished_threads;
};

inline Workers workers;
inline bool progress_is_shown = false;

inline Size current(Size& counter) {
    return fetch_add(counter, 0);
}

// Every thread walks all the block headers, and stops at the numbers that it has drawn.
struct Turn {
    Size seen = 0;
    Size drawn = 0;  // counted from 1

    bool claim_next_block() {
        if (drawn == seen) {
            drawn = fetch_add(workers.next_block, 1) + 1;
        }
        return ++seen == drawn;
    }
};

inline void finish_block(Size raw_size) {
    fetch_add(workers.finished_bytes, raw_size);
}

inline void wait_until_finished(Size bytes) {
    while (current(workers.finished_bytes) < bytes) {
        pause_briefly();
    }
}

inline void erase_progress() {
    if (progress_is_shown) {
        print(standard_error, "\r    \r", 6);
    }
}

inline void show_progress(Size percent) {
    Text line = format("\r#", "", percent);
    line.put('%');
    print(standard_error, line.bytes, line.size);
}

inline void run_workers(void (*work)()) {
    Size block_count = 0;
    Size block_memory = 1;
    BlockCursor blocks = archive.blocks;
    for (; blocks.advance(); ++block_count) {
        Size memory = blocks.raw_size + blocks.packed_size;
#if SFX_DECODER_TABLE
        if (blocks.method != stored_method) {
            memory += blocks.memory_needed();
        }
#endif
        block_memory = larger(block_memory, memory);
    }
    const Size content_size = blocks.offset - archive.index_size;
    const Size wanted =
        smaller(smaller(core_count(), block_count), larger(worker_memory_budget / block_memory, 2));

    workers = {work, 0, 0, 0};
    progress_is_shown = !options.quiet && errors_go_to_terminal();
    Size started = 0;
    while (started < wanted && start_thread([] {
               workers.work();
               fetch_add(workers.finished_threads, 1);
           })) {
        ++started;
    }
    if (started == 0) {
        work();
    }
    for (Size ticks = 1; current(workers.finished_threads) < started; ++ticks) {
        pause_briefly();
        stop_if_interrupted();
        if (progress_is_shown && ticks % 256 == 0) {
            show_progress(current(workers.finished_bytes) / (content_size / 100 + 1));
        }
    }
    erase_progress();
    progress_is_shown = false;
}

}  // namespace sfx
