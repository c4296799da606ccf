#include "delta/instructions.hpp"

namespace sfxgen {

Instructions::Instructions(const Copies& copies, Size base_size, Size content_size) : list_(1) {
    const auto add = [&](Size target, Size source, Size size, bool is_approximate) {
        sfx::CopyInstruction& instruction = list_.back();
        instruction = {instruction.target,
                       instruction.literal_start,
                       source,
                       target - instruction.target,
                       size,
                       is_approximate};
        list_.push_back(
            {target + size, instruction.literal_start + instruction.literal_size, 0, 0, 0, false});
    };
    for (const Copy& copy : copies) {
        add(copy.target - base_size, copy.source, copy.size, copy.is_approximate);
    }
    if (list_.back().target < content_size) {
        add(content_size, 0, 0, false);
    }
    table_.base_size = base_size;
    table_.instructions = list_.data();
    table_.instruction_count = list_.size() - 1;
    for (sfx::CopyInstruction& instruction : list_) {
        instruction.source = instruction.copy_size > 0 ? dictionary_place(instruction.source) : 0;
    }
}

Size Instructions::literals_before(Size position) const {
    const sfx::CopyInstruction& instruction = *table_.instruction_at(position, false);
    return instruction.literal_start +
           std::min(position - instruction.target, instruction.literal_size);
}

Size Instructions::dictionary_place(Size place) const {
    return place < table_.base_size ? place
                                    : table_.base_size + literals_before(place - table_.base_size);
}

std::vector<sfx::Gap> Instructions::gaps(Size start, Size size) const {
    std::vector<sfx::Gap> gaps(table_.gap_count(start, size));
    table_.find_gaps(start, gaps.data(), gaps.size());
    return gaps;
}

}  // namespace sfxgen
