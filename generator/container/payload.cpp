#include "container/payload.hpp"

#include "patch/digests.hpp"
#include "support/fields.hpp"

namespace sfxgen {

PayloadShape PayloadShape::estimate(ModuleNames modules, Size size) {
    PayloadShape shape(0);
    shape.modules_ = std::move(modules);
    shape.blocks_size_ = size;
    return shape;
}

void PayloadShape::add(const Coding& coding, Size raw_size, Size size) {
    if (raw_size_ < index_size_) {
        packed_index_size_ += size;
    } else {
        ++content_block_count_;
        largest_content_block_ = std::max(largest_content_block_, raw_size);
        if (coding.stage == nullptr) {
            content_by_method_[coding.method] += raw_size;
            std::erase_if(omissions_.try_emplace(coding.method, coding.omissions).first->second,
                          [&](std::string_view name) { return !coding.omissions.contains(name); });
        }
    }
    raw_size_ += raw_size;
    blocks_size_ += size;
    modules_.merge(coding.modules());
}

Omissions PayloadShape::omissions() const {
    Omissions all;
    for (const auto& [method, omissions] : omissions_) {
        all.insert(omissions.begin(), omissions.end());
    }
    return all;
}

Bytes PayloadShape::header() const {
    Bytes index_field;
    put_number(index_field, index_size_);
    Bytes header = {'S', 'F', 'X', sfx::format_version};
    put_number(header, index_field.size() + blocks_size_);
    append(header, index_field);
    return header;
}

Payload::Payload(File scratch, Size index_size) : file_(std::move(scratch)), shape_(index_size) {
    file_.seek(header_room);
}

void Payload::add(const PackedBlock& block) {
    shape_.add(block.coding, block.raw_size, block.size());
    file_.write(block.header);
    file_.write(block.data);
}

void Payload::finish() {
    start_ = header_room - shape_.header().size();
    file_.seek(start_);
    file_.write(shape_.header());
}

void Payload::add_digest() {
    const Digest digest = hash_file(file_, start_);
    file_.seek(file_.size());
    file_.write(digest);
    shape_.add_overhead(digest.size());
}

void Payload::replace_with(File file) {
    shape_.add_overhead(file.size() - shape_.size());
    file_ = std::move(file);
    start_ = 0;
}

}  // namespace sfxgen
