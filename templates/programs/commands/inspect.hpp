// The commands that write no file: --list, --info, --check and --stdout.
#pragma once

#include "programs/commands/listing.hpp"

namespace sfx {

// `only` is null for all that are chosen.
inline bool wants_chosen(void* only, const Entry& file) {
    return only != nullptr ? only == &file : !file.is_left_out;
}

inline Cause drop_piece(void* /*context*/, const Entry& /*file*/, Size /*offset*/,
                        const Byte* /*bytes*/, Size /*size*/) {
    return nullptr;
}

inline Cause print_piece(void* /*context*/, const Entry& /*file*/, Size /*offset*/,
                         const Byte* bytes, Size size) {
    return describe(print(standard_output, bytes, size));
}

// A pass for each file, since the content has them in another order.
inline Fault print_files(Run& run) {
    Fault fault{};
    for (Entry& entry : run.archive.entries) {
        if (fault.cause == nullptr && !entry.is_left_out && entry.size > 0) {
            fault = run.content.deliver(run.content, {&entry, wants_chosen, print_piece, &entry});
        }
    }
    return fault;
}

inline int inspect(Run& run) {
    const Command command = run.options.command;
    if (command == list_command) {
        return list_entries(run);
    }
    if (command == info_command) {
        run.say("Entries: #\nBytes: #\n", "", run.archive.entries.count, run.archive.total_size);
        return run.output_status();
    }
    const bool prints = command == stdout_command;
    if (prints && !run.archive.holds_one_file() && run.options.path_count == 0) {
        return complain("--stdout", "needs an archive of one file, or a PATH", usage_status);
    }
    const Fault fault =
        prints ? print_files(run)
               : run.content.deliver(run.content, {nullptr, wants_chosen, drop_piece, nullptr});
    if (fault.cause != nullptr) {
        run.content.blamed = fault.file != nullptr ? "standard output" : run.content.blamed;
        return run.fail({fault.cause, nullptr});
    }
    run.say(prints || run.options.quiet ? "" : "% is intact\n", run.name);
    return run.output_status();
}

}  // namespace sfx
