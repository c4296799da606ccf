#pragma once

#include <chrono>
#include <mutex>
#include <string>

#include "decoders/decoder.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// A line on standard error that shows how far long work has come, how fast it goes and how long it
// will take. It appears only on a terminal, and is erased at the end. Safe on several threads.
class Progress {
public:
    enum class Unit { bytes, entries };

    // With a `total` of 0 it shows a count, and no time.
    Progress(bool wanted, std::string label, Size total, Unit unit = Unit::bytes);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void advance(Size amount);
    std::string line_after(std::chrono::duration<double> elapsed) const;

    // One job's part of the total. Its coders report on the way, and the rest counts when it ends.
    class Job {
    public:
        // The coders will report `passes` bytes for each byte of `size`.
        Job(Progress& progress, Size size, Size passes);
        Job(const Job&) = delete;
        Job& operator=(const Job&) = delete;
        ~Job() { progress_.advance(left_); }

        sfx::ProgressCounter* progress() { return &counter_; }

    private:
        Progress& progress_;
        Size left_;
        Size passes_;
        sfx::ProgressCounter counter_;
    };

private:
    using Clock = std::chrono::steady_clock;

    void overwrite(std::string line);

    bool is_enabled_;
    std::string label_;
    Size total_;
    Unit unit_;
    std::mutex mutex_;
    Size done_ = 0;
    Size shown_width_ = 0;
    Clock::time_point start_ = Clock::now();
    Clock::time_point last_update_ = start_;
};

}  // namespace sfxgen
