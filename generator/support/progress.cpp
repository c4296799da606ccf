#include "support/progress.hpp"

#include <unistd.h>

#include <iostream>

#include "support/text.hpp"

namespace sfxgen {

Progress::Progress(bool wanted, std::string label, Size total)
    : enabled_(wanted && ::isatty(STDERR_FILENO) != 0), label_(std::move(label)), total_(total) {}

Progress::~Progress() {
    if (shown_) {
        std::cerr << '\r' << std::string(label_.size() + 16, ' ') << '\r';
    }
}

void Progress::advance(Size amount) {
    done_ += amount;
    if (!enabled_) {
        return;
    }
    const auto now = std::chrono::steady_clock::now();
    if (now - last_update_ >= std::chrono::milliseconds(250)) {
        last_update_ = now;
        shown_ = true;
        std::cerr << '\r' << label_ << ' '
                  << (total_ == 0 ? with_commas(done_) : with_commas(done_ * 100 / total_) + '%');
    }
}

}  // namespace sfxgen
