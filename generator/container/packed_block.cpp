#include "container/packed_block.hpp"

#include <chrono>

#include "archive/checksum.hpp"
#include "archive/format.hpp"
#include "container/fields.hpp"
#include "support/error.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

}  // namespace

PartNames Coding::parts() const {
    PartNames names;
    if (!method->stores()) {
        names.insert(method->part.name);
    }
    if (filtering.filter != nullptr) {
        names.insert(filtering.filter->part.name);
    }
    return names;
}

PackedBlock pack_block(ByteView raw, Size offset, const Coding& coding, const Tuning& tuning) {
    const Method& method = *coding.method;
    const auto [filter, parameter] = coding.filtering;
    const auto start = Clock::now();
    Encoded encoded = filter != nullptr ? method.encode(filter->apply(raw, parameter), tuning)
                                        : method.encode(raw, tuning);
    PackedBlock block{
        coding, raw.size(), {}, std::move(encoded.bytes), encoded.table_size, seconds_since(start)};
    put_number(block.header, method.stores() ? sfx::stored_method : method.part.decoder->id);
    put_number(block.header, filter != nullptr ? filter->part.decoder->id : sfx::no_filter);
    if (filter != nullptr) {
        put_number(block.header, parameter);
    }
    put_number(block.header, raw.size());
    put_number(block.header, block.data.size());
    put_number(block.header,
               sfx::checksum(static_cast<U32>(offset + block.data.size()), raw.data(), raw.size()));
    return block;
}

void verify_block(PackedBlock& block, ByteView raw) {
    const Method& method = *block.coding.method;
    if (method.stores()) {
        return;
    }
    const auto start = Clock::now();
    const sfx::Decoder& decoder = *method.part.decoder;
    const ZeroedArray<Byte> memory(decoder.memory_needed(raw.size()));
    const ZeroedArray<Byte> decoded(raw.size());
    const auto [filter, parameter] = block.coding.filtering;
    const sfx::Block task{block.data.data(), block.data.size(), decoded.data(),
                          raw.size(),        memory.data(),     parameter};
    if (!decoder.decode(task) || (filter != nullptr && !filter->part.decoder->decode(task)) ||
        as_text({decoded.data(), raw.size()}) != as_text(raw)) {
        throw Error(method.name, "internal error: a block did not decode to its input");
    }
    block.unpack_seconds = seconds_since(start);
}

}  // namespace sfxgen
