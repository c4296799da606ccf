#include "support/file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <utility>

#include "support/error.hpp"
#include "support/unfinished_file.hpp"

namespace sfxgen {

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File& File::operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    std::swap(name_, other.name_);
    return *this;
}

File::~File() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
}

File File::open(const std::string& path) {
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        throw system_error(path, "cannot read");
    }
    return {descriptor, path};
}

File File::temporary(const std::string& folder, const std::string& name_in_errors) {
    const char* from_environment = std::getenv("TMPDIR");
    const std::string fallback =
        from_environment != nullptr && *from_environment != 0 ? from_environment : "/tmp";
    const std::string& place = folder.empty() ? fallback : folder;
    const int descriptor = open_nameless_file(place);
    if (descriptor < 0) {
        throw folder.empty() ? system_error(place, "cannot make a temporary file (set TMPDIR)")
                             : system_error(name_in_errors, "cannot write");
    }
    return {descriptor, folder.empty() ? place : name_in_errors};
}

struct stat File::status() const {
    struct stat result {};
    if (::fstat(descriptor_, &result) != 0) {
        throw system_error(name_, "cannot read");
    }
    return result;
}

Size File::read_at(Size offset, std::span<Byte> bytes) const {
    Size done = 0;
    while (done < bytes.size()) {
        const ssize_t count = ::pread(descriptor_, bytes.data() + done, bytes.size() - done,
                                      static_cast<off_t>(offset + done));
        if (count < 0) {
            throw system_error(name_, "cannot read");
        }
        if (count == 0) {
            break;
        }
        done += count;
    }
    return done;
}

Bytes File::read_at(Size offset, Size size) const {
    Bytes bytes(size);
    bytes.resize(read_at(offset, bytes));
    return bytes;
}

Bytes File::read_up_to(Size limit) const {
    Bytes bytes;
    for (ssize_t count = 1; count > 0 && bytes.size() < limit;) {
        const Size done = bytes.size();
        bytes.resize(std::min(limit, done + 64 * kib));
        count = ::read(descriptor_, bytes.data() + done, bytes.size() - done);
        if (count < 0) {
            throw system_error(name_, "cannot read");
        }
        bytes.resize(done + count);
    }
    return bytes;
}

void File::read_chunks(Size start, Size chunk_size,
                       const std::function<void(ByteView)>& consume) const {
    Bytes buffer(std::min(chunk_size, size() + 1));
    for (Size offset = start, count = 0; (count = read_at(offset, buffer)) > 0; offset += count) {
        consume(ByteView(buffer).first(count));
    }
}

void File::write(ByteView bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
        if (count < 0) {
            throw system_error(name_, "cannot write");
        }
        bytes = bytes.subspan(count);
    }
}

void File::write_rest_of(const File& source) {
    Bytes buffer(mib);
    while (const ssize_t count = ::read(source.descriptor_, buffer.data(), buffer.size())) {
        if (count < 0) {
            throw system_error(source.name_, "cannot read");
        }
        write(ByteView(buffer).first(count));
    }
}

void File::seek(Size offset) {
    if (::lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET) < 0) {
        throw system_error(name_, "cannot write");
    }
}

void File::close() {
    if (::close(std::exchange(descriptor_, -1)) != 0) {
        throw system_error(name_, "cannot write");
    }
}

}  // namespace sfxgen
