#include "choice/body.hpp"

#include "support/machine.hpp"

namespace sfxgen {

Body plain_body(const Content& content, const PackOptions& options) {
    return {plan_blocks(content,
                        {content.size(), [](Size position) { return position; },
                         [&](Size start, Size size) { return content.read(start, size); }},
                        options),
            [&content](const BlockRange& range) {
                return RawBlock{content.read(range.start, range.size)};
            }};
}

Body related_body(const Delta& delta, const PackOptions& options, File scratch) {
    const Instructions& residue = delta.instructions();
    Body body{
        plan_blocks(delta.content(),
                    {delta.window_size(), [&](Size position) { return residue.before(position); },
                     [&](Size start, Size size) { return delta.read_literals(start, size); }, true},
                    options),
        {}};
    std::vector<Size> cuts;
    for (const BlockRange& range : body.ranges) {
        cuts.push_back(range.start);
    }
    // A job holds its sources, its targets, and those again to verify them.
    const Size threads = affordable_threads(options.threads, 96 * mib);
    delta.make_differences(cuts, threads, options.show_progress, [&](ByteView block) {
        scratch.write(block);
        body.ranges.push_back({body.size(), block.size(), ContentKind::differences});
    });
    body.read = [&delta,
                 file = std::make_shared<const File>(std::move(scratch))](const BlockRange& range) {
        const Instructions& bytes = delta.instructions();
        return range.kind == ContentKind::differences
                   ? RawBlock{file->read_at(range.start - bytes.size(), range.size)}
                   : RawBlock{delta.read_literals(range.start, range.size),
                              bytes.gaps(range.start, range.size)};
    };
    return body;
}

Body with_recipes(Body body, const Recompression& recompression) {
    const Size start = body.size();
    for (const Recompression::StageBlock& block : recompression.blocks()) {
        body.ranges.push_back({body.size(), block.size, block.kind});
    }
    body.read = [&recompression, start, read = std::move(body.read)](const BlockRange& range) {
        return range.start < start
                   ? read(range)
                   : RawBlock{recompression.read_blocks(range.start - start, range.size)};
    };
    return body;
}

MatchOptions matching_for(const PackOptions& options) {
    MatchOptions matching;
    matching.effort = options.tuning.effort;
    matching.threads = options.threads;
    matching.show_progress = options.show_progress;
    matching.looks_within = options.method == nullptr || options.method->takes_filters;
    return matching;
}

}  // namespace sfxgen
