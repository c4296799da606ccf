// A run is killed, its journals are damaged or forged, and the command is run again; and so on.
// Nothing outside the target changes, no file of the user's own is lost, and a success has the
// right bytes.
//
// The first byte chooses the scenario. Each round is where to stop, and a count of changes of four
// bytes.
#include <algorithm>
#include <array>

#include "fuzz/outcome.hpp"
#include "memory/scenario.hpp"

namespace sfxgen::test {
namespace {

constexpr Size scenario_count = 24;

struct Stage {
    Scenario scenario;
    Tree outside;
    std::vector<Size> changing_calls;
    std::string journal_name;
    Size first_new_node = 0;
};

Stage set_stage(unsigned number) {
    Stage stage{number < 14   ? update_in_place(number)
                : number < 22 ? forced_extraction(number)
                              : extraction_into_nothing(number),
                {},
                {},
                {}};
    Scenario& scenario = stage.scenario;
    const Tree kept = folder_of(
        {{"a", file_of("kept")}, {"b.txt", {}}, {"done", file_of("")}, {"2", file_of("kept")}},
        0777);
    stage.outside = folder_of(
        {{"a", kept}, {"b.txt", file_of("kept")}, {"new", kept}, {"old", kept}, {"3", kept}}, 0777);
    scenario.before.children["outside"] = stage.outside;
    Disk disk(lay_out(scenario.before), scenario.traits);
    stage.first_new_node = disk.nodes.size();
    disk.after_change = [&](Disk& own) {
        for (const Node& node : own.nodes) {
            const auto first = node.children.begin();
            if (first != node.children.end() && first->first.starts_with(".sfx-") &&
                stage.journal_name.empty()) {
                stage.journal_name = first->first;
            }
        }
    };
    run_on(disk, scenario.container, scenario.arguments);
    stage.changing_calls = disk.changing_calls();
    return stage;
}

Size count_own_files(const Nodes& nodes, Size number) {
    Size count = nodes[number].bytes == "the user's own" ? 1 : 0;
    for (const auto& child : nodes[number].children) {
        count += count_own_files(nodes, child.second);
    }
    return count;
}

// A forged backup can make a run take such a folder into the journal. To damage it there would be
// to lose files by one's own hand.
bool holds_older_folder(const Nodes& nodes, Size number, const Stage& stage) {
    return std::ranges::any_of(nodes[number].children, [&](const auto& child) {
        return number < stage.first_new_node || holds_older_folder(nodes, child.second, stage);
    });
}

struct Folders {
    std::vector<Size> plain;
    std::vector<Size> of_journals;

