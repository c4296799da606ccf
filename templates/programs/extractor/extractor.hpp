// Puts an extractor together from the programs that its archive needs. This is for the stubs,
// `sfxgen --extract` and all source but the shortest. A program that is left out has a stand-in
// that only passes the run on.
#pragma once

#include "archive/hard_links.hpp"
#include "archive/plain_content.hpp"
#include "programs/commands/choosing.hpp"
#include "programs/commands/extract.hpp"
#include "programs/commands/inspect.hpp"
#if SFX_DELTA
#include "archive/delta/related_content.hpp"
#else
#include "archive/delta/no_relation.hpp"
#endif
#if SFX_RECOMPRESSION
#include "archive/recompression/wrapped_content.hpp"
#else
#include "archive/recompression/no_wrapping.hpp"
#endif
#if SFX_INSTALLER
#include "programs/installer/installer.hpp"
#else
#include "programs/installer/no_installer.hpp"
#endif
#if SFX_PATCH
#include "programs/update/update.hpp"
#else
#include "programs/update/no_update.hpp"
#endif
#if SFX_PATCH && SFX_RECOMPRESSION
#include "programs/update/base_streams.hpp"
#else
#include "programs/update/no_base_streams.hpp"
#endif

namespace sfx {

struct Extractor {
    Run run;
    Installer installer;
    Patch patch;
    Relation relation;
    Supply supply;
    Wrapping wrapping;
    BaseStreams base_streams;
};

// Checks what the settings have said, now that the entries are known, and lays the stages of the
// content one over the other.
inline Cause finish_settings(Extractor& extractor) {
    const Archive& archive = extractor.run.archive;
    Content& content = extractor.run.content;
    Wrapping& wrapping = extractor.wrapping;
    Relation& relation = extractor.relation;
    Cause cause = finish_wrapping(wrapping, archive);
    cause = cause != nullptr ? cause
                             : finish_base_streams(extractor.base_streams, extractor.patch,
                                                   wrapping, relation, archive);
    cause = cause != nullptr ? cause : finish_relation(relation, stored_view(wrapping, archive));
    use_relation(content, extractor.supply, relation);
    use_base_streams(content, extractor.base_streams, extractor.supply);
    use_wrapping(content, wrapping);
    return cause != nullptr ? cause : finish_patch(extractor.patch, relation, archive);
}

// `extractor` is zero but for the source of its archive.
inline Cause open_archive(Extractor& extractor) {
    Archive& archive = extractor.run.archive;
    extractor.run.content = {&archive, nullptr, deliver_blocks, !extractor.run.options.quiet,
                             nullptr};
    Cause cause = open_container(archive);
    Reader hard_links{};
    if (cause == nullptr) {
        read_installer(extractor.installer, archive.index);
        cause = read_patch(extractor.patch, extractor.relation, archive);
        read_relation(extractor.relation, archive);
        hard_links = read_hard_links(archive);
        read_wrapping(extractor.wrapping, archive);
        read_base_streams(extractor.base_streams, extractor.patch, extractor.wrapping,
                          archive.index);
        read_installer_options(extractor.installer, archive);
    }
    cause = cause != nullptr ? cause : read_entries(archive);
    cause = cause != nullptr ? cause : mark_hard_links(hard_links, archive.entries);
    return cause != nullptr ? cause : finish_settings(extractor);
}

// For a program that takes no --base, and so has nothing for a patch to copy from.
inline Cause open_without_base(Extractor& extractor) {
    const Cause cause = open_archive(extractor);
    return has_updates && cause == nullptr && extractor.patch.is_present ? damaged : cause;
}

// Does what the options say with the open archive, and runs nothing.
inline int perform(Extractor& extractor) {
    Run& run = extractor.run;
    const Options& options = run.options;
    int status = run.check_target("--target", usage_status);
    status = status != 0 ? status : choose_entries(run);
    status = status != 0 ? status : vouch_for_installer(run, extractor.installer);
    if (status != 0) {
        return status;
    }
    if (has_updates && extractor.patch.is_present) {
        return perform_patch(run, extractor.patch, extractor.supply);
    }
    if (options.base != nullptr) {
        return complain("--base", "the archive is not a patch", usage_status);
    }
    return options.command == extract_command ? extract(run) : inspect(run);
}

// The whole life of a self-extracting program. `arguments` is argv.
inline int run_extractor(const Source& source, char** arguments) {
    Extractor extractor{};
    Run& run = extractor.run;
    run.name = *arguments;
    run.archive.source = source;
    const String wrong = parse_options(run.options, arguments + 1);
    if (wrong != nullptr) {
        return complain(wrong, wrong_usage, usage_status);
    }
    if (run.options.command == help_command) {
        run.say(extractor_help, run.name);
        run.say(installer_help, "");
        run.say(patch_help, "");
        return run.output_status();
    }
    const Cause cause = open_archive(extractor);
    if (cause != nullptr) {
        // NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the index is held until the process ends
        return run.fail_for(cause);
    }
    int status = introduce_installer(run, extractor.installer);
    catch_signals();
    status = status != 0 ? status : prepare_installer(run, extractor.installer);
    status = status != 0 ? status : perform(extractor);
    return finish_installer(run, extractor.installer, status);
}

}  // namespace sfx
