// Makes inputs for the end-to-end tests.
//   forge wrap [CONTENT [VERSION]] <INDEX  a container with valid checksums around any index;
//                                          a | in the content begins a block
//   forge copies COUNT SIZE                a container with so many copies of one file
//   forge links BLOCKS LINKS               one whose delta has so many of each
//   forge lock PASSWORD <CONTAINER         it, encrypted with the lowest work factor
//   forge program GROWN                    machine code; see unit/sample_data.hpp
//   forge jar COUNT SIZE EDITS             a zip file; see unit/deflated_data.hpp
//   forge png SEED SIDE MARKED-ROW         a picture
//   forge pixels SEED WIDTH HEIGHT         waves with some grain, as a PPM file
//   forge zlib, forge ascii85              standard input, encoded as in a PDF
#include <iostream>
#include <iterator>
#include <random>

#include "decoders/deflate/wrappers.hpp"
#include "format.hpp"
#include "protect/encryption.hpp"
#include "tools/stored_container.hpp"
#include "unit/deflated_data.hpp"

namespace {

using sfxgen::Bytes;
using sfxgen::Size;

void put_name(Bytes& index, Size tag, const std::string& name) {
    index.insert(index.end(), {static_cast<sfxgen::Byte>(tag), 0});
    sfxgen::put_string(index, name);
}

void put_numbers(Bytes& index, Size count, Size value) {
    while (count-- > 0) {
        sfxgen::put_number(index, value);
    }
}

Bytes with_copies(Size count, Size size) {
    Bytes index = {0};
    sfxgen::put_number(index, count);
    for (Size number = 0; number < count; ++number) {
        put_name(index, number == 0 ? int{sfx::file_kind} : sfx::duplicate_tag,
                 std::to_string(count * 10 + number));
    }
    put_numbers(index, count, 0644);
    put_numbers(index, count, 0);
    for (Size number = 0; number < count; ++number) {
        sfxgen::put_number(index, number == 0 ? size : number);
    }
    index.push_back(0);
    return sfxgen::test::stored_container({index, Bytes(size)}, 2);
}

// The first link takes all blocks, of one byte each, and every link copies the first byte.
Bytes with_links(Size block_count, Size link_count) {
    Bytes new_sizes;
    Bytes jumps;
    sfxgen::put_number(new_sizes, block_count);
    put_numbers(new_sizes, link_count - 1, 0);
    sfxgen::put_signed(jumps, -static_cast<sfxgen::Signed>(block_count));
    put_numbers(jumps, link_count - 1, 1);
    Bytes index = {sfx::delta_setting, 1};
    for (const Bytes& column : {new_sizes, Bytes(link_count, 2), jumps, Bytes()}) {
        sfxgen::put_column(index, column);
    }
    index.insert(index.end(), {0, 1});
    put_name(index, sfx::file_kind, "linked");
    for (const Size field : {Size{0644}, Size{0}, block_count + link_count, Size{0}}) {
        sfxgen::put_number(index, field);
    }
    std::vector blocks(block_count + 1, sfxgen::as_bytes("x"));
    blocks[0] = index;
    return sfxgen::test::stored_container(blocks, 2);
}

Bytes locked(const Bytes& container, const std::string& password) {
    using sfxgen::File;
    sfxgen::Payload payload(File::temporary("", "plain"), 0);
    File plain = File::temporary("", "plain");
    plain.write(container);
    payload.replace_with(std::move(plain));
    sfxgen::encrypt(payload, password, File::temporary("", "encrypted"), 1);
    return payload.file().read_at(0, payload.file().size());
}

Bytes standard_input() {
    return {std::istreambuf_iterator<char>(std::cin), {}};
}

void print_pixels(unsigned seed, int width, int height) {
    std::minstd_rand random(seed);
    const auto wave = [](int phase) { return std::abs(phase % 128 - 64); };
    std::cout << "P6 " << width << ' ' << height << " 255\n";
    for (int y = 0; y < height; ++y) {
        std::string row;
        for (int x = 0; x < width; ++x) {
            const int light =
                wave(x * y / 64) + wave(y * 3 + x) + static_cast<int>(random() % (1 + wave(x / 2)));
            for (const int tint : {wave(x + static_cast<int>(seed)), 30, wave(y)}) {
                row += static_cast<char>(light + tint * 3 / 4);
            }
        }
        std::cout << row;
    }
}

void print_ascii85(const Bytes& bytes) {
    std::string text;
    for (Size at = 0; at < bytes.size(); at += 4) {
        Size word = sfx::reverse_bytes(sfxgen::get_field(bytes, at, 4));
        const bool is_zero = word == 0 && at + 4 <= bytes.size();
        std::string group;
        for (; group.size() < 5; word /= 85) {
            group.insert(0, 1, static_cast<char>('!' + word % 85));
        }
        text += is_zero ? "z" : group.substr(0, bytes.size() - at + 1);
    }
    for (Size at = 0; at < text.size(); at += 72) {
        std::cout << text.substr(at, 72) << '\n';
    }
    std::cout << "~>";
}

}  // namespace

int main(int count, char** arguments) {
    const std::vector<std::string> words(arguments + 1, arguments + count);
    if (words.size() == 3 && (words[0] == "copies" || words[0] == "links")) {
        std::cout << sfxgen::as_text((words[0] == "copies" ? with_copies : with_links)(
            std::stoull(words[1]), std::stoull(words[2])));
    } else if (words.size() == 2 && words[0] == "lock") {
        std::cout << sfxgen::as_text(locked(standard_input(), words[1]));
    } else if (!words.empty() && words[0] == "wrap") {
        const Bytes index = standard_input();
        const std::string content = words.size() > 1 ? words[1] : "";
        std::vector<sfxgen::ByteView> blocks = {index};
        for (Size start = 0, end = 0; start < content.size(); start = end) {
            end = std::min(content.find('|', start + 1), content.size());
            blocks.push_back(sfxgen::as_bytes(content).subspan(start, end - start));
        }
        const auto version = static_cast<sfxgen::Byte>(words.size() > 2 ? std::stoi(words[2]) : 1);
        std::cout << sfxgen::as_text(sfxgen::test::stored_container(blocks, version));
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
    } else if (words.size() == 4 && words[0] == "pixels") {
        print_pixels(std::stoul(words[1]), std::stoi(words[2]), std::stoi(words[3]));
    } else if (words.size() == 1 && words[0] == "zlib") {
        std::cout << sfxgen::as_text(sfxgen::test::deflated(standard_input(), {.window_bits = 15}));
    } else if (words.size() == 1 && words[0] == "ascii85") {
        print_ascii85(standard_input());
    } else {
        return 2;
    }
}
