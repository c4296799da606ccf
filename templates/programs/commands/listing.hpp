// The lines of --list.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

// As in 2001-02-03 04:05:06, in UTC.
inline void append_time(Text& line, Size time) {
    constexpr int day = 86400;
    constexpr Size seconds_from_1900 = 2208988800;
    constexpr int extra_days = 0x3BBEECC;  // of each month beyond 28, in two bits from the third on
    time += seconds_from_1900;
    Size year = 1900;
    Size month = 1;
    for (;; year += month / 12, month = month % 12 + 1) {
        const bool has_leap_day = month == 2 && year % (year % 100 == 0 ? 400 : 4) == 0;
        const Size length = (28 + (extra_days >> month * 2 & 3) + (has_leap_day ? 1 : 0)) * day;
        if (time < length) {
            break;
        }
        time -= length;
    }
    line.append_number(year);
    const Size fields[] = {month, time / day + 1, time / 3600 % 24, time / 60 % 60, time % 60};
    String separators = "-- ::";
    for (const Size field : fields) {
        line.put(*separators++);
        line.append_number(field / 10);
        line.append_number(field % 10);
    }
}

inline void say_mode_and_time(Run& run, const Entry& entry) {
    Text line;
    line.put("-dl"[entry.kind]);
    for (int bit = 9; bit-- > 0;) {
        const bool is_set = (entry.mode >> bit & 1) != 0;
        line.put(bit == 0 && (entry.mode & sticky_bit) != 0 ? (is_set ? 't' : 'T')
                 : is_set                                   ? "xwr"[bit % 3]
                                                            : '-');
    }
    line.put('\t');
    if (entry.has_time()) {
        append_time(line, entry.time);
    }
    line.put('\t');
    run.write_output(line.bytes, line.size);
}

// `note` is empty, or a column of its own.
inline void list_step(Run& run, const Step& step, String note) {
    const Entry& entry = *step.entry;
    if (entry.is_left_out) {
        return;
    }
    if (run.options.lists_long) {
        say_mode_and_time(run, entry);
    }
    run.say(entry.is_folder() ? "-\t%/"
            : entry.is_link() ? "-\t%"
                              : "#\t%",
            path_of(step).bytes, entry.size);
    run.say(entry.is_link() ? " -> %" : "", entry.link_target);
    run.say(*note != 0 ? "\t%\n" : "\n", note);
}

inline int list_entries(Run& run) {
    Plan plan = run.blank_plan();
    const Cause cause = outline(plan, ".", 0);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    for (const Entry& entry : run.archive.entries) {
        list_step(run, plan.step_of(entry), "");
    }
    return run.output_status();
}

}  // namespace sfx
