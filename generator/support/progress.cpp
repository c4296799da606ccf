#include "support/progress.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>

#include "os/os.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

std::string in_time_units(double seconds) {
    const auto whole = static_cast<Size>(std::ceil(seconds));
    return whole < 120 ? std::to_string(whole) + " s" : with_commas((whole + 30) / 60) + " min";
}

}  // namespace

Progress::Progress(bool wanted, std::string label, Size total, Unit unit)
    : is_enabled_(wanted && os::is_terminal(os::standard_stream(os::Stream::error))),
      label_(std::move(label)),
      total_(total),
      unit_(unit) {}

Progress::~Progress() {
    if (shown_width_ > 0) {
        overwrite("");
    }
}

void Progress::advance(Size amount) {
    const std::lock_guard lock(mutex_);
    done_ += amount;
    if (const auto now = is_enabled_ ? Clock::now() : start_;
        now - last_update_ >= std::chrono::milliseconds(250)) {
        last_update_ = now;
        overwrite(line_after(now - start_));
    }
}

std::string Progress::line_after(std::chrono::duration<double> elapsed) const {
    const double rate = static_cast<double>(done_) / elapsed.count();
    std::string line =
        label_ + ' ' +
        (total_ == 0 ? with_commas(done_) : std::to_string(done_ * 100 / total_) + '%');
    if (done_ > 0) {
        line += ", " +
                (unit_ == Unit::bytes ? in_units(rate)
                                      : with_commas(static_cast<Size>(rate)) + " entries") +
                "/s";
    }
    if (done_ > 0 && done_ < total_) {
        line += ", " + in_time_units(static_cast<double>(total_ - done_) / rate) + " left";
    }
    return line;
}

void Progress::overwrite(std::string line) {
    shown_width_ = std::max<Size>(shown_width_, line.size());
    const bool erases = line.empty();
    line.resize(shown_width_, ' ');
    std::cerr << '\r' + line + (erases ? "\r" : "");
}

Progress::Job::Job(Progress& progress, Size size, Size passes)
    : progress_(progress),
      left_(size),
      passes_(passes),
      counter_{[](void* context, Size count) {
                   Job& job = *static_cast<Job*>(context);
                   const Size amount = std::min(count / job.passes_, job.left_);
                   job.left_ -= amount;
                   job.progress_.advance(amount);
               },
               this, 0} {}

}  // namespace sfxgen
