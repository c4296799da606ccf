// Sets three things side by side for each path: what the record lists, what is on the disk, and
// what the archive ships. Uninstalling and verifying are the same, with an archive that ships
// nothing.
#pragma once

#include "programs/application/preserving.hpp"
#include "programs/application/record.hpp"
#include "programs/commands/run.hpp"
#include "programs/update/earlier_patches.hpp"
#include "programs/update/planning.hpp"

namespace sfx {

// What an archive with --app-id says of itself.
struct Application {
    bool is_present;
    String id;
    String version;
    Reader preserved;
};

struct Installation {
    Run* run;
    const Application* application;
    Record record;
    Update update;  // from the record's contents
    // For each step.
    Hashes found;
    Hashes shipped;

    Plan& plan() { return update.transaction.plan; }
    bool uninstalls() const { return run->options.command == uninstall_command; }

    // The record's entry for the step's path. Where a folder and a file change places, that belongs
    // to the step which drops it.
    const Entry* recorded(const Step& step) const {
        const Patch& contents = record.contents;
        const Entry* older = step.entry == nullptr || step.is_dropped()
                                 ? step.entry
                                 : predecessor(contents, *update.plan, step);
        return older == nullptr || step.is_dropped() || !is_dropped_entry(contents, *older)
                   ? older
                   : nullptr;
    }

    // What the record does not list counts as edited.
    State state_of(const Step& step) const {
        const Entry* older = recorded(step);
        return step.found.kind == missing_kind ? missing_state
               : older != nullptr              ? record.contents.facts_of(*older).state
                                               : edited_state;
    }

    // Python may rewrite its cache at any time.
    bool is_edited(const Step& step) const {
        return state_of(step) == edited_state &&
               !(step.entry->is_python_cache() && step.found.kind == step.entry->kind);
    }
};

inline Text record_name(String id) {
    Text name = text_of(record_prefix);
    name.append(id);
    return name;
}

inline Text record_path(const Run& run, String id) {
    Text path = text_of(run.target_folder());
    path.put('/');
    path.append(record_name(id).bytes);
    return path;
}

// `installation` is zero but for its run, its application and its record. The outline has room for
// the record's own step.
inline Cause outline_installation(Installation& installation) {
    Run& run = *installation.run;
    Update& update = installation.update;
    Patch& contents = installation.record.contents;
    Plan& plan = update.transaction.plan;
    plan = run.blank_plan();
    plan.rules.force = true;  // it is the record that says what may be replaced
    update.patch = &contents;
    update.plan = &plan;
    update.is_in_place = update.has_base = true;
    Cause cause = pair_entries(contents, run.archive);
    cause = cause != nullptr ? cause : outline(plan, run.target_folder(), contents.base.count + 1);
    cause = cause != nullptr ? cause : outline_dropped(contents, plan);
    cause = cause != nullptr ? cause : make_hashes(installation.found, plan);
    return cause != nullptr ? cause : make_hashes(installation.shipped, plan);
}

// Whether what the step has found is this entry, with this digest.
inline bool is_what_was_found(const Installation& installation, const Step& step,
                              const Entry& entry, const Byte* digest) {
    const FileHash& hash = installation.found.of(step);
    return step.found.kind == entry.kind &&
           (entry.is_link()
                ? link_points_to(path_of(step).bytes, entry.link_target)
                : entry.is_folder() ||
                      (step.found.size == entry.size &&
                       (entry.size == 0 ||
                        (hash.is_known && are_equal(hash.digest, digest, digest_size)))));
}

inline bool has_found_recorded(const Installation& installation, const Step& step) {
    const Entry* older = installation.recorded(step);
    return older != nullptr &&
           is_what_was_found(installation, step, *older, installation.record.digest_of(*older));
}

inline bool has_found_shipped(const Installation& installation, const Step& step) {
    return is_what_was_found(installation, step, *step.entry, installation.shipped.of(step).digest);
}

// Whether the new version leaves the entry as it was.
inline bool ships_recorded(const Installation& installation, const Step& step) {
    const Entry& entry = *step.entry;
    const Entry* older = installation.recorded(step);
    return older != nullptr && older->kind == entry.kind && older->size == entry.size &&
           (!entry.is_link() || same_text(older->link_target, entry.link_target)) &&
           (entry.size == 0 || are_equal(installation.shipped.of(step).digest,
                                         installation.record.digest_of(*older), digest_size));
}

// A file is read only if its size does not already tell it from both versions.
inline Cause look_and_hash(Installation& installation, Step& step) {
    const Cause cause = look(installation.plan(), step);
    const Entry* older = installation.recorded(step);
    const Size size = step.found.size;
    FileHash& hash = installation.found.of(step);
    hash = {};
    step.found_hash = nullptr;
    if (cause != nullptr || step.entry == nullptr || step.found.kind != file_kind ||
        (size != step.entry->size && (older == nullptr || size != older->size))) {
        return cause;
    }
    Byte buffer[hash_buffer_size];
    hash_file(path_of(step).bytes, size, buffer, hash);
    step.found_hash = hash.is_known ? &hash : nullptr;
    return interrupted() ? was_interrupted : step.entry->is_python_cache() ? nullptr : hash.cause;
}

inline Cause inspect_step(Installation& installation, Step& step) {
    Cause cause = look_and_hash(installation, step);
    const Entry* older = installation.recorded(step);
    if (older == nullptr) {
        return cause;
    }
    // A link that cannot be read must not pass for one that was edited.
    char target[max_path_size + 1] = {};
    if (cause == nullptr && step.found.kind == link_kind) {
        cause = describe(read_link(path_of(step).bytes, target));
    }
    const bool is_intact =
        older->is_link() ? step.found.kind == link_kind && same_text(target, older->link_target)
                         : has_found_recorded(installation, step);
    installation.record.contents.facts_of(*older).state = is_intact ? intact_state
                                                          : step.found.kind == missing_kind
                                                              ? missing_state
                                                              : edited_state;
    return cause;
}

// Gives each of the record's entries its state.
inline Failure inspect_installation(Installation& installation) {
    return forwards_in_parallel(installation.plan(), installation, inspect_step);
}

// By the patterns of either version.
inline bool is_preserved(const Installation& installation, const Step& step) {
    const Text path = path_with_slash(*step.entry);
    const bool has_top_folder = installation.run->archive.top_folder() != nullptr;
    return matches_preserved(installation.application->preserved, path.bytes, has_top_folder) ||
           matches_preserved(installation.record.header.preserved, path.bytes, has_top_folder);
}

}  // namespace sfx
