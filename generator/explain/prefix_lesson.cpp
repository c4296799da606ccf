// Huffman and Shannon-Fano: building the tree, the code, the bits, and the walk that decodes them.
#include <algorithm>

#include "explain/lessons.hpp"
#include "explain/tree_drawing.hpp"
#include "support/text.hpp"
#include "textbook/encoders.hpp"

namespace sfxgen {
namespace {

constexpr Size most_leaves_in_text = 40;
constexpr Size most_walked_symbols = 64;

class PrefixLesson {
public:
    explicit PrefixLesson(const ExplainedFile& subject)
        : subject_(subject), alphabet_(subject.tuning.alphabet) {
        add_symbol_counts(counts_, subject.start, alphabet_);
        tree_ = build_tree(subject.method, counts_, subject.corpus);
        for_each_text_symbol(subject.start, alphabet_, [&](std::string_view symbol) {
            first_symbols_.push_back(symbol);
            return first_symbols_.size() < Table::most_rows;
        });
        for (const auto& [symbol, count] : counts_) {
            symbol_count_ += count;
        }
        for (const PrefixTree::Node& node : tree_.nodes) {
            trie_bits_ += trie_digits(node, alphabet_).size();
        }
    }

    void add_to(Explanation& shown) const {
        const std::array sections = {building(), code(), bits(), walk()};
        std::string trie;
        for (const Size number : tree_.preorder(tree_.root)) {
            trie += tree_.leaves.size() <= Table::most_rows
                        ? trie_digits(tree_.nodes[number], alphabet_)
                        : "";
        }
        std::string encoded;
        for (const std::string_view symbol : first_symbols_) {
            encoded += tree_.codeword(symbol);
        }
        Json codewords = Json::array();
        for (const Json& row : sections[1].table.rows) {
            codewords.push_back(
                {{"text", row["symbol"]}, {"occurrences", row["count"]}, {"bits", row["code"]}});
        }
        shown.lesson["textbook"] = {{"trie_bits", trie_bits_},
                                    {"codeword_bits", tree_.bits_for(counts_)},
                                    {is_huffman() ? "merges" : "splits", sections[0].table.rows},
                                    {"codewords", codewords},
                                    {"trie", trie},
                                    {"encoded", encoded},
                                    {"walk", sections[3].table.rows}};
        if (symbol_count_ > 0) {
            shown.sections.insert(shown.sections.end(), sections.begin(), sections.end());
        }
    }

private:
    bool is_huffman() const { return subject_.method.name == "huffman"; }
    bool can_draw() const {
        return !tree_.nodes.empty() && tree_.leaves.size() <= 2 * most_shown_rows;
    }
    std::string name_of(std::string_view symbol) const { return symbol_name(symbol, alphabet_); }

    // A subtree goes by the symbols that it holds.
    std::string name_of(Size top) const {
        constexpr Size longest = 64;
        std::string name;
        for (const Size number : tree_.preorder(top)) {
            if (tree_.nodes[number].is_leaf() && name.size() < longest) {
                name += name_of(tree_.nodes[number].symbol);
            }
        }
        return name;
    }

    std::string with_weight(Size number) const {
        return in_quotes(name_of(number), 16) + " (" + with_commas(tree_.nodes[number].weight) +
               ')';
    }

    std::string label_of(Size number) const {
        const PrefixTree::Node& node = tree_.nodes[number];
        return node.is_leaf() ? in_quotes(name_of(node.symbol)) + " × " + with_commas(node.weight) +
                                    " = " + (node.path.empty() ? "no bits" : node.path)
                              : with_commas(node.weight);
    }

    NodeText labels() const {
        return [this](Size number) { return label_of(number); };
    }

    std::string caption_of_branch(Size number) const {
        const auto [zero, one] = tree_.nodes[number].children;
        const std::string parts = with_weight(zero) + " and " + with_weight(one);
        return is_huffman()
                   ? "The two lightest trees are " + parts + ". Together they weigh " +
                         with_commas(tree_.nodes[number].weight) + '.'
                   : "The group " + with_weight(number) + " splits most evenly into " + parts + '.';
    }

    std::string building_figure() const {
        const Size leaf_count = tree_.leaves.size();
        std::vector<Size> parent_steps(tree_.nodes.size());
        for (Size branch = leaf_count; branch < tree_.nodes.size(); ++branch) {
            for (const Size child : tree_.nodes[branch].children) {
                parent_steps[child] = branch - leaf_count + 1;
            }
        }
        return tree_as_svg(
            tree_, labels(),
            [&](Size number) {
                return appears_at(parent_steps[number]) + marked_at({parent_steps[number]});
            },
            [&](Size number) {
                // A merge makes the branch itself, and a split makes its two groups.
                const Size step = number < leaf_count ? 0
                                  : is_huffman()      ? number - leaf_count + 1
                                                      : parent_steps[number];
                return appears_at(step) +
                       (number != tree_.root ? marked_at({parent_steps[number]}) : "");
            });
    }

