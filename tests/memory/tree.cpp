#include "memory/tree.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "emit/image.hpp"
#include "emit/shell.hpp"
#include "support/file.hpp"
#include "support/text.hpp"

namespace sfxgen::test {
namespace {

namespace fs = std::filesystem;

Size add_nodes(Nodes& nodes, const Tree& tree, Size device) {
    const Size number = nodes.size();
    nodes.push_back({tree.kind, tree.mode, tree.owner, tree.time, device, tree.bytes, {}});
    for (const auto& [name, child] : tree.children) {
        const Size added = add_nodes(nodes, child, name == "mount" ? device + 1 : device);
        nodes[number].children[name] = added;
    }
    return number;
}

void write_tree(const Tree& tree, const fs::path& path) {
    if (tree.kind == sfx::link_kind) {
        fs::create_symlink(tree.bytes, path);
        return;
    }
    if (tree.is_folder()) {
        fs::create_directory(path);
    } else {
        std::ofstream(path, std::ios::binary) << tree.bytes;
    }
    for (const auto& [name, child] : tree.children) {
        write_tree(child, path / name);
    }
    fs::permissions(path, static_cast<fs::perms>(tree.mode));
}

}  // namespace

const Tree* Tree::child(const std::string& name, const Traits& traits) const {
    for (const auto& [listed, tree] : children) {
        if (traits.fold(listed) == traits.fold(name)) {
            return &tree;
        }
    }
    return nullptr;
}

Tree file_of(std::string bytes, Size mode) {
    return {sfx::file_kind, mode, std::move(bytes), {}};
}

Tree link_to(std::string target) {
    return {sfx::link_kind, 0777, std::move(target), {}};
}

Tree folder_of(std::map<std::string, Tree> children, Size mode) {
    return {sfx::folder_kind, mode, "", std::move(children)};
}

Nodes lay_out(const Tree& root) {
    Nodes nodes;
    add_nodes(nodes, root, 0);
    return nodes;
}

Tree read_tree(const Nodes& nodes, Size number) {
    const Node& node = nodes[number];
    Tree tree{node.kind, node.mode, node.bytes, {}, node.owner, number, node.time};
    for (const auto& [name, child] : node.children) {
        tree.children[name] = read_tree(nodes, child);
    }
    return tree;
}

std::string listing(const Tree& tree, const std::string& path) {
    std::ostringstream text;
    text << '\n'
         << "fdl"[tree.kind] << ' ' << std::oct << tree.mode << ' ' << path << ' '
         << printable(tree.bytes.substr(0, 20));
    for (const auto& [name, child] : tree.children) {
        text << listing(child, std::string(path).append("/").append(name));
    }
    return text.str();
}

std::string difference(const Tree& expected, const Tree& found, const Traits& names,
                       const std::string& path) {
    const char* what = expected.kind != found.kind                               ? "kind"
                       : expected.bytes != found.bytes                           ? "bytes"
                       : expected.mode != found.mode                             ? "mode"
                       : expected.owner != found.owner                           ? "owner"
                       : expected.number != 0 && expected.number != found.number ? "inode"
                                                                                 : nullptr;
    std::string first = what != nullptr ? path + ": wrong " + what : "";
    for (const auto& [name, child] : found.children) {
        const Tree* wanted = expected.child(name, names);
        const std::string place = std::string(path).append("/").append(name);
        if (first.empty()) {
            first = wanted == nullptr ? place + ": left" : difference(*wanted, child, names, place);
        }
    }
    for (const auto& [name, child] : expected.children) {
        if (first.empty() && found.child(name, names) == nullptr) {
            first.append(path).append("/").append(name).append(": missing");
        }
    }
    return first;
}

std::string pack(const Tree& app, const std::optional<Tree>& base, const std::string& flags,
                 const std::optional<Tree>& later_base) {
    std::string folder = fs::temp_directory_path() / "sfxgen-test-XXXXXX";
    if (::mkdtemp(folder.data()) == nullptr) {
        throw std::runtime_error("no temporary folder");
    }
    write_tree(app, folder + "/app");
    write_tree(base.value_or(Tree{}), folder + "/base");
    write_tree(later_base.value_or(Tree{}), folder + "/later");
    ::setenv("SCRATCH", folder.c_str(), 1);
    ::setenv("SFXGEN", SFXGEN_PROGRAM, 1);
    ::setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
    const std::string command = R"(cd "$SCRATCH" && "$SFXGEN" )" + flags;
    const int status = std::system((command + (base ? " --base base" : "") +
                                    (later_base ? " --base later" : "") + " && chmod -R u+w .")
                                       .c_str());
    const std::optional<File> file =
        status == 0 ? std::optional(File::open(folder + "/out")) : std::nullopt;
    fs::remove_all(folder);
    if (!file) {
        throw std::runtime_error("sfxgen failed");
    }
    const Bytes archive = file->read_at(0, file->size());
    const Size start = elf_image_size(archive).value_or(shell_image_size(archive).value_or(0));
    return std::string(as_text(archive).substr(start));
}

}  // namespace sfxgen::test
