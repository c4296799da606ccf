#include "recompression/recompression.hpp"

namespace sfxgen {

std::vector<Pass::StageBlock> Recompression::blocks() const {
    std::vector<Pass::StageBlock> all;
    for (const auto& pass : passes_) {
        all.insert(all.begin(), pass->blocks().begin(), pass->blocks().end());
    }
    return all;
}

Bytes Recompression::read_block(Size start, Size size) const {
    auto pass = passes_.rbegin();
    for (; start >= (*pass)->block_file().size(); ++pass) {
        start -= (*pass)->block_file().size();
    }
    return (*pass)->block_file().read_at(start, size);
}

Picoseconds Recompression::time_to_undo() const {
    Picoseconds time = 0;
    for (const auto& pass : passes_) {
        time += pass->time_to_undo();
    }
    return time;
}

std::set<const Entry*> Recompression::files_in_ranges() const {
    std::set<const Entry*> files;
    for (const auto& pass : passes_) {
        for (const sfx::RecompressedRange& range : pass->ranges()) {
            pass->input().for_each_piece(range.start, range.size,
                                         [&](const Entry& file, Size /*at*/, Size /*size*/) {
                                             files.insert(&file.whole());
                                         });
        }
    }
    return files;
}

}  // namespace sfxgen
