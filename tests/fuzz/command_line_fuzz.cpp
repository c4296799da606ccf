// Any words, each ended by a zero, as sfxgen's command line or makeself's. They are only
// understood.
#include <filesystem>

#include "cli/command_line.hpp"
#include "fuzz/target.hpp"

void sfxgen::test::try_input(Input input) {
    // Files that flags name are read, so no word may lead out of a folder that has none.
    [[maybe_unused]] static const bool is_nowhere = [] {
        std::string folder = std::filesystem::temp_directory_path() / "sfxgen-test-XXXXXX";
        std::filesystem::current_path(::mkdtemp(folder.data()));
        return std::filesystem::remove(folder);
    }();
    std::vector<std::string> words;
    for (const ByteView word : input.take_parts({"\0", 1})) {
        std::ranges::replace(words.emplace_back(as_text(word)), '/', '_');
    }
    std::cerr.setstate(std::ios::failbit);  // its warnings
    try {
        parse_command_line(words);
    } catch (const std::runtime_error& error) {
        std::cerr.clear();
        require(printable(error.what()) == error.what(), "a message is not plain text");
    }
}
