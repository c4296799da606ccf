// Chooses how each block is coded, and codes it. Choices go by the size of the finished output,
// decoders included, and never by the clock.
//
// On a large input `--best` makes the default's choice first. Then it codes each block with the
// strongest method, and takes that where it beats the default's coding and repays its decoder.
#pragma once

#include "choice/ledger.hpp"
#include "choice/selection.hpp"
#include "support/progress.hpp"

namespace sfxgen {

class Packer {
public:
    // Tries the candidates: in full on a small input, and on samples of a large one.
    Packer(ByteView index, const Body& body, const PackOptions& options);

    Choice choose(const Emitter& emitter) const;

    // Hands on the blocks in order, each verified. Those of a large input are coded only now, on
    // all threads, so memory does not grow with the input.
    void pack(const Choice& choice, const std::function<void(const PackedBlock&)>& consume) const;

private:
    void try_in_full();
    void code_new_offers();
    void try_samples(bool with_strongest);
    // With that offer, or with a rival that does better. `chosen` are the decoders that travel
    // anyway.
    PackedBlock pack_better(const RawBlock& raw, Size number, Size offer, const ModuleNames& chosen,
                            sfx::ProgressCounter* progress) const;
    PackedBlock finished_block(Size number, Size offer, const ModuleNames& chosen,
                               sfx::ProgressCounter* progress) const;
    Contest contest(Size number, Size offer, const ModuleNames& chosen, Progress& progress) const;
    PackedBlock metered_block(const RawBlock& raw, Size number, const Coding& coding,
                              sfx::ProgressCounter* progress) const;

    PackOptions options_;
    RawBlocks blocks_;
    Offers offers_;
    std::vector<std::optional<Offer>> strongest_;  // for each block, under `--best`
    // Of a small input only.
    std::vector<RawBlock> raw_;
    std::vector<std::vector<PackedBlock>> tried_;  // for each offer
};

}  // namespace sfxgen
