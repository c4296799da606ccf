#include "emit/minify/minify.hpp"

#include <doctest/doctest.h>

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

TEST_CASE("a comparison with zero is dropped only where truth is all that counts") {
    CHECK(after(shorten_expressions, "void f() { if (a != 0) { b = a != 0; } }") ==
          "void f(){if(a){b=a!=0;}}");
}

TEST_CASE("readable source loses an unused function together with its comment") {
    CHECK(drop_unused_lines("// One.\nint one() {\n    return 1;\n}\n\n// Main.\nint main() {}\n",
                            {"main"}) == "\n// Main.\nint main() {}\n");
}

}  // namespace
}  // namespace sfxgen::test
