#include "input/splice.hpp"

#include "support/error.hpp"

namespace sfxgen {

Splice::Splice(Content original, File scratch)
    : parts_(std::make_shared<Parts>(Parts{std::move(original), std::move(scratch)})) {}

void Splice::add_piece(const Entry& owner, Size from, Size size, bool is_new, ContentKind kind) {
    Piece& piece = parts_->pieces.emplace_back();
    piece.piece_of = &owner.whole();
    piece.content_kind = kind;
    piece.start = size_;
    piece.size = size;
    piece.from = from;
    piece.is_new = is_new;
    size_ += size;
}

void Splice::keep(Size start, Size size) {
    parts_->original.for_each_piece(start, size, [&](const Entry& file, Size at, Size count) {
        add_piece(file, at, count, false, file.content_kind);
    });
}

void Splice::add(ByteView bytes, const Entry& owner) {
    parts_->scratch.write(bytes);
    // The bytes may span many files, so the kind of content is detected again for each MiB.
    for (Size done = 0; done < bytes.size(); done += mib) {
        const ByteView part = bytes.subspan(done, std::min(mib, bytes.size() - done));
        add_piece(owner, scratch_size_ + done, part.size(), true,
                  is_text(part) ? ContentKind::text : ContentKind::binary);
    }
    scratch_size_ += bytes.size();
}

Content Splice::content() const {
    std::vector<const Entry*> files;
    for (const Piece& piece : parts_->pieces) {
        files.push_back(&piece);
    }
    return Content(files, [parts = parts_](const Entry& file, Size offset, std::span<Byte> bytes) {
        const auto& piece = static_cast<const Piece&>(file);
        if (!piece.is_new) {
            parts->original.read(piece.from + offset, bytes);
        } else if (parts->scratch.read_at(piece.from + offset, bytes) != bytes.size()) {
            throw Error(parts->scratch.name(), "a temporary file was cut short");
        }
    });
}

}  // namespace sfxgen
