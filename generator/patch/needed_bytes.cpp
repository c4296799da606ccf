#include "patch/needed_bytes.hpp"

namespace sfxgen {
namespace {

// A shorter one would cost more in copy instructions than its bytes do.
constexpr Size shortest_hole = 128;

}  // namespace

void NeededBytes::add_reads(const Patch& patch, const Delta& delta,
                            const std::vector<BaseStream>& streams) {
    const Content files = patch.base_content();
    const auto add = [&](Size start, Size size) {
        files.for_each_piece(start, std::min(size, files.size() - std::min(start, files.size())),
                             [&](const Entry& file, Size at, Size count) {
                                 ranges_[&file - base_->data()].emplace_back(
                                     at - file.start, at - file.start + count);
                             });
    };
    for (const sfx::CopyInstruction& instruction : delta.instructions().list()) {
        add(instruction.source, instruction.copy_size);
    }
    for (const BaseStream& stream : streams) {
        add(stream.source, stream.size);
    }
    for (Size number = 0; number < patch.base.size() && !patch.is_earlier; ++number) {
        if (patch.base_facts[number].is_unchanged) {
            add(patch.base[number].start, patch.base[number].size);
        }
    }
}

void NeededBytes::add_those_of(const Entry& file, const NeededBytes& later,
                               const Entry& successor) {
    const std::vector<Range>& more = later.ranges_[&successor - later.base_->data()];
    std::vector<Range>& own = ranges_[&file - base_->data()];
    own.insert(own.end(), more.begin(), more.end());
}

Entry NeededBytes::thinned(const Entry& file, const std::shared_ptr<File>& scratch) const {
    std::vector<Range> needed = ranges_[&file - base_->data()];
    std::ranges::sort(needed);
    needed.emplace_back(file.size, file.size);
    std::vector<Range> holes;
    Size covered = 0;
    for (const auto& [start, end] : needed) {
        if (start >= covered + shortest_hole) {
            holes.emplace_back(covered, start);
        }
        covered = std::max(covered, end);
    }
    Entry result = file;
    if (holes.empty()) {
        return result;
    }
    const Size place = scratch->size();
    auto hole = holes.begin();
    for (Size start = 0; start < file.size; start += mib) {
        Bytes bytes(std::min(mib, file.size - start));
        const Size end = start + bytes.size();
        read_unchanged(file, start, bytes);
        for (; hole != holes.end() && hole->first < end; ++hole) {
            std::fill_n(bytes.data() + (std::max(hole->first, start) - start),
                        std::min(hole->second, end) - std::max(hole->first, start), 0);
            if (hole->second > end) {
                break;
            }
        }
        scratch->write(bytes);
    }
    result.spooled = std::make_shared<const File>(File::part_of(scratch, place, file.size));
    return result;
}

}  // namespace sfxgen
