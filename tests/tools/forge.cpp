// Makes inputs for the end-to-end tests.
//   forge wrap [CONTENT [VERSION]] <INDEX  a container with valid checksums around any index;
//                                          a | in the content begins a block
//   forge damage FILE START COUNT          damaged-1 and so on: cuts and flipped bits from START on
//   forge program GROWN                    machine code; see unit/sample_data.hpp
//   forge jar COUNT SIZE EDITS             a zip file; see unit/deflated_data.hpp
//   forge png SEED SIDE MARKED-ROW         a picture
#include <fstream>
#include <iostream>
#include <iterator>
#include <random>

#include "tools/stored_container.hpp"
#include "unit/deflated_data.hpp"

namespace {

using sfxgen::Bytes;
using sfxgen::Size;

void write_damaged(const Bytes& whole, Size start, Size count) {
    std::mt19937 random(whole.size());
    for (Size number = 1; number <= count; ++number) {
        Bytes bytes = whole;
        // A third go to the start, where the headers and the index are.
        const Size reach =
            number % 3 == 0 ? std::min<Size>(80, whole.size() - start) : whole.size() - start;
        const Size at = start + random() % reach;
        if (number % 5 == 0) {
            bytes.resize(at);
        } else {
            bytes[at] ^= 1 << random() % 8;
        }
        std::ofstream("damaged-" + std::to_string(number), std::ios::binary)
            << sfxgen::as_text(bytes);
    }
}

}  // namespace

int main(int count, char** arguments) {
    const std::vector<std::string> words(arguments + 1, arguments + count);
    if (words.size() == 4 && words[0] == "damage") {
        std::ifstream file(words[1], std::ios::binary);
        write_damaged(Bytes(std::istreambuf_iterator<char>(file), {}), std::stoull(words[2]),
                      std::stoull(words[3]));
    } else if (!words.empty() && words[0] == "wrap") {
        const Bytes index(std::istreambuf_iterator<char>(std::cin), {});
        const std::string content = words.size() > 1 ? words[1] : "";
        const Size cut = std::min(content.find('|'), content.size());
        const auto version = static_cast<sfxgen::Byte>(words.size() > 2 ? std::stoi(words[2]) : 1);
        std::cout << sfxgen::as_text(
            sfxgen::test::stored_container({index, sfxgen::as_bytes(content.substr(0, cut)),
                                            sfxgen::as_bytes(content.substr(cut))},
                                           version));
    } else if (words.size() == 2 && words[0] == "program") {
        std::cout << sfxgen::as_text(sfxgen::test::program(1, std::stoull(words[1])));
    } else if (words.size() == 4 && words[0] == "jar") {
        std::cout << sfxgen::as_text(sfxgen::test::jar_of(
            std::stoull(words[1]), std::stoull(words[2]), std::stoull(words[3])));
    } else if (words.size() == 4 && words[0] == "png") {
        const Size side = std::stoull(words[2]);
        std::cout << sfxgen::as_text(
            sfxgen::test::png_of({.width = side,
                                  .height = side,
                                  .seed = static_cast<sfxgen::U32>(std::stoul(words[1])),
                                  .marked_row = std::stoull(words[3])}));
    } else {
        return 2;
    }
}
