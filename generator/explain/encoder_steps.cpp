// The steps of the real encoders.
#include <algorithm>
#include <bitset>

#include "codecs/methods/adaptive_huffman.hpp"
#include "codecs/methods/lzh.hpp"
#include "codecs/methods/lzw.hpp"
#include "codecs/methods/rle.hpp"
#include "explain/lessons.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// The bytes of a symbol that split_symbols() has made a number of.
std::string bytes_of_symbol(U32 symbol, Alphabet alphabet) {
    std::string bytes;
    if (alphabet == Alphabet::sixteen || alphabet == Alphabet::thirty_two) {
        for (; bytes.size() < (alphabet == Alphabet::sixteen ? 2 : 4); symbol >>= 8) {
            bytes += static_cast<char>(symbol);
        }
        return bytes;
    }
    do {
        bytes.insert(bytes.begin(), static_cast<char>(symbol));
    } while ((symbol >>= 8) != 0);
    return bytes;
}

struct CodeRow {
    std::string symbol;
    Size count;
    std::string digits;
};

void show_code_rows(Explanation& shown, std::vector<CodeRow> rows, Alphabet alphabet,
                    std::optional<Size> data_bits = {}) {
    std::ranges::stable_sort(rows, std::greater{}, &CodeRow::count);
    Size bits = 0;
    Size count = 0;
    for (const CodeRow& row : rows) {
        bits += row.count * row.digits.size();
        count += row.count;
        shown.steps.add([&]() -> Json {
            return {{"symbol", symbol_name(row.symbol, alphabet)},
                    {"count", row.count},
                    {"length", row.digits.size()},
                    {"code", row.digits}};
        });
    }
    shown.steps_name = "codes";
    shown.facts["symbols"] = count;
    shown.facts["data_bits"] = data_bits.value_or(bits);
    shown.facts["bits_per_symbol"] = static_cast<double>(data_bits.value_or(bits)) /
                                     static_cast<double>(std::max<Size>(count, 1));
}

void show_code(Explanation& shown, const SymbolCode& code, Alphabet alphabet,
               std::optional<Size> data_bits = {}) {
    std::vector<CodeRow> rows;
    for (Size at = 0; at < code.symbols.size(); ++at) {
        const Codeword word = code.words[at];
        rows.push_back({bytes_of_symbol(code.symbols[at], alphabet), code.counts[at],
                        std::bitset<64>(word.bits).to_string().substr(64 - word.length)});
    }
    show_code_rows(shown, std::move(rows), alphabet, data_bits);
}

void explain_trained_code(Explanation& shown, const ExplainedFile& subject, ByteView raw) {
    SymbolCounts counts;
    add_symbol_counts(counts, raw, subject.tuning.alphabet);
    const PrefixTree tree = build_tree(subject.method, counts, subject.corpus);
    std::vector<CodeRow> rows;
    for (const auto& [symbol, count] : counts) {
        rows.push_back({symbol, count, tree.codeword(symbol)});
    }
    show_code_rows(shown, std::move(rows), subject.tuning.alphabet);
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
    shown.sections.push_back(
        {"The code at the end",
         {"The tree changes after every byte. This is the code that it gives after the last one.",
          counted(raw.size(), "symbol takes ", "symbols take ") + with_commas(bits) +
              " bits of data."},
         shown.steps});
}

void explain_lzw(Explanation& shown, ByteView raw, const Tuning& /*tuning*/) {
    Json phrases = Json::array();
    Size start = 0;
    const auto note = [&](Size code, Size code_count, Size end) {
        shown.steps.add([&]() -> Json {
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

// The steps have to cover the pieces one by one.
void show_pieces(Explanation& shown, std::string title, std::string note,
                 const std::vector<ByteView>& pieces) {
    Section section{std::move(title), {std::move(note)}, shown.steps, "", pieces_figure(pieces)};
    for (const Json& step : section.table.shown()) {
        section.captions.push_back("Position " + with_commas(step["position"]) + ": " +
                                   step["kind"].get<std::string>() + ", " +
                                   counted(step["length"], "byte", "bytes") + '.');
    }
    shown.sections.push_back(std::move(section));
}

void explain_rle(Explanation& shown, ByteView raw, const Tuning& /*tuning*/) {
    shown.steps_name = "runs";
    std::vector<ByteView> pieces;
    parse_rle(raw, [&](ByteView bytes, bool is_run) {
        shown.steps.add([&]() -> Json {
            pieces.push_back(bytes);
            return {{"position", bytes.data() - raw.data()},
                    {"kind", is_run ? "run" : "plain"},
                    {"length", bytes.size()},
                    {"text", excerpt(is_run ? bytes.first(1) : bytes)}};
        });
    });
    show_pieces(
        shown, "The runs",
        "A run is stored as its length and one byte. The bytes between runs stay as they are.",
        pieces);
}

void explain_lzh(Explanation& shown, ByteView raw, const Tuning& tuning) {
    shown.steps_name = "matches";
    std::vector<ByteView> pieces;
    Size at = 0;
    const auto note = [&](const char* kind, Size length, const Json& distance) {
        if (length > 0) {
            shown.steps.add([&]() -> Json {
                pieces.push_back(raw.subspan(at, length));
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
    show_pieces(
        shown, "The literals and matches",
        "A match copies bytes from a distance back. A repeat is a match at a recent distance.",
        pieces);
}

}  // namespace

std::string symbol_name(std::string_view symbol, Alphabet alphabet) {
    if (alphabet != Alphabet::sixteen && alphabet != Alphabet::thirty_two) {
        return excerpt(as_bytes(symbol));
    }
    std::string digits;
    for (const Byte byte : as_bytes(symbol)) {
        digits.insert(0, {"0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]});
    }
    return "0x" + digits;
}

void add_encoder_steps(Explanation& shown, const ExplainedFile& subject, ByteView block) {
    static const std::map<std::string_view, void (*)(Explanation&, ByteView, const Tuning&)>
        explainers = {{"huffman", explain_huffman},
                      {"shannon-fano", explain_shannon_fano},
                      {"adaptive-huffman", explain_adaptive_huffman},
                      {"lzw", explain_lzw},
                      {"rle", explain_rle},
                      {"lzh", explain_lzh},
                      {"lzq", explain_lzh}};
    if (subject.corpus) {
        explain_trained_code(shown, subject, block);
    } else if (const auto found = explainers.find(subject.method.name); found != explainers.end()) {
        found->second(shown, block, subject.tuning);
    }
}

}  // namespace sfxgen
