#include "container/stored_file.hpp"

#include "container/index_writer.hpp"
#include "container/payload.hpp"

namespace sfxgen {

Bytes container_of_file(const std::string& name, ByteView bytes) {
    Entries entries(1);
    entries[0].path = name;
    entries[0].mode = 0666;
    entries[0].size = bytes.size();
    const Bytes index = write_index(entries, {});
    PayloadShape shape(index.size());
    Bytes container;
    for (ByteView rest : {ByteView(index), bytes}) {
        for (Size size = 0; !rest.empty(); rest = rest.subspan(size)) {
            size = std::min<Size>(rest.size(), store_method().block_size);
            const PackedBlock block = pack_block({{rest.data(), rest.data() + size}},
                                                 shape.raw_size(), {&store_method()}, {});
            shape.add(block.coding, size, block.size());
            append(container, block.header);
            append(container, block.data);
        }
    }
    const Bytes header = shape.header();
    container.insert(container.begin(), header.begin(), header.end());
    return container;
}

}  // namespace sfxgen