    void gather(const Nodes& nodes, Size number, bool is_in_journal) {
        (is_in_journal ? of_journals : plain).push_back(number);
        for (const auto& [name, child] : nodes[number].children) {
            if (nodes[child].kind == sfx::folder_kind) {
                gather(nodes, child, is_in_journal || name.starts_with(".sfx-"));
            }
        }
    }
};

std::string name_in(const Node& folder, Size choice) {
    constexpr std::array names = {"new",   "old",   "log",  "unsynced", "a",     "A",
                                  "b.txt", "B.txt", "über", "Über",     "mount", "app"};
    if (choice >= 128 && !folder.children.empty()) {
        return std::next(folder.children.begin(), static_cast<int>(choice % folder.children.size()))
            ->first;
    }
    return choice < 48 ? names.at(choice % names.size()) : std::to_string(choice - 48);
}

void damage_log(const std::string& name, std::string& bytes, Size place, Size value) {
    if (name == "log" && !bytes.empty()) {
        bytes[place % bytes.size()] = static_cast<char>(value);
    }
}

void change_a_journal(Disk& disk, const Stage& stage, Input& input) {
    enum Change {
        remove,
        plant_file,
        plant_folder,
        plant_link,
        rename,
        change_mode,
        change_owner,
        change_byte,
        plant_journal
    };
    Nodes& nodes = disk.nodes;
    Folders folders;
    folders.gather(nodes, nodes[0].children.at("app"), false);
    const Size change = folders.of_journals.empty() ? Size{plant_journal} : input.take() % 9;
    const Size folder =
        input.take_one_of(change == plant_journal ? folders.plain : folders.of_journals);
    const std::string name =
        change == plant_journal ? stage.journal_name : name_in(nodes[folder], input.take());
    const Size detail = input.take();
    const bool is_there = nodes[folder].children.contains(name);
    const Size node = is_there ? nodes[folder].children[name] : 0;
    if (name.empty() || (change != plant_journal && folder < stage.first_new_node) ||
        (is_there &&
         (count_own_files(nodes, node) > 0 || holds_older_folder(nodes, node, stage)))) {
        return;
    }
    if (change == plant_file || change == plant_folder || change == plant_link ||
        change == plant_journal) {
        constexpr std::array targets = {"/outside",      "/outside/a", "/outside/b.txt",
                                        "/outside/none", "..",         "../.."};
        const bool is_link = change == plant_link || (change == plant_journal && detail > 200);
        const sfx::Kind kind = is_link                ? sfx::link_kind
                               : change == plant_file ? sfx::file_kind
                                                      : sfx::folder_kind;
        nodes.push_back({kind,
                         0700,
                         disk.traits.user,
                         1,
                         nodes[folder].device,
                         kind == sfx::folder_kind ? "" : targets.at(detail % targets.size()),
                         {}});
        nodes[folder].children[name] = nodes.size() - 1;
    } else if (is_there && change == change_mode) {
        nodes[node].mode = detail << 2;
    } else if (is_there && change == change_owner) {
        nodes[node].owner = detail;
    } else if (is_there && change == change_byte) {
        damage_log(name, nodes[node].bytes, input.take(2), detail);
    } else if (is_there) {
        auto removed = nodes[folder].children.extract(name);
        if (change == rename) {
            nodes[folder].children.emplace(name_in(nodes[folder], detail), removed.mapped());
        }
    }
}

// A forged backup may bring back more than was there, and a mode or an owner with it.
void require_files(const Tree& expected, const Tree& found, const Traits& names) {
    for (const auto& [name, child] : expected.children) {
        const Tree* there = found.child(name, names);
        if (child.kind == sfx::file_kind && name != "mine") {
            require(there != nullptr && there->bytes == child.bytes,
                    "a success with a wrong file: " + name);
        } else if (child.is_folder() && count_own_files(lay_out(child), 0) == 0) {
            require(there != nullptr, "a success with a missing folder: " + name);
            require_files(child, *there, names);
        }
    }
}

}  // namespace

void try_input(Input input) {
    static std::array<std::optional<Stage>, scenario_count> stages;
    const auto number = static_cast<unsigned>(input.take() % scenario_count);
    const Stage& stage =
        stages[number] ? *stages[number] : stages[number].emplace(set_stage(number));
    const Scenario& scenario = stage.scenario;
    Disk disk(lay_out(scenario.before), scenario.traits);
    const Size own_files = count_own_files(disk.nodes, 0);
    for (int round = 0; round < 3 && !input.rest().empty() && !stage.changing_calls.empty();
         ++round) {
        disk.plan(Mishap::stop, stage.changing_calls[input.take(2) % stage.changing_calls.size()]);
        run_on(disk, scenario.container, scenario.arguments);
        for (Size count = input.take() % 8; count > 0; --count) {
            change_a_journal(disk, stage, input);
        }
    }
    disk.plan(Mishap::none, 0);
    const int status = run_on(disk, scenario.container, scenario.arguments);
    require_plain_words(disk, status);
    const Tree after = read_tree(disk.nodes);
    require(after.children.size() == 2, "something was written beside the target");
    require_same(stage.outside, after.children.at("outside"), {});
    require(count_own_files(disk.nodes, 0) == own_files, "a file of the user's is lost");
    if (status == 0 && scenario.after) {
        require_files(*scenario.after, after, scenario.traits);
    }
}

}  // namespace sfxgen::test
