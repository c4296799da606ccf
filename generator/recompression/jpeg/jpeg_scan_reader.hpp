// Decodes the Huffman-coded data of one scan. It accepts only what sfx::ScanWriter can write again,
// and notes the corrections which that needs.
#pragma once

#include <array>

#include "decoders/jpeg/scan_writer.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

class ScanReader {
public:
    // `data` begins behind the scan's header, and may go on past the scan.
    ScanReader(const sfx::JpegFrame& frame, const sfx::JpegScan& scan, ByteView data);

    void begin_mcu();
    // Adds this scan's bits to the coefficients.
    void read_block(U32 member, short* block);
    // Returns the size of the scan's data.
    Size end_scan();

    bool has_failed() const { return has_failed_; }
    const Bytes& corrections() const { return corrections_; }

private:
    struct Table {
        static constexpr U32 quick_bits = 9;

        std::array<U16, 1 << quick_bits> quick{};  // the length above the symbol, or 0
        std::array<U32, 17> ends{};     // behind the last codeword of each length, in 16 bits
        std::array<U32, 17> offsets{};  // from a codeword to the place of its symbol
        const Byte* symbols = nullptr;
    };

    bool require(bool condition);
    void build(Table& table, const Byte* counts);
    void refill();
    U32 take_bits(U32 count);
    U32 take_symbol(const Table& table);
    int take_value(U32 width);
    void correct(Size block_number, sfx::ScanCorrection kind, U32 value);
    void end_interval();
    void read_dc(U32 member, short* block);
    void begin_eob_run(U32 width, bool is_block_empty);
    void extend_eob_run();
    void read_band(const Table& table, short* block);
    U32 refine_until(short* block, U32 at, U32 zeros);
    void refine_band(const Table& table, short* block);

    const sfx::JpegScan& scan_;
    bool is_progressive_;
    ByteView data_;
    std::vector<std::array<Table, 2>> tables_;
    bool has_failed_ = false;

    Size position_ = 0;
    Size bits_ = 0;
    U32 bit_count_ = 0;
    U32 missing_bits_ = 0;  // zeros that stand in for what lies past a marker

    std::array<int, sfx::max_components> predictors_{};
    Size mcu_count_ = 0;
    Size block_number_ = 0;
    U32 eobs_left_ = 0;

    // The state that the writer will have.
    U32 eob_run_ = 0;
    U32 waiting_count_ = 0;
    U32 padding_ = 0xFF;
    Size last_corrected_ = 0;
    Bytes corrections_;
};

}  // namespace sfxgen
