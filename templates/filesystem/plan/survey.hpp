// Compares the entries with the target, and decides what to do with each. It only reads, so a
// conflict is found before anything is written.
#pragma once

#include "archive/delivery.hpp"
#include "filesystem/plan/in_parallel.hpp"

namespace sfx {

constexpr String link_in_the_way = "is a link to a folder; --keep-directory-symlink follows it";

// Finds what has the step's name. Only folders that were found are looked into, so nothing is
// reached through a link unless the user has asked for that.
inline Cause look(Plan& /*plan*/, Step& step) {
    step.found.kind = missing_kind;
    step.is_link_to_folder = step.is_behind_link = false;
    if (step.parent != nullptr && !can_hold_name(step.name)) {
        return "this system cannot hold the name";
    }
    if (!step.is_in_existing_folder()) {
        return nullptr;
    }
    const Text path = path_of(step);
    Error error = examine(path.bytes, step.found, false);
    if (step.found.kind == link_kind && step.is_folder()) {
        Status behind;
        error = examine(path.bytes, behind, true);
        step.is_link_to_folder = behind.kind == folder_kind && !step.follows_link;
        if (behind.kind == folder_kind && step.follows_link) {
            step.found = behind;
            step.is_behind_link = true;
        }
    }
    return describe(error);
}

inline bool link_points_to(String path, String target) {
    char found[max_path_size + 1] = {};
    return read_link(path, found) == 0 && same_text(found, target);
}

// A power cut empties a file that was not synced, but leaves its time. An edit changes that.
inline bool is_own_unsynced_file(const Plan& plan, const Step& step) {
    return plan.doubts_own_files && step.found.kind == file_kind &&
           (step.entry->has_time() ? static_cast<Size>(step.found.time) == step.entry->time
                                   : step.found.size == 0);
}

inline Cause choose_to_replace(const Plan& plan, Step& step) {
    step.action = replace_action;
    return plan.rules.force || is_own_unsynced_file(plan, step)
               ? nullptr
               : "exists and differs; --force replaces it";
}

inline Cause choose_action(Plan& plan, Step& step) {
    const Kind found = step.found.kind;
    if (step.entry == nullptr || step.is_dropped() || step.entry->is_left_out) {
        return nullptr;
    }
    const Entry& entry = *step.entry;
    step.action = found == missing_kind ? create_action : keep_action;
    if (found == missing_kind ||
        (found == entry.kind &&
         (entry.is_folder() ||
          (entry.is_link() && link_points_to(path_of(step).bytes, entry.link_target))))) {
        return nullptr;
    }
    if (found == file_kind && entry.kind == file_kind && step.found.size == entry.size) {
        step.action = compare_action;
        return nullptr;
    }
    return found == folder_kind                 ? "a folder is in the way; choose another target"
           : has_tree && step.is_link_to_folder ? link_in_the_way
                                                : choose_to_replace(plan, step);
}

inline bool wants_to_compare(void* plan, const Entry& file) {
    return static_cast<Plan*>(plan)->step_of(file).action == compare_action;
}

inline Cause compare_piece(void* plan, const Entry& file, Size offset, const Byte* bytes,
                           Size size) {
    Step& step = static_cast<Plan*>(plan)->step_of(file);
    const Text path = path_of(step);
    Byte existing[1 << 17];
    Error error = 0;
    Size difference = 0;
    for (Size done = 0; done < size && difference == 0; done += sizeof existing) {
        const Size count = smaller(size - done, sizeof existing);
        // A file that this user may not read counts as different.
        error = read_file(path.bytes, offset + done, existing, count);
        difference = error != 0 || !are_equal(existing, bytes + done, count) ? 1 : 0;
    }
    fetch_add(step.differences, difference);
    return describe(is_denied(error) ? 0 : error);
}

inline Cause conclude_comparison(Plan& plan, Step& step) {
    if (step.action != compare_action) {
        return nullptr;
    }
    step.action = keep_action;
    return step.differences != 0 ? choose_to_replace(plan, step) : nullptr;
}

// Settles the files that only their bytes can tell from the archive's.
inline Failure compare_files(Plan& plan) {
    const Failure failure =
        failure_of(plan, deliver(*plan.content, {&plan, wants_to_compare, compare_piece, true}));
    return failure.happened() ? failure : forwards(plan, plan, conclude_comparison);
}

// The plan of a plain extraction.
inline Failure survey(Plan& plan) {
    Failure failure = forwards_in_parallel(plan, plan, look);
    if (!failure.happened()) {
        failure = forwards(plan, plan, choose_action);
    }
    return failure.happened() ? failure : compare_files(plan);
}

}  // namespace sfx
