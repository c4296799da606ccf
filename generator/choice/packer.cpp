#include "choice/packer.hpp"

namespace sfxgen {

std::vector<const Method*> candidate_methods(const PackOptions& options) {
    if (options.method != nullptr) {
        return {options.method};
    }
    std::vector<const Method*> candidates;
    for (const Method& method : all_methods()) {
        candidates.push_back(&method);
    }
    return candidates;
}

std::vector<Trial> pack(ByteView index, const Content& content, const PackOptions& options,
                        const Emitter& emitter, Payload& payload) {
    if (options.method != nullptr && options.method->stores()) {
        emitter.check_payload_size(content.size());
    }
    const bool is_small = index.size() + content.size() <= exhaustive_limit;
    const RawBlocks blocks(index, content,
                           options.method != nullptr ? options.method->block_size : 2 * mib);
    std::vector<Trial> trials =
        (is_small ? pack_exhaustively : pack_by_sampling)(blocks, options, emitter, payload);
    payload.finish();
    return trials;
}

}  // namespace sfxgen
