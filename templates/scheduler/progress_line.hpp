// The line on a terminal that shows how far a pass has come, how fast it goes and how long it will
// take.
#pragma once

#include "host/host.hpp"
#include "text.hpp"

namespace sfx {

constexpr int whole_share = 1 << 16;

struct ProgressLine {
    bool is_wanted;
    bool is_shown;
    U32 start_time;
    U32 last_time;
    Size output_size;  // of all files, for the rate
    Size work;         // the bytes that the pass is expected to decode
    Size work_done;    // any thread adds to it
    // A block may be decoded twice, so the share is capped by that of the jobs submitted so far.
    Size most_share;

    void begin_line(bool may_show, Size expected_output, Size expected_work) {
        is_wanted = may_show && errors_go_to_terminal();
        start_time = last_time = milliseconds();
        output_size = expected_output;
        work = expected_work;
        most_share = whole_share - 1;
        fetch_add(work_done, 0 - fetch_add(work_done, 0));
    }

    static void overwrite(Text& line) {
        constexpr int width = 40;
        while (line.size < width) {
            line.put(' ');
        }
        line.put('\r');
        print(standard_error, line.bytes, line.size);
    }

    Text text_after(Size elapsed) {
        const Size share = smaller(fetch_add(work_done, 0) * whole_share / (work + 1), most_share);
        const Size rate = output_size * share / whole_share / elapsed / 100;  // in tenths of MB/s
        Text line = format("#%", "%", share * 100 / whole_share);
        if (share > 0) {
            line.append(format(", #.# MB/s", "", rate / 10, rate % 10).bytes);
            line.append(
                format(", # s left", "", elapsed * (whole_share - share) / share / 1000 + 1).bytes);
        }
        return line;
    }

    void redraw() {
        constexpr int interval = 250;
        const U32 now = is_wanted ? milliseconds() : last_time;
        if (now - last_time >= interval) {
            last_time = now;
            is_shown = true;
            Text line = text_after(now - start_time);
            overwrite(line);
        }
    }

    void erase() {
        Text line;
        if (is_shown) {
            overwrite(line);
        }
        is_wanted = is_shown = false;
    }
};

inline void add_to_progress(void* line, Size count) {
    fetch_add(static_cast<ProgressLine*>(line)->work_done, count);
}

}  // namespace sfx
