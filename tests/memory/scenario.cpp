#include "memory/scenario.hpp"

#include <algorithm>
#include <array>

namespace sfxgen::test {
namespace {

// Few, so that the versions meet often.
constexpr std::array<std::array<const char*, 2>, 3> spellings = {
    {{"a", "A"}, {"b.txt", "B.txt"}, {"über", "Über"}}};

struct Refusal {};

class Maker {
public:
    explicit Maker(unsigned seed) : random_(seed) {
        traits.ignores_case = seed % 2 == 1;
        traits.has_hard_links = !one_in(3);
        traits.renames_exclusively = one_in(2);
        traits.has_stable_numbers = one_in(2);
        traits.user = one_in(2) ? 1000 : 0;
    }

    Traits traits;

    // Each of the two holds a folder that is on a device of its own.
    std::pair<Tree, Tree> versions() {
        Tree older = folder(2);
        Tree newer = changed(older, 2);
        older.children["mount"] = folder(1);
        newer.children["mount"] = changed(older.children["mount"], 1);
        return {older, newer};
    }

    // As a user has it: with files of their own, and other owners and modes.
    Tree installed(Tree tree, const Tree* newer) {
        for (auto child = tree.children.begin(); child != tree.children.end();) {
            const Tree* successor = newer != nullptr ? newer->child(child->first) : nullptr;
            child->second = installed(child->second, successor);
            child = successor == nullptr && one_in(6) ? tree.children.erase(child) : ++child;
        }
        tree.owner = traits.user == 0 && one_in(3) ? 77 : traits.user;
        tree.mode = tree.kind == sfx::file_kind && one_in(3) ? 0640 : tree.mode;
        if (tree.is_folder() && one_in(4)) {
            (tree.children["mine"] = file_of("the user's own")).owner = traits.user;
        }
        return tree;
    }

    Tree fresh(Tree tree) const {
        tree.owner = traits.user;
        for (auto& child : tree.children) {
            child.second = fresh(child.second);
        }
        return tree;
    }

    Tree updated(const Tree& had, const Tree& older, const Tree& newer, bool is_paired) const {
        if (!newer.is_folder() && (older.kind != newer.kind || older.bytes != newer.bytes)) {
            const bool keeps_mode = older.kind == newer.kind && older.mode == newer.mode;
            return {newer.kind, keeps_mode ? had.mode : newer.mode, newer.bytes, {}, had.owner};
        }
        Tree result = had;
        result.mode = is_paired && older.mode != newer.mode ? newer.mode : had.mode;
        for (const auto& [name, child] : older.children) {
            result.children.erase(name);
        }
        for (const auto& [name, child] : newer.children) {
            result.children[name] = fresh(child);
        }
        for (const auto& [name, child] : had.children) {
            if (const Tree* old_child = older.child(name)) {
                carry_over(result, name, child, *old_child, newer, is_paired);
            }
        }
        return result;
    }

    Tree overwritten(const Tree& had, const Tree& newer) const {
        if (had.is_folder() && !newer.is_folder()) {
            throw Refusal();
        }
        if (had.kind != newer.kind || had.bytes != newer.bytes) {
            Tree result = fresh(newer);
            result.owner = had.owner;
            return result;
        }
        Tree result = had;
        for (const auto& [name, child] : newer.children) {
            const Tree* there = had.child(name, traits);
            std::erase_if(result.children, [&, &name = name](const auto& item) {
                return traits.fold(item.first) == traits.fold(name);
            });
            result.children[name] = there != nullptr ? overwritten(*there, child) : fresh(child);
        }
        return result;
    }

private:
    bool one_in(unsigned count) { return random_() % count == 0; }

    // What the user's files keep alive of a dropped entry.
    static std::optional<Tree> remains(Tree had, const Tree& older) {
        for (const auto& [name, child] : older.children) {
            const auto rest =
                had.child(name) != nullptr ? remains(*had.child(name), child) : std::nullopt;
            had.children.erase(name);
            if (rest) {
                had.children[name] = *rest;
            }
        }
        return had.children.empty() ? std::nullopt : std::optional(had);
    }

