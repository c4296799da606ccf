// Whole or not at all: each call fails in turn, and the process dies or the power goes at each.
#include <doctest/doctest.h>

#include <algorithm>

#include "memory/scenario.hpp"

namespace sfxgen::test {
namespace {

class Trial {
public:
    explicit Trial(Scenario scenario) : scenario_(std::move(scenario)) {}

    void check_promise() {
        Disk disk = blank_disk();
        finish(disk);
        const Size calls = disk.calls();
        const std::vector<Size> changing = disk.changing_calls();
        is_synced_ = disk.sync_count() > 0;
        if (scenario_.after) {
            check_second_run(disk);
        }
        for (Size call = 0; call < calls; ++call) {
            CAPTURE(call);
            check_failure(Mishap::one_error, call);
        }
        for (const Size call : changing) {
            CAPTURE(call);
            check_failure(Mishap::signal, call);
            check_lasting_failure(call);
            check_stop(call, false);
            check_stop(call, true);
            check_stop(call, true);
        }
    }

private:
    Disk blank_disk() const {
        Tree root = scenario_.before;
        if (scenario_.uses_temporary_folder) {
            root.children["tmp"] = folder_of({}, 01777);
        }
        return {lay_out(root), scenario_.traits};
    }

    static Tree tree_on(const Disk& disk) {
        Tree root = read_tree(disk.nodes);
        root.children.erase("tmp");
        return root;
    }

    bool uninstalls() const { return scenario_.arguments.back() == "--uninstall"; }

    int run(Disk& disk, Mishap mishap = Mishap::none, Size call = 0) const {
        disk.plan(mishap, call);
        return run_on(disk, scenario_.container, scenario_.arguments);
    }

    void require_outcome(const Disk& disk, int status) const {
        INFO(disk.errors, "before:", listing(scenario_.before),
             "\nnow:", listing(read_tree(disk.nodes)),
             "\nexpected:", listing(scenario_.after.value_or(scenario_.before)));
        const bool finds_none = uninstalls() && disk.errors.ends_with("no installation of id\n");
        REQUIRE(status == (scenario_.after && !finds_none ? 0 : 1));
        REQUIRE(difference(scenario_.after.value_or(scenario_.before), tree_on(disk),
                           scenario_.names) == "");
        REQUIRE(disk.locks.empty());
    }

    void finish(Disk& disk) const { require_outcome(disk, run(disk)); }

    void check_second_run(Disk disk) const {
        const Tree first = read_tree(disk.nodes);
        finish(disk);
        REQUIRE(difference(first, read_tree(disk.nodes)) == "");
        REQUIRE((uninstalls() || disk.output.ends_with(" is up to date\n") ||
                 disk.output.ends_with(" is already there\n")));
    }

    void check_failure(Mishap mishap, Size call) const {
        CAPTURE(mishap);
        Disk disk = blank_disk();
        const int status = run(disk, mishap, call);
        if (status == 0) {
            require_outcome(disk, status);
            return;
        }
        CAPTURE(disk.errors);
        REQUIRE(status == 1);
        REQUIRE(std::ranges::count(disk.errors, '\n') == 1);
        REQUIRE(difference(scenario_.before, tree_on(disk), scenario_.names) == "");
    }

    // Nothing can be undone then, but it must not pass for success, and the next run mends it.
    void check_lasting_failure(Size call) const {
        Disk disk = blank_disk();
        const int status = run(disk, Mishap::errors_from_then_on, call);
        if (status == 0) {
            require_outcome(disk, status);
        }
        finish(disk);
    }

    static bool has_marker(const Tree& tree) {
        return std::ranges::any_of(tree.children, [](const auto& child) {
            return child.first == "unsynced" || has_marker(child.second);
        });
    }

    // Without a sync, what is in place once the journal is gone is as safe as what tar writes.
    void cut_power(Disk& disk) {
        Disk after = disk;
        after.cut_power(random_);
        if (is_synced_ || has_marker(read_tree(after.nodes)) || !is_in_place(after)) {
            disk = after;
        }
    }

    bool is_in_place(const Disk& disk) const {
        const Tree root = read_tree(disk.nodes);
        const Tree* tree = &root;
        for (const char* name : {"app", "new", "place", "app"}) {
            tree = tree != nullptr ? tree->child(name) : nullptr;
        }
        return tree != nullptr || scenario_.arguments.back() != "app/new/place";
    }

    // The recovery is then stopped too, or fails, and so may the one after it.
    void check_stop(Size call, bool loses_power) {
        CAPTURE(loses_power);
        Disk disk = blank_disk();
        REQUIRE(run(disk, Mishap::stop, call) == -1);
        std::string story;
        for (int round = 0; round < 3; ++round) {
            CAPTURE(story);
            if (loses_power && (round > 0 || random_() % 3 != 0)) {
                cut_power(disk);
            }
            Disk undisturbed = disk;
            finish(undisturbed);
            const std::vector<Size>& changing = undisturbed.changing_calls();
            if (changing.empty() || round == 2) {
                break;
            }
            // The recovery comes first.
            const Size next = changing[random_() % changing.size() * (random_() % 100 + 1) / 100];
            const bool stops = random_() % 4 != 0;
            story += (stops ? " stop at " : " error at ") + std::to_string(next);
            run(disk, stops ? Mishap::stop : Mishap::one_error, next);
        }
    }

    Scenario scenario_;
    bool is_synced_ = false;
    std::mt19937 random_;
};

void check_seeds(Scenario (*make)(unsigned), unsigned count) {
    for (unsigned seed = 0; seed < seed_count(count); ++seed) {
        CAPTURE(seed);
        Trial(make(seed)).check_promise();
    }
}

TEST_CASE("an update in place leaves no mixture of versions") {
    check_seeds(update_in_place, 16);
    Trial(update_in_place(34)).check_promise();  // it only adds files, and so does not sync
}

TEST_CASE("a cumulative patch finds its base again after any mishap") {
    check_seeds(cumulative_update, 2);
}

TEST_CASE("an installation and its record are never out of step") {
    check_seeds(upgrade, 4);
    check_seeds(uninstallation, 4);
}

TEST_CASE("a forced extraction loses nothing that it does not replace") {
    check_seeds(forced_extraction, 12);
}

TEST_CASE("an extraction into nothing leaves all or no trace") {
    check_seeds(extraction_into_nothing, 8);
    Trial(extraction_into_nothing(28)).check_promise();  // a repair of it is cut short too
}

}  // namespace
}  // namespace sfxgen::test
