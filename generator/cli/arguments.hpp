// The flags of a command line, before their meaning is looked at.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace sfxgen {

class Arguments {
public:
    // Throws a UsageError for an unknown flag or a missing value. If the words are the lines of a
    // file, blanks around a flag do not count.
    explicit Arguments(const std::vector<std::string>& words, bool are_lines = false);

    // Each of these takes a long name without dashes, and marks the flag as understood.
    bool has(const std::string& name);
    std::optional<std::string> value(const std::string& name);
    std::vector<std::string> values(const std::string& name);
    // The position of the value among `choices`.
    std::optional<std::size_t> choice(const std::string& name,
                                      const std::vector<std::string_view>& choices);

    // Without marking it.
    std::vector<std::string> peek(const std::string& name) const;
    // Takes on the flags of `other`, but for these. One that says the same again counts once.
    void adopt(const Arguments& other, const std::set<std::string>& except);

    const std::vector<std::string>& operands() const { return operands_; }
    // The flags in one spelling and order, then the operands. Those that change no byte of an
    // output are left out.
    std::vector<std::string> deciding_words() const;

    // A flag that would be ignored is a mistake. `context` completes "does not apply to ...".
    void reject_the_rest(std::string_view context) const;

private:
    std::map<std::string, std::vector<std::string>> given_;
    std::set<std::string> understood_;
    std::vector<std::string> operands_;
};

}  // namespace sfxgen
