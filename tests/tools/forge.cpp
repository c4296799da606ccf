// Makes inputs for the end-to-end tests.
//   forge wrap [CONTENT [VERSION]] <INDEX  a container with valid checksums around any index;
//                                          a | in the content begins a block
//   forge copies COUNT SIZE                a container with so many copies of one file
//   forge links BLOCKS LINKS               one whose delta has so many of each
//   forge lock PASSWORD <CONTAINER         it, encrypted with the lowest work factor
//   forge program GROWN                    machine code; see unit/sample_data.hpp
//   forge jar COUNT SIZE EDITS             a zip file; see unit/deflated_data.hpp
//   forge png SEED SIDE MARKED-ROW         a picture
#include <iostream>
#include <iterator>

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

}  // namespace

int main(int count, char** arguments) {
    const std::vector<std::string> words(arguments + 1, arguments + count);
    if (words.size() == 3 && (words[0] == "copies" || words[0] == "links")) {
        std::cout << sfxgen::as_text((words[0] == "copies" ? with_copies : with_links)(
            std::stoull(words[1]), std::stoull(words[2])));
    } else if (words.size() == 2 && words[0] == "lock") {
        std::cout << sfxgen::as_text(
            locked(Bytes(std::istreambuf_iterator<char>(std::cin), {}), words[1]));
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
