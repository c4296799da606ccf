// Any bytes through the readers of the container, the index and patches, on a host with no files.
// An input that begins with "SFX" is a container. Any other gets valid checksums: its first byte is
// the size of the content, and the rest is the index.
#define SFX_THREADS 0

#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <map>
#include <set>

#include "codecs/methods.hpp"
#include "extractor/patching.hpp"
#include "tools/stored_container.hpp"

namespace {

struct Refusal {};

constexpr sfx::Size memory_cap = 48 << 20;

sfxgen::Bytes container;
std::map<sfx::Byte*, sfxgen::Bytes> allocations;

void expect(bool holds) {
    if (!holds) {
        std::abort();
    }
}

// Whatever is accepted has paths that stay inside the target, and none twice.
void check_paths(const sfx::Entries& entries) {
    std::set<std::string> seen;
    for (const sfx::Entry& entry : entries) {
        const std::filesystem::path path = sfx::path_of(entry).bytes;
        expect(path.is_relative() && path.has_filename() && path.filename() != ".." &&
               path.filename() != ".");
        expect(seen.insert(path).second && (entry.is_at_top() || entry.parent->is_folder()));
    }
}

void check_piece(sfx::Entry& entry, sfx::Size offset, const sfx::Byte* bytes, sfx::Size size) {
    expect(offset + size <= entry.size);
    sfx::checksum(0, bytes, size);
}

}  // namespace

namespace sfx {

Size payload_size() {
    return container.size();
}

void read_payload(Size position, Byte* bytes, Size size) {
    expect(position + size <= container.size());
    std::memcpy(bytes, container.data() + position, size);
}

const Decoder* find_decoder(Size id) {
    return sfxgen::decoder_with_id(id);
}

Byte* try_allocate(Size size) {
    if (size > memory_cap) {
        return nullptr;
    }
    sfxgen::Bytes memory(size);
    Byte* start = memory.data();
    allocations[start] = std::move(memory);
    return start;
}

void release(Byte* memory, Size size) {
    expect(allocations.at(memory).size() == size);
    allocations.erase(memory);
}

bool interrupted() {
    return false;
}

Cause read_file(String /*path*/, Size /*offset*/, Byte* bytes, Size size) {
    std::memset(bytes, 0, size);
    return nullptr;
}

void fail(String /*subject*/, Cause /*cause*/) {
    throw Refusal();
}

}  // namespace sfx

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    const sfxgen::ByteView input(data, size);
    container = size < 2 || sfxgen::as_text(input).starts_with("SFX")
                    ? sfxgen::Bytes(input.begin(), input.end())
                    : sfxgen::test::stored_container(input.subspan(1), sfxgen::Bytes(input[0]));
    allocations.clear();
    sfx::archive = {};
    sfx::installer = {};
    sfx::patch = {};
    sfx::options.base = "base";
    try {
        sfx::open_archive();
        check_paths(sfx::archive.entries);
        check_paths(sfx::patch.base);
        sfx::unpack(sfx::to_write, check_piece);
    } catch (const Refusal&) {
        // As it should be, for nearly all.
    }
    return 0;
}
