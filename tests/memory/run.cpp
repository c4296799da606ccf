// The programs of templates/, compiled for the host in memory.
#include <array>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "checksum.hpp"
#include "memory/lookup.hpp"
#include "memory/threads.hpp"

namespace {

// A fuzzer cannot guess a checksum, and a forger need not. No switch in the templates does this, so
// that no archive can have it on.
struct Lenient {
    sfx::U32 value;

    operator sfx::U32() const { return value; }
    bool operator==(std::integral auto expected) const {
        return sfxgen::test::disk->takes_any_checksum || value == expected;
    }
};

}  // namespace

#define checksum(...) (Lenient{checksum(__VA_ARGS__)})

#include "host/posix/paths.hpp"
#include "programs/launcher/launcher.hpp"
#include "programs/makeself/makeself.hpp"

void sfx::close_own_file() {}

namespace sfxgen::test {
namespace {

const std::string* payload;

sfx::Cause read_container(const sfx::Source& /*source*/, Size position, sfx::Byte* bytes,
                          Size size) {
    const sfx::Error error = disk->begin_call(false);
    std::memcpy(bytes, payload->data() + position, size);
    return sfx::describe(error);
}

int run_makeself(const sfx::Source& source, char** arguments) {
    return sfx::act_as_makeself(source, arguments, false);
}

}  // namespace

int run_on(Disk& used, const std::string& container, std::vector<std::string> arguments,
           Program program) {
    constexpr std::array programs = {sfx::run_extractor, run_makeself, sfx::run_launcher};
    disk = &used;
    // A run may come between two calls of another.
    const std::string* const outer_payload = std::exchange(payload, &container);
    std::set<void*> outer_allocations = std::exchange(used.allocations, {});
    const auto outer_locks = used.locks;
    used.errors.clear();
    used.output.clear();
    used.started.clear();
    std::string name = "archive";
    std::vector<char*> words = {name.data()};
    for (std::string& argument : arguments) {
        words.push_back(argument.data());
    }
    words.push_back(nullptr);
    const Size umask = used.umask;
    int status = 0;
    try {
        status = programs.at(static_cast<Size>(program))({0, container.size(), 0, read_container},
                                                         words.data());
    } catch (const Stopped& stopped) {
        status = stopped.status;
        used.locks = outer_locks;
        used.umask = umask;
    }
    end_threads();
    for (void* memory : std::exchange(used.allocations, std::move(outer_allocations))) {
        std::free(memory);
    }
    payload = outer_payload;
    return status;
}

}  // namespace sfxgen::test
