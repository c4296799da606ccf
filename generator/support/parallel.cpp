#include "support/parallel.hpp"

#include <sched.h>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace sfxgen {
namespace {

using Step = std::function<void(Size)>;

class Pipeline {
public:
    Pipeline(Size count, Size window, const Step& work, const Step& finish)
        : window_(window), work_(work), finish_(finish), worked_(count) {}

    void run(Size threads) {
        {
            std::vector<std::jthread> helpers;
            try {
                while (helpers.size() + 1 < std::min<Size>(threads, worked_.size())) {
                    helpers.emplace_back([this] { take_jobs(); });
                }
            } catch (const std::system_error&) {
                // The threads that did start, or this one alone, do all the work.
            }
            take_jobs();
        }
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
                work_(job);
                lock.lock();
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
    std::exception_ptr failure_;
};

}  // namespace

Size available_cores() {
    cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
    return std::max(1U, std::thread::hardware_concurrency());
}

void run_in_order(Size count, Size threads, const Step& work, const Step& finish) {
    Pipeline(count, 2 * threads, work, finish).run(threads);
}

void run_in_parallel(Size count, Size threads, const Step& work) {
    Pipeline(count, count + 1, work, [](Size /*job*/) {}).run(threads);
}

}  // namespace sfxgen
