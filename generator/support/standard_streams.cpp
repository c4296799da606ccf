#include "support/standard_streams.hpp"

#include <iostream>
#include <mutex>

#include "support/bytes.hpp"

namespace sfxgen {
namespace {

// Threads may warn at the same time.
class StreamBuffer : public std::streambuf {
public:
    explicit StreamBuffer(os::Stream stream) : handle_(os::standard_stream(stream)) {}

    os::ErrorCode error() const { return error_; }

private:
    std::streamsize xsputn(const char* text, std::streamsize size) override {
        const std::lock_guard lock(mutex_);
        pending_.append(text, size);
        // A console cannot be given half a character.
        if (pending_.size() >= 64 * kib && pending_.ends_with('\n')) {
            write_pending();
        }
        return size;
    }

    int_type overflow(int_type character) override {
        const char byte = traits_type::to_char_type(character);
        xsputn(&byte, character != traits_type::eof() ? 1 : 0);
        return traits_type::not_eof(character);
    }

    int sync() override {
        const std::lock_guard lock(mutex_);
        write_pending();
        return 0;
    }

    void write_pending() {
        for (Size done = 0, count = 0; error_ == 0 && done < pending_.size(); done += count) {
            error_ = os::write(handle_, std::nullopt, as_bytes(pending_).subspan(done), count);
        }
        pending_.clear();
    }

    os::Handle handle_;
    std::mutex mutex_;
    std::string pending_;
    os::ErrorCode error_ = 0;
};

// The streams are flushed after static objects have been destroyed.
template <os::Stream stream>
StreamBuffer& lasting_buffer() {
    static auto* const buffer = new StreamBuffer(stream);
    return *buffer;
}

}  // namespace

void take_over_standard_streams() {
    std::cout.rdbuf(&lasting_buffer<os::Stream::output>());
    std::cerr.rdbuf(&lasting_buffer<os::Stream::error>());
}

os::ErrorCode flush_standard_output() {
    std::cout.flush();
    return lasting_buffer<os::Stream::output>().error();
}

bool has_standard_output() {
    return os::is_writable(os::standard_stream(os::Stream::output));
}

}  // namespace sfxgen
