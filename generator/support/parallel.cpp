#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "os/os.hpp"

namespace sfxgen {
namespace {

using Step = std::function<void(Size)>;

std::atomic<Size> overlap;

class Pipeline {
public:
    Pipeline(Size count, Size window, const Step& work, const Step& finish)
        : window_(window), work_(work), finish_(finish), worked_(count) {}

    void run(Size threads) {
        std::vector<std::thread> helpers;
        try {
            while (helpers.size() + 1 < threads) {
                helpers.emplace_back([this] { take_jobs(); });
            }
        } catch (const std::exception&) {
            // The threads that did start, or this one alone, do all the work.
        }
        take_jobs();
        for (std::thread& helper : helpers) {
            helper.join();
        }
        overlap += sum_of_jobs_ - longest_job_;
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    void take_jobs() {
        std::unique_lock lock(mutex_);
        try {
            while (true) {
                changed_.wait(lock, [this] { return failure_ || started_ < finished_ + window_; });
                if (failure_ || started_ == worked_.size()) {
                    return;
                }
                const Size job = started_++;
                lock.unlock();
                const auto start = os::thread_time();
                work_(job);
                const Size spent = (os::thread_time() - start).count();
                lock.lock();
                sum_of_jobs_ += spent;
                longest_job_ = std::max(longest_job_, spent);
                worked_[job] = true;
                while (!failure_ && finished_ < started_ && worked_[finished_]) {
                    finish_(finished_++);
                }
                changed_.notify_all();
            }
        } catch (...) {
            if (!lock.owns_lock()) {
                lock.lock();
            }
            failure_ = failure_ ? failure_ : std::current_exception();
            changed_.notify_all();
        }
    }

    Size window_;
    const Step& work_;
    const Step& finish_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<bool> worked_;
    Size started_ = 0;
    Size finished_ = 0;
    Size sum_of_jobs_ = 0;
    Size longest_job_ = 0;
    std::exception_ptr failure_;
};

Size threads_for(Size count, Workers workers) {
    const Size wanted = std::min(count, workers.threads);
    if (wanted <= 1) {
        return 1;
    }
    os::prepare_for_threads();
    constexpr Size stack_size = 8 * mib;
    // A quarter is left for what the threads share, such as caches and finished results.
    const Size usable = os::available_memory() / 4 * 3;
    return std::clamp<Size>(usable / (workers.memory_of_each + stack_size), 1, wanted);
}

}  // namespace

void run_in_order(Size count, Workers workers, const Step& work, const Step& finish) {
    const Size threads = threads_for(count, workers);
    Pipeline(count, 2 * threads, work, finish).run(threads);
}

void run_in_parallel(Size count, Workers workers, const Step& work) {
    Pipeline(count, count + 1, work, [](Size /*job*/) {}).run(threads_for(count, workers));
}

std::chrono::nanoseconds overlappable_work() {
    return std::chrono::nanoseconds(overlap);
}

}  // namespace sfxgen
