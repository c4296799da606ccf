// What a patch can copy from the streams of the older version.
#pragma once

#include <set>
#include <unordered_set>

#include "recompression/found_stream.hpp"

namespace sfxgen {

class OlderStreams {
public:
    void note(const Findings& found);
    void note_rows(std::span<const sfx::PictureShape> pictures, ByteView rows);

    // Such a stream stays as it is.
    bool has(Size fingerprint) const { return fingerprints_.contains(fingerprint); }
    // How much of what is not flat in these rows no older picture has, in 256ths.
    Size new_share(std::span<const sfx::PictureShape> pictures, ByteView rows) const;

private:
    std::set<Size> fingerprints_;
    std::unordered_set<Size> row_pieces_;
};

}  // namespace sfxgen
