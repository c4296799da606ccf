// Makes an archive with sfxgen's arguments, and prints the processor time that this took in all and
// the part of it that no number of cores could overlap.
#include <cstdio>
#include <ctime>

#include "commands/create.hpp"
#include "support/parallel.hpp"

int main(int count, char** arguments) {
    using namespace sfxgen;
    try {
        create_archive(parse_command_line({arguments + 1, arguments + count}));
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    const double work = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
    const double chain = work - std::chrono::duration<double>(overlappable_work()).count();
    std::printf("  total work %.1f s, longest serial chain %.1f s: enough for %.1f cores\n", work,
                chain, work / chain);
}
