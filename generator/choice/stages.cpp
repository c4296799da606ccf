#include "choice/stages.hpp"

#include "choice/passes.hpp"

namespace sfxgen {
namespace {

Size extractor_size_with(const std::shared_ptr<const Recompression>& recompression,
                         Settings settings, const Entries& entries, const OutputStyle& style) {
    ModuleNames modules = {find_method("lzr")->module.name};
    settings.recompression = recompression;
    if (recompression) {
        for (const Pass::StageBlock& block : recompression->blocks()) {
            modules.insert(block.stage->module.name);
        }
    }
    return make_emitter(style, entries, settings)
        ->for_pricing()
        .measure(PayloadShape::estimate(modules, 1))
        .extractor;
}

}  // namespace

Settings with_stages(Settings settings, const Entries& entries, const Content& content,
                     const OutputStyle& style, const PackOptions& options,
                     const OutputFile& output) {
    if (!allows_stages(style)) {
        return settings;
    }
    const Patch* patch = settings.patch.get();
    ChosenPasses passes;
    if (options.recompresses()) {
        passes = choose_passes(
            content, patch,
            [&](const auto& tried) { return extractor_size_with(tried, settings, entries, style); },
            options, output);
        settings.recompression = passes.recompression;
        settings.stream_counts = passes.counts;
    }
    const Content stored = passes.recompression ? passes.recompression->stored() : content;
    if (patch == nullptr) {
        settings.delta = delta_within(stored, options);
        return settings;
    }
    const NewVersion newer{
        entries, stored,
        passes.recompression ? passes.recompression->files_in_ranges() : std::set<const Entry*>{}};
    settings.delta = delta_from_base(*patch, newer, options, passes.changes.get());
    if (passes.changes) {
        settings.base_streams = passes.changes->base_streams();
    }
    return settings;
}

}  // namespace sfxgen
