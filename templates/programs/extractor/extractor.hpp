// Puts an extractor together from the programs that its archive needs. This is for the stubs,
// `sfxgen --extract` and all source but the shortest. A program that is left out has a stand-in
// that only passes the run on.
#pragma once

#include "archive/block_stage.hpp"
#include "archive/hard_links.hpp"
#include "programs/commands/choosing.hpp"
#include "programs/commands/extract.hpp"
#include "programs/commands/inspect.hpp"
#if SFX_DELTA
#include "archive/delta/delta_stage.hpp"
#else
#include "archive/delta/no_delta.hpp"
#endif
#if SFX_RECOMPRESSION
#include "archive/recompression/recompression_stage.hpp"
#else
#include "archive/recompression/no_recompression.hpp"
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
    Delta delta;
    DeltaStage delta_stage;
    Recompression recompression;
    Stage recompression_stage;
    BaseReader base_files;
    BaseStreams base_streams;
};

// Null if there is no memory. It is never released, since an abandoned job may still use it.
inline Extractor* new_extractor(const Source& source, String name) {
    auto* extractor = allocate_array<Extractor>(1);
    if (extractor != nullptr) {
        extractor->run.name = name;
        extractor->run.archive.source = source;
    }
    return extractor;
}

// Checks what the settings have said, now that the entries are known.
inline Cause finish_settings(Extractor& extractor) {
    const Archive& archive = extractor.run.archive;
    Delta& delta = extractor.delta;
    StoredContent stored{archive.content_size, archive.block_count};
    Cause cause = finish_recompression(extractor.recompression, archive, stored);
    cause = cause != nullptr ? cause
                             : finish_base_streams(extractor.base_streams, extractor.patch,
                                                   extractor.recompression, delta, archive);
    cause = cause != nullptr ? cause : finish_delta(delta, archive, stored);
    return cause != nullptr ? cause : finish_patch(extractor.patch, delta, archive);
}

inline Cause chain_stages(Extractor& extractor) {
    Run& run = extractor.run;
    Content& content = run.content;
    content.archive = &run.archive;
    content.work = run.archive.stored_size;
    content.shows_progress = !run.options.quiet;
    content.first_stage.load = load_plain_block;
    content.add_stage(content.first_stage);
    add_recompression_stage(content, extractor.recompression_stage, extractor.recompression);
    return add_delta_stage(content, extractor.delta_stage, extractor.delta,
                           with_base_streams(extractor.base_streams, extractor.base_files));
}

// `extractor` is zero but for the source of its archive.
inline Cause open_archive(Extractor& extractor) {
    Archive& archive = extractor.run.archive;
    Cause cause = open_container(archive);
    Reader hard_links{};
    if (cause == nullptr) {
        read_installer(extractor.installer, archive.index);
        cause = read_patch(extractor.patch, extractor.delta, archive);
        read_delta(extractor.delta, archive);
        hard_links = read_hard_links(archive);
        read_recompression(extractor.recompression, archive);
        read_base_streams(extractor.base_streams, extractor.patch, extractor.recompression,
                          archive.index);
        read_installer_options(extractor.installer, archive);
    }
    cause = cause != nullptr ? cause : read_entries(archive);
    cause = cause != nullptr ? cause : mark_hard_links(hard_links, archive.entries);
    cause = cause != nullptr ? cause : finish_settings(extractor);
    return cause != nullptr ? cause : chain_stages(extractor);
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
    status = status != 0 ? status : describe_or_verify(run, extractor.installer);
    if (status != 0) {
        return status;
    }
    if (has_updates && extractor.patch.is_present) {
        return perform_patch(run, extractor.patch, extractor.delta_stage, extractor.base_files);
    }
    if (options.base != nullptr) {
        return complain("--base", "the archive is not a patch", usage_status);
    }
    return options.command == extract_command ? extract(run) : inspect(run);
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
        return run.fail_for(cause);
    }
    int status = begin_installer(run, extractor.installer);
    catch_signals();
    status = status != 0 ? status : choose_target(run, extractor.installer);
    status = status != 0 ? status : perform(extractor);
    return finish_installer(run, extractor.installer, status);
}
// NOLINTEND(clang-analyzer-unix.Malloc)

}  // namespace sfx
