#include "choice/ledger.hpp"

namespace sfxgen {
namespace {

// Gains that have not paid by then are not worth the memory.
constexpr Size most_held = 16 * mib;

}  // namespace

void Ledger::add(Contest contest) {
    if (contest.strong) {
        const ModuleNames parts = contest.strong->coding.modules();
        gain_ += contest.usual ? contest.usual->size() - contest.strong->size()
                               : decoder_margin * parts.size();
        for (const std::string_view part : parts) {
            if (!paid_.contains(part)) {
                owed_.insert(part);
            }
        }
    }
    held_size_ += contest.usual ? contest.usual->size() : 0;
    const bool lacks_usual = !contest.usual;
    held_.push_back(std::move(contest));
    if (gain_ >= owed_.size() * decoder_margin) {
        release(true);
    } else if (lacks_usual || held_size_ > most_held) {
        release(false);
    }
}

void Ledger::release(bool takes_strong) {
    for (const Contest& contest : held_) {
        const bool is_strong = contest.strong && (takes_strong || !contest.usual);
        consume_(is_strong ? *contest.strong : *contest.usual);
        if (is_strong) {
            paid_.merge(contest.strong->coding.modules());
        }
    }
    held_.clear();
    owed_.clear();
    gain_ = held_size_ = 0;
}

}  // namespace sfxgen
