// The parse behind the lzw encoder, apart so that --explain can watch it.
#pragma once

#include <algorithm>

#include "decoders/methods/lzw.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// Finds a phrase by its prefix's code and its last byte. Slots are addressed by a hash of the
// phrase's bytes, not of that code, so the next look-up can start before this one has finished.
class LzwTable {
public:
    static U32 extend_hash(U32 hash, Byte byte) { return (hash + byte + 1) * 0x9E3779B1U; }

    // The slot that holds the phrase, or the empty one where it belongs.
    U16& slot(U32 hash, U32 key) {
        U32 at = hash >> (32 - slot_bits);
        while (slots_[at] != 0 && keys_[slots_[at]] != key) {
            at = (at + 1) % (1U << slot_bits);
        }
        return slots_[at];
    }

    void add(U16& slot, U32 key, Size code) {
        slot = static_cast<U16>(code);
        keys_[code] = key;
    }

    void clear() { std::ranges::fill(slots_, 0); }

private:
    static constexpr U32 slot_bits = 18;
    std::vector<U16> slots_ = std::vector<U16>(Size{1} << slot_bits);
    std::vector<U32> keys_ = std::vector<U32>(sfx::lzw_code_limit);
};

// Decides when a full table has gone stale: when an interval of codes covers fewer bytes than codes
// did on average since the table was last empty, learning included.
class LzwClearPolicy {
public:
    bool should_clear(Size position, bool table_is_full) {
        if (++codes_ % interval != 0) {
            return false;
        }
        const Size recent = position - interval_start_;
        interval_start_ = position;
        if (!table_is_full || recent * codes_ >= (position - table_start_) * interval) {
            return false;
        }
        codes_ = 0;
        table_start_ = position;
        return true;
    }

private:
    static constexpr Size interval = 2048;
    Size codes_ = 0;
    Size table_start_ = 0;
    Size interval_start_ = 0;
};

// Calls emit(code, code_count, end) for each code: the number of codes possible at that point, and
// where in `raw` its phrase ends.
template <typename Emit>
void parse_lzw(ByteView raw, Emit emit) {
    LzwTable table;
    LzwClearPolicy policy;
    Size code_count = sfx::lzw_first_phrase;
    U32 code = raw[0];
    U32 hash = LzwTable::extend_hash(0, raw[0]);
    for (Size at = 1; at < raw.size(); ++at) {
        const U32 key = code << 8 | raw[at];
        hash = LzwTable::extend_hash(hash, raw[at]);
        U16& slot = table.slot(hash, key);
        if (slot != 0) {
            code = slot;
            continue;
        }
        emit(code, code_count, at);
        if (code_count < sfx::lzw_code_limit) {
            table.add(slot, key, code_count++);
        }
        if (policy.should_clear(at, code_count == sfx::lzw_code_limit)) {
            emit(sfx::lzw_clear_code, code_count, at);
            table.clear();
            code_count = sfx::lzw_first_phrase;
        }
        code = raw[at];
        hash = LzwTable::extend_hash(0, raw[at]);
    }
    emit(code, code_count, raw.size());
}

}  // namespace sfxgen
