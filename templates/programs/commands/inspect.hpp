// The commands that write no file: --list, --info, --check and --stdout.
#pragma once

#include "archive/delivery.hpp"
#include "programs/commands/listing.hpp"

namespace sfx {

inline bool wants_chosen(void* /*context*/, const Entry& file) {
    return !file.is_left_out;
}

inline Cause drop_piece(void* /*context*/, const Entry& /*file*/, Size /*offset*/,
                        const Byte* /*bytes*/, Size /*size*/) {
    return nullptr;
}

// Chosen files that follow each other in the index. The content has them in another order, so they
// are gathered in memory and then printed. A file that is too large for that is a batch of its own,
// and is printed as it comes.
struct OutputBatch {
    Run* run;
    const Entry* first;
    const Entry* end;
    Size* offsets;  // in `gathered`, for each entry
    Buffer* gathered;

    Size& offset_of(const Entry& file) const { return offsets[&file - run->archive.entries.items]; }
};

inline bool is_in_batch(void* context, const Entry& file) {
    const OutputBatch& batch = *static_cast<OutputBatch*>(context);
    return !file.is_left_out && &file >= batch.first && &file < batch.end;
}

inline Cause gather_piece(void* context, const Entry& file, Size offset, const Byte* bytes,
                          Size size) {
    const OutputBatch& batch = *static_cast<OutputBatch*>(context);
    copy_bytes(batch.gathered->bytes + batch.offset_of(file) + offset, bytes, size);
    return nullptr;
}

inline Cause print_bytes(Run& run, const Byte* bytes, Size size) {
    run.write_output(bytes, size);
    return describe(run.output_error);
}

inline Cause print_piece(void* context, const Entry& /*file*/, Size /*offset*/, const Byte* bytes,
                         Size size) {
    return print_bytes(*static_cast<OutputBatch*>(context)->run, bytes, size);
}

// Moves on to the next batch. Returns the size to gather, which is 0 for a single file.
inline Size choose_batch(OutputBatch& batch) {
    constexpr int largest_batch = 32 << 20;
    Scheduler& scheduler = batch.run->content.scheduler;
    scheduler.learn_limits();
    const Size limit = smaller(largest_batch, scheduler.memory_limit / 4);
    Size size = 0;
    Size count = 0;
    for (batch.first = batch.end; batch.end != batch.run->archive.entries.end(); ++batch.end) {
        const Size more = batch.end->is_left_out ? 0 : batch.end->size;
        if (size > 0 && more > 0 && size + more > limit) {
            break;
        }
        batch.offset_of(*batch.end) = size;
        size += more;
        count += more > 0 ? 1 : 0;
    }
    return has_tree && count > 1 ? size : 0;
}

inline Fault print_gathered(OutputBatch& batch, Size size, bool is_followed) {
    Run* run = batch.run;
    Scheduler& scheduler = run->content.scheduler;
    batch.gathered = scheduler.new_buffer(size);
    Fault fault = deliver(run->content, {&batch, is_in_batch, gather_piece, is_followed});
    if (fault.cause == nullptr) {
        // As a job, so that Ctrl-C is answered while the reader does not read.
        scheduler.submit({batch.gathered, nullptr, 0, 0, true, true}, [=](Job& job) {
            job.culprit = run;
            return print_bytes(*run, job.needs.input->bytes, size);
        });
        fault = scheduler.finish();
    }
    scheduler.drop(batch.gathered);
    return fault;
}

// Returns the exit status.
inline int print_files(Run& run) {
    const Entries& entries = run.archive.entries;
    // A job that prints may be abandoned, so neither is ever released.
    auto* batch = allocate_array<OutputBatch>(1);
    auto* offsets = allocate_array<Size>(entries.count);
    if (batch == nullptr || offsets == nullptr) {
        return run.fail_for(out_of_memory);  // NOLINT(clang-analyzer-unix.Malloc)
    }
    *batch = {&run, nullptr, entries.begin(), offsets, nullptr};
    Fault fault{};
    while (fault.cause == nullptr && batch->end != entries.end()) {
        const Size size = choose_batch(*batch);
        const bool is_followed = batch->end != entries.end();
        fault = size > 0 ? print_gathered(*batch, size, is_followed)
                         : deliver(run.content,
                                   {batch, is_in_batch, print_piece, is_followed, true, true});
    }
    return fault.cause == nullptr     ? 0
           : fault.culprit != nullptr ? run.output_status()
                                      : run.fail({fault.cause, nullptr});
}

// Ends --check.
inline int report_check(Run& run, Cause cause) {
    if (cause != nullptr) {
        return run.fail({cause, nullptr});
    }
    run.say(run.options.quiet ? "" : "% is intact\n", run.name);
    return run.output_status();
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
    if (command != stdout_command) {
        return report_check(run, deliver(run.content, {nullptr, wants_chosen, drop_piece}).cause);
    }
    return run.archive.holds_one_file() || run.options.path_count > 0
               ? print_files(run)
               : complain("--stdout", "needs an archive of one file, or a PATH", usage_status);
}

}  // namespace sfx
