#include "choice/stages.hpp"

#include "recompression/finder.hpp"

namespace sfxgen {
namespace {

// How much longer the extractor gets if it has to undo the recompression.
Size decoder_size(const std::shared_ptr<const Recompression>& recompression, Settings settings,
                  const Entries& entries, const OutputStyle& style) {
    ModuleNames modules = {find_method("lzr")->module.name};
    const auto extractor_size = [&] {
        return make_emitter(style, entries, settings)
            ->judge()
            .measure(PayloadShape::estimate(modules, 1))
            .extractor;
    };
    const Size without = extractor_size();
    settings.recompression = recompression;
    for (const Recompression::StageBlock& block : recompression->blocks()) {
        modules.insert(block.stage->module.name);
    }
    return extractor_size() - without;
}

// A patch that left its streams deflated would no longer have the size of the change.
Rate recompression_rate(PackOptions options, Size content_size, bool is_patch) {
    if (is_patch && options.mode == &default_mode) {
        options.mode = &small_mode;
    }
    return options.inflated_rate_for(content_size);
}

}  // namespace

Settings with_stages(Settings settings, const Entries& entries, const Content& content,
                     const OutputStyle& style, const PackOptions& options,
                     const OutputFile& output) {
    if (!allows_stages(style)) {
        return settings;
    }
    const Patch* patch = settings.patch.get();
    FoundStreams streams =
        options.recompresses() ? find_streams(content, options.threads) : FoundStreams{};
    std::optional<StreamChanges> changes;
    if (patch != nullptr && are_worth_trying(streams)) {
        changes.emplace(patch->base_content(), patch->files_to_leave_deflated(), content, streams,
                        options.threads, output);
    }
    if (are_worth_trying(streams)) {
        const auto tried = std::make_shared<const Recompression>(
            content, std::move(streams), changes ? &changes->older() : nullptr, options, output);
        if (tried->pays(recompression_rate(options, content.size(), patch != nullptr),
                        [&] { return decoder_size(tried, settings, entries, style); })) {
            settings.recompression = tried;
        }
    }
    const Recompression* recompression = settings.recompression.get();
    if (patch == nullptr) {
        settings.delta =
            delta_within(recompression != nullptr ? recompression->stored() : content, options);
    } else if (recompression == nullptr) {
        settings.delta = delta_from_base(*patch, {entries, content, {}}, options, nullptr);
    } else {
        settings.delta =
            delta_from_base(*patch, {entries, recompression->stored(), recompression->ranges()},
                            options, &*changes);
        settings.base_streams = changes->base_streams();
    }
    return settings;
}

}  // namespace sfxgen
