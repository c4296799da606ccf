#include "emit/paste.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

#include "support/embedded.hpp"

namespace sfxgen {
namespace {

class Paster {
public:
    explicit Paster(const Features& features) : features_(features) {}

    void paste(const std::string& file) {
        if (!pasted_.insert(file).second) {
            return;
        }
        // The opening comment stays with the file's own code, behind all that the file includes.
        std::string opening =
            features_.contains("SFX_READABLE") ? std::string(heading_mark) + file + '\n' : "";
        bool has_begun = false;
        std::istringstream lines{std::string(embedded_file(file).value())};
        for (std::string line; std::getline(lines, line);) {
            if (track_conditions(line) || !is_active() || line == "#pragma once") {
                continue;
            }
            if (line.starts_with("#include \"")) {
                const std::size_t start = line.find('"') + 1;
                paste(line.substr(start, line.find('"', start) - start));
            } else if (!has_begun && (line.empty() || line.starts_with("//"))) {
                add_line(opening, line);
            } else {
                text_ += std::exchange(has_begun, true) ? "" : opening;
                add_line(text_, line);
            }
        }
        add_line(text_, "");
    }

    const std::string& text() const { return text_; }

private:
    enum class Branch { taken, skipped, foreign };

    static void add_line(std::string& text, const std::string& line) {
        if (!line.empty() || !(text.empty() || text.ends_with("\n\n"))) {
            text += line + '\n';
        }
    }

    // Switches, each perhaps negated, joined by || and &&.
    bool holds(const std::string& condition) const {
        std::istringstream words(condition);
        bool all = true;
        for (std::string word; words >> word && word != "//";) {
            if (word == "||") {
                if (all) {
                    return true;
                }
                all = true;
            } else if (word != "&&") {
                const bool negated = word[0] == '!';
                all = all && features_.contains(word.substr(negated ? 1 : 0)) != negated;
            }
        }
        return all;
    }

    // Returns whether the line belongs to a condition of ours.
    bool track_conditions(const std::string& line) {
        if (line.starts_with("#if SFX_") || line.starts_with("#if !SFX_")) {
            open_.push_back(holds(line.substr(3)) ? Branch::taken : Branch::skipped);
            return true;
        }
        if (line.starts_with("#if")) {
            open_.push_back(Branch::foreign);
            return false;
        }
        const bool is_ours = !open_.empty() && open_.back() != Branch::foreign;
        if (line.starts_with("#endif")) {
            open_.pop_back();
            return is_ours;
        }
        if (line.starts_with("#else") && is_ours) {
            open_.back() = open_.back() == Branch::taken ? Branch::skipped : Branch::taken;
            return true;
        }
        return false;
    }

    bool is_active() const { return std::ranges::count(open_, Branch::skipped) == 0; }

    const Features& features_;
    std::set<std::string> pasted_ = {"features.hpp"};
    std::vector<Branch> open_;
    std::string text_;
};

}  // namespace

std::string paste_templates(const std::vector<std::string>& files, const Features& features) {
    Paster paster(features);
    for (const std::string& file : files) {
        paster.paste(file);
    }
    return paster.text();
}

}  // namespace sfxgen
