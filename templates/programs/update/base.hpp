// The older version, where the user has it.
#pragma once

#include "filesystem/plan/hashing.hpp"
#include "filesystem/plan/survey.hpp"
#include "programs/update/versions.hpp"

namespace sfx {

constexpr String other_version = "is not the version that this patch was made for";

struct Base {
    const Patch* patch;
    String path;  // null if it was not named
    Plan plan;
    Hashes hashes;
    bool keeps_changes;
    Size failed_reads;
    Text blamed;  // the path of the file that could not be read
    // May be null. Runs when each entry has its state, and before any content is made.
    Failure (*prepare)(void* context, Base& base);
    void* context;
};

// `base.plan` is blank.
inline Cause outline_base(Base& base) {
    base.hashes.is_crc = !base.patch->has_digests;
    const Cause cause = outline_entries(base.plan, base.patch->base, base.path, 0);
    if (cause == nullptr && !base.patch->base_is_folder) {
        Step& file = base.plan.steps[1];
        file.parent = nullptr;
        file.name = base.path;
    }
    return cause != nullptr ? cause : make_hashes(base.hashes, base.plan);
}

// What the user has named is followed if it is a link.
inline Cause look_at_older(Base& base, Step& step) {
    if (step.parent != nullptr) {
        return look(base.plan, step);
    }
    const Error error = examine(step.name, step.found, true);
    const Kind found = step.found.kind;
    if (error != 0 || base.patch->base_is_folder) {
        return error != 0 || found == folder_kind
                   ? describe(error)
                   : "is not a folder; this patch needs the older one";
    }
    return found == other_kind ? "is a pipe or a device, which a patch cannot read twice; copy it "
                                 "to a file first"
                               : nullptr;
}

inline bool has_right_size(const Step& step) {
    return step.found.kind == file_kind && step.found.size == step.entry->size &&
           step.found.size > 0;
}

// A link that the user has turned counts as intact unless the patch changes it, and so stays
// turned.
inline Cause judge_older(Base& base, Step& step) {
    if (step.entry == nullptr) {
        return nullptr;
    }
    const Entry& entry = *step.entry;
    const FileHash& hash = base.hashes.of(step);
    OlderEntry& facts = base.patch->facts_of(entry);
    const bool is_intact =
        step.found.kind == entry.kind &&
        (!entry.is_link() || facts.is_unchanged || !base.patch->knows_changes ||
         link_points_to(path_of(step).bytes, entry.link_target)) &&
        (entry.kind != file_kind ||
         (step.found.size == entry.size &&
          (entry.size == 0 || (hash.is_known && load_four(hash.digest) == facts.expected_check))));
    facts.state = is_intact                         ? intact_state
                  : step.found.kind == missing_kind ? missing_state
                                                    : edited_state;
    if (!is_intact && facts.is_source && entry.is_python_cache() && base.patch->has_digests) {
        // What copies from it comes out wrong, and is left out. The digests vouch for the rest.
        base.patch->delta->checksums = nullptr;
    }
    const bool may_be_unreadable =
        entry.is_python_cache() ||
        (base.keeps_changes && !facts.is_source && is_untouched(*base.patch, entry));
    return may_be_unreadable ? nullptr : hash.cause;
}

// Gives each entry its state. It fails only if that cannot be learned.
inline Failure inspect_base(Base& base) {
    Failure failure = forwards_in_parallel(base.plan, base, look_at_older);
    if (!failure.happened()) {
        failure.cause = hash_files(base.hashes, has_right_size, path_of);
    }
    failure = failure.happened() ? failure : forwards(base.plan, base, judge_older);
    return failure.happened() || base.prepare == nullptr ? failure
                                                         : base.prepare(base.context, base);
}

// Whether the patch has to stop unless the entry is intact. In place, what it neither reads nor
// changes may be anything; elsewhere it has to be copied.
inline bool must_be_intact(const Patch& patch, const Entry& older, bool is_in_place) {
    const OlderEntry& facts = patch.facts_of(older);
    if (facts.is_source || older.is_python_cache()) {
        return facts.is_source && !(patch.has_digests && older.is_python_cache());
    }
    if (older.is_link() && !is_in_place && facts.state == edited_state) {
        return false;
    }
    return is_dropped_entry(patch, older) ? facts.state == edited_state
                                          : !is_in_place || !is_untouched(patch, older);
}

// Whether the new file would have to be copied from its older version, and that is not intact.
// Among the files that have changed, only those of Python's cache can be.
inline bool is_lost(const Patch& patch, const Entries& entries, const Entry& file) {
    const Entry* older =
        patch.older[(file.original != nullptr ? file.original : &file) - entries.items];
    return older != nullptr && patch.facts_of(*older).state != intact_state &&
           (file.is_in_base || (older->is_python_cache() && patch.facts_of(*older).is_source));
}

// Names the first entry that the patch needs, and that is missing or differs.
inline Failure find_mismatch(const Base& base, bool is_in_place) {
    const Patch& patch = *base.patch;
    for (const Entry& older : patch.base) {
        const Step& step = base.plan.step_of(older);
        const State state = patch.facts_of(older).state;
        if (state != intact_state && must_be_intact(patch, older, is_in_place)) {
            return {state == missing_state   ? "is missing; this patch needs it"
                    : step.is_link_to_folder ? link_in_the_way
                    : is_in_place && patch.base_is_folder
                        ? "is not the version that this patch was made for; the patch needs it, so "
                          "--keep-changes cannot go around it"
                        : other_version,
                    &step};
        }
    }
    return {};
}

// A file of a base that the user does not have is in what an earlier patch has made, or else is
// still as it was in that one's base. One that is not intact gives nothing.
inline Cause read_older_file(const Patch* patch, const Entry* file, Size offset, Byte* bytes,
                             Size size) {
    Base& base = *patch->on_disk;
    const Entry* rebuilt = nullptr;
    for (; patch != base.patch && rebuilt == nullptr; patch = patch->earlier) {
        rebuilt = patch->facts_of(*file).rebuilt;
        file = patch->facts_of(*file).earlier;
        if (rebuilt == nullptr && file == nullptr) {
            return damaged;
        }
    }
    if (rebuilt == nullptr && patch->facts_of(*file).state != intact_state) {
        return nullptr;
    }
    const Text path =
        rebuilt != nullptr ? text_of(patch->output_path) : path_of(base.plan.step_of(*file));
    const Error error =
        read_file(path.bytes, offset + (rebuilt != nullptr ? rebuilt->start : 0), bytes, size);
    if (error != 0 && fetch_add(base.failed_reads, 1) == 0) {
        base.blamed = path;
        base.plan.content->blamed = base.blamed.bytes;
    }
    return describe(error);
}

// A BaseReader, whose context is the patch.
inline Cause read_base(void* context, Size start, Byte* bytes, Size size) {
    const Patch& patch = *static_cast<Patch*>(context);
    Cause cause = nullptr;
    for (Size done = 0; done < size && cause == nullptr;) {
        const Entry& file = patch.file_at(start + done);
        const Size offset = start + done - file.start;
        const Size count = smaller(size - done, file.size - offset);
        if (patch.facts_of(file).is_source) {
            cause = read_older_file(&patch, &file, offset, bytes + done, count);
        }
        done += count;
    }
    return cause;
}

}  // namespace sfx
