#include <algorithm>
#include <map>

#include "emit/minify/declarations.hpp"
#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

using Kind = Declaration::Kind;
using Positions = std::map<std::string, std::vector<std::size_t>, std::less<>>;

class Usage {
public:
    explicit Usage(const Tokens& tokens) : declared_(declarations(tokens)) {
        for (std::size_t at = 0; at < tokens.size(); ++at) {
            if (tokens[at].is_word() && (at == 0 || tokens[at - 1] != "::")) {
                const bool is_member = at > 0 && tokens[at - 1].is_any_of({".", "->"});
                (is_member ? as_member_ : as_plain_name_)[tokens[at].text].push_back(at);
            } else if (tokens[at].is_word()) {
                qualified_.insert(tokens[at].text);
            }
        }
    }

    const std::vector<Declaration>& declared() const { return declared_; }

    bool needs(const Declaration& declaration) {
        if (declaration.kind == Kind::prototype) {
            return is_used_before_definition(declaration);
        }
        return std::ranges::any_of(declaration.names, [&](const std::string& name) {
            return std::ranges::any_of(as_plain_name_[name],
                                       [&](std::size_t at) { return !declares(at, name); });
        });
    }

    bool needs_method(const Declaration& structure, const Declaration& method) {
        const std::string& name = method.names[0];
        return name == "begin" || name == "end" || !as_member_[name].empty() ||
               std::ranges::any_of(as_plain_name_[name], [&](std::size_t at) {
                   return contains(structure, at) && !contains(method, at);
               });
    }

    bool needs_constant(const Declaration& structure, const Declaration& constant) {
        return qualified_.contains(constant.names.at(0)) || needs_method(structure, constant);
    }

private:
    static bool contains(const Declaration& declaration, std::size_t at) {
        return declaration.begin <= at && at < declaration.end;
    }

    const Declaration& around(std::size_t at) const {
        return *std::ranges::upper_bound(declared_, at, {}, &Declaration::end);
    }

    // Whether the token at `at` lies in a declaration of `name`.
    bool declares(std::size_t at, const std::string& name) const {
        return std::ranges::count(around(at).names, name) != 0;
    }

    bool is_used_before_definition(const Declaration& prototype) {
        for (const std::size_t at : as_plain_name_[prototype.names[0]]) {
            if (!declares(at, prototype.names[0])) {
                return true;
            }
            if (around(at).kind == Kind::function) {
                break;
            }
        }
        return false;
    }

    std::vector<Declaration> declared_;
    Positions as_plain_name_;
    Positions as_member_;
    Names qualified_;
};

bool drop_unused(Tokens& tokens, const Names& roots) {
    Usage usage(tokens);
    std::vector<Declaration> unused;
    for (const Declaration& declaration : usage.declared()) {
        if (declaration.names.empty() || roots.contains(declaration.names[0])) {
            continue;
        }
        if (!usage.needs(declaration)) {
            unused.push_back(declaration);
            continue;
        }
        for (const Declaration& member : members(tokens, declaration)) {
            if (member.kind == Kind::function ? !usage.needs_method(declaration, member)
                                              : tokens[member.begin] == "static" &&
                                                    !usage.needs_constant(declaration, member)) {
                unused.push_back(member);
            }
        }
    }
    std::for_each(unused.rbegin(), unused.rend(), [&](const Declaration& declaration) {
        replace(tokens, declaration.begin, declaration.end);
    });
    return !unused.empty();
}

}  // namespace

void unwrap_namespace(Tokens& tokens) {
    for (std::size_t at = tokens.size(); at-- > 0;) {
        if (matches(tokens, at, {"namespace", "sfx", "{"})) {
            const std::size_t closer = partner(tokens, at + 2);
            replace(tokens, closer, closer + 1);
            replace(tokens, at, at + 3);
        } else if (matches(tokens, at, {"using", "namespace", "sfx", ";"})) {
            replace(tokens, at, at + 4);
        } else if (matches(tokens, at, {"sfx", "::"})) {
            replace(tokens, at, at + 2);
        }
    }
}

void prune(Tokens& tokens, const Names& roots) {
    unwrap_namespace(tokens);
    while (drop_unused(tokens, roots)) {
    }
}

}  // namespace sfxgen::minify
