// A plan has a step for the target, one for each entry, and in an update one for each entry that
// the new version has dropped. A folder's step comes before those of what it holds.
//
// The outline follows from the archive and the command alone. survey.hpp then decides each step's
// action.
#pragma once

#include "archive/content.hpp"

namespace sfx {

constexpr int owner_writes = 0200;
constexpr int owner_bits = 0700;
constexpr int set_id_bits = 06000;  // setuid and setgid

struct Rules {
    bool force;
    bool follows_links;  // those to folders, where the archive has a folder
    bool skips_space_check;
    Size mask;      // the permission bits that nothing gets
    String remedy;  // for a target that will not serve; may be empty
};

enum Action {
    keep_action,
    compare_action,  // only during the survey
    create_action,
    replace_action,
    remove_action,
    set_mode_action
};

struct FileHash;
struct JournalPart;

// How far the transaction has come with a step.
struct Progress {
    JournalPart* journal;  // the part in this folder, if there is one
    bool is_locked;        // a folder that was there when the locks were taken
    bool is_opened;        // a read-only folder has been made writable
    bool holds_staged;
    bool is_created;      // in the journal
    bool is_second_name;  // of a staged file, so there is nothing to write
    bool is_mode_set;
};

struct Step {
    // The outline.
    const Entry* entry;  // null for the target
    String name;         // with no parent, a whole path
    Step* parent;
    Size mode;  // to give it
    bool has_children;
    bool follows_link;
    bool is_read_only;  // a folder that the archive has made so, and may therefore open
    bool was_dropped;   // only the older version has it

    // The survey.
    Action action;
    Status found;
    bool is_link_to_folder;
    bool is_behind_link;
    bool keeps_old;              // what it replaces is the user's own, and is set aside
    bool replaces_for_mode;      // the file that it replaces has the same bytes
    const FileHash* found_hash;  // null unless a patch has taken it
    const Step* displaced;       // the dropped entry whose name it takes, if any
    Size differences;            // from the file that was found

    Progress progress;

    bool is_dropped() const { return has_updates && was_dropped; }
    bool sets_mode() const { return has_updates && action == set_mode_action; }
    bool is_removed() const { return has_updates && action == remove_action; }
    bool is_folder() const { return entry == nullptr || entry->is_folder(); }
    bool is_written() const { return action == create_action || action == replace_action; }
    bool is_made() const { return is_written() && !(has_hard_links && progress.is_second_name); }
    bool is_in_existing_folder() const {
        return parent == nullptr || parent->found.kind == folder_kind;
    }
};

struct Plan {
    Step* steps;
    Size count;
    Content* content;
    Rules rules;
    // The journal of a run of this archive that was cut short says that it put files in place
    // without syncing them.
    bool doubts_own_files;
    const Entry* first_entry = nullptr;

    Step* begin() const { return steps; }
    Step* end() const { return steps + count; }
    Step& step_of(const Entry& entry) const { return steps[&entry - first_entry + 1]; }
};

inline Size count_changes(const Plan& plan) {
    Size count = 0;
    for (const Step& step : plan) {
        count += step.action != keep_action ? 1 : 0;
    }
    return count;
}

// Why a run has to stop.
struct Failure {
    Cause cause;       // null if it does not
    const Step* step;  // what the cause is about; null for the content

    bool happened() const { return cause != nullptr; }
};

inline Failure failure_of(const Plan& plan, const Fault& fault) {
    const auto* file = static_cast<const Entry*>(fault.culprit);
    return {fault.cause, file != nullptr ? &plan.step_of(*file) : nullptr};
}

// Ends in a slash, or adds nothing for the current folder.
inline void append_folder(Text& path, const Step& folder) {
    if (folder.parent != nullptr) {
        append_folder(path, *folder.parent);
    } else if (same_text(folder.name, ".")) {
        return;
    }
    path.append(folder.name);
    path.put('/');
}

inline Text path_of(const Step& step) {
    Text path;
    if (step.parent != nullptr) {
        append_folder(path, *step.parent);
    }
    path.append(step.name);
    return path;
}

inline void outline_step(Step& step, const Entry& entry, Step& parent, const Rules& rules) {
    step.entry = &entry;
    step.name = entry.name;
    step.parent = &parent;
    step.mode = entry.mode_bits() & ~rules.mask;
    step.follows_link = entry.is_folder() && rules.follows_links;
    step.is_read_only = entry.is_folder() && (step.mode & owner_writes) == 0;
    parent.has_children = true;
}

// `plan` is zero but for its content and its rules. Leaves room for `extra` steps.
inline Cause outline_entries(Plan& plan, const Entries& entries, String target, Size extra) {
    plan.first_entry = entries.items;
    plan.count = entries.count + 1;
    plan.steps = allocate_array<Step>(plan.count + extra);
    if (plan.steps == nullptr) {
        return out_of_memory;
    }
    plan.steps->name = target;
    plan.steps->follows_link = true;
    for (const Entry& entry : entries) {
        outline_step(plan.step_of(entry), entry,
                     entry.parent != nullptr ? plan.step_of(*entry.parent) : *plan.steps,
                     plan.rules);
    }
    return nullptr;
}

inline Cause outline(Plan& plan, String target, Size extra) {
    return outline_entries(plan, plan.content->archive->entries, target, extra);
}

// Visits the steps until one fails.
template <typename Subject>
Failure forwards(const Plan& plan, Subject& subject, Cause (*visit)(Subject& subject, Step& step)) {
    for (Step& step : plan) {
        const Cause cause = visit(subject, step);
        if (cause != nullptr) {
            return {cause, &step};
        }
    }
    return {};
}

// The same, with children before their folders.
template <typename Subject>
Failure backwards(const Plan& plan, Subject& subject,
                  Cause (*visit)(Subject& subject, Step& step)) {
    for (Step* step = plan.end(); step != plan.begin();) {
        const Cause cause = visit(subject, *--step);
        if (cause != nullptr) {
            return {cause, step};
        }
    }
    return {};
}

}  // namespace sfx
