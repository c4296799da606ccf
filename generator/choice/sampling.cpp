// For large inputs. Blocks are read, coded and verified on all threads and written in order, so
// memory does not grow with the input.
#include <algorithm>
#include <utility>

#include "choice/packer.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {

std::vector<Trial> pack_by_sampling(const RawBlocks& blocks, const PackOptions& options,
                                    const Emitter& emitter, Payload& payload) {
    Progress progress(options.show_progress, "Packing", blocks.total_size());
    std::vector<PackedBlock> packed(blocks.count());
    const auto work = [&](Size number) {
        const Bytes raw = blocks.read(number);
        for (const Method* method : candidate_methods(options)) {
            PackedBlock attempt = pack_block(raw, blocks[number].start, {method}, options.tuning);
            if (packed[number].raw_size == 0 || attempt.size() < packed[number].size()) {
                packed[number] = std::move(attempt);
            }
        }
        verify_block(packed[number], raw);
    };
    run_in_order(blocks.count(), options.threads, work, [&](Size number) {
        payload.add(std::exchange(packed[number], {}));
        emitter.check_payload_size(payload.shape().size());
        progress.advance(blocks[number].size);
    });
    return {};
}

}  // namespace sfxgen
