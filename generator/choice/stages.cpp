#include "choice/stages.hpp"

#include "recompression/finder.hpp"

namespace sfxgen {
namespace {

Size extractor_size(const OutputStyle& style, const Entries& entries, const Settings& settings) {
    ModuleNames parts = {find_method("lzr")->module.name};
    if (settings.recompression) {
        for (const Recompression::StageBlock& block : settings.recompression->blocks()) {
            parts.insert(stage_method(block.kind)->module.name);
        }
    }
    return make_emitter(style, entries, settings)
        ->measure(PayloadShape::estimate(parts, 1))
        .extractor;
}

void keep_if_it_pays(std::shared_ptr<const Recompression> recompression, const OutputStyle& style,
                     const Entries& entries, Settings& settings) {
    const bool pays = recompression->saves_more_than([&] {
        const Size without = extractor_size(style, entries, settings);
        settings.recompression = recompression;
        return extractor_size(style, entries, settings) - without;
    });
    settings.recompression = pays ? std::move(recompression) : nullptr;
}

Content unwrap_and_relate(const Entries& entries, const Content& content, const OutputStyle& style,
                          const OutputFile& output, const PackOptions& options,
                          Settings& settings) {
    FoundStreams streams =
        looks_for_streams(options) ? find_streams(content, options.threads) : FoundStreams{};
    std::optional<StreamChanges> changes;
    if (settings.patch && are_worth_trying(streams)) {
        changes.emplace(settings.patch->base_content(),
                        settings.patch->unchanged_files_and_caches(), content, streams,
                        options.threads, output);
    }
    if (are_worth_trying(streams)) {
        keep_if_it_pays(std::make_shared<const Recompression>(content, std::move(streams),
                                                              changes ? &changes->older() : nullptr,
                                                              options, output),
                        style, entries, settings);
    }
    Content stored = settings.recompression ? settings.recompression->stored() : content;
    if (!settings.patch) {
        settings.delta = delta_within(stored, matching_for(options));
        return stored;
    }
    Patch& patch = *settings.patch;
    const auto ranges = settings.recompression ? std::span(settings.recompression->ranges())
                                               : std::span<const sfx::RecompressedRange>();
    settings.delta = delta_from_base(patch, {entries, stored, ranges}, matching_for(options),
                                     settings.recompression ? &*changes : nullptr);
    if (settings.recompression) {
        patch.base_streams = changes->base_streams();
    }
    return stored;
}

}  // namespace

Content run_stages(const Entries& entries, const Content& content, const OutputStyle& style,
                   const OutputFile& output, PackOptions& options, Settings& settings) {
    Content stored = allows_stages(style)
                         ? unwrap_and_relate(entries, content, style, output, options, settings)
                         : content;
    if (settings.patch && options.tuning.effort != Effort::best) {
        // An update must not take much longer than the whole would to extract. Text gains the most
        // from cm, and has no differences to decode besides.
        const bool is_text = stored.size_of(ContentKind::text) * 2 > stored.size();
        options.exhaustive_limit = is_text ? 400 * kib : 256 * kib;
    }
    options.tuning.is_hurried = stored.size() > std::max(content.size() * 3 / 2, 4 * mib);
    return stored;
}

Body body_after_stages(const Content& stored, const Settings& settings, const PackOptions& options,
                       const OutputFile& output) {
    Body body = settings.delta ? related_body(*settings.delta, options, output.scratch())
                               : plain_body(stored, options);
    return settings.recompression ? with_recipes(std::move(body), *settings.recompression) : body;
}

}  // namespace sfxgen
