// Single hazards that a real disk makes hard to arrange.
#include <doctest/doctest.h>

#include "memory/scenario.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

Tree& at(Tree& tree, std::initializer_list<const char*> names) {
    Tree* reached = &tree;
    for (const char* name : names) {
        reached = &reached->children.at(name);
    }
    return *reached;
}

// The disk as a kill leaves it at the first moment at which `has_come` holds.
Tree killed_when(const Tree& root, const std::string& container,
                 const std::vector<std::string>& arguments, bool (*has_come)(Tree& root)) {
    for (Size call = 0;; ++call) {
        Disk disk(lay_out(root), {});
        disk.plan(Mishap::stop, call);
        REQUIRE(run_on(disk, container, arguments) == -1);
        if (Tree left = read_tree(disk.nodes); has_come(left)) {
            return left;
        }
    }
}

Tree& journal_in(Tree& folder) {
    REQUIRE(folder.children.begin()->first.starts_with(".sfx-"));
    return folder.children.begin()->second;
}

TEST_CASE("an extraction into an empty place makes no sync") {
    Disk disk(lay_out(folder_of({{"other", file_of("x")}})), {});
    REQUIRE(run_on(disk, pack(folder_of({{"a", file_of("1")}})), {}) == 0);
    CHECK(disk.sync_count() == 0);
}

TEST_CASE("a file that appears at any moment is not overwritten") {
    const std::string container = pack(folder_of({{"a", file_of("ours")}, {"b", file_of("ours")}}));
    for (const bool renames_exclusively : {false, true}) {
        int refusals = 0;
        for (int moment = 0; moment < 30; ++moment) {
            Disk disk(lay_out(folder_of({{"app", {}}})),
                      {.renames_exclusively = renames_exclusively});
            bool has_appeared = false;
            disk.after_change = [&, left = moment](Disk& own) mutable {
                if (left-- == 0 && !own.nodes[1].children.contains("b")) {
                    own.nodes.push_back({sfx::file_kind, 0644, 0, 0, 0, "theirs", {}});
                    own.nodes[1].children["b"] = own.nodes.size() - 1;
                    has_appeared = true;
                }
            };
            const int status = run_on(disk, container, {});
            CHECK(status == (has_appeared ? 1 : 0));
            if (has_appeared) {
                ++refusals;
                CHECK(difference(folder_of({{"app", folder_of({{"b", file_of("theirs")}})}}),
                                 read_tree(disk.nodes)) == "");
            }
        }
        CHECK(refusals > 5);
    }
}

TEST_CASE("two entries that the file system takes for one are refused, whatever is there") {
    const auto pair_in = [](const char* first, const char* second) {
        return folder_of({{first, folder_of({{"README", file_of("one")}})},
                          {second, folder_of({{"README", file_of("two")}})}});
    };
    const Tree files = folder_of({{"README", file_of("one")}, {"readme", file_of("two")}});
    for (const char* bytes : {"one", "two", "neither"}) {
        const Tree one = folder_of({{"Readme", file_of(bytes)}});
        const std::pair<Tree, Tree> cases[] = {
            {files, {}},
            {files, folder_of({{"app", {}}})},
            {files, folder_of({{"app", one}})},
            {pair_in("Docs", "docs"), folder_of({{"app", folder_of({{"docs", one}})}})}};
        for (const auto& [app, root] : cases) {
            Disk disk(lay_out(root), {.ignores_case = true, .has_stable_numbers = false});
            CHECK(run_on(disk, pack(app), {"--force"}) == 1);
            CHECK(disk.errors.find("one name") != std::string::npos);
            CHECK(difference(root, read_tree(disk.nodes)) == "");
        }
    }
}

TEST_CASE("a replaced file is never missing where two names can be exchanged") {
    Disk disk(lay_out(folder_of({{"app", folder_of({{"a", file_of("old")}})}})), {});
    disk.after_change = [](Disk& own) { CHECK(own.nodes[1].children.contains("a")); };
    CHECK(run_on(disk, pack(folder_of({{"a", file_of("new")}})), {"--force"}) == 0);
}

TEST_CASE("an update needs room only for what changed") {
    const Tree older =
        folder_of({{"large", file_of(std::string(90000, 'x'))}, {"a", file_of("1")}});
    Tree newer = older;
    at(newer, {"a"}).bytes = "2";
    const std::string container = pack(newer, older);
    Disk disk(lay_out(folder_of({{"app", older}})), {});
    disk.free_bytes = 4095;
    CHECK(run_on(disk, container, {"--base", "app", "--force"}) == 1);
    CHECK(disk.errors == "app: no space: 4096 bytes needed, 4095 free\n");
    disk.free_bytes = 4096;
    CHECK(run_on(disk, container, {"--base", "app", "--force"}) == 0);
}

