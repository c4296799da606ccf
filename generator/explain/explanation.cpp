#include "choice/block_plan.hpp"
#include "explain/lessons.hpp"

namespace sfxgen {
namespace {

// The recipient is taken to know a trained code, so it has no table.
Encoded with_trained_code(const ExplainedFile& subject, ByteView block) {
    SymbolCounts counts;
    add_symbol_counts(counts, block, subject.tuning.alphabet);
    const PrefixTree tree = build_tree(subject.method, counts, subject.corpus);
    Encoded encoded{Bytes(divide_up(tree.bits_for(counts), 8))};
    for_each_text_symbol(block, subject.tuning.alphabet, [&](std::string_view symbol) {
        add_cost(encoded.costs, symbol.size(), static_cast<double>(tree.codeword(symbol).size()));
        return true;
    });
    return encoded;
}

Encoded encode_with_costs(const ExplainedFile& subject, ByteView block) {
    if (block.empty() || subject.method.stores()) {
        return {{block.begin(), block.end()}, 0, {}, ByteCosts(block.size(), 8)};
    }
    Tuning tuning = subject.tuning;
    tuning.records_costs = true;
    return subject.corpus ? with_trained_code(subject, block)
                          : subject.method.encode(block, tuning);
}

}  // namespace

Explanation explain(const ExplainedFile& subject) {
    const Method& method = subject.method;
    const ByteView block = subject.start.first(
        subject.size == 0 ? 0
        : subject.corpus  ? std::min<Size>(subject.size, largest_block)
                          : split_evenly({0, subject.size, {}}, method.block_size)[0].size);
    const Encoded packed = encode_with_costs(subject, block);
    Explanation shown;
    shown.facts = {{"name", subject.name},
                   {"method", method.name},
                   {"bytes", subject.size},
                   {"explained_bytes", block.size()},
                   {"packed_bytes", packed.bytes.size()}};
    add_encoder_steps(shown, subject, block);
    if (has_alphabet(method)) {
        add_prefix_lesson(shown, subject);
    } else if (method.name == "lzw") {
        add_lzw_lesson(shown, subject);
    } else if (method.name == "bwt") {
        add_bwt_lesson(shown, subject);
    }
    add_costs(shown, block, packed.costs, packed.bytes.size());
    return shown;
}

}  // namespace sfxgen
