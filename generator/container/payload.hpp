// The container as a whole. It is gathered in a temporary file, because the extractor that goes in
// front of it depends on every block.
#pragma once

#include <map>

#include "container/packed_block.hpp"
#include "support/file.hpp"

namespace sfxgen {

// All that an extractor's size depends on, and how much of the content each method holds.
class PayloadShape {
public:
    explicit PayloadShape(Size index_size) : index_size_(index_size) {}

    // For a payload that has not been made.
    static PayloadShape estimate(ModuleNames modules, Size size);

    // `size` includes the block's header.
    void add(const Coding& coding, Size raw_size, Size size);

    // What a digest or encryption adds.
    void add_overhead(Size size) { overhead_ += size; }

    Bytes header() const;
    Size size() const { return header().size() + blocks_size_ + overhead_; }
    const ModuleNames& modules() const { return modules_; }
    Size content_block_count() const { return content_block_count_; }
    const std::map<const Method*, Size>& content_by_method() const { return content_by_method_; }

    // For a program that skips the index, and goes straight to the content's blocks.
    Size index_size() const { return index_size_; }
    Size raw_size() const { return raw_size_; }
    Size content_start() const { return header().size() + packed_index_size_; }
    Size largest_content_block() const { return largest_content_block_; }
    // What every block of a method can do without.
    Omissions omissions() const;

private:
    Size index_size_;
    Size raw_size_ = 0;
    Size blocks_size_ = 0;
    Size overhead_ = 0;
    Size content_block_count_ = 0;
    Size packed_index_size_ = 0;
    Size largest_content_block_ = 0;
    ModuleNames modules_;
    std::map<const Method*, Omissions> omissions_;
    std::map<const Method*, Size> content_by_method_;
};

class Payload {
public:
    Payload(File scratch, Size index_size);

    void add(const PackedBlock& block);
    void finish();
    // Puts the SHA-256 of the finished container behind it.
    void add_digest();
    // Replaces the container by a file that holds it in another shape, such as encrypted.
    void replace_with(File file);

    const PayloadShape& shape() const { return shape_; }
    const File& file() const { return file_; }
    Size start() const { return start_; }
    void read_chunks(Size chunk_size, const std::function<void(ByteView)>& consume) const {
        file_.read_chunks(start(), chunk_size, consume);
    }

private:
    static constexpr Size header_room = 32;

    File file_;
    PayloadShape shape_;
    Size start_ = 0;
};

}  // namespace sfxgen
