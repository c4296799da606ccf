#include "choice/body.hpp"

#include "support/machine.hpp"

namespace sfxgen {

Body plain_body(const Content& content, const PackOptions& options) {
    return {plan_blocks(content,
                        {content.size(), [](Size position) { return position; },
                         [&](Size start, Size size) { return content.read(start, size); }},
                        options),
            [&content](const Stretch& stretch) {
                return RawBlock{content.read(stretch.start, stretch.size)};
            }};
}

Body related_body(const Relation& relation, const PackOptions& options, File scratch) {
    const Residue& residue = relation.residue();
    Body body{plan_blocks(
                  relation.content(),
                  {relation.window_size(), [&](Size position) { return residue.before(position); },
                   [&](Size start, Size size) { return relation.read_residue(start, size); }, true},
                  options),
              {}};
    std::vector<Size> cuts;
    for (const Stretch& stretch : body.stretches) {
        cuts.push_back(stretch.start);
    }
    // A job holds its sources, its targets, and those again to verify them.
    const Size threads = affordable_threads(options.threads, 96 * mib);
    relation.make_differences(cuts, threads, options.show_progress, [&](ByteView block) {
        scratch.write(block);
        body.stretches.push_back({body.size(), block.size(), ContentKind::differences});
    });
    body.read = [&relation,
                 file = std::make_shared<const File>(std::move(scratch))](const Stretch& stretch) {
        const Residue& bytes = relation.residue();
        return stretch.kind == ContentKind::differences
                   ? RawBlock{file->read_at(stretch.start - bytes.size(), stretch.size)}
                   : RawBlock{relation.read_residue(stretch.start, stretch.size),
                              bytes.gaps(stretch.start, stretch.size)};
    };
    return body;
}

Body with_recipes(Body body, const Wrapping& wrapping) {
    const Size start = body.size();
    for (const Wrapping::StageBlock& block : wrapping.blocks()) {
        body.stretches.push_back({body.size(), block.size, block.kind});
    }
    body.read = [&wrapping, start, read = std::move(body.read)](const Stretch& stretch) {
        return stretch.start < start
                   ? read(stretch)
                   : RawBlock{wrapping.read_blocks(stretch.start - start, stretch.size)};
    };
    return body;
}

Matching matching_for(const PackOptions& options) {
    Matching matching;
    matching.effort = options.tuning.effort;
    matching.threads = options.threads;
    matching.show_progress = options.show_progress;
    matching.looks_within = options.method == nullptr || options.method->takes_filters;
    return matching;
}

}  // namespace sfxgen
