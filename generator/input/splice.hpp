// Builds content from ranges of other content and from new bytes, which go to a scratch file.
#pragma once

#include <deque>

#include "input/content.hpp"

namespace sfxgen {

class Splice {
public:
    Splice(Content original, File scratch);

    // Append a range of the original, or new bytes. New bytes are attributed to `owner`.
    void keep(Size start, Size size);
    void add(ByteView bytes, const Entry& owner);

    Size size() const { return size_; }
    // The result may outlive the splice, but not the original's entries.
    Content content() const;

private:
    struct Piece : Entry {
        Size from = 0;  // offset in the original, or in the scratch file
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
