#pragma once

#include <chrono>
#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

// A line on standard error that shows how far long work has come. It appears only on a terminal,
// and is erased at the end.
class Progress {
public:
    // A `total` of 0 shows a count, not a percentage.
    Progress(bool wanted, std::string label, Size total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void advance(Size amount);

private:
    bool enabled_;
    bool shown_ = false;
    std::string label_;
    Size total_;
    Size done_ = 0;
    std::chrono::steady_clock::time_point last_update_ = std::chrono::steady_clock::now();
};

}  // namespace sfxgen
