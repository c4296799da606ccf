// The blocks of an archive before they are encoded: those of the index, of the content, and of
// each earlier patch, the oldest first.
#pragma once

#include "choice/content_blocks.hpp"

namespace sfxgen {

class RawBlocks {
public:
    RawBlocks(const Entries& entries, const Content& content, Settings settings,
              const PackOptions& options, const OutputFile& output);

    Size count() const { return ranges_.size(); }
    // Without those of the earlier patches.
    Size own_count() const { return own_count_; }
    Size input_size() const { return input_size_; }
    Size index_size() const { return index_.size(); }
    Size total_size() const { return ranges_.back().start + ranges_.back().size; }
    const BlockRange& operator[](Size number) const { return ranges_[number]; }
    bool is_index(Size number) const { return ranges_[number].start < index_.size(); }
    bool is_patch() const { return settings_.patch != nullptr; }
    // Whether recompression has made the content much larger than the input.
    bool is_inflated() const;

    // Reads a block or a part of one. Safe on several threads.
    RawBlock read(const BlockRange& range) const;

    // The most that a thread needs to read, encode and verify one of the blocks.
    Size memory_to_encode() const;

private:
    Settings settings_;
    Bytes index_;
    Size input_size_;
    std::vector<ContentBlocks> contents_;  // in the order of their blocks
    Size own_count_ = 0;
    std::vector<BlockRange> ranges_;  // end to end, from 0
};

}  // namespace sfxgen
