#include "report/explanation.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "choice/block_plan.hpp"
#include "codecs/methods/adaptive_huffman.hpp"
#include "codecs/methods/lzh.hpp"
#include "codecs/methods/lzw.hpp"
#include "codecs/methods/rle.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

constexpr Size longest_excerpt = 256;

// Text as it is, and other bytes as \xNN.
std::string excerpt(ByteView bytes) {
    const std::string_view text = as_text(bytes).substr(0, longest_excerpt);
    return (is_utf8(text) ? std::string(text) : printable(text)) +
           (bytes.size() > longest_excerpt ? "..." : "");
}

std::string symbol_name(U32 symbol, Alphabet alphabet) {
    if (alphabet == Alphabet::sixteen || alphabet == Alphabet::thirty_two) {
        std::string name = "0x";
        for (int shift = alphabet == Alphabet::sixteen ? 12 : 28; shift >= 0; shift -= 4) {
            name += "0123456789ABCDEF"[symbol >> shift & 15];
        }
        return name;
    }
    Bytes bytes;
    do {
        bytes.insert(bytes.begin(), static_cast<Byte>(symbol));
    } while ((symbol >>= 8) != 0);
    return excerpt(bytes);
}

void show_code(Explanation& shown, const SymbolCode& code, Alphabet alphabet,
               std::optional<Size> data_bits = {}) {
    std::vector<Size> order(code.symbols.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](Size at) { return code.counts[at]; });
    Size bits = 0;
    Size count = 0;
    for (const Size at : order) {
        const Codeword word = code.words[at];
        bits += code.counts[at] * word.length;
        count += code.counts[at];
        shown.add([&]() -> Json {
            std::string digits;
            for (Size left = word.length; left-- > 0;) {
                digits += (word.bits >> left & 1) != 0 ? '1' : '0';
            }
            return {{"symbol", symbol_name(code.symbols[at], alphabet)},
                    {"count", code.counts[at]},
                    {"length", word.length},
                    {"code", digits}};
        });
    }
    shown.steps_name = "codes";
    shown.facts["symbols"] = count;
    shown.facts["data_bits"] = data_bits.value_or(bits);
    shown.facts["bits_per_symbol"] = static_cast<double>(data_bits.value_or(bits)) /
                                     static_cast<double>(std::max<Size>(count, 1));
}

template <typename WordOf>
SymbolCode byte_code(const Counts& counts, WordOf word_of) {
    SymbolCode code;
    for (U32 byte = 0; byte < 256; ++byte) {
        if (counts[byte] > 0) {
            code.symbols.push_back(byte);
            code.counts.push_back(counts[byte]);
            code.words.push_back(word_of(byte));
        }
    }
    return code;
}

void explain_huffman(Explanation& shown, ByteView raw, const Tuning& tuning) {
    if (tuning.alphabet != Alphabet::bytes) {
        return show_code(shown, huffman_code(split_symbols(raw, tuning.alphabet)), tuning.alphabet);
    }
    const Counts counts = count_bytes(raw);
    BitWriter table(256);
    const std::vector<Codeword> words = write_prefix_table(table, counts);
    show_code(shown, byte_code(counts, [&](U32 byte) { return words[byte]; }), tuning.alphabet);
}

void explain_shannon_fano(Explanation& shown, ByteView raw, const Tuning& tuning) {
    show_code(shown,
              raw.empty() ? SymbolCode{} : shannon_fano_code(split_symbols(raw, tuning.alphabet)),
              tuning.alphabet);
}

// Shows the code of the final tree, and the bits spent while adapting.
void explain_adaptive_huffman(Explanation& shown, ByteView raw, const Tuning& /*tuning*/) {
    sfx::AdaptiveTree tree{};
    Size bits = 0;
    for (const Byte byte : raw) {
        bits += adaptive_codeword(tree, byte).length;
        tree.count_byte(byte);
    }
    show_code(shown,
              byte_code(count_bytes(raw), [&](U32 byte) { return adaptive_codeword(tree, byte); }),
              Alphabet::bytes, bits);
}

void explain_lzw(Explanation& shown, ByteView raw, const Tuning& /*tuning*/) {
    Json phrases = Json::array();
    Size start = 0;
    const auto note = [&](Size code, Size code_count, Size end) {
        shown.add([&]() -> Json {
            const bool adds = start < end && end < raw.size() && code_count < sfx::lzw_code_limit;
            if (start < end) {
                phrases.push_back(excerpt(raw.subspan(start, end - start)));
            }
            return {
                {"position", start},
                {"phrase", start < end ? phrases.back() : Json("(table cleared)")},
                {"code", code},
                {"new_code", adds ? Json(code_count) : Json()},
                {"new_entry", adds ? Json(excerpt(raw.subspan(start, end - start + 1))) : Json()}};
        });
        start = end;
    };
    if (!raw.empty()) {
        parse_lzw(raw, note);
    }
    shown.steps_name = "steps";
    shown.facts["phrases"] = phrases;
}

void explain_rle(Explanation& shown, ByteView raw, const Tuning& /*tuning*/) {
    shown.steps_name = "runs";
    parse_rle(raw, [&](ByteView bytes, bool is_run) {
        shown.add([&]() -> Json {
            return {{"position", bytes.data() - raw.data()},
                    {"kind", is_run ? "run" : "plain"},
                    {"length", bytes.size()},
                    {"text", excerpt(is_run ? bytes.first(1) : bytes)}};
        });
    });
}

void explain_lzh(Explanation& shown, ByteView raw, const Tuning& tuning) {
    shown.steps_name = "matches";
    Size at = 0;
    const auto note = [&](const char* kind, Size length, const Json& distance) {
        if (length > 0) {
            shown.add([&]() -> Json {
                return {{"position", at},
                        {"kind", kind},
                        {"length", length},
                        {"distance", distance},
                        {"text", excerpt(raw.subspan(at, length))}};
            });
        }
        at += length;
    };
    for (LzhParser parser(raw, tuning.search); !parser.is_done();) {
        const LzhStep step = parser.next();
        note("literals", step.literal_count, {});
        note(step.rank < sfx::recent_count ? "repeat" : "match", step.match.length,
             step.match.distance);
    }
}

}  // namespace

Explanation explain(const Entry& file, const Method& method, const Tuning& tuning) {
    static const std::map<std::string_view, void (*)(Explanation&, ByteView, const Tuning&)>
        explainers = {{"huffman", explain_huffman},
                      {"shannon-fano", explain_shannon_fano},
                      {"adaptive-huffman", explain_adaptive_huffman},
                      {"lzw", explain_lzw},
                      {"rle", explain_rle},
                      {"lzh", explain_lzh}};
    const auto found = explainers.find(method.name);
    if (found == explainers.end()) {
        throw UsageError(method.name,
                         "has no steps to show; --explain knows huffman, shannon-fano, "
                         "adaptive-huffman, lzw, rle and lzh");
    }
    const Size size =
        file.size == 0 ? 0 : split_evenly({0, file.size, {}}, method.block_size)[0].size;
    const Bytes raw = file.open()->read_at(0, size);
    Explanation shown;
    shown.facts = {{"name", file.path},
                   {"method", method.name},
                   {"bytes", file.size},
                   {"explained_bytes", raw.size()},
                   {"packed_bytes", raw.empty() ? 0 : method.encode(raw, tuning).bytes.size()}};
    found->second(shown, raw, tuning);
    return shown;
}

}  // namespace sfxgen
