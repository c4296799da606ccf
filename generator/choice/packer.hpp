// Chooses how each block is encoded, by the cost of codecs/cost.hpp, and encodes it.
//
// A small input is encoded with every candidate. For a large one the candidates are estimated, and
// each block is then encoded with the cheapest, and with the runner-up if that could still win.
#pragma once

#include "choice/selection.hpp"
#include "support/parallel.hpp"

namespace sfxgen {

class Packer {
public:
    // Tries or estimates the candidates. It refers to both arguments.
    Packer(const RawBlocks& blocks, const PackOptions& options);

    Choice choose(const Emitter& emitter) const;

    // Hands on the blocks in order, each verified. The blocks of a large input are encoded only
    // now, so memory does not grow with the input.
    void pack(const Choice& choice, const Emitter& emitter,
              const std::function<void(const PackedBlock&)>& consume) const;

    // The trials that are worth showing, given the size that the output turned out to have.
    std::vector<Trial> trials(const Choice& choice, Size real_total) const;

private:
    Picoseconds weighted(Size number, Picoseconds time) const;
    Candidate measured(Size number, const PackedBlock& block) const;
    Candidates candidates_of(Size number, ByteView raw) const;
    void try_all();
    void estimate_all();
    PackedBlock encode(const RawBlock& raw, Size number, const Coding& coding,
                       sfx::ProgressCounter* progress) const;
    PackedBlock encode_cheapest(const RawBlock& raw, Size number, const Choice& choice,
                                const Emitter& emitter, sfx::ProgressCounter* progress) const;

    const PackOptions& options_;
    const RawBlocks& blocks_;
    bool is_small_;
    Methods methods_;
    Tuning tuning_;
    Workers workers_;
    std::vector<Candidates> candidates_;           // for each block
    std::vector<std::vector<PackedBlock>> tried_;  // for each candidate, if the input is small
};

}  // namespace sfxgen
