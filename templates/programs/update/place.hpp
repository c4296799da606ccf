// Where the new version goes, in delta to the older one. Paths are never compared; the file
// system is asked whether they lead to one folder.
#pragma once

#include "filesystem/transaction/locking.hpp"
#include "programs/update/versions.hpp"

namespace sfx {

// Only an answer counts: to take a failure for a no would be to leave the older files behind.
inline bool leads_to(String path, const Status& place, Error& error) {
    Status status{};
    error = error != 0 ? error : examine(path, status, true);
    return error == 0 && status.is_same_file(place);
}

// Cuts off what does not exist yet. False if that could lead anywhere.
inline bool cut_to_existing(Text& path) {
    Status status;
    while (path.size > 0 && examine(path.bytes, status, true) == 0 && status.kind == missing_kind) {
        // A separator goes by itself, so that the one of a root or a drive stays.
        Size start = path.size;
        while (start > 0 && !is_separator(path.bytes[start - 1])) {
            --start;
        }
        if (same_text(path.bytes + start, "..")) {
            return false;
        }
        path.cut_to(smaller(start, path.size - 1));
    }
    path.append(path.size == 0 ? "." : "");
    return true;
}

inline Cause guard_base(String target, const Status& base) {
    Text path = text_of(target);
    if (!cut_to_existing(path)) {
        return "cannot be told from the target, which has .. behind a missing folder";
    }
    bool is_inside = false;
    const Error error = each_folder_upwards(
        path, [&](const Status& folder) { return !(is_inside = folder.is_same_file(base)); });
    return is_inside ? "would be changed; name a target outside it with -C" : describe(error);
}

constexpr String needs_force =
    "would be changed; name another target with -C, or update it with --force";

// One file is updated where it lies, whatever it is called, if the target is that very file. Its
// folder becomes the target. The file may be missing if an update was cut short.
inline Cause place_file_update(String base_path, Plan& plan, Text& folder) {
    Step& target = *plan.steps;
    Status base;
    Error error = examine(base_path, base, true);
    if (base.kind == missing_kind ? !same_text(target.name, base_path)
                                  : base.kind != file_kind || !leads_to(target.name, base, error)) {
        return describe(error);
    }
    error = examine(target.name, base, false);
    if (error != 0 || base.kind == link_kind || !plan.rules.force) {
        return error != 0               ? describe(error)
               : base.kind == link_kind ? "is a link; name the file that it leads to"
                                        : needs_force;
    }
    folder.append(target.name);
    Size start = folder.size;
    while (start > 0 && !is_separator(folder.bytes[start - 1])) {
        --start;
    }
    plan.steps[1].name = target.name + start;
    folder.cut_to(start > 1 && folder.bytes[start - 2] != ':' && folder.bytes[start - 1] != ':'
                      ? start - 1
                      : start);
    target.name = start > 0 ? folder.bytes : ".";
    return nullptr;
}

// For a base that is a folder. If the new version is to take its place, the outline is made to
// start from it, whatever the new folder is called.
inline Cause place_update(const Patch& patch, String base_path, Plan& plan, bool& is_in_place) {
    Status base;
    Error error = examine(base_path, base, true);
    if (base.kind != folder_kind) {
        return describe(error);  // the check of the base will say what is wrong
    }
    Step& target = *plan.steps;
    is_in_place = leads_to(target.name, base, error) ||
                  (patch.has_top_folder && leads_to(path_of(plan.steps[1]).bytes, base, error));
    bool changes_base = is_in_place;
    for (const Step& step : plan) {
        changes_base =
            changes_base || (step.is_folder() && leads_to(path_of(step).bytes, base, error));
    }
    const Cause cause = error != 0 || is_in_place ? describe(error) : guard_base(target.name, base);
    if (cause != nullptr) {
        return cause;
    }
    if (changes_base && !plan.rules.force) {
        return needs_force;
    }
    if (is_in_place) {
        Step& top = patch.has_top_folder ? plan.steps[1] : target;
        target.has_children = target.has_children && !patch.has_top_folder;
        target.name = top.name = base_path;
        top.parent = nullptr;
        top.follows_link = true;
    }
    return nullptr;
}

}  // namespace sfx
