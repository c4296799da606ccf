// What an application's archive says about an installation.
#pragma once

#include "programs/application/actions.hpp"

namespace sfx {

// Even if the step has moved on to NAME.new.
inline Text own_path(const Step& step) {
    Text path = folder_path(*step.parent);
    path.append(step.entry->name);
    return path;
}

// Null if the user need not hear of this step.
inline String note_on(const Installation& installation, const Step& step) {
    if (step.entry == nullptr || step.entry->is_python_cache()) {
        return nullptr;
    }
    const bool is_edited = installation.is_edited(step);
    if (step.is_dropped() ? is_beside(step) || (is_edited && !step.is_removed())
                          : step.entry->is_left_out && is_edited) {
        return "has been edited, and stays as it is";
    }
    return is_beside(step)           ? "stays as it is; the new version is %"
           : step.entry->is_left_out ? "is missing; the full archive would restore it"
                                     : nullptr;
}

inline void report_upgrade(Installation& installation, bool is_patch) {
    Run& run = *installation.run;
    const Record& record = installation.record;
    const String version = installation.application->version;
    Size changed = 0;
    Size removed = 0;
    for (const Step& step : installation.plan()) {
        const String note = note_on(installation, step);
        if (note != nullptr) {
            remark(own_path(step).bytes, format(note, step.name).bytes);
        }
        (step.is_removed() ? removed : changed) += step.action != keep_action ? 1 : 0;
    }
    const bool is_same = same_text(record.header.version, version);
    if (installation.uninstalls()) {
        run.say("Uninstalled %", installation.application->id);
        run.say(" from % (# removed)\n", run.result.bytes, removed);
    } else if (!record.lists_version()) {
        run.say("Installed version %", version);
        run.say(" in %\n", run.result.bytes);
    } else if (is_same && changed + removed == 0) {
        run.say("% is up to date\n", run.result.bytes);
    } else {
        run.say(is_same && !is_patch ? "Repaired %" : "Updated %", run.result.bytes);
        run.say(is_same ? "" : " from version %", record.header.version);
        run.say(is_same ? "" : " to %", version);
        run.say(" (# added or changed, # removed)\n", "", changed, removed);
    }
}

// Lists what differs from the record, but not what a missing folder held. Returns how much that is.
inline Size list_differences(Installation& installation) {
    Run& run = *installation.run;
    Size count = 0;
    for (const Step& step : installation.plan()) {
        if (step.entry != nullptr && !step.entry->is_python_cache() &&
            step.is_in_existing_folder() && installation.state_of(step) != intact_state) {
            run.say(step.found.kind == missing_kind ? "missing\t%\n" : "edited\t%\n",
                    path_of(step).bytes);
            ++count;
        }
    }
    return count;
}

}  // namespace sfx
