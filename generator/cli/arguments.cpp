#include "cli/arguments.hpp"

// Older releases of Boost would use std::unary_function, which libc++ no longer has.
#include <boost/config.hpp>
#ifndef BOOST_NO_CXX98_FUNCTION_BASE
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif

#include <boost/program_options.hpp>
#include <numeric>

#include "cli/flags.hpp"
#include "cli/makeself_flags.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

namespace po = boost::program_options;

constexpr std::string_view blanks = " \t";

po::options_description known_flags() {
    po::options_description flags;
    for (const FlagGroup& group : flag_groups()) {
        for (const Flag& flag : group.flags) {
            const std::string names =
                std::string(flag.name) + (flag.letter != 0 ? std::string{',', flag.letter} : "");
            if (flag.value.empty()) {
                flags.add_options()(names.c_str(), "");
            } else {
                flags.add_options()(names.c_str(), po::value<std::string>());
            }
        }
    }
    return flags;
}

// The Levenshtein distance.
Size edit_distance(std::string_view from, std::string_view to) {
    std::vector<Size> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char character : from) {
        Size diagonal = row[0]++;
        for (Size i = 1; i < row.size(); ++i) {
            const Size substituted = diagonal + (character == to[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({substituted, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

std::optional<std::string> nearest(std::string_view word,
                                   const std::vector<std::string_view>& known) {
    const std::string typed = lower_case(word);
    const auto distance = [&](std::string_view name) {
        return typed.size() > 2 && name.starts_with(typed) ? 1 : edit_distance(typed, name);
    };
    const std::string_view best = *std::ranges::min_element(known, {}, distance);
    return distance(best) <= 2 && distance(best) < typed.size() ? std::optional<std::string>(best)
                                                                : std::nullopt;
}

UsageError unknown_flag(const std::string& word, const po::options_description& flags) {
    std::vector<std::string_view> names;
    for (const auto& flag : flags.options()) {
        names.emplace_back(flag->long_name());
    }
    const std::string name = word.substr(0, word.find('='));
    if (name.find_first_of(blanks) != std::string::npos) {
        return {'"' + word + '"', "unknown option; it has a space in it"};
    }
    if (name.starts_with("--") && find_makeself_flag(name) != nullptr) {
        return {word, "is an option of makeself's; sfxgen --makeself takes its whole command line"};
    }
    const auto guess =
        nearest(name.substr(std::min(name.find_first_not_of('-'), name.size())), names);
    return {word, guess ? "unknown option; did you mean --" + *guess + '?'
                        : "unknown option; see sfxgen --help"};
}

std::string trimmed(const std::string& text) {
    const Size start = std::min(text.find_first_not_of(blanks), text.size());
    return text.substr(start, text.find_last_not_of(blanks) + 1 - start);
}

// Looks up "--name" or "-n". Returns null for any other word.
const po::option_description* find_flag(const std::string& word,
                                        const po::options_description& flags) {
    const bool is_long = word.size() > 2 && word.starts_with("--");
    const bool is_short = word.size() == 2 && word[0] == '-' && word[1] != '-';
    return is_long || is_short ? flags.find_nothrow(is_long ? word.substr(2) : word, false)
                               : nullptr;
}

// Strips the blanks around a flag, which an editor hides. Values and file names keep theirs.
void strip_flag_line(std::string& line, const po::options_description& flags) {
    const std::string text = trimmed(line);
    const std::string first = text.substr(0, text.find_first_of(blanks));
    if (text == "--" || find_flag(text, flags) != nullptr) {
        line = text;
    } else if (find_flag(first, flags) != nullptr) {
        throw UsageError(text, "in a file of arguments, each goes on a line of its own");
    } else if (text.starts_with("--") &&
               find_flag(text.substr(0, text.find('=')), flags) != nullptr) {
        line.erase(0, line.find('-'));
    }
}

// Parses words up to the first that Boost has to handle: "--", joined letters or a mistake. Boost
// alone would take quadratic time, erasing words from the front, and refuses "--name=". As with
// getopt, a flag's value is the next word, whatever it looks like.
std::vector<po::option> parse_simple_words(std::vector<std::string>& words,
                                           const po::options_description& flags, bool are_lines) {
    std::vector<po::option> options;
    auto word = words.begin();
    for (; word != words.end(); ++word) {
        if (are_lines) {
            strip_flag_line(*word, flags);
        }
        if (word->size() < 2 || !word->starts_with('-')) {
            options.emplace_back("", std::vector{*word});
            continue;
        }
        const Size sign = word->starts_with("--") ? word->find('=') : std::string::npos;
        const auto* flag = find_flag(word->substr(0, sign), flags);
        const bool takes_value = flag != nullptr && flag->semantic()->min_tokens() > 0;
        if (flag == nullptr || (!takes_value && sign != std::string::npos)) {
            break;
        }
        std::vector<std::string> values;
        if (sign != std::string::npos) {
            values.push_back(word->substr(sign + 1));
        } else if (takes_value && word + 1 == words.end()) {
            throw UsageError(*word, "needs a value");
        } else if (takes_value) {
            values.push_back(*++word);
        }
        options.emplace_back(flag->long_name(), values);
    }
    words.erase(words.begin(), word);
    return options;
}

}  // namespace

Arguments::Arguments(const std::vector<std::string>& words, bool are_lines) {
    const po::options_description flags = known_flags();
    // No abbreviations: a new flag would make some of them ambiguous, and break scripts.
    const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    try {
        const po::parsed_options parsed = po::command_line_parser(words)
                                              .options(flags)
                                              .style(style)
                                              .extra_style_parser([&](auto& rest) {
                                                  return parse_simple_words(rest, flags, are_lines);
                                              })
                                              .run();
        for (const po::option& option : parsed.options) {
            auto& values = option.position_key >= 0 ? operands_ : given_[option.string_key];
            values.insert(values.end(), option.value.begin(), option.value.end());
        }
    } catch (const po::unknown_option& error) {
        throw unknown_flag(error.get_option_name(), flags);
    } catch (const po::error& error) {
        throw UsageError("wrong usage", printable(error.what()));
    }
}

bool Arguments::has(const std::string& name) {
    used_.insert(name);
    return given_.contains(name);
}

std::vector<std::string> Arguments::values(const std::string& name) {
    return has(name) ? given_[name] : std::vector<std::string>{};
}

std::optional<std::string> Arguments::value(const std::string& name) {
    const std::vector<std::string> all = values(name);
    if (all.size() > 1) {
        throw UsageError("--" + name, "is given more than once");
    }
    return all.empty() ? std::nullopt : std::optional(all[0]);
}

std::optional<std::size_t> Arguments::choice(const std::string& name,
                                             const std::vector<std::string_view>& choices) {
    const auto word = value(name);
    if (!word) {
        return std::nullopt;
    }
    if (const auto found = std::ranges::find(choices, trimmed(*word)); found != choices.end()) {
        return found - choices.begin();
    }
    std::string list;
    for (const std::string_view known : choices) {
        list += (list.empty() ? "" : ", ") + std::string(known);
    }
    const auto guess = nearest(*word, choices);
    throw UsageError(*word, "unknown " + name + "; " +
                                (guess ? "did you mean " + *guess + "? Choose" : "choose") +
                                " from " + list);
}

std::optional<std::size_t> Arguments::one_of(const std::vector<std::string>& names) {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (has(names[i])) {
            if (found) {
                throw UsageError("--" + names[i], "cannot be combined with --" + names[*found]);
            }
            found = i;
        }
    }
    return found;
}

std::vector<std::string> Arguments::peek(const std::string& name) const {
    return given_.contains(name) ? given_.at(name) : std::vector<std::string>{};
}

void Arguments::merge(const Arguments& other, const std::set<std::string>& except) {
    for (const auto& [name, values] : other.given_) {
        if (!except.contains(name) && given_[name] != values) {
            given_[name].insert(given_[name].end(), values.begin(), values.end());
        }
    }
}

std::vector<std::string> Arguments::canonical_words() const {
    std::vector<std::string> words;
    for (const auto& [name, values] : given_) {
        if (name != "quiet" && name != "threads") {
            words.push_back("--" + name);
            for (const std::string& value : values) {
                words.push_back('=' + value);
            }
        }
    }
    words.emplace_back("--");
    words.insert(words.end(), operands_.begin(), operands_.end());
    return words;
}

void Arguments::reject_unused(std::string_view context) const {
    for (const auto& [name, values] : given_) {
        if (!used_.contains(name)) {
            throw UsageError("--" + name, "does not apply to " + std::string(context));
        }
    }
}

}  // namespace sfxgen
