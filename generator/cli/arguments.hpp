// The flags and operands of a command line, split up but not yet interpreted.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace sfxgen {

class Arguments {
public:
    // Throws a UsageError for an unknown flag or a missing value. With `are_lines` the words are
    // the lines of an --args file, and blanks around a flag are ignored.
    explicit Arguments(const std::vector<std::string>& words, bool are_lines = false);

    // Each of these takes a long name without dashes, and marks the flag as used.
    bool has(const std::string& name);
    std::optional<std::string> value(const std::string& name);
    std::vector<std::string> values(const std::string& name);
    // The position of the value among `choices`.
    std::optional<std::size_t> choice(const std::string& name,
                                      const std::vector<std::string_view>& choices);
    // The position in `names` of the flag that is given. Throws if more than one is.
    std::optional<std::size_t> one_of(const std::vector<std::string>& names);

    // Like values(), but does not mark the flag as used.
    std::vector<std::string> peek(const std::string& name) const;
    // Adds the flags of `other` that are not in `except`. An identical repeat counts once.
    void merge(const Arguments& other, const std::set<std::string>& except);

    const std::vector<std::string>& operands() const { return operands_; }
    // The flags in sorted long form, then the operands. Flags that cannot change the output are
    // left out. --if-changed compares these words.
    std::vector<std::string> canonical_words() const;

    // Throws for a flag that was given but never used. `context` completes "does not apply to ...".
    void reject_unused(std::string_view context) const;

private:
    std::map<std::string, std::vector<std::string>> given_;
    std::set<std::string> used_;
    std::vector<std::string> operands_;
};

}  // namespace sfxgen
