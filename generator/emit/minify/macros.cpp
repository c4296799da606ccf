// Dictionary compression that the preprocessor undoes. Each round finds the runs of tokens whose
// repeats save most, and names them. A run never has an unmatched brace, so that tools which indent
// by braces still see the program's shape. Nor does it touch the arguments of a library's macro,
// whose brackets the preprocessor must see as they are.
#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_map>

#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

constexpr std::size_t first_macro = 100000;
constexpr int longest_run = 24;
// Sizes are in half characters: a name has no letters yet, and may get one letter or two.
constexpr int name_size = 3;
constexpr int space_size = 2;
constexpr int definition_size = 2 * 10 + name_size;
// A program of fewer tokens can afford a round for each macro, which makes it a little shorter.
constexpr std::size_t short_program = 4500;

struct Run {
    std::vector<int> starts;
    int length = 0;
    int saving = 0;
};

// `sfxgen --extract` knows the payload by the brackets and the equals sign in front of it.
bool marks_payload(std::size_t at, std::size_t payload) {
    return at + 7 >= payload && at <= payload + 2;
}

class RunFinder {
public:
    RunFinder(const Tokens& tokens, std::size_t first) {
        const Token name = numbered_name(0);
        const std::size_t payload =
            std::find(tokens.begin(), tokens.end(), "SFX_PAYLOAD") - tokens.begin();
        std::unordered_map<std::string_view, int> ids;
        int offset = 0;
        std::size_t call_end = 0;
        for (std::size_t at = 0; at < tokens.size(); ++at) {
            const Token& token = tokens[at];
            if (at > 0 && token == "(" && is_library_macro(tokens[at - 1].text)) {
                call_end = std::max(call_end, partner(tokens, at) + 1);
            }
            const bool fixed = at < std::max(first, call_end) || token.is_directive() ||
                               token.text.starts_with("SFX_") || marks_payload(at, payload);
            const int gap = at > 0 && needs_space(tokens[at - 1], token) ? space_size : 0;
            const int size = is_numbered_name(token) ? 2 : 2 * static_cast<int>(token.text.size());
            items_.push_back({fixed ? -1 : ids.try_emplace(token.text, ids.size()).first->second,
                              offset, offset + gap, offset + gap + size,
                              needs_space(token, name) ? space_size : 0,
                              needs_space(name, token) ? space_size : 0,
                              static_cast<int>(token == "{") - static_cast<int>(token == "}")});
            offset += gap + size;
        }
        items_.push_back({-1, offset, offset, offset, 0, 0, 0});
    }

    // Runs that do not overlap, and save at least this share of what the best one does.
    std::vector<Run> best(int percent) {
        std::vector<int> everywhere(items_.size() - 1);
        std::iota(everywhere.begin(), everywhere.end(), 0);
        extend(everywhere, 0, 0);
        std::ranges::stable_sort(runs_, std::greater{}, &Run::saving);
        std::vector<Run> chosen;
        std::vector<bool> is_taken(items_.size());
        for (const Run& run : runs_) {
            if (run.saving * 100 < runs_[0].saving * percent) {
                break;
            }
            if (std::ranges::all_of(run.starts, [&](int start) {
                    return std::count(is_taken.begin() + start,
                                      is_taken.begin() + start + run.length, true) == 0;
                })) {
                for (const int start : run.starts) {
                    std::fill_n(is_taken.begin() + start, run.length, true);
                }
                chosen.push_back(run);
            }
        }
        return chosen;
    }

private:
    struct Item {
        int id;  // equal for equal tokens; negative for one that must stay
        int gap_start;
        int start;
        int finish;
        int space_before_name;
        int space_after_name;
        int braces;  // that it opens
    };

    // Splits the places that share `length` tokens by the token that follows.
    void extend(std::span<int> starts, int length, int open_braces) {
        const auto next_id = [&](int start) { return items_[start + length].id; };
        std::ranges::sort(starts, {}, [&](int start) { return std::pair(next_id(start), start); });
        for (auto group = starts.begin(); group != starts.end();) {
            const int id = next_id(*group);
            const auto group_end =
                std::find_if(group, starts.end(), [&](int start) { return next_id(start) != id; });
            if (group_end - group > 1 && id >= 0) {
                const int braces = open_braces + items_[*group + length].braces;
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

    void consider(std::span<const int> starts, int length) {
        const int body_size = items_[starts[0] + length - 1].finish - items_[starts[0]].start;
        if (body_size * static_cast<int>(starts.size()) < definition_size) {
            return;
        }
        Run run{{}, length, -definition_size - body_size};
        for (const int start : starts) {
            const Item& after = items_[start + length];
            const int saving = after.start - items_[start].gap_start - name_size -
                               items_[start - 1].space_before_name - after.space_after_name;
            if (saving > 0 && (run.starts.empty() || run.starts.back() + length <= start)) {
                run.starts.push_back(start);
                run.saving += saving;
            }
        }
        if (run.saving > 0) {
            runs_.push_back(std::move(run));
        }
    }

    std::vector<Item> items_;
    std::vector<Run> runs_;
};

void name_runs(Tokens& tokens, const std::vector<Run>& runs, Macros& macros) {
    for (const Run& run : runs) {
        const Token name = numbered_name(first_macro + macros.definitions.size());
        const Token* body = tokens.data() + run.starts[0];
        macros.definitions.push_back({name, Tokens(body, body + run.length)});
        for (const int start : run.starts) {
            std::fill_n(tokens.begin() + start, run.length, Token{});
            tokens[start] = name;
        }
    }
    std::erase_if(tokens, [](const Token& token) { return token.text.empty(); });
}

}  // namespace

Macros factor_macros(Tokens& tokens) {
    // Behind the library's headers, which they would disturb.
    const auto code = std::ranges::find_if_not(tokens, &Token::is_directive);
    Macros macros{static_cast<std::size_t>(code - tokens.begin()), {}};
    const int percent = tokens.size() < short_program ? 100 : 60;
    for (std::vector<Run> runs;
         !(runs = RunFinder(tokens, macros.position).best(percent)).empty();) {
        name_runs(tokens, runs, macros);
    }
    return macros;
}

}  // namespace sfxgen::minify
