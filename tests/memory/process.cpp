// The host's errors, output, memory and programs, for a run on a Disk.
#include <array>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "codecs/methods.hpp"
#include "memory/lookup.hpp"
#include "memory/threads.hpp"
#include "unit/decode.hpp"

using namespace sfxgen::test;

namespace {

constexpr Size largest_allocation = 48 << 20;

// A block that is larger than the disk allows fails for want of memory.
template <Size id>
Size memory_within_limit(Size raw_size) {
    static const sfx::Decoder& real = *sfxgen::decoder_with_id(id);
    return raw_size > disk->largest_block / (is_slow(real) ? 256 : 1)
               ? largest_allocation
               : real.memory_needed(raw_size);
}

template <Size... ids>
std::array<sfx::Decoder, sizeof...(ids)> limited_decoders(
    std::integer_sequence<Size, ids...> /*all*/) {
    const auto decode_of = [](const sfx::Decoder* real) {
        return real != nullptr ? real->decode : nullptr;
    };
    return {
        sfx::Decoder{ids, memory_within_limit<ids>, decode_of(sfxgen::decoder_with_id(ids))}...};
}

}  // namespace

namespace sfx {

Cause describe(Error error) {
    return error != 0 ? std::strerror(error) : nullptr;
}

bool is_missing(Error error) {
    return error == ENOENT || error == ENOTDIR;
}

bool is_taken(Error error) {
    return error == EEXIST;
}

bool is_too_long(Error error) {
    return error == ENAMETOOLONG;
}

bool is_denied(Error error) {
    return error == EACCES;
}

bool is_unsupported(Error error) {
    return error == EPERM;
}

bool is_cross_device(Error error) {
    return error == EXDEV;
}

bool is_closed_pipe(Error error) {
    return error == EPIPE;
}

bool is_in_use(Error /*error*/) {
    return false;
}

Error print(Stream stream, const void* bytes, Size size) {
    switch_threads();
    (stream == standard_output ? disk->output : disk->errors)
        .append(static_cast<String>(bytes), size);
    return 0;
}

Byte* try_allocate(Size size) {
    void* memory =
        disk->begin_call(false) == 0 && size <= largest_allocation ? std::calloc(size, 1) : nullptr;
    disk->allocations.insert(memory);
    return static_cast<Byte*>(memory);
}

void release(Byte* memory, Size /*size*/) {
    disk->allocations.erase(memory);
    std::free(memory);
}

void catch_signals() {}

bool interrupted() {
    return disk->has_signal();
}

void pause_briefly() {}

Size fetch_add(Size& counter, Size amount) {
    return (counter += amount) - amount;
}

Size user_id() {
    return disk->traits.user;
}

Size exchange_umask(Size mask) {
    return std::exchange(disk->umask, mask);
}

const Decoder* find_decoder(Size id) {
    static const auto decoders =
        limited_decoders(std::make_integer_sequence<Size, differences_id + 1>());
    return id < decoders.size() && decoders[id].decode != nullptr ? &decoders[id] : nullptr;
}

String variable(String name) {
    const auto found = disk->variables.find(name);
    return found != disk->variables.end() ? found->second.c_str() : nullptr;
}
bool set_variable(String assignment) {
    const Text name = name_assigned(assignment);
    disk->variables.erase(name.bytes);
    if (assignment[name.size + 1] != 0) {
        disk->variables[name.bytes] = assignment + name.size + 1;
    }
    return true;
}
Error make_absolute(Text& /*path*/) {
    return 0;
}
bool is_administrator() {
    return user_id() == 0;
}
String temporary_root() {
    return "tmp";
}
bool input_is_terminal() {
    return !disk->typed.empty();
}
int read_input() {
    const int byte = disk->typed.empty() ? -1 : static_cast<Byte>(disk->typed[0]);
    disk->typed.erase(0, 1);
    return byte;
}
int run_program(String /*folder*/, String* arguments, StartReport report) {
    if (const Error error = disk->begin_call(false)) {
        report(*arguments, error, describe(error));
        return 1;
    }
    disk->note_start(arguments);
    return 0;
}

}  // namespace sfx