    Section building() const {
        Section section =
            is_huffman() ? Section{"Building the tree",
                                   {"Each symbol starts as a tree that weighs its count. Each step "
                                    "merges the two lightest trees, until one is left."}}
                         : Section{"Splitting the symbols",
                                   {"The symbols are sorted by their counts. Each step splits a "
                                    "group where the two halves weigh most nearly the same."}};
        if (subject_.corpus) {
            section.notes.emplace_back(
                "The counts are those of the corpus. A symbol that the corpus lacks counts once.");
        }
        if (subject_.start.size() < subject_.size) {
            section.notes.push_back("Only the first " + with_commas(subject_.start.size()) +
                                    " bytes of the file are used.");
        }
        for (Size branch = tree_.leaves.size(); branch < tree_.nodes.size(); ++branch) {
            section.table.add([&]() -> Json {
                const auto [zero, one] = tree_.nodes[branch].children;
                return {{"step", section.table.count},
                        {"zero", name_of(zero)},
                        {"zero_weight", tree_.nodes[zero].weight},
                        {"one", name_of(one)},
                        {"one_weight", tree_.nodes[one].weight},
                        {"weight", tree_.nodes[branch].weight}};
            });
            if (can_draw()) {
                section.captions.push_back(caption_of_branch(branch));
            }
        }
        section.figure = can_draw() ? building_figure() : "";
        return section;
    }

    Section code() const {
        const Size bits = tree_.bits_for(counts_);
        Section section{"The code",
                        {"A symbol's codeword is the path from the root to its leaf.",
                         counted(symbol_count_, "symbol takes ", "symbols take ") +
                             with_commas(bits) + " bits of data: " +
                             decimal(static_cast<double>(bits) /
                                         static_cast<double>(std::max<Size>(symbol_count_, 1)),
                                     3) +
                             " bits per symbol on average."}};
        std::vector<std::pair<std::string_view, Size>> by_count(counts_.begin(), counts_.end());
        std::ranges::stable_sort(by_count, std::greater{},
                                 &std::pair<std::string_view, Size>::second);
        for (const auto& item : by_count) {
            section.table.add([&]() -> Json {
                const std::string& word = tree_.codeword(item.first);
                return {{"symbol", name_of(item.first)},
                        {"count", item.second},
                        {"length", word.size()},
                        {"code", word}};
            });
        }
        if (tree_.leaves.size() <= most_leaves_in_text) {
            section.drawing = tree_as_text(tree_, labels());
        }
        return section;
    }

    Section bits() const {
        const auto line = [](std::string text, Size count,
                             const std::function<std::string(Size)>& group) {
            for (Size at = 0; at < std::min(count, most_shown_rows); ++at) {
                text += ' ' + group(at);
            }
            return count > most_shown_rows ? text + " ..." : text;
        };
        const std::vector<Size> order = tree_.preorder(tree_.root);
        return {"The encoded bits",
                {"These are the bits that --textbook writes. The trie comes first, in preorder: 0 "
                 "for a branch, and 1 and the symbol for a leaf.",
                 line("Trie, " + counted(trie_bits_, "bit:", "bits:"), order.size(),
                      [&](Size at) { return trie_digits(tree_.nodes[order[at]], alphabet_); }),
                 line("Codewords, " + counted(tree_.bits_for(counts_), "bit:", "bits:"),
                      symbol_count_, [&](Size at) { return tree_.codeword(first_symbols_[at]); })}};
    }

    // Each bit is a step.
    Section walk() const {
        Section section{"Decoding",
                        {"Start at the root, and follow one edge for each bit. At a leaf, write "
                         "its symbol and start again. The path names each branch by its weight."}};
        std::vector<std::vector<Size>> steps_on_path(can_draw() ? tree_.nodes.size() : 0);
        std::string bits;
        std::string text;
        for (const std::string_view symbol :
             std::span(first_symbols_)
                 .first(std::min<Size>(first_symbols_.size(), most_walked_symbols))) {
            const std::string& word = tree_.codeword(symbol);
            const Size last_step = section.captions.size() + word.size();
            std::string path;
            Size number = tree_.root;
            for (const char digit : word) {
                path += (path.empty() ? "" : " > ") + std::to_string(tree_.nodes[number].weight);
                number = tree_.nodes[number].children[digit - '0'];
                section.captions.push_back(std::string("Bit ") + digit + " leads to " +
                                           (tree_.nodes[number].is_leaf()
                                                ? "the leaf " + in_quotes(name_of(symbol)) +
                                                      ". Write it, and go back to the root."
                                                : "a branch. Read on."));
                const Size step = section.captions.size();
                bits += element("span", std::string(1, digit), marked_at({step}));
                for (Size later = step; can_draw() && later <= last_step; ++later) {
                    steps_on_path[number].push_back(later);
                }
            }
            text += element("span", escape_html(printable(name_of(symbol))),
                            appears_at(last_step) + marked_at({last_step}));
            section.row_steps.push_back(last_step);
            section.table.add([&]() -> Json {
                return {{"bits", word}, {"path", path}, {"text", name_of(symbol)}};
            });
        }
        if (symbol_count_ > most_walked_symbols) {
            section.notes.push_back("These are the first " + with_commas(most_walked_symbols) +
                                    " symbols.");
        }
        const NodeText marks = [&](Size number) { return marked_at(steps_on_path[number]); };
        section.figure = element("p", bits, "class=\"tape\"") +
                         element("p", text, "class=\"tape\"") +
                         (can_draw() ? tree_as_svg(tree_, labels(), marks, marks) : "");
        return section;
    }

    const ExplainedFile& subject_;
    Alphabet alphabet_;
    SymbolCounts counts_;
    PrefixTree tree_;
    std::vector<std::string_view> first_symbols_;
    Size symbol_count_ = 0;
    Size trie_bits_ = 0;
};

}  // namespace

void add_prefix_lesson(Explanation& shown, const ExplainedFile& subject) {
    PrefixLesson(subject).add_to(shown);
}

}  // namespace sfxgen
