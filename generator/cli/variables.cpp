#include "cli/variables.hpp"

#include "support/error.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// Of the name at the start, which may end as ProgramFiles(x86) does; 0 if there is none.
Size variable_name_size(std::string_view text) {
    const Size size = identifier_size(text);
    if (size == 0 || !text.substr(size).starts_with('(')) {
        return size;
    }
    const Size inner = identifier_size(text.substr(size + 1));
    return text.substr(size + 1 + inner).starts_with(')') ? size + inner + 2 : size;
}

void check_dollars(const std::string& flag, std::string_view text) {
    for (Size at = 0; (at = text.find('$', at)) != std::string::npos; at += 2) {
        const std::string_view rest = text.substr(at + 1);
        const Size braced = rest.starts_with('{') ? variable_name_size(rest.substr(1)) : 0;
        if (!rest.starts_with('$') && identifier_size(rest) == 0 &&
            (braced == 0 || !rest.substr(braced + 1).starts_with('}'))) {
            throw UsageError(flag, "can hold $NAME, ${NAME} and $$, but no other use of $");
        }
    }
}

}  // namespace

std::string with_variables(const std::string& flag, const std::string& text, System system) {
    check_dollars(flag, text);
    std::string result;
    for (std::string_view rest = text; !rest.empty();) {
        const bool may_expand =
            system == System::windows || (system == System::either && result.empty());
        const Size size =
            may_expand && rest.starts_with('%') ? variable_name_size(rest.substr(1)) : 0;
        if (size > 0 && rest.substr(size + 1).starts_with('%')) {
            result.append("${").append(rest.substr(1, size)).append("}");
            rest.remove_prefix(size + 2);
        } else {
            result += rest[0];
            rest.remove_prefix(system == System::windows && rest.starts_with("%%") ? 2 : 1);
        }
    }
    return result;
}

}  // namespace sfxgen