    void carry_over(Tree& result, const std::string& name, const Tree& had, const Tree& older,
                    const Tree& new_folder, bool is_paired) const {
        const auto rest = remains(had, older);
        for (const auto& [new_name, newer] : new_folder.children) {
            if (traits.fold(new_name) == traits.fold(name)) {
                const bool pairs = is_paired && new_name == name;
                if (older.is_folder() == newer.is_folder() && (pairs || newer.is_folder())) {
                    result.children[new_name] = updated(had, older, newer, pairs);
                } else if (rest) {
                    throw Refusal();
                }
                return;
            }
        }
        if (rest) {
            result.children[name] = *rest;
        }
    }

    Size folder_mode() { return one_in(3) ? 0555 : one_in(4) ? 0700 : 0755; }

    Tree entry(int depth) {
        if (depth > 0 && !one_in(3)) {
            return folder(depth - 1);
        }
        // Too short for a patch to copy, so that no dropped file is needed.
        const std::string bytes = one_in(5) ? "" : std::to_string(random_() % 20);
        return one_in(4) ? link_to("nowhere" + bytes)
                         : file_of(bytes, std::array{0644, 0755, 0444}.at(random_() % 3));
    }

    Tree folder(int depth) {
        Tree tree = folder_of({}, folder_mode());
        for (const auto& names : spellings) {
            if (!one_in(3)) {
                tree.children[names.at(random_() % 2)] = entry(depth);
            }
        }
        return tree;
    }

    Tree changed(const Tree& older, int depth) {
        if (!older.is_folder()) {
            return older.kind == sfx::file_kind && one_in(2)
                       ? file_of(older.bytes + (one_in(2) ? "" : "!"),
                                 one_in(2) ? older.mode : 0750)
                       : older;
        }
        Tree tree = folder_of({}, one_in(4) ? folder_mode() : older.mode);
        for (const auto& names : spellings) {
            const Size had = older.child(names[0]) != nullptr ? 0 : 1;
            const Tree* child = older.child(names.at(had));
            if (!one_in(5)) {
                tree.children[names.at(one_in(4) ? 1 - had : had)] =
                    child == nullptr || one_in(3) ? entry(depth) : changed(*child, depth - 1);
            }
        }
        return tree;
    }

