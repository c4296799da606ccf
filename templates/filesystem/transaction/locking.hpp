// Makes runs that change the same folder take turns.
//
// A run cannot hold a lock on each of thousands of folders. It holds the entries lock of its
// target, and the subtree lock of each folder that it enters from there. Then it looks for the
// locks of others: for a subtree lock above its target, and for an entries lock on each folder that
// it enters. Of two runs that meet, at least one sees the other, and starts again.
#pragma once

#include "filesystem/plan/survey.hpp"
#include "filesystem/transaction/read_only.hpp"

namespace sfx {

// Calls `visit` with the path and status of the folder, and of each that it lies in, for as long as
// that returns true. It stops with no error at a folder that this user may not search.
template <typename Visit>
Error each_folder_upwards(Text& path, Visit visit) {
    Status below{};
    for (Status status{};; below = status) {
        const Error error = examine(path.bytes, status, true);
        if (status.kind != folder_kind || status.is_same_file(below) || !visit(status)) {
            return is_denied(error) ? 0 : error;
        }
        go_up(path.bytes, text_capacity);
    }
}

constexpr int most_locked_folders = 32;  // with more, the target's subtree lock covers the rest

struct LockedFolder {
    Status status;
    Signed handles[2];  // by their LockScope
    int handle_count;
};

struct Locks {
    LockedFolder folders[most_locked_folders];  // the target first
    int count;
    bool is_busy;  // another run is in the way

    LockedFolder* find(const Status& status) {
        for (int number = 0; number < count; ++number) {
            if (folders[number].status.is_same_file(status)) {
                return folders + number;
            }
        }
        return nullptr;
    }

    // Takes the locks that the folder lacks, up to that scope.
    void take(LockedFolder& folder, String path, LockScope scope) {
        while (!is_busy && folder.handle_count <= scope) {
            is_busy = !try_lock_folder(path, static_cast<LockScope>(folder.handle_count),
                                       folder.handles[folder.handle_count]);
            folder.handle_count += is_busy ? 0 : 1;
        }
    }

    void release_all() {
        for (; count > 0; --count) {
            LockedFolder& folder = folders[count - 1];
            while (folder.handle_count > 0) {
                unlock_folder(folder.handles[--folder.handle_count]);
            }
        }
        is_busy = false;
    }
};

inline void lock_step(Locks& locks, const Plan& plan, const Step& step) {
    const Text path = path_of(step);
    const bool is_root = step.parent == nullptr || step.parent == plan.steps || step.is_behind_link;
    LockedFolder* folder = locks.find(step.found);
    if (is_root && folder == nullptr && locks.count < most_locked_folders) {
        folder = locks.folders + locks.count++;
        folder->status = step.found;
    }
    if (folder != nullptr) {
        locks.take(*folder, path.bytes, &step == plan.steps ? entries_lock : subtree_lock);
        return;
    }
    if (is_root) {
        locks.take(*locks.folders, plan.steps->name, subtree_lock);
    }
    Signed probe = 0;
    locks.is_busy = locks.is_busy || !try_lock_folder(path.bytes, entries_lock, probe);
    if (!locks.is_busy) {
        unlock_folder(probe);
    }
}

inline bool is_locked_from_above(const Step& target) {
    Text path = path_of(target);
    bool is_locked = false;
    each_folder_upwards(path, [&](const Status& folder) {
        is_locked = !folder.is_same_file(target.found) && is_subtree_locked(path.bytes);
        return !is_locked;
    });
    return is_locked;
}

// Looks at each folder of the plan. Unless that fails or the locks are busy, they are all held. A
// target that this run has just made is in no other run's plan.
inline Failure try_locks(Locks& locks, Plan& plan, bool has_made_target) {
    for (Step& step : plan) {
        const Cause cause = step.is_folder() ? look(plan, step) : nullptr;
        if (cause != nullptr) {
            return {cause, &step};
        }
        step.progress.is_locked = step.is_folder() && step.found.kind == folder_kind;
        if (step.progress.is_locked) {
            lock_step(locks, plan, step);
        }
        if (&step == plan.steps) {
            locks.is_busy = locks.is_busy || !step.progress.is_locked ||
                            (!has_made_target && is_locked_from_above(step));
        }
        if (locks.is_busy) {
            break;
        }
    }
    return {};
}

}  // namespace sfx
