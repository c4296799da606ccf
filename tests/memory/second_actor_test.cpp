// Someone else acts between any two calls of a run, or after it was killed at any: edits, saves,
// adds or deletes a file, or runs another archive. No byte that they wrote may be lost.
#include <doctest/doctest.h>

#include <algorithm>

#include "memory/lookup.hpp"
#include "memory/scenario.hpp"

namespace sfxgen::test {
namespace {

// As long as every file of the versions, so that no size gives an edit away.
const std::string theirs = "theirs";

Tree version(const std::string& number) {
    Tree app = folder_of({{"a", file_of("a is " + number)},
                          {"mount", folder_of({{"b", file_of("b is " + number)}})},
                          {"same", file_of("always")},
                          {"z", file_of("z is " + number)}});
    if (number == "1") {
        app.children["gone"] = folder_of({{"c", file_of("c is 1")}});
        app.children["kind"] = file_of("a file");
    } else {
        app.children["added"] = file_of("n is " + number);
        app.children["kind"] = folder_of({{"d", file_of("d is " + number)}});
    }
    return app;
}

struct Command {
    std::string container;
    std::vector<std::string> arguments;

    int run(Disk& used) const { return run_on(used, container, arguments); }
};

const Command& patch() {
    static const Command command{pack(version("2"), version("1")),
                                 {"--base", "app", "-C", "app", "--force"}};
    return command;
}

const Command& full_archive(const std::string& number) {
    static std::map<std::string, Command> commands;
    if (!commands.contains(number)) {
        commands[number] = {pack(version(number)), {"--force"}};
    }
    return commands[number];
}

const Traits all_traits[] = {
    {}, {.renames_exclusively = false}, {.has_hard_links = false, .renames_old_folders = false}};

Disk installed(const Traits& traits) {
    return {lay_out(folder_of({{"app", version("1")}})), traits};
}

enum class Act { edit, save, remove };

// To save is to put a new file in the name's place, as editors do; so it also adds one. Returns
// whether there was anything to act on.
bool act_on(Disk& used, Act act, const std::string& path) {
    disk = &used;
    const Place place = find(path, false);
    const bool is_file = place.unless_found() == 0 && place.node().kind == sfx::file_kind;
    if (!is_file && !(act == Act::save && place.unless_free() == 0)) {
        return false;
    }
    if (act == Act::save) {
        used.nodes.push_back({sfx::file_kind, 0644, 0, 2, used.nodes[place.folder].device, "", {}});
        used.nodes[place.folder].children[place.name] = used.nodes.size() - 1;
    }
    if (act == Act::remove) {
        used.nodes[place.folder].children.erase(place.name);
    } else {
        used.edit(act == Act::save ? used.nodes.size() - 1 : place.number, theirs);
    }
    used.record({place.folder});
    return true;
}

// Empty if there is no such file.
std::string path_with(const Tree& tree, const std::string& bytes) {
    for (const auto& [name, child] : tree.children) {
        const std::string below = path_with(child, bytes);
        if (child.bytes == bytes || !below.empty()) {
            return below.empty() ? name : std::string(name).append("/").append(below);
        }
    }
    return "";
}

bool has_journal(const Tree& tree) {
    return std::ranges::any_of(tree.children, [](const auto& child) {
        return child.first.starts_with(".sfx-journal-") || has_journal(child.second);
    });
}

// They are where they were written, or the user has been told where.
void require_theirs(const Disk& used, const std::string& path, const std::string& told) {
    const Tree root = read_tree(used.nodes);
    const std::string found = path_with(root, theirs);
    INFO(told, listing(root));
    REQUIRE(!has_journal(root));
    REQUIRE(!found.empty());
    const std::string kept =
        found.substr(0, found.find('/', found.find('/', found.find(".sfx-")) + 1));
    REQUIRE((found == path || told.find(kept) != std::string::npos));
}

template <typename Check>
void for_each_act(Check check) {
    for (const Traits& traits : all_traits) {
        CAPTURE(&traits - all_traits);
        for (const std::string path : {"app/a", "app/added", "app/gone/c", "app/gone/mine",
                                       "app/kind", "app/kind/d", "app/mount/b", "app/same"}) {
            CAPTURE(path);
            for (const Act act : {Act::edit, Act::save, Act::remove}) {
                CAPTURE(act);
                check(traits, act, path);
            }
        }
    }
}

// Returns how often the act has come about.
int act_at_each_call(const Command& command, const Traits& traits, Act act,
                     const std::string& path) {
    Disk undisturbed = installed(traits);
    REQUIRE(command.run(undisturbed) == 0);
    int count = 0;
    // With --force, a full archive is meant to replace what it finds as it plans.
    for (Size call = &command == &patch() ? 0 : undisturbed.changing_calls().at(0);
         call < undisturbed.calls(); ++call) {
        CAPTURE(call);
        Disk used = installed(traits);
        bool has_acted = false;
        used.before_call = [&](Disk& own) {
            has_acted = has_acted || (own.calls() == call && act_on(own, act, path));
        };
        const int status = command.run(used);
        count += has_acted ? 1 : 0;
        REQUIRE((status == 0 || (has_acted && status == 1)));
        if (has_acted && act != Act::remove) {
            require_theirs(used, path, used.errors);
        }
        // The file that comes last tells whether it was whole, or not at all.
        const Tree root = read_tree(used.nodes);
        REQUIRE(path_with(root, status == 0 ? "z is 2" : "z is 1") == "app/z");
        REQUIRE((path == "app/a" || path_with(root, status == 0 ? "a is 2" : "a is 1") == "app/a"));
    }
    return count;
}

TEST_CASE("nothing is lost that is written between two calls of an update") {
    int count = 0;
    for_each_act([&](const Traits& traits, Act act, const std::string& path) {
        count += act_at_each_call(patch(), traits, act, path);
        count += act_at_each_call(full_archive("2"), traits, act, path);
    });
    CHECK(count > 10'000);
}

template <typename Check>
void for_each_kill(const Traits& traits, Check check) {
    Disk undisturbed = installed(traits);
    REQUIRE(patch().run(undisturbed) == 0);
    for (const Size call : undisturbed.changing_calls()) {
        CAPTURE(call);
        Disk used = installed(traits);
        used.plan(Mishap::stop, call);
        REQUIRE(patch().run(used) == -1);
        used.plan(Mishap::none, 0);
        check(used);
    }
}

TEST_CASE("nothing is lost that is written after an update was killed") {
    for_each_act([](const Traits& traits, Act act, const std::string& path) {
        for_each_kill(traits, [&](Disk& used) {
            if (act != Act::remove && act_on(used, act, path)) {
                patch().run(used);
                const std::string told = used.errors;
                patch().run(used);
                require_theirs(used, path, told + used.errors);
            }
        });
    });
}

TEST_CASE("nothing is lost that is written while a killed update is being undone") {
    for_each_act([](const Traits& traits, Act act, const std::string& path) {
        std::optional<Disk> killed;
        for_each_kill(traits, [&](const Disk& used) {
            const Tree root = read_tree(used.nodes);
            if (!killed && path_with(root, "z is 2") == "app/z") {
                killed = used;
            }
        });
        for (Size call = 0, calls = 1; act != Act::remove && call < calls; ++call) {
            CAPTURE(call);
            Disk used = killed.value();
            bool has_acted = false;
            used.before_call = [&](Disk& own) {
                has_acted = has_acted || (own.calls() == call && act_on(own, act, path));
            };
            patch().run(used);
            calls = std::max(calls, used.calls());
            if (has_acted) {
                require_theirs(used, path, used.errors);
            }
        }
    });
}

// Without journals, and without what was kept from them.
Tree without_journals(Tree tree) {
    std::erase_if(tree.children,
                  [](const auto& child) { return child.first.starts_with(".sfx-"); });
    for (auto& child : tree.children) {
        child.second = without_journals(child.second);
    }
    return tree;
}

TEST_CASE("any archive settles a killed update, in all its folders") {
    const Command other{pack(folder_of({{"note", file_of("note")}})), {}};
    for (const Traits& traits : all_traits) {
        for_each_kill(traits, [&](Disk& used) {
            REQUIRE(other.run(used) == 0);
            REQUIRE(used.errors == "");
            Tree app = without_journals(read_tree(used.nodes).children.at("app"));
            INFO(listing(app));
            REQUIRE(app.children.erase("note") == 1);
            REQUIRE(
                (difference(version("1"), app).empty() || difference(version("2"), app).empty()));
        });
    }
}

void copy_over(Disk& used, const Tree& tree, const std::string& path) {
    disk = &used;
    const Place place = find(path, false);
    if (!tree.is_folder() || place.number == none || place.node().kind != sfx::folder_kind) {
        used.nodes.push_back(
            {tree.kind, tree.mode, 0, 3, used.nodes[place.folder].device, tree.bytes, {}});
        used.nodes[place.folder].children[place.name] = used.nodes.size() - 1;
    }
    for (const auto& [name, child] : tree.children) {
        copy_over(used, child, std::string(path).append("/").append(name));
    }
}

TEST_CASE("a killed update never rolls back a version that came after it") {
    for (const Traits& traits : all_traits) {
        for (const bool is_by_archive : {true, false}) {
            for_each_kill(traits, [&](Disk& used) {
                if (is_by_archive) {
                    REQUIRE(full_archive("3").run(used) == 0);
                    REQUIRE(!has_journal(read_tree(used.nodes)));
                } else {
                    copy_over(used, version("3"), "app");
                }
                const Tree newest = without_journals(read_tree(used.nodes));
                REQUIRE(patch().run(used) == 1);
                INFO(used.errors);
                REQUIRE(difference(newest, without_journals(read_tree(used.nodes))) == "");
            });
        }
    }
}

TEST_CASE("a run that starts between two calls of another waits for its turn") {
    const Command& newest = full_archive("3");
    const Command inner{newest.container, {"--force", "-C", "app/mount"}};
    const std::pair<const Command*, const Command*> pairs[] = {
        {&patch(), &newest}, {&newest, &patch()}, {&patch(), &inner}, {&newest, &inner}};
    for (const auto& [first, second] : pairs) {
        Disk undisturbed = installed({});
        REQUIRE(first->run(undisturbed) == 0);
        const std::vector<Size> changing = undisturbed.changing_calls();
        for (Size call = 0; call < undisturbed.calls(); ++call) {
            CAPTURE(call);
            Disk used = installed({});
            int second_status = 0;
            used.before_call = [&, second = second](Disk& own) {
                if (own.calls() == call) {
                    own.gives_up_waiting = true;
                    second_status = second->run(own);
                    own.gives_up_waiting = false;
                }
            };
            const int status = first->run(used);
            const Tree root = read_tree(used.nodes);
            INFO(used.errors, listing(root));
            REQUIRE(!has_journal(root));
            if (call >= changing.front() && call <= changing.back()) {
                REQUIRE(second_status == waiting_status);
            }
            // Only a patch may find that it has come too late.
            REQUIRE((status == 0 || (first == &patch() && second_status == 0)));
            const char number = root.child("app")->child("z")->bytes.back();
            REQUIRE(path_with(root, std::string("a is ") + number) == "app/a");
        }
    }
}

}  // namespace
}  // namespace sfxgen::test
