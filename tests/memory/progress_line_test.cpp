#include "scheduler/progress_line.hpp"

#include <doctest/doctest.h>

#include <string>

TEST_CASE("the progress line shows the share, the rate of the files' bytes and the time left") {
    sfx::ProgressLine line{};
    line.output_size = 80'100'000;
    line.work = 999'999;
    line.most_share = sfx::whole_share - 1;
    const auto after = [&](sfx::Size milliseconds) {
        return std::string(line.text_after(milliseconds).bytes);
    };
    CHECK(after(250) == "0%");

    sfx::add_to_progress(&line, 250'100);
    CHECK(after(2'000) == "25%, 10.0 MB/s, 6 s left");

    // Blocks that are decoded twice must not take the line past the jobs that have been submitted.
    sfx::add_to_progress(&line, 2'000'000);
    line.most_share = sfx::whole_share / 4 * 3;
    CHECK(after(50'000) == "75%, 1.2 MB/s, 17 s left");
}
