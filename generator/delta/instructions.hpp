// The content as a chain of links, and the bytes that no copy covers. The terms are those of
// templates/archive/delta/delta.hpp.
#pragma once

#include "archive/delta/delta.hpp"
#include "delta/copy.hpp"
#include "delta/pages.hpp"

namespace sfxgen {

class Instructions {
public:
    Instructions(const Copies& copies, Size base_size, Size content_size);
    Instructions(const Instructions&) = delete;
    Instructions& operator=(const Instructions&) = delete;

    Size size() const { return list_.back().literal_start; }
    // With no units and no checksums.
    const sfx::Delta& table() const { return table_; }
    std::span<const sfx::CopyInstruction> list() const {
        return std::span(list_).first(table_.instruction_count);
    }

    // How many new bytes come before this place in the content.
    Size before(Size position) const;
    Size dictionary_place(Size place) const;

    Bytes read(const Pages& pages, Size start, Size size) const;
    std::vector<sfx::Gap> gaps(Size start, Size size) const;

private:
    std::vector<sfx::CopyInstruction> list_;
    sfx::Delta table_{};
};

}  // namespace sfxgen
