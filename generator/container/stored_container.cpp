#include "container/stored_container.hpp"

#include "container/file_source.hpp"
#include "container/index_writer.hpp"
#include "container/payload.hpp"
#include "support/fields.hpp"

#include "archive/archive.hpp"

namespace sfxgen {
namespace {

constexpr Size stored_block_size = 4 * mib;

// `offset` counts the raw bytes of all earlier blocks.
void add_stored_blocks(File& blocks, ByteView bytes, Size offset) {
    for (Size done = 0; done < bytes.size(); done += stored_block_size) {
        const ByteView raw =
            bytes.subspan(done, std::min<Size>(bytes.size() - done, stored_block_size));
        const PackedBlock block =
            pack_block({{raw.begin(), raw.end()}}, offset + done, {&store_method()}, {});
        blocks.write(block.header);
        blocks.write(block.data);
    }
}

File with_header(const File& blocks, Size index_size, const std::string& name) {
    Bytes index_field;
    put_number(index_field, index_size);
    Bytes header = {'S', 'F', 'X', sfx::format_version};
    put_number(header, index_field.size() + blocks.size());
    append(header, index_field);
    File container = File::temporary("", name);
    container.write(header);
    blocks.read_chunks(0, mib, [&](ByteView chunk) { container.write(chunk); });
    return container;
}

}  // namespace

File container_of(Entries entries, const std::string& name_in_errors) {
    const Content content(entries, 1, false);
    const Bytes index = write_index(entries, {});
    File blocks = File::temporary("", name_in_errors);
    add_stored_blocks(blocks, index, 0);
    for (Size start = 0; start < content.size(); start += stored_block_size) {
        add_stored_blocks(blocks,
                          content.read(start, std::min(stored_block_size, content.size() - start)),
                          index.size() + start);
    }
    return with_header(blocks, index.size(), name_in_errors);
}

File with_more_content(ByteView container, ByteView more, const std::string& name_in_errors) {
    File file = File::temporary("", name_in_errors);
    file.write(container);
    sfx::Archive archive{};
    archive.source = source_in(file, 0);
    Size start = 0;
    Size end = 0;
    if (more.empty() || sfx::read_header(archive, start, end) != nullptr ||
        sfx::read_block_headers(archive, start, end, 0) != nullptr) {
        return file;
    }
    File blocks = File::temporary("", name_in_errors);
    blocks.write(container.subspan(start, end - start));
    add_stored_blocks(blocks, more, archive.index_size + archive.stored_size);
    return with_header(blocks, archive.index_size, name_in_errors);
}

}  // namespace sfxgen
