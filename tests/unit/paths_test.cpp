#include <doctest/doctest.h>
#include <fnmatch.h>

#include <random>

#include "cli/extensions.hpp"
#include "input/modes.hpp"
#include "support/error.hpp"
#include "support/glob.hpp"
#include "support/path.hpp"

namespace sfxgen::test {
namespace {

std::string random_words(std::mt19937& random, const std::vector<std::string>& words, Size most) {
    std::string text;
    for (Size count = random() % (most + 1); count > 0; --count) {
        text += words[random() % words.size()];
    }
    return text;
}

TEST_CASE("a glob matches what fnmatch does") {
    const std::vector<std::string> items = {"a",
                                            "b",
                                            "/",
                                            "*",
                                            "*",
                                            "?",
                                            "\\*",
                                            "\\a",
                                            "\xC3",
                                            "]",
                                            "-",
                                            "[ab]",
                                            "[!a]",
                                            "[^b]",
                                            "[]a]",
                                            "[[:digit:]]",
                                            "[![:alpha:]-]",
                                            "[a-c]",
                                            "[a-]",
                                            "[\\]]",
                                            "[\x80-\xFF]"};
    const std::vector<std::string> letters = {"a", "a", "b", "c", "/", "*", "1", "]", "-", "\xC3"};
    std::mt19937 random(1);
    Size matches = 0;
    for (int round = 0; round < 100'000; ++round) {
        const std::string pattern = random_words(random, items, 4);
        const std::string text = random_words(random, letters, 5);
        for (const Slashes slashes : {Slashes::match, Slashes::separate}) {
            const int flags = slashes == Slashes::separate ? FNM_PATHNAME : 0;
            const bool expected = ::fnmatch(pattern.c_str(), text.c_str(), flags) == 0;
            matches += expected ? 1 : 0;
            if (matches_glob(pattern, text, slashes) != expected) {
                FAIL(pattern << " against " << text << " with flags " << flags);
            }
        }
    }
    CHECK(matches > 5000);
    CHECK(matches_glob("a[b", "a[b", Slashes::match));
    CHECK_FALSE(matches_glob("a\\", "a\\", Slashes::match));
    CHECK(matches_glob(escape_glob("[a]*?\\"), "[a]*?\\", Slashes::match));
    CHECK(matches_glob(U"gr?ße", U"größe", Slashes::match));
}

TEST_CASE("a path is taken apart by its text") {
    CHECK(last_name("a/b.c//") == "b.c");
    CHECK(last_name("/").empty());
    CHECK(last_name("a\\b") == "a\\b");
    CHECK(parent_path("a//b/") == "a");
    CHECK(parent_path("a") == ".");
    CHECK(parent_path("/a") == "/");
    CHECK(parent_path("/") == "/");
    CHECK(join_path("a/", "b") == "a/b");
    CHECK(join_path("a", "/b") == "/b");
    CHECK(extension_of("a.b/c").empty());
    CHECK(extension_of("a.tar.GZ") == ".gz");
    CHECK(normal_path("/a/./b/../../../c//") == "/c");
}

TEST_CASE("a mode is octal, or as chmod takes it") {
    const auto changed = [](Size mode, const std::string& change) {
        const ModeRule rule = ModeRule::parse(change + ":*");
        return (mode & rule.kept) | rule.added;
    };
    CHECK(changed(0666, "0750") == 0750);
    CHECK(changed(0644, "+x") == 0755);
    CHECK(changed(0666, "u+x,go-w") == 0744);
    CHECK(changed(0777, "go=,g+r") == 0740);
    CHECK(changed(0600, "a+x,o-x") == 0710);
    for (const char* wrong :
         {"755", "755:", ":a", "4755:a", "79:a", "x:a", "u+s:a", "+x,:a", "u:a"}) {
        CHECK_THROWS_AS(ModeRule::parse(wrong), UsageError);
    }
}

TEST_CASE("an executable is for the system that sfxgen runs on, unless its name says otherwise") {
    CHECK(&platform_for_output("app", &windows_platform()) == &windows_platform());
    CHECK(&platform_for_output("app.run", &windows_platform()) == &linux_platform());
    CHECK(&platform_for_output("app.EXE", &linux_platform()) == &windows_platform());
    CHECK(&platform_for_output("app.exe", nullptr) == &windows_platform());
    for (const char* output : {"app", "app.run"}) {
        CHECK_THROWS_WITH_AS(
            platform_for_output(output, nullptr),
            doctest::Contains("source with -o NAME.cpp, or name another system with --platform"),
            UsageError);
    }
}

}  // namespace
}  // namespace sfxgen::test
