// The line on a terminal that shows how far a pass has come, how fast it goes and how long it will
// take.
#pragma once

#include "archive/archive.hpp"

namespace sfx {

inline Size current(Size& counter) {
    return fetch_add(counter, 0);
}

struct Gauge {
    bool is_wanted;
    bool is_shown;
    U32 start_time;
    U32 last_time;
    // The jobs at hand make this span of the content, from so many bytes of work.
    Size span_start;
    Size span_size;
    Size work;
    Size work_done;

    void add_work(Size count) { fetch_add(work_done, count); }

    static void note(void* gauge, Size count) { static_cast<Gauge*>(gauge)->add_work(count); }

    ProgressCounter new_meter() { return {note, this, 0}; }

    static void overwrite(Text& line) {
        constexpr int width = 40;
        while (line.size < width) {
            line.put(' ');
        }
        line.put('\r');
        print(standard_error, line.bytes, line.size);
    }

    Text reading(const Archive& archive, Size elapsed) {
        constexpr int whole = 1 << 16;
        const Size done =
            span_start + span_size * (current(work_done) * whole / (work + 1)) / whole;
        const Size share = smaller(done * whole / (archive.content_size + 1), whole);
        const Size rate = archive.total_size * share / whole / elapsed / 100;  // in tenths of MB/s
        Text line = format("#%", "%", share * 100 / whole);
        if (share > 0) {
            line.append(format(", #.# MB/s", "", rate / 10, rate % 10).bytes);
            line.append(
                format(", # s left", "", elapsed * (whole - share) / share / 1000 + 1).bytes);
        }
        return line;
    }

    void redraw(const Archive& archive) {
        constexpr int interval = 250;
        const U32 now = is_wanted ? milliseconds() : last_time;
        if (now - last_time >= interval) {
            last_time = now;
            is_shown = true;
            Text line = reading(archive, now - start_time);
            overwrite(line);
        }
    }

    void erase() const {
        Text line;
        if (is_shown) {
            overwrite(line);
        }
    }
};

}  // namespace sfx
