// Delivers content that is the blocks themselves, on all cores. The first thread only watches, so
// that it can show progress and answer a failure or Ctrl-C at once, however long a block takes.
// It then leaves the threads behind that are still decoding: they use the sink only between
// `enter` and `leave`, and cannot enter once the pass has stopped.
#pragma once

#include "archive/content.hpp"

namespace sfx {

// More threads start only while their blocks fit in this together. Two always may.
constexpr Size worker_memory_budget = Size{768} << 20;

inline Size current(Size& counter) {
    return fetch_add(counter, 0);
}

// All that the threads share. It is never given back, since they may outlive the pass.
struct Workers {
    Archive archive;
    Sink sink;
    Task task;
    Fault fault;
    Size next_block;
    Size finished_bytes;
    Size finished_threads;
    Size entered;
    Size stops;

    bool enter() {
        fetch_add(entered, 1);
        return current(stops) == 0;
    }

    void leave() { fetch_add(entered, ~Size{0}); }

    // The first fault counts; later ones are only its echoes.
    void stop_for(const Fault& found) {
        if (found.cause != nullptr && fetch_add(stops, 1) == 0) {
            fault = found;
        }
    }

    void work_on(const BlockHeader& block, FileFinder& files) {
        const Size start = block.offset - archive.index_size;
        const bool is_needed = enter() && files.is_wanted(sink, start, block.raw_size);
        leave();
        if (is_needed) {
            Byte* raw = try_allocate(block.raw_size);
            const Cause cause = decode_block(archive.source, block, raw);
            while (sink.needs_order && current(finished_bytes) < start && current(stops) == 0) {
                pause_briefly();
            }
            if (enter()) {
                stop_for(cause != nullptr ? Fault{cause, nullptr}
                                          : files.hand_out(sink, start, raw, block.raw_size));
            }
            leave();
            release(raw, block.raw_size);
        }
        fetch_add(finished_bytes, block.raw_size);
    }
};

inline void work_through_blocks(void* context) {
    Workers& workers = *static_cast<Workers*>(context);
    FileFinder files{workers.archive.first_in_content};
    for (Size number = 0;
         !interrupted() && current(workers.stops) == 0 &&
         (number = fetch_add(workers.next_block, 1)) < workers.archive.block_count;) {
        workers.work_on(workers.archive.blocks[number], files);
    }
    fetch_add(workers.finished_threads, 1);
}

inline Size affordable_threads(const Archive& archive) {
    Size each = 1;
    for (Size number = 0; number < archive.block_count; ++number) {
        const BlockHeader& block = archive.blocks[number];
        each = larger(each, block.raw_size + memory_to_decode(block));
    }
    return smaller(smaller(core_count(), archive.block_count),
                   larger(worker_memory_budget / each, 2));
}

inline void watch(Workers& workers, Size thread_count, bool shows_progress) {
    for (Size ticks = 1; current(workers.finished_threads) < thread_count &&
                         current(workers.stops) == 0 && !interrupted();
         ++ticks) {
        pause_briefly();
        if (shows_progress && ticks % 256 == 0) {
            Text line =
                format("\r#", "",
                       current(workers.finished_bytes) / (workers.archive.stored_size / 100 + 1));
            line.put('%');
            print(standard_error, line.bytes, line.size);
        }
    }
    if (shows_progress) {
        print(standard_error, "\r    \r", 6);
    }
}

inline Fault deliver_blocks(Content& content, const Sink& sink) {
    auto* workers = allocate_array<Workers>(1);
    if (workers == nullptr) {
        return {out_of_memory, nullptr};
    }
    workers->archive = *content.archive;
    workers->sink = sink;
    workers->task = {work_through_blocks, workers};
    const Size wanted = affordable_threads(workers->archive);
    Size started = 0;
    while (started < wanted && start_thread(workers->task)) {
        ++started;
    }
    if (started == 0) {
        work_through_blocks(workers);
    }
    watch(*workers, started, content.shows_progress && errors_go_to_terminal());
    fetch_add(workers->stops, 1);
    // What needs order is a stream, which has nothing to undo and may block for ever.
    while (current(workers->entered) > 0 && !(sink.needs_order && interrupted())) {
        pause_briefly();
    }
    return interrupted() ? Fault{was_interrupted, nullptr} : workers->fault;
}

}  // namespace sfx
