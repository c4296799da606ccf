// One run's transaction: its plan, and the journal that it writes.
#pragma once

#include "filesystem/plan/hashing.hpp"
#include "filesystem/transaction/journal.hpp"
#include "filesystem/transaction/read_only.hpp"

namespace sfx {

constexpr String name_was_taken = "something else took this name meanwhile";

struct Transaction {
    Plan plan;
    Journal journal;
    Hashes hashes;       // of the staged files, and later their fingerprints
    bool is_unfinished;  // it has failed and left a journal, which the next run will settle
    Text words;          // of a cause that has to be put together, or the path to blame

    // For a cause that one of the journal's functions has given.
    Failure blame(const Journal& failed, Cause cause) {
        if (cause != nullptr) {
            words = failed.blamed;
            plan.content->blamed = words.bytes;
        }
        return {cause, nullptr};
    }
};

using Phase = Cause (*)(Transaction& transaction, Step& step);

// Runs phases over all steps until one fails.
struct Sequence {
    Transaction& transaction;
    Failure failure;

    Sequence& then(Phase phase) {
        failure = failure.happened() ? failure : forwards(transaction.plan, transaction, phase);
        return *this;
    }

    Sequence& then_files(Phase phase) {
        failure = failure.happened() ? failure : visit_files(transaction.plan, transaction, phase);
        return *this;
    }

    Sequence& then_backwards(Phase phase) {
        failure = failure.happened() ? failure : backwards(transaction.plan, transaction, phase);
        return *this;
    }
};

// The folder whose part of the journal has the step's change. A dropped folder has none, as it may
// go itself.
inline Step& home_of(const Step& step) {
    Step* folder = step.parent;
    while (folder->is_dropped()) {
        folder = folder->parent;
    }
    return *folder;
}

// What lies in a new folder is put in place with it.
inline bool is_logged(const Step& step) {
    return (step.is_written() && step.is_in_existing_folder()) || step.is_removed();
}

// Appends the step's path within `folder`, or within the target if that is null.
inline void append_below(Text& path, const Step& step, const Step* folder) {
    if (step.parent != folder && step.parent->parent != nullptr) {
        append_below(path, *step.parent, folder);
        path.put('/');
    }
    path.append(step.name);
}

inline Text staged_path(const Step& step) {
    const Step* folder = step.parent;
    while (has_tree && folder->progress.holds_staged) {
        folder = folder->parent;
    }
    Text path = folder->progress.journal->path(new_folder);
    path.put('/');
    append_below(path, step, folder);
    return path;
}

inline Text folder_path(const Step& folder) {
    Text path = text_of("");
    append_folder(path, folder);
    return path;
}

// Two paths may lead to one folder, which then has one part. Inode numbers do not tell on every
// file system, so a file is made by the one path and looked for by the others.
inline Error find_shared_part(Journal& journal, const JournalPart& existing, JournalPart*& shared) {
    constexpr String probe = "/old/probe";
    Text path = existing.path(probe);
    Error error = create_file(path.bytes, 0600, nullptr, 0);
    for (JournalPart* part = journal.first; part != nullptr && error == 0; part = part->next) {
        Status status;
        error = examine_any(part->path(probe).bytes, status);
        shared = status.kind != missing_kind ? part : shared;
    }
    return error != 0 ? error : remove_tree(path);
}

// Gives the folder its part of the journal. One that exists serves only if it can be trusted.
inline Cause open_journal(Transaction& transaction, Step& folder) {
    Journal& journal = transaction.journal;
    JournalPart*& part = folder.progress.journal;
    if (part != nullptr) {
        return nullptr;
    }
    const Text place = folder_path(folder);
    JournalPart named{};
    named.folder = place.bytes;
    named.name = journal.name.bytes;
    Error error = open_folder(folder);
    bool is_new = true;
    const String folders[] = {"", new_folder, old_folder};
    for (const String name : folders) {
        const Text path = named.path(name);
        if (error == 0 && is_taken(error = create_folder(path.bytes, owner_bits))) {
            Status existing;
            const Error later = examine(path.bytes, existing, false);
            error = later != 0 || existing.kind != missing_kind ? later : error;
            if (error == 0 && !is_trusted(existing, folder.found)) {
                transaction.words =
                    format("another user has %, the name of this archive's journal", path.bytes);
                return transaction.words.bytes;
            }
            is_new = false;
        }
        // From its first folder on, a new part has to be cleared.
        if (error == 0 && is_new && part == nullptr &&
            (part = add_part(journal, place)) == nullptr) {
            remove_folder(path.bytes);
            return out_of_memory;
        }
    }
    error = error != 0 || part != nullptr ? error : find_shared_part(journal, named, part);
    if (error == 0 && part == nullptr && (part = add_part(journal, place)) == nullptr) {
        return out_of_memory;
    }
    if (part != nullptr && part->step == nullptr) {
        part->step = &folder;
    }
    return describe(error);
}

}  // namespace sfx
