// Makes an archive with sfxgen's arguments and extracts it into the folder chain.out. For both, it
// prints the processor time that they took in all, and the part of it that no number of cores could
// overlap.
#include <cstdio>
#include <ctime>

#include "commands/create.hpp"
#include "open/opened_archive.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

double seconds_on(clockid_t clock) {
    timespec time{};
    ::clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

void print_chain(const char* task, double work, double chain) {
    std::printf("  %s: total work %.2f s, longest serial chain %.2f s: enough for %.1f cores\n",
                task, work, chain, work / chain);
}

// Serves the extractor's jobs one by one, and works out when each would end if every job had a
// core.
struct JobClock {
    sfx::ThreadPool& pool;
    Size all_jobs = 0;  // in microseconds
    Size last_end = 0;

    // A buffer has room to note when its last writer ends.
    static Size& ready_time(sfx::Buffer& buffer) { return buffer.padding[0]; }

    void run(Size number) {
        const sfx::JobNeeds needs = pool.job_at(number).needs;
        const double start = seconds_on(CLOCK_THREAD_CPUTIME_ID);
        pool.run_job(number);
        const auto spent = static_cast<Size>((seconds_on(CLOCK_THREAD_CPUTIME_ID) - start) * 1e6);
        const Size end = (needs.input != nullptr ? ready_time(*needs.input) : 0) + spent;
        if (needs.output != nullptr) {
            ready_time(*needs.output) = std::max(ready_time(*needs.output), end);
        }
        all_jobs += spent;
        last_end = std::max(last_end, end);
    }

    void serve() {
        sfx::lock_mutex();
        while (!pool.is_closing) {
            if (const Size number = pool.find_ready(); number < pool.submitted) {
                run(number);
            } else {
                sfx::wait_for(sfx::job_may_be_ready, 0);
            }
        }
        --pool.thread_count;
        sfx::notify(sfx::job_has_ended);
        sfx::unlock_mutex();
    }
};

void time_extraction(const Command& command) {
    const double start = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    sfx::Options options{};
    options.command = sfx::extract_command;
    options.target = "chain.out";
    options.quiet = true;
    OpenedArchive archive(command.output, options, {});
    sfx::Scheduler& scheduler = archive.extractor().run.content.scheduler;
    static JobClock clock{scheduler.pool};
    scheduler.learn_limits();
    scheduler.pool.running_limits[0] = scheduler.pool.running_limits[1] = 1;
    scheduler.pool.task = {[](void* /*context*/) { clock.serve(); }, nullptr};
    stop_unless_zero(sfx::perform(archive.extractor()));
    const double work = seconds_on(CLOCK_PROCESS_CPUTIME_ID) - start;
    print_chain("extract", work, work - static_cast<double>(clock.all_jobs - clock.last_end) / 1e6);
}

}  // namespace
}  // namespace sfxgen

int main(int count, char** arguments) {
    using namespace sfxgen;
    try {
        const Command command = parse_command_line({arguments + 1, arguments + count});
        create_archive(command);
        const double work = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
        print_chain("create", work,
                    work - std::chrono::duration<double>(overlappable_work()).count());
        if (command.bases.empty()) {
            time_extraction(command);
        }
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
