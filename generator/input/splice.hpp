// Content that is made of stretches of other content and of new bytes, which wait in a file.
#pragma once

#include <deque>

#include "input/content.hpp"

namespace sfxgen {

class Splice {
public:
    Splice(Content original, File scratch);

    // These append. New bytes count as a part of `owner`.
    void keep(Size start, Size size);
    void add(ByteView bytes, const Entry& owner);

    Size size() const { return size_; }
    // It outlives the splice, but not the entries of the original.
    Content content() const;

private:
    struct Piece : Entry {
        Size from = 0;  // in the original, or in the file
        bool is_new = false;
    };
    struct Parts {
        Content original;
        File scratch;
        std::deque<Piece> pieces = {};
    };

    void add_piece(const Entry& owner, Size from, Size size, bool is_new, ContentKind kind);

    std::shared_ptr<Parts> parts_;
    Size size_ = 0;
    Size scratch_size_ = 0;
};

}  // namespace sfxgen
