#include "memory/threads.hpp"

#include <deque>
#include <optional>
#include <semaphore>
#include <thread>

#include "memory/lookup.hpp"

namespace sfxgen::test {
namespace {

struct Thread {
    std::binary_semaphore turn{0};
    std::thread real;
    std::optional<sfx::Event> awaited;
    bool wants_mutex = false;
    bool has_ended = false;
};

std::deque<Thread> threads(1);  // the first is the test's own
Thread* running = &threads.front();
bool is_mutex_held = false;
std::optional<Stopped> stopped;

// A wait for a job times out only to notice a signal. Otherwise a lost wake-up would go unseen.
bool can_run(const Thread& thread) {
    const bool times_out = thread.awaited == sfx::job_has_ended && disk->has_signal();
    return !thread.has_ended && (!thread.awaited || times_out) &&
           !(thread.wants_mutex && is_mutex_held);
}

template <typename Condition>
Thread* any_thread(Condition condition) {
    std::vector<Thread*> found;
    for (Thread& thread : threads) {
        if (condition(thread)) {
            found.push_back(&thread);
        }
    }
    return found.empty() ? nullptr : found[disk->thread_order() % found.size()];
}

void hand_over() {
    running = stopped ? nullptr : any_thread(can_run);
    if (running == nullptr) {
        stopped = stopped.value_or(Stopped{deadlock_status});
        running = &threads.front();
    }
    running->turn.release();
}

void run_thread(Thread& own, const sfx::Task& task) {
    own.turn.acquire();
    try {
        if (!stopped) {
            task.work(task.context);
        }
    } catch (const Stopped& cause) {
        stopped = stopped.value_or(cause);
    }
    own.has_ended = true;
    hand_over();
}

}  // namespace

void switch_threads() {
    if (threads.size() > 1) {
        Thread& own = *running;
        hand_over();
        own.turn.acquire();
    }
    if (stopped) {
        throw Stopped(*stopped);
    }
}

void end_threads() {
    stopped = Stopped();
    for (; threads.size() > 1; threads.pop_back()) {
        if (!threads.back().has_ended) {
            threads.back().turn.release();
            threads.front().turn.acquire();
        }
        threads.back().real.join();
    }
    threads.front().awaited.reset();
    threads.front().wants_mutex = is_mutex_held = false;
    stopped.reset();
}

}  // namespace sfxgen::test

using namespace sfxgen::test;

namespace sfx {

Size core_count() {
    return disk->core_count;
}

Size usable_memory() {
    return disk->usable_memory;
}

bool start_thread(Task& task) {
    if (disk->core_count == 1 || disk->begin_call(false) != 0) {
        return false;
    }
    Thread& thread = threads.emplace_back();
    thread.real = std::thread(run_thread, std::ref(thread), task);
    ++disk->started_threads;
    return true;
}

void join_threads() {}

void lock_mutex() {
    running->wants_mutex = true;
    switch_threads();
    running->wants_mutex = false;
    running->awaited.reset();
    is_mutex_held = true;
}

void unlock_mutex() {
    is_mutex_held = false;
    switch_threads();
}

void wait_for(Event event, int /*timeout*/) {
    running->awaited = event;
    is_mutex_held = false;
    lock_mutex();
}

void notify(Event event) {
    if (Thread* woken = any_thread([&](const Thread& thread) { return thread.awaited == event; })) {
        woken->awaited.reset();
    }
}

bool errors_go_to_terminal() {
    return false;
}

U32 milliseconds() {
    return 0;
}

}  // namespace sfx
