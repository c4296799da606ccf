#include "support/file.hpp"

#include <algorithm>
#include <utility>

#include "support/error.hpp"

namespace sfxgen {

File::File(File&& other) noexcept
    : handle_(std::exchange(other.handle_, os::Handle::none)),
      name_(std::move(other.name_)),
      write_offset_(other.write_offset_),
      part_(std::move(other.part_)) {}

File& File::operator=(File&& other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(name_, other.name_);
    std::swap(write_offset_, other.write_offset_);
    std::swap(part_, other.part_);
    return *this;
}

File::~File() {
    if (handle_ != os::Handle::none) {
        os::close(handle_);
    }
}

File File::open(const std::string& path) {
    File file(os::Handle::none, path);
    require(os::open_to_read(path, file.handle_), path, "cannot read");
    return file;
}

File File::standard_input() {
    File file(os::Handle::none, "standard input");
    require(os::duplicate(os::standard_stream(os::Stream::input), file.handle_), file.name_,
            "cannot read");
    return file;
}

File File::temporary(const std::string& folder, const std::string& name_in_errors) {
    const std::string place = folder.empty() ? os::temporary_folder() : folder;
    File file(os::Handle::none, folder.empty() ? place : name_in_errors);
    require(os::open_temporary(place, file.handle_), file.name_,
            folder.empty() ? "cannot make a temporary file (set TMPDIR)" : "cannot write");
    file.seek(0);
    return file;
}

File File::part_of(std::shared_ptr<const File> whole, Size start, Size size) {
    File file(os::Handle::none, whole->name());
    file.part_ = {std::move(whole), start, size};
    return file;
}

os::Status File::status() const {
    os::Status status;
    if (part_.whole) {
        status.kind = sfx::file_kind;
        status.size = part_.size;
        return status;
    }
    require(os::examine(handle_, status), name_, "cannot read");
    return status;
}

Size File::read_some(std::optional<Size> offset, std::span<Byte> bytes) const {
    if (part_.whole) {
        const Size at = std::min(offset.value(), part_.size);
        return part_.whole->read_some(part_.start + at,
                                      bytes.first(std::min<Size>(bytes.size(), part_.size - at)));
    }
    Size count = 0;
    require(os::read(handle_, offset, bytes, count), name_, "cannot read");
    return count;
}

Size File::read_at(Size offset, std::span<Byte> bytes) const {
    Size done = 0;
    for (Size count = 1; count > 0 && done < bytes.size(); done += count) {
        count = read_some(offset + done, bytes.subspan(done));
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
    for (Size count = 1; count > 0 && bytes.size() < limit;) {
        const Size done = bytes.size();
        bytes.resize(std::min(limit, done + 64 * kib));
        count = read_some(std::nullopt, std::span(bytes).subspan(done));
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
    for (Size count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
        require(os::write(handle_, write_offset_, bytes, count), name_, "cannot write");
        if (write_offset_) {
            *write_offset_ += count;
        }
    }
}

void File::write_rest_of(const File& source) {
    Bytes buffer(mib);
    while (const Size count = source.read_some(std::nullopt, buffer)) {
        write(ByteView(buffer).first(count));
    }
}

void File::close() {
    require(os::close(std::exchange(handle_, os::Handle::none)), name_, "cannot write");
}

}  // namespace sfxgen
