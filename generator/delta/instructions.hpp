// The content as copy instructions, and the literals that no copy covers. The terms are those of
// templates/archive/delta/delta.hpp.
#pragma once

#include "archive/delta/delta.hpp"
#include "delta/copy.hpp"

namespace sfxgen {

class Instructions {
public:
    Instructions(const Copies& copies, Size base_size, Size content_size);
    Instructions(const Instructions&) = delete;
    Instructions& operator=(const Instructions&) = delete;

    Size literal_size() const { return list_.back().literal_start; }
    // The extractor's view of the instructions, as yet without segments or checksums.
    const sfx::Delta& table() const { return table_; }
    std::span<const sfx::CopyInstruction> list() const {
        return std::span(list_).first(table_.instruction_count);
    }

    // How many literals come before this position in the content.
    Size literals_before(Size position) const;
    Size dictionary_place(Size place) const;

    std::vector<sfx::Gap> gaps(Size start, Size size) const;

private:
    std::vector<sfx::CopyInstruction> list_;
    sfx::Delta table_{};
};

}  // namespace sfxgen
