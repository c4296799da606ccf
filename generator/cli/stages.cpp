#include "cli/stages.hpp"

#include "unwrap/finder.hpp"

namespace sfxgen {
namespace {

Size extractor_size(const Command& command, const Entries& entries, const Settings& settings) {
    PartNames parts = {find_method("lzr")->part.name};
    if (settings.wrapping) {
        for (const Wrapping::StageBlock& block : settings.wrapping->blocks()) {
            parts.insert(stage_method(block.kind)->part.name);
        }
    }
    return make_emitter(command.style, entries, settings)
        ->measure(PayloadShape::estimate(parts, 1))
        .extractor;
}

void keep_if_it_pays(std::shared_ptr<const Wrapping> wrapping, const Command& command,
                     const Entries& entries, Settings& settings) {
    const bool pays = wrapping->saves_more_than([&] {
        const Size without = extractor_size(command, entries, settings);
        settings.wrapping = wrapping;
        return extractor_size(command, entries, settings) - without;
    });
    settings.wrapping = pays ? std::move(wrapping) : nullptr;
}

}  // namespace

Content run_stages(const Command& command, const Entries& entries, const Content& content,
                   const OutputFile& output, Settings& settings) {
    const PackOptions& options = command.pack;
    Finds finds = looks_for_streams(options) ? find_streams(content, options.threads) : Finds{};
    std::optional<StreamChanges> changes;
    if (settings.patch && are_worth_trying(finds)) {
        changes.emplace(settings.patch->base_content(), content, finds, options.threads, output);
    }
    if (are_worth_trying(finds)) {
        keep_if_it_pays(
            std::make_shared<const Wrapping>(
                content, std::move(finds), changes ? &changes->older() : nullptr, options, output),
            command, entries, settings);
    }
    Content stored = settings.wrapping ? settings.wrapping->stored() : content;
    if (!settings.patch) {
        settings.relation = relate_within(stored, matching_for(options));
        return stored;
    }
    Patch& patch = *settings.patch;
    settings.relation = relate_to_base(patch, stored, matching_for(options),
                                       settings.wrapping ? &*changes : nullptr);
    if (settings.wrapping) {
        patch.base_streams = changes->base_streams();
        patch.content_checksums = stretch_checksums(Pages(Content({}), content), options.threads);
    }
    return stored;
}

}  // namespace sfxgen
