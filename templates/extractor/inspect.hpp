// The verbs that write no file: --list, --info, --check and --stdout.
#pragma once

#include "extractor/run.hpp"

namespace sfx {

// `note` is empty, or a column of its own.
inline void list_step(Run& run, const Step& step, String note) {
    const Entry& entry = *step.entry;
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

inline bool wants_all(void* /*context*/, const Entry& /*file*/) {
    return true;
}

inline Cause drop_piece(void* /*context*/, const Entry& /*file*/, Size /*offset*/,
                        const Byte* /*bytes*/, Size /*size*/) {
    return nullptr;
}

inline Cause print_piece(void* /*context*/, const Entry& /*file*/, Size /*offset*/,
                         const Byte* bytes, Size size) {
    return describe(print(standard_output, bytes, size));
}

inline int inspect(Run& run) {
    const Verb verb = run.options.verb;
    if (verb == list_verb) {
        return list_entries(run);
    }
    if (verb == info_verb) {
        run.say("Entries: #\nBytes: #\n", "", run.archive.entries.count, run.archive.total_size);
        return run.output_status();
    }
    const bool prints = verb == stdout_verb;
    if (prints && !run.archive.holds_one_file()) {
        return complain("--stdout", "needs an archive of one file", usage_status);
    }
    const Fault fault = run.content.deliver(
        run.content, {nullptr, wants_all, prints ? print_piece : drop_piece, prints});
    if (fault.cause != nullptr) {
        run.content.blamed = fault.file != nullptr ? "standard output" : run.content.blamed;
        return run.fail({fault.cause, nullptr});
    }
    run.say(prints || run.options.quiet ? "" : "% is intact\n", run.name);
    return run.output_status();
}

}  // namespace sfx
