// Decides what an upgrade does with each path. What the record lists may be replaced or removed.
// Everything else is the user's, and stays or stops the run.
#pragma once

#include "programs/application/patching.hpp"

namespace sfx {

struct Upgrade {
    Installation installation;
    Patching patching;
};

// The archive has no hash of each file, so the files that have to be compared are decoded once
// ahead. All others are going to be written, and are hashed then.
inline bool has_to_be_compared(Upgrade& upgrade, const Step& step) {
    const Installation& installation = upgrade.installation;
    const Entry& file = *step.entry;
    const Entry* older = installation.recorded(step);
    return file.size > 0 && !file.is_in_base && !upgrade.patching.lacks(file) &&
           (installation.state_of(step) == edited_state ||
            (older != nullptr && older->size == file.size));
}

struct ShippedHashing {
    ContentHashing hashing;
    bool* is_wanted;  // for each entry
};

inline bool wants_hash(void* context, const Entry& file) {
    const ShippedHashing& task = *static_cast<ShippedHashing*>(context);
    return task.is_wanted[&file - task.hashing.entries.items];
}

inline Cause hash_shipped_piece(void* context, const Entry& file, Size offset, const Byte* bytes,
                                Size size) {
    return hash_piece(&static_cast<ShippedHashing*>(context)->hashing, file, offset, bytes, size);
}

inline Failure hash_shipped(Upgrade& upgrade) {
    Plan& plan = upgrade.installation.plan();
    const Hashes& shipped = upgrade.installation.shipped;
    const Entries& entries = plan.content->archive->entries;
    ShippedHashing task{{entries, shipped.items + 1, {}}, allocate_array<bool>(entries.count)};
    if (task.is_wanted == nullptr) {
        return {out_of_memory, nullptr};
    }
    for (const Entry& file : entries) {
        task.is_wanted[(file.original != nullptr ? file.original : &file) - entries.items] |=
            has_to_be_compared(upgrade, plan.step_of(file));
    }
    const Fault fault = deliver(*plan.content, {&task, wants_hash, hash_shipped_piece, true, true});
    for (const Entry& file : entries) {
        if (file.original != nullptr) {
            shipped.of(plan.step_of(file)) = shipped.of(plan.step_of(*file.original));
        }
    }
    return failure_of(plan, fault);
}

inline bool keeps_edit(const Installation& installation, const Step& step) {
    return installation.uninstalls() || installation.run->options.keeps_changes ||
           is_preserved(installation, step);
}

inline Cause refuse_edit(const Installation& installation, const Step& step) {
    return step.is_dropped() ? "has been edited, and the new version drops it; --keep-changes "
                               "keeps it, --force removes it"
           : installation.recorded(step) != nullptr
               ? "has been edited; --keep-changes keeps it, --force replaces it"
               : "exists and differs; --keep-changes keeps it, --force replaces it";
}

inline bool is_beside(const Step& step) {
    return step.entry != nullptr && step.name != step.entry->name;
}

// From here on the step is about NAME.new, and the user's file is left alone.
inline Cause move_beside(Installation& installation, Step& step) {
    const Size size = text_size(step.name);
    auto* name = allocate_array<Byte>(size + 4);
    if (name == nullptr) {
        return out_of_memory;
    }
    Writer writer{name};
    writer.put_string(step.name);
    --writer.next;
    writer.put_string(".new");
    step.name = reinterpret_cast<String>(name);
    constexpr int longest_name = 255;
    step.found.kind = missing_kind;
    return step.is_dropped() && size + 4 > longest_name ? nullptr
                                                        : look_and_hash(installation, step);
}

// Runs backwards, so that a folder knows whether anything stays in it.
inline Cause choose_dropped_action(Upgrade& upgrade, Step& step) {
    Installation& installation = upgrade.installation;
    if (!step.is_dropped() || !installation.is_edited(step)) {
        return choose_removal(installation.update, step);
    }
    // A folder in a file's place holds only what is the user's.
    if (!keeps_edit(installation, step) && step.found.kind != folder_kind) {
        return installation.run->options.force ? choose_removal(installation.update, step)
                                               : refuse_edit(installation, step);
    }
    installation.update.collisions.of(*step.parent).holds_others = true;
    const Cause cause = step.is_folder() ? nullptr : move_beside(installation, step);
    if (cause == nullptr && is_beside(step) && has_found_recorded(installation, step)) {
        step.action = remove_action;
    }
    return cause;
}

inline Cause choose_to_write(Plan& plan, Step& step) {
    const Cause cause = choose_action(plan, step);
    step.action = step.action == compare_action ? replace_action : step.action;
    return cause;
}

// A NAME.new that the user has edited too is set aside.
inline Cause write_beside(Installation& installation, Step& step) {
    if (ships_recorded(installation, step)) {
        entry_of(installation.plan(), step).is_left_out = true;
        return nullptr;
    }
    const Cause cause = move_beside(installation, step);
    if (cause != nullptr || has_found_shipped(installation, step)) {
        return cause;
    }
    step.keeps_old = step.found.kind != missing_kind && !has_found_recorded(installation, step);
    return choose_to_write(installation.plan(), step);
}

inline Cause choose_shipped_action(Upgrade& upgrade, Step& step) {
    Installation& installation = upgrade.installation;
    if (step.entry == nullptr || step.is_dropped()) {
        return nullptr;
    }
    const bool is_lacking = upgrade.patching.lacks(*step.entry);
    const bool is_intact = installation.state_of(step) == intact_state;
    if (!is_lacking &&
        (is_intact ? ships_recorded(installation, step) : has_found_shipped(installation, step))) {
        return choose_mode(installation.update, step);
    }
    if (installation.is_edited(step) && !step.is_link_to_folder) {
        if (!step.is_folder() && keeps_edit(installation, step)) {
            return write_beside(installation, step);
        }
        if (is_lacking || !installation.run->options.force) {
            return is_lacking ? "has been edited; --keep-changes keeps it, and only the full "
                                "archive can replace it"
                   : step.is_folder() ? "is in the way of a folder; --force replaces it"
                                      : refuse_edit(installation, step);
        }
        step.keeps_old = keeps_edit(installation, step);  // it has to make way for a folder
    }
    entry_of(installation.plan(), step).is_left_out = is_lacking;
    const Cause cause = choose_to_write(installation.plan(), step);
    return cause != nullptr ? cause : choose_mode(installation.update, step);
}

// The installation has been inspected, and the content can be made.
inline Failure choose_actions(Upgrade& upgrade) {
    Update& update = upgrade.installation.update;
    Plan& plan = *update.plan;
    Failure failure = hash_shipped(upgrade);
    failure = failure.happened() ? failure : forwards(plan, plan, purge_dropped_package);
    failure =
        failure.happened() ? failure : find_name_collisions(update.collisions, update.transaction);
    failure = failure.happened() ? failure : backwards(plan, upgrade, choose_dropped_action);
    failure = failure.happened() ? failure : forwards(plan, upgrade, choose_shipped_action);
    if (!failure.happened() && upgrade.patching.newest != nullptr) {
        remove_lost_caches(*upgrade.patching.base.patch, plan);
    }
    return failure;
}

}  // namespace sfx
