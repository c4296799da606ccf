// The machine code in front of a payload: a prebuilt core, and the modules of the decoders in use.
#pragma once

#include "container/archive_settings.hpp"
#include "container/payload.hpp"
#include "emit/platform.hpp"
#include "support/memo.hpp"

namespace sfxgen {

class Stub {
public:
    // Throws if the platform cannot hold these entries.
    Stub(const Entries& entries, const Settings& settings, const Platform& platform,
         const ImageStyle& style);

    const Platform& platform() const { return platform_; }
    const Bytes& image(const ModuleNames& modules) const;

private:
    Bytes make_image(const ModuleNames& names) const;

    const Platform& platform_;
    Joiner join_;
    Memo<ModuleNames, Bytes> images_;
};

}  // namespace sfxgen
