// Finds the new entries that the file system takes for dropped ones: by the same name, after a
// change of kind, or by another spelling, where it ignores letter case or how an accent is written.
// Such a pair collides. Removing the one without knowing of the other would lose both.
//
// No rule about names holds everywhere, and inode numbers do not tell either: hard links share one,
// and some drivers make up a number for each spelling. So the folder is listed, and a name that is
// found but not listed is tried out in the journal. Only that writes, and only on such systems.
#pragma once

#include "filesystem/transaction/state.hpp"

namespace sfx {

// Of each step.
struct CollisionState {
    Step* first_child[2];  // the new, and the dropped
    Step* next_sibling;
    Step* counterpart;
    bool is_listed;     // in its folder, by exactly its name
    bool holds_others;  // a dropped folder has more in it than dropped entries
    bool was_read;
};

// Steps in the order of their names.
struct Siblings {
    Step** items;
    Size count;

    Step** begin() const { return items; }
    Step** end() const { return items + count; }

    Step* find(String name) const {
        Step** at = items;
        for (Size left = count; left > 1; left -= left / 2) {
            at += compare_text(at[left / 2]->name, name) <= 0 ? left / 2 : 0;
        }
        return count > 0 && same_text((*at)->name, name) ? *at : nullptr;
    }
};

struct NameCollisions {
    Transaction* transaction;
    CollisionState* states;
    // Of the folder that is being read.
    Siblings added;
    Siblings dropped;
    bool has_others;

    CollisionState& of(const Step& step) const { return states[&step - transaction->plan.steps]; }

    void gather(Siblings& siblings, const Step* folder, int side) const {
        siblings.count = 0;
        for (Step* child = folder != nullptr ? of(*folder).first_child[side] : nullptr;
             child != nullptr; child = of(*child).next_sibling) {
            if (child->found.kind != missing_kind) {
                siblings.items[siblings.count++] = child;
            }
        }
    }

    void pair(Step& older, Step* newer) const {
        if (newer != nullptr) {
            of(older).counterpart = newer;
            of(*newer).counterpart = &older;
            newer->is_read_only |= newer->is_folder() && older.is_read_only;
        }
    }
};

inline void note_listed(void* context, String name) {
    NameCollisions& collisions = *static_cast<NameCollisions*>(context);
    const Step* newer = collisions.added.find(name);
    const Step* older = collisions.dropped.find(name);
    if (newer != nullptr) {
        collisions.of(*newer).is_listed = true;
    }
    if (older != nullptr) {
        collisions.of(*older).is_listed = true;
    }
    collisions.has_others = collisions.has_others || (older == nullptr && is_safe_name(name));
}

// Stages a file under each unlisted name, which holds its number among the new entries.
inline Cause plant_names(NameCollisions& collisions, Step& folder, bool& has_planted) {
    Cause cause = nullptr;
    for (Size number = 0; number < collisions.added.count && cause == nullptr; ++number) {
        const Step& step = *collisions.added.items[number];
        if (!collisions.of(step).is_listed &&
            (cause = open_journal(*collisions.transaction, folder)) == nullptr) {
            has_planted = true;
            cause = describe(create_file(staged_path(step).bytes, 0600,
                                         reinterpret_cast<Byte*>(&number), sizeof number));
        }
    }
    return cause;
}

inline Cause try_out_names(NameCollisions& collisions, Step& folder) {
    bool has_planted = false;
    const Cause cause = plant_names(collisions, folder, has_planted);
    if (cause != nullptr || !has_planted) {
        return cause;
    }
    Error error = 0;
    for (Step* older : collisions.dropped) {
        if (error == 0 && collisions.of(*older).is_listed) {
            Text path = folder.progress.journal->path(new_folder);
            path.put('/');
            path.append(older->name);
            Size number = ~Size{0};
            error = read_file(path.bytes, 0, reinterpret_cast<Byte*>(&number), sizeof number);
            error = is_missing(error) ? 0 : error;
            collisions.pair(
                *older, number < collisions.added.count ? collisions.added.items[number] : nullptr);
        }
    }
    for (const Step* newer : collisions.added) {
        if (error == 0 && !collisions.of(*newer).is_listed) {
            error = remove_file(staged_path(*newer).bytes);
        }
    }
    return describe(error);
}

// `folder` holds dropped entries. The new ones beside them are its own, or else its counterpart's.
inline Cause read_folder(NameCollisions& collisions, Step& folder) {
    if (collisions.of(folder).was_read) {
        return nullptr;
    }
    collisions.of(folder).was_read = true;
    Step* newer = folder.is_dropped() ? collisions.of(folder).counterpart : &folder;
    collisions.gather(collisions.added, newer, 0);
    collisions.gather(collisions.dropped, &folder, 1);
    collisions.has_others = false;
    const Error error = list_folder(path_of(folder).bytes, note_listed, &collisions);
    collisions.of(folder).holds_others = collisions.has_others;
    bool has_listed = false;
    for (Step* older : collisions.dropped) {
        if (collisions.of(*older).is_listed) {
            has_listed = true;
            collisions.pair(*older, collisions.added.find(older->name));
        }
    }
    return error != 0 || newer == nullptr || !has_listed ? describe(error)
                                                         : try_out_names(collisions, *newer);
}

// A dropped entry that is there only by another spelling is not the older version's, and is gone.
inline Cause find_counterpart(NameCollisions& collisions, Step& step) {
    if (!step.is_dropped() || step.found.kind == missing_kind) {
        return nullptr;
    }
    Cause cause = step.is_in_existing_folder() ? read_folder(collisions, *step.parent) : nullptr;
    if (!collisions.of(step).is_listed) {
        step.found.kind = missing_kind;
    } else if (cause == nullptr && step.found.kind == folder_kind && step.is_folder()) {
        cause = read_folder(collisions, step);
    }
    return cause;
}

// Every step has been looked at.
inline Failure find_name_collisions(NameCollisions& collisions, Transaction& transaction) {
    const Plan& plan = transaction.plan;
    collisions.transaction = &transaction;
    collisions.states = allocate_array<CollisionState>(plan.count);
    collisions.added.items = allocate_array<Step*>(plan.count);
    collisions.dropped.items = allocate_array<Step*>(plan.count);
    if (collisions.states == nullptr || collisions.added.items == nullptr ||
        collisions.dropped.items == nullptr) {
        return {out_of_memory, nullptr};
    }
    for (Step* step = plan.end(); --step != plan.begin();) {
        if (step->parent != nullptr) {
            Step*& first = collisions.of(*step->parent).first_child[step->is_dropped() ? 1 : 0];
            collisions.of(*step).next_sibling = first;
            first = step;
        }
    }
    return forwards(plan, collisions, find_counterpart);
}

}  // namespace sfx
