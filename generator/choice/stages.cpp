#include "choice/stages.hpp"

#include "recompression/finder.hpp"

namespace sfxgen {
namespace {

Size extractor_size(const OutputStyle& style, const Entries& entries, const Settings& settings) {
    PartNames parts = {find_method("lzr")->part.name};
    if (settings.wrapping) {
        for (const Wrapping::StageBlock& block : settings.wrapping->blocks()) {
            parts.insert(stage_method(block.kind)->part.name);
        }
    }
    return make_emitter(style, entries, settings)
        ->measure(PayloadShape::estimate(parts, 1))
        .extractor;
}

void keep_if_it_pays(std::shared_ptr<const Wrapping> wrapping, const OutputStyle& style,
                     const Entries& entries, Settings& settings) {
    const bool pays = wrapping->saves_more_than([&] {
        const Size without = extractor_size(style, entries, settings);
        settings.wrapping = wrapping;
        return extractor_size(style, entries, settings) - without;
    });
    settings.wrapping = pays ? std::move(wrapping) : nullptr;
}

Content unwrap_and_relate(const Entries& entries, const Content& content, const OutputStyle& style,
                          const OutputFile& output, const PackOptions& options,
                          Settings& settings) {
    Finds finds = looks_for_streams(options) ? find_streams(content, options.threads) : Finds{};
    std::optional<StreamChanges> changes;
    if (settings.patch && are_worth_trying(finds)) {
        changes.emplace(settings.patch->base_content(),
                        settings.patch->unchanged_files_and_caches(), content, finds,
                        options.threads, output);
    }
    if (are_worth_trying(finds)) {
        keep_if_it_pays(
            std::make_shared<const Wrapping>(
                content, std::move(finds), changes ? &changes->older() : nullptr, options, output),
            style, entries, settings);
    }
    Content stored = settings.wrapping ? settings.wrapping->stored() : content;
    if (!settings.patch) {
        settings.relation = relate_within(stored, matching_for(options));
        return stored;
    }
    Patch& patch = *settings.patch;
    const auto parcels = settings.wrapping ? std::span(settings.wrapping->parcels())
                                           : std::span<const sfx::Parcel>();
    settings.relation = relate_to_base(patch, {entries, stored, parcels}, matching_for(options),
                                       settings.wrapping ? &*changes : nullptr);
    if (settings.wrapping) {
        patch.base_streams = changes->base_streams();
    }
    return stored;
}

}  // namespace

Content run_stages(const Entries& entries, const Content& content, const OutputStyle& style,
                   const OutputFile& output, PackOptions& options, Settings& settings) {
    Content stored = can_relate(style)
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
    Body body = settings.relation ? related_body(*settings.relation, options, output.scratch())
                                  : plain_body(stored, options);
    return settings.wrapping ? with_recipes(std::move(body), *settings.wrapping) : body;
}

}  // namespace sfxgen