TEST_CASE("an older file that changes after it was checked gives no newer one") {
    const std::string old_bytes(as_text(random_bytes(50'000, 1)));
    const Tree older = folder_of({{"a", file_of(old_bytes)}});
    const std::string container = pack(folder_of({{"a", file_of("new" + old_bytes)}}), older);
    const std::pair<std::string, std::string> cases[] = {
        {old_bytes.substr(0, 100), "app/a: Input/output error\n"},
        {std::string(old_bytes.size(), 'x'),
         "archive: the older version changed while it was being read\n"}};
    for (const auto& change : cases) {
        Disk disk(lay_out(folder_of({{"app", older}})), {});
        disk.after_change = [&](Disk& own) {
            own.nodes[own.nodes[1].children.at("a")].bytes = change.first;
        };
        CHECK(run_on(disk, container, {"--base", "app", "--force"}) == 1);
        CHECK(disk.errors == change.second);
        CHECK(difference(folder_of({{"app", folder_of({{"a", file_of(change.first)}})}}),
                         read_tree(disk.nodes)) == "");
    }
}

TEST_CASE("a file that the user has edited since a kill is not taken for the archive's own") {
    const std::string container = pack(folder_of({{"a", file_of("ours")}}));
    Tree left =
        killed_when({}, container, {}, [](Tree& root) { return root.children.contains("app"); });
    at(left, {"app", "a"}) = file_of("edit");
    Disk disk(lay_out(left), {});
    CHECK(run_on(disk, container, {}) == 1);
    CHECK(difference(folder_of({{"a", file_of("edit")}}), read_tree(disk.nodes).children["app"]) ==
          "");
}

TEST_CASE("what a user has put into a new folder since a kill stays, and the old file is named") {
    const std::string container =
        pack(folder_of({{"kind", folder_of({{"a", file_of("new")}})}, {"z", file_of("new")}}));
    Tree left = killed_when(folder_of({{"app", folder_of({{"kind", file_of("old")}})}}), container,
                            {"--force"}, [](Tree& root) {
                                return at(root, {"app", "kind"}).is_folder();
                            });
    at(left, {"app", "kind"}).children["mine"] = file_of("mine");
    Disk disk(lay_out(left), {});
    CHECK(run_on(disk, container, {"--force"}) == 0);
    CHECK(disk.errors ==
          "app/kind: was changed while an update was under way; its other version is kept as "
          "app/.sfx-kept-1/kind\n");
    left = read_tree(disk.nodes);
    CHECK(at(left, {"app", "kind", "mine"}).bytes == "mine");
    CHECK(at(left, {"app", ".sfx-kept-1", "kind"}).bytes == "old");
}

TEST_CASE("a replaced file keeps its attributes, and a capability that cannot stay is named") {
    const std::string container = pack(folder_of({{"a", file_of("new")}}));
    for (const Size user : {0, 1000}) {
        Disk disk(lay_out(folder_of({{"app", folder_of({{"a", file_of("old")}}, 0777)}})),
                  {.user = user});
        const auto file = [&]() -> Node& { return disk.nodes[disk.nodes[1].children.at("a")]; };
        file().attributes = {{"security.capability", "raw"},
                             {"security.ima", "of the old bytes"},
                             {"user.empty", ""},
                             {"user.tag", "red"}};
        auto expected = file().attributes;
        expected.erase("security.ima");
        expected.erase(user != 0 ? "security.capability" : "");
        REQUIRE(run_on(disk, container, {"--force"}) == 0);
        CHECK(file().bytes == "new");
        CHECK(file().attributes == expected);
        CHECK(disk.errors ==
              (user != 0 ? "app/a: its capabilities cannot be kept; set them again with setcap\n"
                         : ""));
    }
}

TEST_CASE("a stranger's journal in a sticky folder is not acted on") {
    const Tree root =
        folder_of({{"app", folder_of({{"a", file_of("old")}, {"z", file_of("old")}}, 01777)}});
    Tree left = killed_when(root, pack(folder_of({{"a", file_of("new")}, {"z", file_of("new")}})),
                            {"--force"}, [](Tree& now) {
                                return at(now, {"app", "a"}).bytes == "new";
                            });
    journal_in(at(left, {"app"})).owner = 66;
    Disk disk(lay_out(left), {});
    REQUIRE(run_on(disk, pack(folder_of({{"note", file_of("")}})), {}) == 0);
    at(left, {"app"}).children["note"] = file_of("");
    Tree after = read_tree(disk.nodes);
    CHECK(listing(after) == listing(left));
}

TEST_CASE("a journal that was tampered with leads nowhere else") {
    const Tree app =
        folder_of({{"sub", folder_of({{"a", file_of("new")}})}, {"z", file_of("new")}});
    const std::string container = pack(app);
    const Tree outside = folder_of({{"a", file_of("kept")}, {"z", file_of("kept")}});
    Tree left = killed_when(
        folder_of({{"app", folder_of({{"z", file_of("old")}})}, {"outside", outside}}), container,
        {"--force"}, [](Tree& root) { return at(root, {"app"}).children.contains("sub"); });
    const auto run_with = [&](void (*tamper)(Tree & journal),
                              const std::vector<std::string>& flags) {
        Tree root = left;
        tamper(journal_in(at(root, {"app"})));
        Disk disk(lay_out(root), {});
        const int status = run_on(disk, container, flags);
        CHECK(difference(outside, read_tree(disk.nodes).children["outside"]) == "");
        return status;
    };
    CHECK(run_with([](Tree& /*journal*/) {}, {"--force"}) == 0);
    CHECK(run_with([](Tree& /*journal*/) {}, {}) == 1);
    CHECK(run_with([](Tree& journal) { at(journal, {"log"}).bytes = "damaged"; }, {"--force"}) ==
          0);
    CHECK(run_with([](Tree& journal) { journal.owner = 66; }, {"--force"}) == 0);
    CHECK(run_with([](Tree& journal) { at(journal, {"new"}) = link_to("../../outside"); },
                   {"--force"}) == 1);
    CHECK(run_with(
              [](Tree& journal) {
                  at(journal, {"new"}).children["sub"] = link_to("../../../outside");
              },
              {"--force"}) == 0);
    CHECK(run_with(
              [](Tree& journal) {
                  std::string& log = at(journal, {"log"}).bytes;
                  log.replace(log.find(std::string("z\0", 2)), 1, "../outside/z");
              },
              {"--force"}) == 0);
}

}  // namespace
}  // namespace sfxgen::test
