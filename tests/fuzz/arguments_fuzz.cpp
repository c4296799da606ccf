// Any command line, with its globs, and any answers at the terminal, to a sound archive of each
// kind. The first byte chooses the archive. Then come the answers and each argument, ended by a
// zero.
#include "fuzz/outcome.hpp"

namespace sfxgen::test {
namespace {

struct Sample {
    std::string container;
    Program program = Program::extractor;
};

Tree version(const std::string& number) {
    return folder_of(
        {{"run", file_of("#!/bin/sh\n", 0755)},
         {"terms", file_of("Be \33kind.\r\n")},
         {"über [" + number + "]", folder_of({{"empty", {}}, {"link", link_to("../run")}})}});
}

}  // namespace

void try_input(Input input) {
    static const Sample samples[] = {
        {pack(version("2"))},
        {pack(version("2"), version("1"))},
        {pack(
            version("2"), {},
            R"(-q app -o out --run ./run --run-arg "it's" --license app/terms --cleanup ./run --sha256)")},
        {pack(version("2"), {},
              R"(-q app -o out --run ./run --label L --needroot --target '$HOME/${HOME}$$')")},
        {pack(version("2"), {},
              "--makeself -q --license app/terms --lsm app/terms --cleanup ./run --export-conf "
              "--nooverwrite app out L ./run a"),
         Program::makeself}};
    static const Tree root = read_tree(lay_out(folder_of({{"base", version("1")}, {"tmp", {}}})));
    const Sample& sample = input.take_one_of(samples);
    Disk disk(lay_out(root), {});
    std::vector<std::string> words;
    for (const ByteView word : input.take_parts({"\0", 1})) {
        words.emplace_back(as_text(word));
    }
    disk.typed = words[0];
    if (words.size() % 2 > 0) {
        disk.variables["HOME"] = "home";
    }
    const int status =
        run_on(disk, sample.container, {words.begin() + 1, words.end()}, sample.program);
    require_plain_words(disk, status);
    if (status != 0) {
        require_same(root, read_tree(disk.nodes), {});
    }
}

}  // namespace sfxgen::test