    std::mt19937 random_;
};

// Puts the installed folder on a disk, and asks `outcome` what becomes of it.
template <typename Outcome>
Scenario around(const Maker& maker, const Tree& installed, Outcome outcome) {
    Scenario scenario;
    scenario.traits = maker.traits;
    scenario.before = read_tree(lay_out(folder_of({{"app", installed}})));
    scenario.before.owner = maker.traits.user;
    try {
        Tree after = scenario.before;
        after.children["app"] = outcome(scenario.before.children["app"]);
        scenario.after = after;
    } catch (const Refusal&) {
        scenario.after.reset();
    }
    return scenario;
}

// An extraction opens only the folders that its own archive has as read-only.
Tree with_writable_folders(Tree tree) {
    tree.mode |= tree.is_folder() ? 0200 : 0;
    for (auto& child : tree.children) {
        child.second = with_writable_folders(child.second);
    }
    return tree;
}

constexpr const char* record_name = ".sfx-installed-id";

std::string release_flags(const std::string& version) {
    return "-q -m store app -o out --app-id id --preserve '*.conf' --app-version " + version;
}

// As installing that version anew would write it.
Tree record_of(const Tree& app, const std::string& version, Size owner) {
    Disk disk(lay_out({}), {});
    run_on(disk, pack(app, std::nullopt, release_flags(version)), {});
    Tree record = file_of(read_tree(disk.nodes).children.at(record_name).bytes);
    record.owner = owner;
    return record;
}

// An entry before the others gives them all new numbers.
void forget_inodes(Tree& tree) {
    tree.number = 0;
    for (auto& child : tree.children) {
        forget_inodes(child.second);
    }
}

// Once the new record is in place, no run knows of a dropped folder that a killed one left open.
Tree with_dropped_folders_writable(Tree tree, const Tree& newer) {
    for (auto& [name, child] : tree.children) {
        const Tree* successor = newer.child(name);
        child = successor != nullptr && successor->is_folder()
                    ? with_dropped_folders_writable(child, *successor)
                    : with_writable_folders(child);
    }
    return tree;
}

// It is long enough to be copied, and each version adds to it.
Tree data_of_version(int version) {
    std::minstd_rand random;
    std::string bytes(300 * version, 0);
    std::ranges::generate(bytes, [&] { return static_cast<char>(random() >> 8); });
    return file_of(bytes);
}

Tree with_data(Tree tree, int version) {
    tree.children["data"] = data_of_version(version);
    return tree;
}

}  // namespace

unsigned seed_count(unsigned usual) {
    const char* asked = std::getenv("SFXGEN_SEEDS");
    return asked != nullptr ? std::stoul(asked) : usual;
}

Scenario update_in_place(unsigned seed) {
    Maker maker(seed);
    const auto versions = maker.versions();
    Scenario scenario = around(
        maker, maker.installed(versions.first, &versions.second),
        [&](const Tree& had) { return maker.updated(had, versions.first, versions.second, true); });
    scenario.container = pack(versions.second, versions.first);
    scenario.arguments = {"--base", "app", "--force", "-C", seed % 4 < 2 ? "." : "app"};
    return scenario;
}

Scenario cumulative_update(unsigned seed) {
    Maker maker(seed);
    const auto versions = maker.versions();
    const Tree older = with_data(versions.first, 1);
    const Tree newer = with_data(versions.second, 3);
    Scenario scenario = around(maker, maker.installed(older, &newer), [&](const Tree& had) {
        return maker.updated(had, older, newer, true);
    });
    scenario.container = pack(newer, older, "-q -m store app -o out", with_data(older, 2));
    scenario.arguments = {"--base", "app", "--force", "-C", "app"};
    scenario.uses_temporary_folder = true;
    return scenario;
}

Scenario upgrade(unsigned seed) {
    Maker maker(seed);
    const auto versions = maker.versions();
    Tree older = with_data(with_dropped_folders_writable(versions.first, versions.second), 1);
    Tree newer = with_data(versions.second, 3);
    const Tree edited = maker.fresh(file_of("edited"));
    Tree installed = maker.installed(older, &newer);
    installed.children["a.conf"] = edited;
    Scenario scenario = around(maker, installed, [&](const Tree& had) {
        Tree result = maker.updated(had, older, newer, true);
        result.children["a.conf.new"] = maker.fresh(file_of("second"));
        return result;
    });
    older.children["a.conf"] = file_of("first");
    newer.children["a.conf"] = file_of("second");
    scenario.before.children[record_name] = record_of(older, "1", maker.traits.user);
    if (scenario.after) {
        scenario.after->children[record_name] = record_of(newer, "3", maker.traits.user);
        forget_inodes(*scenario.after);
    }
    forget_inodes(scenario.before);
    scenario.container = seed % 4 < 2 ? pack(newer, std::nullopt, release_flags("3"))
                                      : pack(newer, older, release_flags("3"), with_data(older, 2));
    scenario.arguments = {"-C", "."};
    scenario.names = maker.traits;  // a killed run may leave a folder its older spelling
    scenario.uses_temporary_folder = true;
    return scenario;
}

Scenario uninstallation(unsigned seed) {
    Maker maker(seed);
    const Tree app = with_writable_folders(maker.versions().first);
    Tree installed = maker.installed(app, nullptr);
    installed.children.erase("mount");
    installed.children["mine"] = maker.fresh(file_of("the user's own"));
    Scenario scenario = around(maker, installed, [&](const Tree& had) {
        return maker.updated(had, app, folder_of({}, app.mode), true);
    });
    scenario.before.children[record_name] = record_of(app, "1", maker.traits.user);
    forget_inodes(scenario.before);
    forget_inodes(*scenario.after);
    scenario.container = pack(app, std::nullopt, release_flags("1"));
    scenario.arguments = {"--uninstall"};
    return scenario;
}

Scenario forced_extraction(unsigned seed) {
    Maker maker(seed);
    const auto versions = maker.versions();
    Scenario scenario =
        around(maker, maker.installed(with_writable_folders(versions.first), &versions.second),
               [&](const Tree& had) { return maker.overwritten(had, versions.second); });
    scenario.names = maker.traits;
    scenario.container = pack(versions.second);
    scenario.arguments = {"--force"};
    return scenario;
}

Scenario extraction_into_nothing(unsigned seed) {
    Maker maker(seed);
    const Tree app = maker.versions().second;
    Scenario scenario = around(maker, maker.fresh({}), [&](Tree had) {
        had.children["new"] = maker.fresh(folder_of({{"place", folder_of({{"app", app}})}}));
        return had;
    });
    scenario.container = pack(app);
    scenario.arguments = {"-C", "app/new/place"};
    return scenario;
}

}  // namespace sfxgen::test
