// One run of an extractor, and what it says. Its programs return the exit status.
#pragma once

#include "filesystem/plan/plan.hpp"
#include "host/remark.hpp"
#include "programs/commands/options.hpp"

namespace sfx {

constexpr int failure_status = 1;
constexpr int usage_status = 2;

inline int complain(String subject, Cause cause, int status) {
    remark(subject, cause);
    return status;
}

struct Run {
    String name;  // of the archive
    Options options;
    Archive archive;
    Content content;
    String remedy;       // for a target that will not serve, if it was not the user who chose it
    Error output_error;  // the first
    bool starts_again;   // under its locks, an update has found another version than it expected
    Text result;         // the path of the archive's top entry, or else of the target

    void write_output(const void* bytes, Size size) {
        output_error = output_error != 0 ? output_error : print(standard_output, bytes, size);
    }

    void say(String pattern, String text, Size first = 0, Size second = 0) {
        const Text line = format(pattern, text, first, second);
        write_output(line.bytes, line.size);
    }

    // For a run whose output is its result. A reader that has gone, as head does, needs no message.
    int output_status() const {
        return output_error == 0 ? 0
               : is_closed_pipe(output_error)
                   ? failure_status
                   : complain("standard output", describe(output_error), failure_status);
    }

    Text complaint_of(const Failure& failure, String advice = "") const {
        Text cause = text_of(failure.cause);
        cause.append(advice);
        return complaint(failure.step != nullptr     ? path_of(*failure.step).bytes
                         : content.blamed != nullptr ? content.blamed
                                                     : name,
                         cause.bytes);
    }

    int fail(const Failure& failure, String advice = "") const {
        const Text line = complaint_of(failure, advice);
        print(standard_error, line.bytes, line.size);
        return failure_status;
    }

    int fail_for(Cause cause) const { return complain(name, cause, failure_status); }

    String target_folder() const { return options.target != nullptr ? options.target : "."; }

    // `flag` is the one that has named it. Says why, unless the result is 0.
    int check_target(String flag, int status) const {
        return text_size(target_folder()) - 1 < max_path_size
                   ? 0
                   : complain(flag, "is empty or too long", status);
    }

    // A plan that is ready for its outline.
    Plan blank_plan() {
        const Size user_mask = exchange_umask(0);
        exchange_umask(user_mask);
        const Rules rules{options.force, options.follows_links, options.skips_space_check,
                          options.keeps_permissions ? 0 : user_mask,
                          remedy != nullptr ? remedy : ""};
        return {nullptr, 0, &content, rules, false};
    }
};

}  // namespace sfx
