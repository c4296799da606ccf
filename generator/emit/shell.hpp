// The shell form: the script of shell.sh, a stub for each platform, and the payload.
#pragma once

#include <deque>

#include "emit/form.hpp"
#include "emit/stub.hpp"

namespace sfxgen {

class ShellEmitter : public Emitter {
public:
    ShellEmitter(const Entries& entries, const Settings& settings, const OutputStyle& output);

    Sizes measure(const PayloadShape& shape) const override;
    void write(const Payload& payload, File& output) const override;
    void check_payload_size(Size /*size*/) const override {}

private:
    // For a script that turns out to have that size.
    std::string script(const PayloadShape& shape, Size script_size) const;
    // All that comes before the payload.
    Bytes image(const PayloadShape& shape) const;

    std::deque<Stub> stubs_;
};

// The size of the script and the stubs, if `head` begins a shell archive.
std::optional<Size> shell_image_size(ByteView head);
bool is_shell_image_intact(const Bytes& image);

}  // namespace sfxgen
