#include "container/packed_block.hpp"

#include <chrono>

#include "checksum_hardware.hpp"
#include "decoders/chain.hpp"
#include "format.hpp"
#include "support/error.hpp"
#include "support/fields.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

}  // namespace

ModuleNames Coding::modules() const {
    ModuleNames names;
    if (method->module.decoder != nullptr) {
        names.insert(method->module.name);
    }
    if (filtering.filter != nullptr) {
        names.insert(filtering.filter->module.name);
    }
    if (stage != nullptr) {
        names.insert(stage->module.name);
    }
    return names;
}

Picoseconds Coding::decode_time(Size raw_size, TokenCounts tokens) const {
    return method->speed.time(raw_size, tokens) +
           (filtering.filter != nullptr ? filtering.filter->speed.time(raw_size) : 0);
}

PackedBlock pack_block(const RawBlock& input, Size offset, const Coding& coding,
                       const Tuning& tuning) {
    const Bytes& raw = input.bytes;
    const Method& method = *coding.method;
    auto [filter, parameter] = coding.filtering;
    const auto start = Clock::now();
    const Bytes filtered =
        filter != nullptr ? filter->apply(raw, parameter, input.gaps_or_null()) : Bytes{};
    Tuning told = tuning;
    told.speed = method.speed;
    if (filter != nullptr && filter->moves_bytes()) {
        told.streams = streams_of_split(filtered);
        parameter = filtered.size();
    }
    Encoded encoded =
        method.stores() ? Encoded{raw} : method.encode(filter != nullptr ? filtered : raw, told);
    PackedBlock block{{&method, {filter, parameter}, coding.stage, std::move(encoded.omissions)},
                      raw.size(),
                      {},
                      std::move(encoded.bytes),
                      encoded.tokens,
                      encoded.table_size,
                      seconds_since(start)};
    put_number(block.header, method.stores() ? sfx::stored_method : method.module.decoder->id);
    put_number(block.header, filter != nullptr ? filter->module.decoder->id : sfx::no_filter);
    if (filter != nullptr) {
        put_number(block.header, parameter);
    }
    put_number(block.header, raw.size());
    put_number(block.header, block.data.size());
    put_number(block.header, sfx::quick_checksum(static_cast<U32>(offset + block.data.size()),
                                                 raw.data(), raw.size()));
    return block;
}

void verify_block(PackedBlock& block, const RawBlock& input, sfx::ProgressCounter* progress) {
    const Bytes& raw = input.bytes;
    const Method& method = *block.coding.method;
    if (method.stores()) {
        return;
    }
    const auto start = Clock::now();
    const auto [filter, parameter] = block.coding.filtering;
    const sfx::Chain chain{method.module.decoder,
                           filter != nullptr ? filter->module.decoder : nullptr, parameter};
    const ZeroedArray<Byte> memory(chain.memory_size(raw.size()));
    const ZeroedArray<Byte> decoded(raw.size());
    if (!chain.run({block.data.data(), block.data.size(), decoded.data(), raw.size(), memory.data(),
                    parameter, input.gaps_or_null(), progress}) ||
        as_text({decoded.data(), raw.size()}) != as_text(raw)) {
        throw Error(method.name, "internal error: a block did not decode to its input");
    }
    block.unpack_seconds = seconds_since(start);
}

}  // namespace sfxgen
