#include <algorithm>
#include <map>

#include "emit/minify/declarations.hpp"
#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

using Numbers = std::map<std::string, std::size_t, std::less<>>;

constexpr char number_mark = '$';
// Members and locals count from 0 in each scope; globals are unique, and count from here.
constexpr std::size_t first_global = 1000;

std::size_t lowest_free(const std::set<std::size_t>& taken) {
    std::size_t number = 0;
    while (taken.contains(number)) {
        ++number;
    }
    return number;
}

class Numbering {
public:
    Numbering(Tokens& tokens, const Names& kept) : tokens_(tokens), kept_(kept) {}

    void run() {
        const std::vector<Declaration> top = declarations(tokens_);
        for (const Declaration& declaration : top) {
            for (const std::string& name : declaration.names) {
                globals_.emplace(name, first_global + globals_.size());
            }
            structures_.push_back(member_names(declaration));
        }
        number_members();
        for (std::size_t i = 0; i < top.size(); ++i) {
            for (const Declaration& member : members(tokens_, top[i])) {
                number_scope(member, structures_[i]);
            }
            number_scope(top[i], structures_[i]);
        }
    }

private:
    // A struct's template parameters count too, since they have the same scope.
    Names member_names(const Declaration& declaration) const {
        Names names;
        if (declaration.kind == Declaration::Kind::structure) {
            for (std::size_t at = declaration.begin; at < declaration.body; ++at) {
                if (tokens_[at].is_any_of({"typename", "class"})) {
                    names.insert(tokens_[at + 1].text);
                }
            }
        }
        for (const Declaration& member : members(tokens_, declaration)) {
            names.insert(member.names.begin(), member.names.end());
        }
        return names;
    }

    // A member has one number in all structs, since `.name` does not say which struct is meant.
    void number_members() {
        for (const Names& structure : structures_) {
            for (const std::string& name : structure) {
                std::set<std::size_t> taken;
                for (const Names& other : structures_) {
                    if (other.contains(name)) {
                        taken.merge(numbers_of(other));
                    }
                }
                members_.emplace(name, lowest_free(taken));
            }
        }
    }

    std::set<std::size_t> numbers_of(const Names& member_names) const {
        std::set<std::size_t> numbers;
        for (const std::string& name : member_names) {
            if (members_.contains(name)) {
                numbers.insert(members_.at(name));
            }
        }
        return numbers;
    }

    // Locals are numbered as they appear, which makes similar functions read alike.
    void number_scope(const Declaration& scope, const Names& own_members) {
        std::set<std::size_t> taken = numbers_of(own_members);
        Numbers locals;
        for (std::size_t at = scope.begin; at < scope.end; ++at) {
            const std::string name = tokens_[at].text;
            if (!tokens_[at].is_word() || is_numbered_name(tokens_[at]) || is_foreign(name) ||
                kept_.contains(name) || (at > 0 && tokens_[at - 1] == "::")) {
                continue;
            }
            if ((at > 0 && tokens_[at - 1].is_any_of({".", "->"})) || own_members.contains(name)) {
                if (members_.contains(name)) {
                    tokens_[at] = numbered_name(members_[name]);
                }
            } else if (globals_.contains(name)) {
                tokens_[at] = numbered_name(globals_[name]);
            } else {
                taken.insert(locals.emplace(name, lowest_free(taken)).first->second);
                tokens_[at] = numbered_name(locals[name]);
            }
        }
    }

    Tokens& tokens_;
    const Names& kept_;
    Numbers globals_;
    Numbers members_;
    std::vector<Names> structures_;
};

// With our names out of the way, the library's need no qualifier.
void drop_qualifiers(Tokens& tokens) {
    const bool uses_std = std::find(tokens.begin(), tokens.end(), "std") != tokens.end();
    for (std::size_t at = tokens.size() - 1; at-- > 1;) {
        const Token& before = tokens[at - 1];
        if (matches(tokens, at, {"std", "::"})) {
            replace(tokens, at, at + 2);
        } else if (tokens[at] == "::" && before != ">" &&
                   (!before.is_word() || is_keyword(before.text))) {
            replace(tokens, at, at + 1);
        }
    }
    const auto code = static_cast<std::size_t>(
        std::ranges::find_if_not(tokens, &Token::is_directive) - tokens.begin());
    replace(tokens, code, code, uses_std ? "using namespace std;" : "");
}

// One letter, then a capital and a small letter, then those and a number: no library or keyword
// has such a name.
std::string nth_short_name(std::size_t rank) {
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
    if (rank < letters.size()) {
        return {letters[rank]};
    }
    rank -= letters.size();
    constexpr std::size_t pair_count = 27 * 26;
    const std::string pair = {letters[26 + rank % pair_count / 26], letters[rank % 26]};
    return rank < pair_count ? pair : pair + std::to_string(rank / pair_count);
}

}  // namespace

bool is_library_macro(std::string_view word) {
    return word.size() > 2 && word != "U16" && word != "U32" &&
           std::ranges::all_of(word, [](char character) {
               return std::isupper(character) != 0 || std::isdigit(character) != 0 ||
                      character == '_';
           });
}

bool is_foreign(std::string_view word) {
    static const Names unqualified = {"std",   "main",   "begin",  "end",
                                      "errno", "stdout", "stderr", "stdin"};
    return is_library_macro(word) || is_keyword(word) || unqualified.contains(word);
}

Token numbered_name(std::size_t number) {
    return {Token::Type::word, number_mark + std::to_string(number)};
}

bool is_numbered_name(const Token& token) {
    return token.text[0] == number_mark;
}

void number_names(Tokens& tokens, const Names& kept) {
    Numbering(tokens, kept).run();
    drop_qualifiers(tokens);
}

void spell_names(Tokens& tokens, Macros& macros) {
    std::map<std::string, std::vector<Token*>> uses;
    const auto note = [&](Token& token) {
        if (is_numbered_name(token)) {
            uses[token.text].push_back(&token);
        }
    };
    std::ranges::for_each(tokens, note);
    for (Macros::Definition& macro : macros.definitions) {
        note(macro.name);
        std::ranges::for_each(macro.body, note);
    }
    std::vector<std::vector<Token*>> ranking;
    ranking.reserve(uses.size());
    for (auto& item : uses) {
        ranking.push_back(std::move(item.second));
    }
    std::ranges::stable_sort(ranking, std::greater{}, &std::vector<Token*>::size);
    for (std::size_t rank = 0; rank < ranking.size(); ++rank) {
        for (Token* token : ranking[rank]) {
            token->text = nth_short_name(rank);
        }
    }
}

}  // namespace sfxgen::minify
