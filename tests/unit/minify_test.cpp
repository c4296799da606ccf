#include "emit/minify/minify.hpp"

#include <doctest/doctest.h>

#include "tools/dialect.hpp"

namespace sfxgen::test {
namespace {

using namespace minify;

std::string after(void (*step)(Tokens&), std::string_view text) {
    Tokens tokens = tokenize(text);
    step(tokens);
    return print(tokens);
}

TEST_CASE("tokens that would join into another stay apart") {
    CHECK(print(tokenize("a - -b + +c / *d // note")) == "a- -b+ +c/ *d");
    CHECK(print(tokenize("f(\"// kept\", '\"');")) == "f(\"// kept\",'\"');");
}

TEST_CASE("dropping braces never gives an else to another if") {
    CHECK(after(shorten_statements, "void f() { if (a) { b(); } }") == "void f(){if(a)b();}");
    CHECK(after(shorten_statements, "void f() { if (a) { if (b) { c(); } } else { d(); } }") ==
          "void f(){if(a){if(b)c();}else d();}");
}

TEST_CASE("a body keeps its braces if a line may be broken within its condition") {
    CHECK(after(shorten_statements, "void f() { if (g({a})) { b(); } c(); }") ==
          "void f(){if(g({a})){b();}c();}");
}

TEST_CASE("a declaration of a system's type is never joined to what follows") {
    CHECK(after(shorten_statements, "void f() { if (a) { ::DWORD b = 1; c = b; } }") ==
          "void f(){if(a){::DWORD b=1;c=b;}}");
    CHECK(after(shorten_statements, "void f() { if (a) { ::sync(); c = b; } }") ==
          "void f(){if(a)::sync(),c=b;}");
}

TEST_CASE("a comparison with zero is dropped only where truth is all that counts") {
    CHECK(after(shorten_expressions, "void f() { if (a != 0) { b = a != 0; } }") ==
          "void f(){if(a){b=a!=0;}}");
}

TEST_CASE("numbers are folded only where nothing binds more tightly") {
    CHECK(after(shorten_expressions,
                "void f() { a[7 + 1] = (9 - 2) * b + g(1 << 4); c = 2 + 3 * d; e = 2 - 3; }") ==
          "void f(){a[8]=7*b+g(16);c=2+3*d;e=2-3;}");
}

TEST_CASE("a comparison stands for its own 1 or 0, unless its type would be deduced") {
    CHECK(after(shorten_expressions,
                "void f() { a = b + (c < d ? 1 : 0); auto e = c < d ? 1 : 0; g = h(c < d) ? 1 : 0; "
                "}") == "void f(){a=b+(c<d);auto e=c<d?1:0;g=h(c<d)?1:0;}");
}

TEST_CASE("the parameter of a struct template has one name in all its members") {
    const auto renamed = [](Tokens& tokens) {
        Macros none{};
        number_names(tokens, {});
        spell_names(tokens, none);
    };
    CHECK(after(renamed,
                "template <typename Item> struct Box { int n; Item f(Item x) { return x; } };") ==
          "template<typename a>struct d{int e;a c(a b){return b;}};");
}

TEST_CASE("a template that the minifier would get wrong is named") {
    const std::string start = "constexpr int limit = 3;\nstruct Pair { int first; };\n";
    const auto breaches = [&](const std::string& code) {
        return breaches_of_dialect(start + code + "\nint main() { return 0; }\n");
    };
    CHECK(breaches("int f(Pair& pair) { if (pair.first > limit) { ::exit(EIO); } return 0; }")
              .empty());
    const std::pair<const char*, const char*> cases[] = {
        {"void f() { exit(1); }", "exit is neither ours nor qualified"},
        {"void f(int limit) {}", "limit hides"},
        {"void f() { int Count = 0; }", "wrong case"},
        {"struct pair {};", "wrong case"},
        {"void f(bool a) { if (a) return; }", "without braces"},
        {"void f() { int a = 1, b = 2; }", "two variables"},
        {"enum Kind { one = 1 };", "value of its own"},
        {"constexpr int limit = 4;", "defined twice"},
        {"struct Triple : Pair {};", "not plain"},
        {"struct One { One() {} };", "constructor"},
        {"auto text = L\"wide\";", "prefix"},
        {"int value =\n#ifdef _WIN32\n1;\n#endif", "within a statement"}};
    for (const auto& item : cases) {
        const std::vector<std::string> found = breaches(item.first);
        CAPTURE(item.first);
        REQUIRE(!found.empty());
        CHECK(found[0].find(item.second) != std::string::npos);
    }
}

TEST_CASE("readable source loses an unused function together with its comment") {
    CHECK(drop_unused_lines("// One.\nint one() {\n    return 1;\n}\n\n// Main.\nint main() {}\n",
                            {"main"}) == "\n// Main.\nint main() {}\n");
}

}  // namespace
}  // namespace sfxgen::test
