// The extractor of the stubs, of `sfxgen --extract`, and of all source but the shortest.
#pragma once

#include "programs/commands/choosing.hpp"
#include "programs/commands/extract.hpp"
#include "programs/commands/inspect.hpp"
#include "programs/extractor/parts.hpp"

namespace sfx {

// Does what the options say with the open archive, and runs nothing.
inline int perform(Extractor& extractor) {
    Run& run = extractor.run;
    const Options& options = run.options;
    int status = run.check_target("--target", usage_status);
    status = status != 0 ? status : choose_entries(run);
    status = status != 0 ? status : describe_or_verify(run, extractor.installer);
    if (status != 0) {
        return status;
    }
    if (is_for_application(run, extractor.application)) {
        return perform_application(run, extractor.application, extractor.patch);
    }
    if (has_updates && extractor.patch.is_present) {
        return perform_patch(run, extractor.patch, extractor.application.is_present);
    }
    if (options.base != nullptr) {
        return complain("--base", "the archive is not a patch", usage_status);
    }
    return options.command == extract_command ? extract(run) : inspect(run);
}

inline bool take_own_flag(Options& options, String argument) {
    return take_installer_flag(options, argument) || take_application_flag(options, argument);
}

// The whole life of a self-extracting program. `arguments` is argv.
// NOLINTBEGIN(clang-analyzer-unix.Malloc): the extractor is held until the process ends
inline int run_extractor(const Source& source, char** arguments) {
    Extractor* made = new_extractor(source, *arguments);
    if (made == nullptr) {
        return complain(*arguments, out_of_memory, failure_status);
    }
    Extractor& extractor = *made;
    Run& run = extractor.run;
    const String wrong = parse_options(run.options, arguments + 1, take_own_flag);
    if (wrong != nullptr) {
        return complain(wrong, wrong_usage, usage_status);
    }
    if (run.options.command == help_command) {
        run.say(extractor_help, run.name);
        run.say(installer_help, "");
        run.say(patch_help, "");
        run.say(application_help, "");
        return run.output_status();
    }
    const Cause cause = open_archive(extractor);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    int status = begin_installer(run, extractor.installer);
    status = status != 0 ? status : begin_application(run, extractor.installer);
    catch_signals();
    status = status != 0 ? status : choose_target(run, extractor.installer);
    status = status != 0 ? status : perform(extractor);
    return finish_installer(run, extractor.installer, status);
}
// NOLINTEND(clang-analyzer-unix.Malloc)

}  // namespace sfx
