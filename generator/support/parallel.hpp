#pragma once

#include <chrono>
#include <functional>

#include "support/bytes.hpp"

namespace sfxgen {

// Every parallel stage says what a thread needs, so none can outgrow the available memory.
struct Workers {
    Size threads;  // at most
    Size memory_of_each;
};

// Runs `work` for 0 to count - 1, on as many of the threads as the memory and the system allow.
// `finish` runs for each job in rising order and one at a time. No job starts more than twice the
// number of threads ahead of `finish`, which bounds the results in waiting. The first exception
// stops the other jobs and is thrown again.
void run_in_order(Size count, Workers workers, const std::function<void(Size)>& work,
                  const std::function<void(Size)>& finish);

// The same, with no order and no limit on running ahead.
void run_in_parallel(Size count, Workers workers, const std::function<void(Size)>& work);

// The processor time so far of all jobs but the longest of each call. With enough cores, the rest
// of a run's time is what remains.
std::chrono::nanoseconds overlappable_work();

}  // namespace sfxgen
