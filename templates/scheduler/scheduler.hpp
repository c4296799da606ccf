// The one scheduler of an extraction: a thread pool, a memory budget and a cache of decoded blocks.
//
// The first thread submits jobs in an order in which they could run one by one, and blocks while
// the budget is spent. When no job is left to wait for it goes over the budget, so with little
// memory the jobs do run one by one. That thread runs no job itself, and so can show progress and
// answer a failure or Ctrl-C at once, however long a job takes.
#pragma once

#include "host/memory.hpp"
#include "scheduler/progress_line.hpp"
#include "scheduler/thread_pool.hpp"

namespace sfx {

constexpr int cache_slot_count = 64;

// It starts as zeros, and has to stay allocated for good, since a job may be abandoned.
struct Scheduler {
    ThreadPool pool;
    ProgressLine progress;
    Size memory_limit;
    Size largest_job;  // by the memory that it allocates
    Size memory_held;  // by buffers, and by jobs from when they are submitted
    Size unfinished_count;
    Size abandoned_count;
    Buffer* cache[cache_slot_count];  // by the key's remainder

    // Half of the memory is left to the index, the plan, the stacks and the system's file cache.
    void learn_limits() {
        constexpr int memory_for_each_thread = 16 << 20;
        // A disk serves a queue of requests much faster than one after the other.
        constexpr int disk_queue_depth = 16;
        if (memory_limit == 0) {
            memory_limit = usable_memory() / 2;
            const Size affordable = larger(memory_limit / memory_for_each_thread, 1);
            pool.running_limits[0] = smaller(core_count(), affordable);
            pool.running_limits[1] = smaller(disk_queue_depth, affordable);
            pool.task = {[](void* context) { static_cast<ThreadPool*>(context)->serve(); }, &pool};
        }
    }

    // A delta's largest window, and a block and its decoder for each thread. More threads than two
    // get theirs only up to a limit, so that a machine with many cores is not filled.
    Size budget() const {
        constexpr int most_for_threads = 768 << 20;
        const Size each = largest_job + max_block_size;
        return smaller(memory_limit, max_window_size + max_block_size +
                                         smaller(pool.running_limits[0] * each,
                                                 larger(2 * each, most_for_threads)));
    }

    // Gives up a reference, and makes the pointer null.
    void drop(Buffer*& held) {
        Buffer* buffer = held;
        held = nullptr;
        if (buffer != nullptr && --buffer->references == 0) {
            drop(buffer->whole);
            memory_held -= buffer->size;
            release(reinterpret_cast<Byte*>(buffer), sizeof(Buffer) + buffer->size);
        }
    }

    // Takes back what the finished jobs have held, and counts the others.
    void retire_jobs() {
        if (interrupted()) {
            pool.fail({was_interrupted, nullptr}, 0);
        }
        unfinished_count = abandoned_count = 0;
        for (Size number = pool.oldest; number < pool.submitted; ++number) {
            Job& job = pool.job_at(number);
            if (job.state == finished_job) {
                job.state = retired_job;
                memory_held -= job.needs.memory;
                drop(job.needs.input);
                drop(job.needs.output);
            }
            pool.oldest += job.state == retired_job && number == pool.oldest ? 1 : 0;
            unfinished_count += job.state == waiting_job || job.state == running_job ? 1 : 0;
            abandoned_count += job.state == abandoned_job ? 1 : 0;
        }
    }

    // A signal wakes nobody, so the wait has a timeout.
    void wait_for_a_job() {
        constexpr int timeout = 50;
        wait_for(job_has_ended, timeout);
        progress.redraw();
        retire_jobs();
    }

    // Returns false if every cached block is in use.
    bool evict_block() {
        for (Buffer*& block : cache) {
            if (block != nullptr && block->references == 1) {
                drop(block);
                return true;
            }
        }
        return false;
    }

    // Waits for a place in the queue and for so much of the budget. A cached block is given up only
    // if a thread would otherwise have nothing to do. Returns false if the pass has failed.
    bool admit(Size size) {
        learn_limits();
        retire_jobs();
        while (pool.fault.cause == nullptr) {
            const bool is_over = size > 0 && memory_held + size > budget();
            if (is_over && pool.find_ready() == pool.submitted && evict_block()) {
                continue;
            }
            if (pool.submitted - pool.oldest < queue_size && (!is_over || unfinished_count == 0)) {
                memory_held += size;
                return true;
            }
            wait_for_a_job();
        }
        return false;
    }

    // Always returns false, for the convenience of whoever gives up.
    bool fail(Cause cause) {
        lock_mutex();
        pool.fail({cause, nullptr}, pool.submitted);
        unlock_mutex();
        return false;
    }

    // Zeroed, and with one reference, which is the caller's. Null if the pass has failed.
    Buffer* new_buffer(Size size) {
        lock_mutex();
        const bool is_admitted = admit(size);
        unlock_mutex();
        Byte* memory = is_admitted ? try_allocate(sizeof(Buffer) + size) : nullptr;
        auto* buffer = reinterpret_cast<Buffer*>(memory);
        if (buffer != nullptr) {
            buffer->bytes = memory + sizeof(Buffer);
            buffer->size = size;
            buffer->references = 1;
        } else if (is_admitted) {
            memory_held -= size;
            fail(out_of_memory);
        }
        return buffer;
    }

    bool submit_closure(const JobNeeds& needs, Cause (*call)(Job& job), const void* closure,
                        Size size) {
        largest_job = larger(largest_job, needs.memory);
        lock_mutex();
        const bool is_admitted = admit(needs.memory);
        if (is_admitted) {
            Job& job = pool.job_at(pool.submitted);
            copy_bytes(job.closure, static_cast<const Byte*>(closure), size);
            job.call = call;
            job.needs = needs;
            job.culprit = nullptr;
            job.counter = {add_to_progress, &progress, 0};
            retain(needs.input);
            retain(needs.output);
            pool.start_job();
        }
        unlock_mutex();
        return is_admitted;
    }

    // `work` is a lambda that takes the Job and returns a Cause. It is copied byte by byte. Returns
    // false if the pass has failed.
    template <typename Work>
    bool submit(const JobNeeds& needs, const Work& work) {
        static_assert(sizeof(Work) <= closure_size, "the lambda captures too much");
        return submit_closure(
            needs,
            [](Job& job) { return (*static_cast<Work*>(static_cast<void*>(job.closure)))(job); },
            &work, sizeof(Work));
    }

    void empty_cache() {
        for (Buffer*& block : cache) {
            drop(block);
        }
    }

    // Ends a pass: waits for its jobs, and returns its first fault.
    Fault finish() {
        lock_mutex();
        retire_jobs();
        while (unfinished_count > 0) {
            wait_for_a_job();
        }
        const Fault fault = pool.fault;
        pool.fault = {};
        unlock_mutex();
        progress.erase();
        return fault;
    }

    // Ends the threads, which would take the signals that are meant for a program started later.
    // The next job starts them again.
    void close_pool() {
        lock_mutex();
        pool.is_closing = true;
        notify(job_may_be_ready);
        retire_jobs();
        while (pool.thread_count > abandoned_count) {
            wait_for_a_job();
        }
        pool.is_closing = false;
        unlock_mutex();
        join_threads();
    }
};

}  // namespace sfx
