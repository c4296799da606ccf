#include "archive/gauge.hpp"

#include <doctest/doctest.h>

#include <string>

TEST_CASE("the gauge reads the share, the rate of the files' bytes and the time left") {
    sfx::Archive archive{};
    archive.content_size = 40'000'000;
    archive.total_size = 80'100'000;  // half of it is copies of files
    sfx::Gauge gauge{};
    gauge.span_size = 20'000'000;
    gauge.work = 999'999;
    const auto after = [&](sfx::Size milliseconds) {
        return std::string(gauge.reading(archive, milliseconds).bytes);
    };
    CHECK(after(250) == "0%");

    sfx::ProgressCounter meter = gauge.new_meter();
    meter.add(500'500);
    CHECK(after(2'000) == "25%, 10.0 MB/s, 6 s left");

    gauge.span_start = 20'000'000;
    CHECK(after(50'000) == "75%, 1.2 MB/s, 17 s left");
}
