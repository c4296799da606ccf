// Dictionary compression that the preprocessor undoes. Each round finds the run of tokens whose
// repeats save most, and names it. A run never has an unmatched brace, so that tools which indent
// by braces still see the program's shape.
#include <algorithm>
#include <map>

#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

constexpr std::size_t first_macro = 100000;
constexpr std::size_t longest_run = 24;
// Sizes are in half characters: a name is not spelled yet, and may get one letter or two.
constexpr int name_size = 3;
constexpr int space_size = 2;
constexpr int definition_size = 2 * 10 + name_size;

struct Run {
    std::vector<std::size_t> starts;
    std::size_t length = 0;
    int saving = 0;
};

// `sfxgen --extract` knows the payload by the brackets and the equals sign in front of it.
bool marks_payload(std::size_t at, std::size_t payload) {
    return at + 7 >= payload && at <= payload + 1;
}

class RunFinder {
public:
    RunFinder(const Tokens& tokens, std::size_t first) : tokens_(tokens) {
        const Token name = numbered_name(0);
        std::map<std::string_view, int> ids;
        const std::size_t payload =
            std::find(tokens.begin(), tokens.end(), "SFX_PAYLOAD") - tokens.begin();
        int offset = 0;
        for (std::size_t at = 0; at < tokens.size(); ++at) {
            const Token& token = tokens[at];
            const bool fixed = at < first || token.is_directive() || token.text.starts_with("SFX_") ||
 marks_payload(at, payload);
            const int gap = at > 0 && needs_space(tokens[at - 1], token) ? space_size : 0;
            const int size = is_numbered_name(token) ? 2 : 2 * static_cast<int>(token.text.size());
            items_.push_back({fixed ? -1 : ids.emplace(token.text, ids.size()).first->second,
                              offset, offset + gap, offset + gap + size,
                              needs_space(token, name) ? space_size : 0,
                              needs_space(name, token) ? space_size : 0});
            offset += gap + size;
        }
        items_.push_back({-1, offset, offset, offset, 0, 0});
    }

    Run best() {
        std::vector<std::size_t> everywhere(tokens_.size());
        for (std::size_t at = 0; at < everywhere.size(); ++at) {
            everywhere[at] = at;
        }
        extend(everywhere, 0, 0);
        return best_;
    }

private:
    struct Item {
        int id;  // equal for equal tokens; negative for one that must stay
        int gap_start;
        int start;
        int finish;
        int space_before_name;
        int space_after_name;
    };

    // Splits the places that share `length` tokens by the token that follows.
    void extend(std::vector<std::size_t> starts, std::size_t length, int open_braces) {
        const auto next_id = [&](std::size_t start) { return items_[start + length].id; };
        std::ranges::stable_sort(starts, {}, next_id);
        for (auto group = starts.begin(); group != starts.end();) {
            const auto group_end = std::ranges::upper_bound(starts, next_id(*group), {}, next_id);
            if (group_end - group > 1 && next_id(*group) >= 0) {
                const Token& token = tokens_[*group + length];
                const int braces =
                    open_braces + static_cast<int>(token == "{") - static_cast<int>(token == "}");
                if (braces == 0) {
                    consider({group, group_end}, length + 1);
                }
                if (braces >= 0 && length < longest_run) {
                    extend({group, group_end}, length + 1, braces);
                }
            }
            group = group_end;
        }
    }

    void consider(const std::vector<std::size_t>& starts, std::size_t length) {
        const int body_size = items_[starts[0] + length - 1].finish - items_[starts[0]].start;
        Run run{{}, length, -definition_size - body_size};
        for (const std::size_t start : starts) {
            const Item& after = items_[start + length];
            const int saving = after.start - items_[start].gap_start - name_size -
                               items_[start - 1].space_before_name - after.space_after_name;
            if (saving > 0 && (run.starts.empty() || run.starts.back() + length <= start)) {
                run.starts.push_back(start);
                run.saving += saving;
            }
        }
        if (run.saving > best_.saving) {
            best_ = run;
        }
    }

    const Tokens& tokens_;
    std::vector<Item> items_;
    Run best_;
};

}  // namespace

Macros factor_macros(Tokens& tokens) {
    // Behind the library's headers, which they would disturb.
    const auto code = std::ranges::find_if_not(tokens, &Token::is_directive);
    Macros macros{static_cast<std::size_t>(code - tokens.begin()), {}};
    for (Run run; !(run = RunFinder(tokens, macros.position).best()).starts.empty();) {
        const Token name = numbered_name(first_macro + macros.definitions.size());
        const Token* body = tokens.data() + run.starts[0];
        macros.definitions.push_back({name, Tokens(body, body + run.length)});
        std::for_each(run.starts.rbegin(), run.starts.rend(), [&](std::size_t start) {
            replace(tokens, start + 1, start + run.length);
            tokens[start] = name;
        });
    }
    return macros;
}

}  // namespace sfxgen::minify
