// Shares jobs among all cores. The first thread only watches, so that it can show progress and
// answer a failure or Ctrl-C at once, however long a job takes. It then leaves the threads behind
// that are still decoding: they use the sink only between `enter` and `leave`, and cannot enter
// once the crew has stopped.
#pragma once

#include "archive/content.hpp"
#include "archive/gauge.hpp"

namespace sfx {

// All that the threads share. It is never given back, since they may outlive the pass.
struct Crew {
    Archive archive;
    Sink sink;
    Gauge gauge;
    void* context;
    // Jobs start in order, and each thread has a finder of its own.
    void (*work)(Crew& crew, Size job, FileFinder& files);
    Size job_count;

    Task task;
    Fault fault;
    Size next_job;
    Size turn;  // no stretch is handed on that begins later
    Size finished_threads;
    Size entered;
    Size stops;

    bool enter() {
        fetch_add(entered, 1);
        return current(stops) == 0;
    }

    void leave() { fetch_add(entered, ~Size{0}); }

    // Hands on a stretch of the content, or the cause for which there is none. The first fault
    // counts; later ones are only its echoes.
    void finish(FileFinder& files, Cause cause, Size start, const Byte* bytes, Size size) {
        while (current(turn) < start && current(stops) == 0) {
            pause_briefly();
        }
        if (enter()) {
            const Fault found =
                cause != nullptr ? Fault{cause, nullptr} : files.hand_out(sink, start, bytes, size);
            if (found.cause != nullptr && fetch_add(stops, 1) == 0) {
                fault = found;
            }
            const Size reached = current(turn);
            fetch_add(turn, larger(start + size, reached) - reached);
        }
        leave();
    }
};

// Null if there is no memory.
inline Crew* make_crew(const Content& content, const Sink& sink) {
    auto* crew = allocate_array<Crew>(1);
    if (crew != nullptr) {
        crew->archive = *content.archive;
        crew->sink = sink;
        crew->turn = sink.in_order != nullptr ? sink.in_order->start : ~Size{0};
        Gauge& gauge = crew->gauge;
        gauge.is_wanted = content.shows_progress && errors_go_to_terminal();
        gauge.start_time = gauge.last_time = milliseconds();
        gauge.span_size = crew->archive.content_size;
        gauge.work = crew->archive.stored_size;
    }
    return crew;
}

inline void work_through_jobs(void* context) {
    Crew& crew = *static_cast<Crew*>(context);
    FileFinder files{crew.archive.first_in_content};
    for (Size job = 0; !interrupted() && current(crew.stops) == 0 &&
                       (job = fetch_add(crew.next_job, 1)) < crew.job_count;) {
        crew.work(crew, job, files);
    }
    fetch_add(crew.finished_threads, 1);
}

// More threads than two start only while their blocks fit in half of the memory, and in this much.
constexpr int most_block_memory = 768 << 20;

inline Size affordable_threads(const Archive& archive) {
    Size each = 1;
    for (Size number = 0; number < archive.block_count; ++number) {
        const BlockHeader& block = archive.blocks[number];
        each = larger(each, block.raw_size + memory_to_decode(block));
    }
    return smaller(core_count(), larger(smaller(usable_memory() / 2, most_block_memory) / each, 2));
}

inline void watch(Crew& crew, Size thread_count) {
    while (current(crew.finished_threads) < thread_count && current(crew.stops) == 0 &&
           !interrupted()) {
        pause_briefly();
        crew.gauge.redraw(crew.archive);
    }
    crew.gauge.erase();
}

// Returns how many threads have started.
inline Size start_jobs(Crew& crew, Size count,
                       void (*work)(Crew& crew, Size job, FileFinder& files), Size thread_limit) {
    crew.work = work;
    crew.job_count = count;
    crew.next_job = crew.finished_threads = 0;
    crew.task = {work_through_jobs, &crew};
    Size started = 0;
    while (started < smaller(thread_limit, count) && start_thread(crew.task)) {
        ++started;
    }
    return started;
}

// After a fault the crew is of no more use, and nothing that its jobs use may be given back.
inline Fault await_jobs(Crew& crew, Size started) {
    watch(crew, started);
    if (interrupted()) {
        fetch_add(crew.stops, 1);
    }
    // What needs order is a stream, which has nothing to undo and may block for ever.
    while (current(crew.entered) > 0 && !(crew.sink.in_order != nullptr && interrupted())) {
        pause_briefly();
    }
    let_threads_end(started);
    return interrupted() ? Fault{was_interrupted, nullptr} : crew.fault;
}

inline Fault run_jobs(Crew& crew, Size count, void (*work)(Crew& crew, Size job, FileFinder& files),
                      bool uses_threads = true) {
    const Size started =
        start_jobs(crew, count, work, uses_threads ? affordable_threads(crew.archive) : 0);
    if (started == 0) {
        work_through_jobs(&crew);
    }
    return await_jobs(crew, started);
}

}  // namespace sfx
