// What an upgrade adds if the archive is a patch. The record says which base is installed, and its
// hashes stand for the files that the patch does not hold.
#pragma once

#include "programs/application/installation.hpp"

namespace sfx {

struct Patching {
    Patch* newest;  // null for a full archive
    Base base;      // its patch is the one for the installed version
    Scratch scratch;
    bool has_nothing_to_do;

    // Whether the patch cannot make this file, for want of its older version.
    bool lacks(const Entry& file) const {
        return newest != nullptr && is_lost(*base.patch, newest->content->archive->entries, file);
    }
};

inline bool is_recorded_as(const Record& record, const Entry& recorded, const Patch& patch,
                           const Entry& older) {
    return recorded.kind == older.kind && recorded.size == older.size &&
           (older.size == 0 ||
            load_four(record.digest_of(recorded)) == patch.facts_of(older).expected_check);
}

// Also gives each entry of the base the state that it has on the disk.
inline bool has_recorded_base(const Record& record, const Patch& patch) {
    Size unmatched = 0;
    for (const Entry& older : patch.base) {
        patch.facts_of(older).state = missing_state;
        unmatched += older.is_python_cache() ? 0 : 1;
    }
    each_common_path(patch.base, record.contents.base, nullptr,
                     [&](const Entry& older, const Entry& recorded) {
                         if (is_recorded_as(record, recorded, patch, older)) {
                             patch.facts_of(older).state = record.contents.facts_of(recorded).state;
                             unmatched -= older.is_python_cache() ? 0 : 1;
                         }
                     });
    return unmatched == 0 &&
           (!names_version(patch) || same_text(patch.version, record.header.version));
}

inline Cause attach_base(Installation& installation, Patching& patching, Patch& patch) {
    Run& run = *installation.run;
    Base& base = patching.base;
    base.patch = &patch;
    base.plan = run.blank_plan();
    base.path = run.target_folder();
    const Cause cause = select_base(*patching.newest, patch, base, run.archive);
    return cause != nullptr ? cause : outline_base(base);
}

// Takes the hash of a new file from the record. The patch's digests will say if that was right.
inline void assume_recorded(Installation& installation, const Step& step) {
    const Entry* older = installation.recorded(step);
    FileHash& hash = installation.shipped.of(step);
    hash.is_known = older != nullptr && older->size == step.entry->size;
    if (hash.is_known && older->size > 0) {
        copy_bytes(hash.digest, installation.record.digest_of(*older), digest_size);
    }
}

inline bool has_new_version(Installation& installation, Patching& patching) {
    const Archive& archive = installation.run->archive;
    bool is_same = installation.record.contents.base.count == archive.entries.count &&
                   same_text(installation.record.header.version, installation.application->version);
    for (const Entry& entry : archive.entries) {
        const Step& step = installation.plan().step_of(entry);
        assume_recorded(installation, step);
        installation.shipped.of(step).is_known &= !entry.is_python_cache();
        is_same = is_same && ships_recorded(installation, step);
    }
    for (const Entry& older : patching.newest->base) {
        patching.newest->facts_of(older).state = intact_state;
    }
    return is_same && has_right_digests(patching.base, archive, installation.shipped.items);
}

inline Failure refuse_version(Installation& installation, const Patch& newest) {
    const String installed = installation.record.header.version;
    bool is_named = false;
    for (const Patch* patch = &newest; patch != nullptr; patch = patch->earlier) {
        is_named = is_named || (names_version(*patch) && same_text(patch->version, installed));
    }
    Text& words = installation.update.transaction.words;
    words = format(is_named ? "has another build of version %" : "has version %", installed);
    if (!is_named && names_version(newest)) {
        words.append(", but this patch is for ");
        append_versions(words, newest);
    } else {
        words.append(is_named ? " than this patch is for" : ", which this patch is not for");
    }
    words.append("; get the full archive");
    return {words.bytes, installation.plan().steps};
}

inline Failure find_missing_source(const Base& base) {
    const Patch& patch = *base.patch;
    for (const Entry& older : patch.base) {
        const OlderEntry& facts = patch.facts_of(older);
        if (!facts.is_source || facts.state == intact_state) {
            continue;
        }
        if (!older.is_python_cache()) {
            return {
                facts.state == missing_state
                    ? "is missing, and this patch needs it; get the full archive"
                    : "has been edited, and this patch needs it as it was; get the full archive",
                &base.plan.step_of(older)};
        }
        patch.delta->checksums = nullptr;  // as in judge_older
    }
    return {};
}

// Afterwards the content can be made, unless the new version is installed already.
inline Failure prepare_patching(Installation& installation, Patching& patching) {
    Patch* chosen = patching.newest;
    while (chosen != nullptr && !has_recorded_base(installation.record, *chosen)) {
        chosen = chosen->earlier;
    }
    const Cause cause =
        attach_base(installation, patching, chosen != nullptr ? *chosen : *patching.newest);
    if (cause != nullptr) {
        return {cause, nullptr};
    }
    if (chosen == nullptr) {
        patching.has_nothing_to_do = has_new_version(installation, patching);
        return patching.has_nothing_to_do ? Failure{}
                                          : refuse_version(installation, *patching.newest);
    }
    for (const Entry& file : installation.run->archive.entries) {
        if (file.is_in_base) {
            const Step& step = installation.plan().step_of(file);
            assume_recorded(installation, step);
            installation.shipped.of(step).is_known |= file.is_python_cache();
        }
    }
    const Failure failure = find_missing_source(patching.base);
    return failure.happened() ? failure : rebuild_base(*patching.newest, patching.scratch);
}

}  // namespace sfx
