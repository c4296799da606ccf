// Puts an extractor together from the parts that its archive needs, and opens that. A part that is
// left out has a stand-in that only passes the run on.
#pragma once

#include "archive/block_stage.hpp"
#include "archive/hard_links.hpp"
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
#if SFX_APPLICATION
#include "programs/application/application.hpp"
#else
#include "programs/application/no_application.hpp"
#endif

namespace sfx {

struct Extractor {
    Run run;
    Installer installer;
    Patch patch;
    Delta delta;
    DeltaStage delta_stage;
    Recompression recompression;
    BaseReader base_files;
    BaseStreams base_streams;
    EarlierPatches earlier_patches;
    Application application;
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
    add_recompression_stages(content, extractor.recompression);
    connect_patch(extractor.patch, content, extractor.base_files);
    return add_delta_stage(content, extractor.delta_stage, extractor.delta,
                           with_base_streams(extractor.base_streams, extractor.base_files));
}

inline Cause read_index(Extractor& extractor) {
    Archive& archive = extractor.run.archive;
    Patch& patch = extractor.patch;
    read_installer(extractor.installer, archive.index);
    Cause cause = read_patch(patch, extractor.delta, archive);
    read_delta(extractor.delta, archive);
    const Reader hard_links = read_hard_links(archive);
    read_recompression(extractor.recompression, archive);
    read_base_streams(extractor.base_streams, patch, extractor.recompression, archive.index);
    read_installer_options(extractor.installer, archive);
    read_older_versions(extractor.earlier_patches, patch, archive);
    read_application(extractor.application, extractor.installer, patch, archive.index);
    cause = cause != nullptr ? cause : read_entries(archive);
    cause = cause != nullptr ? cause : mark_hard_links(hard_links, archive.entries);
    cause = cause != nullptr ? cause : finish_settings(extractor);
    return cause != nullptr ? cause : chain_stages(extractor);
}

// `extractor` is zero but for the source of its archive.
inline Cause open_archive(Extractor& extractor) {
    Cause cause = open_container(extractor.run.archive);
    cause = cause != nullptr ? cause : read_index(extractor);
    return cause != nullptr ? cause : open_earlier_patches(extractor, read_index);
}

// For a program that takes no --base, and so has nothing for a patch to copy from.
inline Cause open_without_base(Extractor& extractor) {
    const Cause cause = open_archive(extractor);
    return has_updates && cause == nullptr && extractor.patch.is_present ? damaged : cause;
}

}  // namespace sfx
