#include "cli/arguments.hpp"

#include <boost/program_options.hpp>
#include <numeric>

#include "cli/flags.hpp"
#include "cli/makeself_flags.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

namespace po = boost::program_options;

po::options_description known_flags() {
    po::options_description flags;
    for (const Task& task : flags_by_task()) {
        for (const Flag& flag : task.flags) {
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

// Insertions, deletions and substitutions.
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
    if (name.starts_with("--") && find_makeself_flag(name) != nullptr) {
        return {word, "is an option of makeself's; sfxgen --makeself takes its whole command line"};
    }
    const auto guess =
        nearest(name.substr(std::min(name.find_first_not_of('-'), name.size())), names);
    return {word, guess ? "unknown option; did you mean --" + *guess + '?'
                        : "unknown option; see sfxgen --help"};
}

// A value is the next word whatever it looks like, as with getopt.
std::vector<po::option> take_flag_and_value(std::vector<std::string>& words,
                                            const po::options_description& flags) {
    const std::string& word = words.at(0);
    const bool is_long = word.size() > 2 && word.starts_with("--");
    const bool is_short = word.size() == 2 && word[0] == '-' && word[1] != '-';
    const auto* flag =
        is_long || is_short ? flags.find_nothrow(is_long ? word.substr(2) : word, false) : nullptr;
    if (flag == nullptr || flag->semantic()->min_tokens() == 0) {
        return {};
    }
    if (words.size() < 2) {
        throw UsageError(word, "needs a value");
    }
    const po::option option(flag->long_name(), {words[1]});
    words.erase(words.begin(), words.begin() + 2);
    return {option};
}

}  // namespace

Arguments::Arguments(const std::vector<std::string>& words) {
    const po::options_description flags = known_flags();
    // No abbreviations: a new flag would make some of them ambiguous, and break scripts.
    const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    try {
        const po::parsed_options parsed =
            po::command_line_parser(words)
                .options(flags)
                .style(style)
                .extra_style_parser([&](auto& rest) { return take_flag_and_value(rest, flags); })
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
    understood_.insert(name);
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
    if (const auto found = std::ranges::find(choices, *word); found != choices.end()) {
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

std::vector<std::string> Arguments::peek(const std::string& name) const {
    return given_.contains(name) ? given_.at(name) : std::vector<std::string>{};
}

void Arguments::adopt(const Arguments& other, const std::set<std::string>& except) {
    for (const auto& [name, values] : other.given_) {
        if (!except.contains(name) && given_[name] != values) {
            given_[name].insert(given_[name].end(), values.begin(), values.end());
        }
    }
}

void Arguments::reject_the_rest(std::string_view context) const {
    for (const auto& [name, values] : given_) {
        if (!understood_.contains(name)) {
            throw UsageError("--" + name, "does not apply to " + std::string(context));
        }
    }
}

}  // namespace sfxgen
