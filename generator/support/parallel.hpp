#pragma once

#include <chrono>
#include <functional>

#include "support/bytes.hpp"

namespace sfxgen {

// Runs `work` for 0 to count - 1 on up to `threads` threads, fewer if the system has none to give.
// `finish` runs for each in rising order and one at a time. No job starts more than 2 * `threads`
// ahead of it, which bounds the results in waiting. The first exception stops the rest and is
// thrown again.
void run_in_order(Size count, Size threads, const std::function<void(Size)>& work,
                  const std::function<void(Size)>& finish);

// The same, with no order and no limit on running ahead.
void run_in_parallel(Size count, Size threads, const std::function<void(Size)>& work);

// The processor time so far of all jobs but the longest of each call. With enough cores, the rest
// of a run's time is what remains.
std::chrono::nanoseconds overlappable_work();

}  // namespace sfxgen
