// What the fuzz targets share.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "support/error.hpp"
#include "support/file.hpp"

namespace sfxgen::test {

// An input, from whose front a target takes its choices. Past the end they are 0.
class Input {
public:
    explicit Input(ByteView bytes) : rest_(bytes) {}

    ByteView rest() const { return rest_; }
    ByteView take_bytes(Size count) {
        const ByteView taken = rest_.first(std::min<Size>(count, rest_.size()));
        rest_ = rest_.subspan(taken.size());
        return taken;
    }
    Size take(Size width = 1) { return get_field(take_bytes(width), 0, width); }
    const auto& take_one_of(const auto& items) { return items[take() % std::size(items)]; }

    // All the rest.
    std::vector<ByteView> take_parts(std::string_view separator) {
        std::vector<ByteView> parts;
        do {
            parts.push_back(take_bytes(as_text(rest_).find(separator)));
        } while (!take_bytes(separator.size()).empty());
        return parts;
    }

private:
    ByteView rest_;
};

// Each target defines this.
void try_input(Input input);

inline void require(bool holds, std::string_view fault) {
    if (!holds) {
        std::cerr << fault << '\n';
        std::abort();
    }
}

// A refusal is in order, if it is one line that a terminal would not obey.
void allow_refusal(const auto& attempt) {
    try {
        attempt();
    } catch (const Error& error) {
        require(printable(error.what()) == error.what(), "a message is not plain text");
    }
}

// Its name is a path that leads to it.
File file_in_memory(ByteView bytes);

}  // namespace sfxgen::test
