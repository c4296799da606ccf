#include "recompression/jpeg/jpeg_scan_reader.hpp"

#include <bitset>

namespace sfxgen {

ScanReader::ScanReader(const sfx::JpegFrame& frame, const sfx::JpegScan& scan, ByteView data)
    : scan_(scan), is_progressive_(frame.is_progressive), data_(data), tables_(scan.member_count) {
    for (U32 member = 0; member < scan.member_count; ++member) {
        if (scan.has_dc_codes()) {
            build(tables_[member][0], scan.tables[member][0]);
        }
        if (scan.band_end > 0) {
            build(tables_[member][1], scan.tables[member][1]);
        }
    }
}

bool ScanReader::require(bool condition) {
    has_failed_ |= !condition;
    return condition;
}

void ScanReader::build(Table& table, const Byte* counts) {
    if (!require(counts != nullptr)) {
        return;
    }
    table.symbols = counts + 16;
    std::bitset<256> seen;  // the writer has one codeword for each symbol
    sfx::for_each_codeword(counts, [&](U32 symbol, U32 word, U32 length) {
        if (!require(word >> length == 0 && !seen[symbol]) || has_failed_) {
            return;
        }
        table.offsets[length] = static_cast<U32>(seen.count()) - word;
        table.ends[length] = (word + 1) << (16 - length);
        seen.set(symbol);
        if (length <= Table::quick_bits) {
            const U32 spare = Table::quick_bits - length;
            std::fill_n(&table.quick[word << spare], 1 << spare, length << 8 | symbol);
        }
    });
}

void ScanReader::refill() {
    for (; bit_count_ <= 56; bit_count_ += 8) {
        Byte byte = 0;
        if (position_ + 1 < data_.size() &&
            (data_[position_] != 0xFF || data_[position_ + 1] == 0)) {
            byte = data_[position_];
            position_ += byte == 0xFF ? 2 : 1;
        } else {
            missing_bits_ += 8;
        }
        bits_ = bits_ << 8 | byte;
    }
    require(missing_bits_ <= bit_count_);
}

inline U32 ScanReader::take_bits(U32 count) {
    if (bit_count_ <= count) {
        refill();
    }
    bit_count_ -= count;
    return bits_ >> bit_count_ % 64 & ((1U << count) - 1);
}

inline U32 ScanReader::take_symbol(const Table& table) {
    if (bit_count_ < 32) {
        refill();
    }
    const U32 next = bits_ >> (bit_count_ - 16) & 0xFFFF;
    if (const U32 quick = table.quick[next >> (16 - Table::quick_bits)]; quick != 0) {
        bit_count_ -= quick >> 8;
        return quick % 256;
    }
    for (U32 length = Table::quick_bits + 1; length <= 16; ++length) {
        if (next < table.ends[length]) {
            bit_count_ -= length;
            return table.symbols[(next >> (16 - length)) + table.offsets[length]];
        }
    }
    has_failed_ = true;
    return 0;
}

inline int ScanReader::take_value(U32 width) {
    const int bits = static_cast<int>(take_bits(width));
    return bits < (1 << width) / 2 ? bits + 1 - (1 << width) : bits;
}

void ScanReader::correct(Size block_number, sfx::ScanCorrection kind, U32 value) {
    constexpr Size farthest = 0xFFFF;
    while (block_number - last_corrected_ > farthest) {
        correct(last_corrected_ + farthest, sfx::no_correction, 0);
    }
    for (const Size byte : {(block_number - last_corrected_) >> 8, block_number - last_corrected_,
                            static_cast<Size>(kind), Size{value}}) {
        corrections_.push_back(static_cast<Byte>(byte));
    }
    last_corrected_ = block_number;
}

void ScanReader::end_interval() {
    const U32 width = bit_count_ % 8;
    const U32 padding = take_bits(width);
    if (const U32 mask = (1U << width) - 1; padding != (padding_ & mask)) {
        padding_ = padding == mask ? 0xFF : padding;
        correct(block_number_ - 1, sfx::padding_correction, padding_);
    }
    if (require(eobs_left_ == 0 && missing_bits_ <= bit_count_)) {
        // Gives back the bytes that were read ahead.
        for (bit_count_ -= missing_bits_; bit_count_ > 0; bit_count_ -= 8, bits_ >>= 8) {
            position_ -= (bits_ >> missing_bits_ % 64 & 0xFF) == 0xFF ? 2 : 1;
        }
    }
    bit_count_ = missing_bits_ = eob_run_ = waiting_count_ = 0;
    predictors_ = {};
}

void ScanReader::begin_mcu() {
    const Size interval = scan_.restart_interval;
    if (interval > 0 && mcu_count_ > 0 && mcu_count_ % interval == 0) {
        end_interval();
        const Size marker = sfx::first_restart_marker + (mcu_count_ / interval - 1) % 8;
        position_ += require(get_field(data_, position_, 2) == (marker << 8 | 0xFF)) ? 2 : 0;
    }
    ++mcu_count_;
}

Size ScanReader::end_scan() {
    end_interval();
    return position_;
}

void ScanReader::read_dc(U32 member, short* block) {
    int value = block[0];
    if (scan_.is_refinement) {
        value |= static_cast<int>(take_bits(1) << scan_.low_bit);
    } else if (const U32 width = take_symbol(tables_[member][0]); require(width <= 12)) {
        predictors_[member] += take_value(width);
        value = predictors_[member] * (1 << scan_.low_bit);
    }
    require(std::abs(value) <= sfx::largest_coefficient);
    block[0] = static_cast<short>(value);
}

// If the block has nothing but this EOB, the writer would add it to a run that is still open.
void ScanReader::begin_eob_run(U32 width, bool is_block_empty) {
    require(is_progressive_ || width == 0);
    if (is_block_empty && eob_run_ > 0) {
        correct(block_number_ - 1, sfx::eob_run_correction, 1);
    }
    eobs_left_ = (1U << width) + take_bits(width);
    eob_run_ = waiting_count_ = 0;
}

void ScanReader::extend_eob_run() {
    --eobs_left_;
    ++eob_run_;
    if (sfx::usually_ends_eob_run(is_progressive_, eob_run_, waiting_count_)) {
        if (eobs_left_ == 0) {
            eob_run_ = waiting_count_ = 0;
        } else if (require(waiting_count_ <= sfx::most_waiting_bits - 64)) {
            correct(block_number_, sfx::eob_run_correction, 1);
        }
    }
}

void ScanReader::read_band(const Table& table, short* block) {
    const U32 start = std::max(scan_.band_start, 1U);
    U32 zero_runs = 0;  // since the last coefficient
    for (U32 at = start; eobs_left_ == 0 && at <= scan_.band_end;) {
        const U32 symbol = take_symbol(table);
        const U32 width = symbol % 16;
        if (width == 0 && symbol != sfx::zero_run_symbol) {
            begin_eob_run(symbol / 16, at == start);
            break;
        }
        at += symbol / 16;
        if (!require(at <= scan_.band_end && (width == 0 || width + scan_.low_bit <= 11))) {
            return;
        }
        block[sfx::zigzag[at++]] = static_cast<short>(take_value(width) * (1 << scan_.low_bit));
        zero_runs = width == 0 ? zero_runs + 1 : 0;
        eob_run_ = 0;
    }
    if (zero_runs > 0) {
        correct(block_number_, sfx::zero_run_correction, zero_runs);
    }
    if (eobs_left_ > 0) {
        extend_eob_run();
    }
}

// Refines the earlier coefficients from `at` on, passes so many zeros, and stops at the next zero.
inline U32 ScanReader::refine_until(short* block, U32 at, U32 zeros) {
    for (; at <= scan_.band_end; ++at) {
        const int value = block[sfx::zigzag[at]];
        if (value != 0) {
            const int step = static_cast<int>(take_bits(1) << scan_.low_bit);
            block[sfx::zigzag[at]] = static_cast<short>(value + (value < 0 ? -step : step));
            ++waiting_count_;
        } else if (zeros-- == 0) {
            break;
        }
    }
    return at;
}

void ScanReader::refine_band(const Table& table, short* block) {
    U32 at = scan_.band_start;
    bool is_after_zero_run = false;
    while (eobs_left_ == 0 && at <= scan_.band_end) {
        const U32 symbol = take_symbol(table);
        is_after_zero_run =
            symbol == sfx::zero_run_symbol || (is_after_zero_run && symbol % 16 == 0);
        if (symbol % 16 == 0 && symbol != sfx::zero_run_symbol) {
            begin_eob_run(symbol / 16, at == scan_.band_start);
            break;
        }
        const int value = take_value(symbol % 16) * (1 << scan_.low_bit);
        at = refine_until(block, at, symbol / 16);
        if (!require(symbol % 16 <= 1 && at <= scan_.band_end)) {
            return;
        }
        block[sfx::zigzag[at++]] = static_cast<short>(value);
        eob_run_ = waiting_count_ = 0;
    }
    require(!is_after_zero_run);
    if (eobs_left_ > 0) {
        refine_until(block, at, 64);
        extend_eob_run();
    }
}

void ScanReader::read_block(U32 member, short* block) {
    if (has_failed_) {
        return;
    }
    if (scan_.band_start == 0) {
        read_dc(member, block);
    }
    if (scan_.band_end > 0 && scan_.is_refinement) {
        refine_band(tables_[member][1], block);
    } else if (scan_.band_end > 0) {
        read_band(tables_[member][1], block);
    }
    ++block_number_;
}

}  // namespace sfxgen
