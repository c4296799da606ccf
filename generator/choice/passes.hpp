// Runs the passes of recompression, and keeps those that pay.
#pragma once

#include "container/archive_settings.hpp"

namespace sfxgen {

struct ChosenPasses {
    std::shared_ptr<const Recompression> recompression;  // null if none pays
    std::shared_ptr<StreamChanges> changes;  // of a patch, if deflate streams are undone
    StreamTally counts;
};

// The size of the extractor with this recompression, which may be null.
using ExtractorSize = std::function<Size(const std::shared_ptr<const Recompression>&)>;

// `patch` may be null.
ChosenPasses choose_passes(const Content& content, const Patch* patch,
                           const ExtractorSize& extractor_size, const PackOptions& options,
                           const OutputFile& output);

}  // namespace sfxgen
