// What each command does with an archive that has --app-id.
#pragma once

#include "programs/application/reports.hpp"
#include "programs/application/upgrading.hpp"
#include "programs/installer/installer.hpp"
#include "programs/update/update.hpp"

namespace sfx {

constexpr String application_help =
    "  --verify                  say what differs from the installation's record\n"
    "  --uninstall               remove the installation, but not edited files\n";

inline bool take_application_flag(Options& options, String argument) {
    const Size number = number_among(argument, "--verify\0--uninstall\0");
    const bool takes = number < 2 && options.command == extract_command;
    options.command = takes ? static_cast<Command>(verify_command + number) : options.command;
    return takes;
}

inline void read_application(Application& application, const Installer& installer,
                             const Patch& patch, Reader& index) {
    if (installer.app_id != nullptr && index.takes_setting(application_setting)) {
        application = {true, installer.app_id, installer.app_version, index.column()};
        index.require(is_safe_name(application.id) && *application.version != 0 &&
                      text_size(application.id) <= max_app_id_size &&
                      (!patch.is_present || (patch.base_is_folder && !patch.has_top_folder)));
    }
}

inline int begin_application(const Run& run, const Installer& installer) {
    return run.options.command == uninstall_command ? require_root(run, installer) : 0;
}

// Single files are extracted as from any archive, with no record.
inline bool is_for_application(const Run& run, const Application& application) {
    const Options& options = run.options;
    return options.command >= verify_command ||
           (application.is_present && options.command == extract_command &&
            options.path_count == 0);
}

inline void note_journal(void* has_journal, String name) {
    *static_cast<bool*>(has_journal) |= is_numbered(name, journal_prefix);
}

inline int verify_installation(Installation& installation) {
    Run& run = *installation.run;
    const String id = installation.application->id;
    const String target = run.target_folder();
    bool has_journal = false;
    list_folder(target, note_journal, &has_journal);
    Cause cause = load_record(installation.record, record_path(run, id).bytes, id);
    Text words;
    if (cause == nullptr && (has_journal || !installation.record.lists_version())) {
        cause = has_journal ? "a run is at work there, or was cut short; run the archive again"
                            : explain_absence(words, installation.record, id);
    }
    cause = cause != nullptr ? cause : outline_installation(installation);
    if (cause != nullptr) {
        return complain(target, cause, failure_status);
    }
    const Failure failure = inspect_installation(installation);
    if (failure.happened()) {
        return run.fail(failure);
    }
    const String version = installation.record.header.version;
    if (list_differences(installation) > 0) {
        return complain(target, format("differs from version %", version).bytes, failure_status);
    }
    run.say(run.options.quiet ? "" : "% has version ", target);
    run.say(run.options.quiet ? "" : "%, and is intact\n", version);
    return run.output_status();
}

// The program that runs next is told which version was there before.
inline int conclude_upgrade(UpgradeAttempt& attempt) {
    Installation& installation = attempt.upgrade.installation;
    Run& run = *installation.run;
    if (installation.uninstalls() && installation.record.header.has_made_target) {
        remove_folder(run.target_folder());
    }
    if (!run.options.quiet) {
        report_upgrade(installation, attempt.upgrade.patching.newest != nullptr);
    }
    attempt.name = text_of("SFXGEN_PREVIOUS_VERSION=");
    attempt.name.append(installation.record.header.version);
    return set_variable(attempt.name.bytes) ? 0 : run.fail_for(out_of_memory);
}

// `patch` is null for a full archive.
inline int change_installation(Run& run, const Application& application, Patch* patch) {
    Status target;
    const Error error = examine(run.target_folder(), target, true);
    const bool is_new = target.kind == missing_kind;
    if (error != 0 || (is_new && (patch != nullptr || run.options.command != extract_command))) {
        Text words;
        explain_absence(words, no_record(), application.id);
        words.append(patch != nullptr ? "; get the full archive" : "");
        return complain(run.target_folder(), error != 0 ? describe(error) : words.bytes,
                        failure_status);
    }
    for (Record record = no_record();;) {
        auto* attempt = allocate_array<UpgradeAttempt>(1);  // an abandoned job may still use it
        if (attempt == nullptr) {
            return run.fail_for(out_of_memory);
        }
        Installation& installation = attempt->upgrade.installation;
        installation.run = &run;
        installation.application = &application;
        installation.record = record;
        attempt->upgrade.patching.newest = patch;
        attempt->is_target_new = is_new;
        const int status = run.options.command == verify_command ? verify_installation(installation)
                                                                 : try_upgrade(*attempt);
        if (!run.starts_again) {
            return status != 0 || run.options.command == verify_command
                       ? status
                       : conclude_upgrade(*attempt);
        }
        record = attempt->latest;
    }
}

// For scripts that name the installation twice, as they would for any other patch.
inline bool is_base_the_target(const Run& run) {
    Status target;
    Error error = examine(run.target_folder(), target, true);
    return leads_to(run.options.base, target, error);
}

inline int perform_application(Run& run, const Application& application, Patch& patch) {
    const Options& options = run.options;
    if (!application.is_present || options.path_count > 0) {
        return complain(
            options.command == verify_command ? "--verify" : "--uninstall",
            application.is_present ? "takes no paths" : "the archive was made without --app-id",
            usage_status);
    }
    if (options.base != nullptr && !is_base_the_target(run)) {
        return complain("--base", "an upgrade finds the older version in its target; use -C",
                        usage_status);
    }
    if (options.command != extract_command) {
        run.archive.entries.count = 0;
        run.archive.top = run.archive.first_in_content = nullptr;
        return change_installation(run, application, nullptr);
    }
    const Cause cause = patch.is_present ? prepare_patch(patch, run.archive) : nullptr;
    return cause != nullptr
               ? run.fail_for(cause)
               : change_installation(run, application, patch.is_present ? &patch : nullptr);
}

}  // namespace sfx
