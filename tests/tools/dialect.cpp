#include "tools/dialect.hpp"

#include <sstream>

#include "emit/minify/declarations.hpp"
#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

bool is_capitalised(const std::string& name) {
    return name[0] >= 'A' && name[0] <= 'Z';
}

class Checker {
public:
    explicit Checker(std::string_view text) : tokens_(tokenize(text)) {
        std::istringstream lines{std::string(text)};
        for (std::string line; std::getline(lines, line);) {
            lines_.push_back(line.erase(0, line.find_first_not_of(' ')));
        }
        unwrap_namespace(tokens_);
    }

    std::vector<std::string> run() {
        for (std::size_t at = 1; at + 2 < tokens_.size(); ++at) {
            check_syntax(at);
        }
        // Declarations cannot be found in what the minifier cannot read.
        const auto top = breaches_.empty() ? declarations(tokens_) : std::vector<Declaration>{};
        for (const Declaration& declaration : top) {
            check_top_level(declaration);
        }
        for (const Declaration& declaration : top) {
            check_names(declaration);
        }
        return breaches_;
    }

private:
    void require(bool holds, std::size_t at, const std::string& breach) {
        if (!holds) {
            breaches_.push_back(breach + ": " + lines_.at(tokens_[at].line));
        }
    }

    void check_syntax(std::size_t at) {
        const Token& token = tokens_[at];
        const Token& before = tokens_[at - 1];
        if (token.is_any_of({"if", "for", "while"})) {
            const Token& body = tokens_.at(partner(tokens_, at + 1) + 1);
            require(body == "{" || (token == "while" && before == "}" && body == ";"), at,
                    "a body without braces");
        }
        require(!token.is_any_of({"else", "do"}) || tokens_[at + 1].is_any_of({"{", "if"}), at,
                "a body without braces");
        require(!token.is_directive() || before.is_directive() || before.is_any_of({";", "{", "}"}),
                at, "a conditional within a statement");
        require(token.type != Token::Type::literal || before.type == Token::Type::symbol ||
                    before.type == Token::Type::literal || is_keyword(before.text),
                at, "a literal with a prefix or a separator");
        require(!token.is_any_of({"class", "union", "private", "typedef"}) &&
                    !(before == "struct" && tokens_[at + 1] == ":"),
                at, "a type that is not plain");
    }

    void check_top_level(const Declaration& declaration) {
        const std::size_t at = declaration.begin;
        const Token& first = tokens_[at];
        const bool is_substituted =
            first.is_any_of({"enum", "using"}) || matches(tokens_, at, {"constexpr", "int"});
        for (const std::string& name : declaration.names) {
            require(top_names_.insert(name).second || !is_substituted, at,
                    name + " is defined twice");
            const bool is_type = (declaration.kind == Declaration::Kind::structure ||
                                  first.is_any_of({"enum", "using"})) &&
                                 &name == declaration.names.data();
            require(is_capitalised(name) == is_type || is_foreign(name), at,
                    name + " begins with the wrong case");
        }
        require(
            first != "enum" || print(tokens_, at, declaration.end).find('=') == std::string::npos,
            at, "an enumerator with a value of its own");
        require(first == "enum" || declaration.names.size() < 2, at,
                "two variables in a statement");
    }

    // Where the type begins, if the word is a variable or parameter that is being declared; or 0.
    std::size_t type_before(std::size_t at) const {
        std::size_t type = at - 1;
        while (tokens_[type].is_any_of({"*", "&", "const", "volatile"})) {
            --type;
        }
        const Token& token = tokens_[type];
        const bool is_type =
            token.is_any_of({"void", "unsigned", "long", "wchar_t", "typename"}) ||
            (token.is_type_name() && (is_keyword(token.text) || !is_foreign(token.text))) ||
            (token.is_word() && tokens_[type - 1] == "::") ||
            (token == ">" && tokens_[type - 2] == "<");
        return is_type && tokens_[at + 1].is_any_of({"=", ";", ",", ")", "[", "{", ":", ">"}) ? type
                                                                                              : 0;
    }

    // A pointer to a function, or a second variable in the head of a `for`, where it does no harm.
    bool is_declared_without_type(std::size_t at) const {
        std::size_t start = at;
        while (!tokens_[start].is_any_of({"for", ";", "{", "}"}) && start > 0) {
            --start;
        }
        return matches(tokens_, at - 2, {"(", "*", tokens_[at].text, ")", "("}) ||
               (tokens_[start] == "for" && matches(tokens_, at - 1, {",", tokens_[at].text, "="}));
    }

    void check_one_variable(std::size_t at, std::size_t type) {
        type -= tokens_[type - 1] == "const" ? 1 : 0;
        if (tokens_[type - 1].is_any_of({";", "{", "}"})) {
            while (!tokens_[at].is_any_of({";", ","}) && !tokens_[at].closes()) {
                at = (tokens_[at].opens() ? partner(tokens_, at) : at) + 1;
            }
            require(tokens_[at] != ",", at, "two variables in a statement");
        }
    }

    void check_names(const Declaration& declaration) {
        Names own;
        for (const Declaration& member : members(tokens_, declaration)) {
            for (const std::string& name : member.names) {
                own.insert(name);
                require(name != declaration.names[0], member.begin, "a constructor");
            }
        }
        for (std::size_t at = declaration.begin + 1; at < declaration.end; ++at) {
            const std::string& name = tokens_[at].text;
            if (!tokens_[at].is_word() || is_foreign(name) || name == declaration.names.at(0) ||
                tokens_[at - 1].is_any_of({".", "->", "::"}) || tokens_[at + 1] == "::") {
                continue;
            }
            if (const std::size_t type = type_before(at);
                type != 0 || is_declared_without_type(at)) {
                own.insert(name);
                require(!top_names_.contains(name), at, name + " hides a name at the top");
                require(is_capitalised(name) == (tokens_[at - 1] == "typename"), at,
                        name + " begins with the wrong case");
                if (type != 0) {
                    check_one_variable(at, type);
                }
            }
            require(own.contains(name) || top_names_.contains(name), at,
                    name + " is neither ours nor qualified");
        }
    }

    Tokens tokens_;
    std::vector<std::string> lines_;
    Names top_names_;
    std::vector<std::string> breaches_;
};

}  // namespace

std::vector<std::string> breaches_of_dialect(std::string_view text) {
    return Checker(text).run();
}

}  // namespace sfxgen::minify
