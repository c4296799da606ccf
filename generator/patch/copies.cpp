#include "patch/copies.hpp"

#include <algorithm>
#include <array>

#include "codecs/match/match.hpp"
#include "support/progress.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

constexpr Size anchor_size = PagedBytes::overlap;

// Places in the base at even distances, by a hash of their bytes.
class Anchors {
public:
    explicit Anchors(PagedBytes& base)
        : spacing_(std::max<Size>(base.size() / most_anchors + 1, 4)),
          bucket_count_(base.size() / spacing_ / ways * 3 / 2 + 1),
          buckets_(bucket_count_) {
        for (Size at = 0; at + anchor_size <= base.size(); at += spacing_) {
            const Size hash = hash_of(base.from(at).data());
            Bucket& bucket = bucket_of(hash);
            const Size way = bucket.turn++ % ways;
            bucket.checks[way] = static_cast<U16>(hash >> 16);
            bucket.places[way] = static_cast<U32>(at / spacing_ + 1);
        }
    }

    template <typename Visit>
    void visit_likely(const Byte* bytes, Visit visit) const {
        const Size hash = hash_of(bytes);
        const Bucket& bucket = bucket_of(hash);
        for (Size way = 0; way < ways; ++way) {
            if (bucket.checks[way] == static_cast<U16>(hash >> 16) && bucket.places[way] != 0) {
                visit((bucket.places[way] - 1) * spacing_);
            }
        }
    }

private:
    static constexpr Size ways = 10;
    static constexpr Size most_anchors = 1 << 24;

    struct Bucket {
        std::array<U32, ways> places;
        std::array<U16, ways> checks;
        U32 turn;
    };

    static Size hash_of(const Byte* at) {
        const Size first = load_word(at) * 0x9E3779B97F4A7C15;
        return ((first >> 29 ^ first) + load_word(at + 8)) * 0xD6E8FEB86659FD93;
    }

    Bucket& bucket_of(Size hash) const { return buckets_[(hash >> 32) * bucket_count_ >> 32]; }

    Size spacing_;
    Size bucket_count_;
    ZeroedArray<Bucket> buckets_;
};

class Matcher {
public:
    Matcher(PagedBytes& base, PagedBytes& content)
        : base_(base), content_(content), anchors_(base) {}

    std::vector<Copy> run(Progress& progress) {
        for (Size at = 0; at + anchor_size <= content_.size();) {
            Copy best = best_at(at);
            // A copy of a common phrase must not hide the right one, whose anchor may lie just
            // ahead.
            for (Size ahead = 1; best.size > 0 && best.size < 4 * kib && ahead < 8 &&
                                 at + ahead + anchor_size <= content_.size();
                 ++ahead) {
                const Copy later = best_at(at + ahead);
                best = gain(later) > gain(best) ? later : best;
            }
            const Size next = best.size > 0 ? best.target + best.size : at + 1;
            if (best.size > 0) {
                take(best);
            }
            progress.advance(next - at);
            at = next;
        }
        return std::move(copies_);
    }

private:
    Size covered() const {
        return copies_.empty() ? 0 : copies_.back().target + copies_.back().size;
    }
    Size last_source() const {
        return copies_.empty() ? 0 : copies_.back().source + copies_.back().size;
    }

    // In bytes of content. New bytes pack to a fifth or so, and a copy takes from 3 to 7 bytes.
    Signed gain(const Copy& copy) const {
        const Size expected = last_source() + (copy.target - covered());
        const Size jump =
            std::min(std::max(copy.source, expected) - std::min(copy.source, expected),
                     std::max(copy.source, last_source()) - std::min(copy.source, last_source()));
        return static_cast<Signed>(copy.size) - 20 - 2 * static_cast<Signed>(std::bit_width(jump));
    }

    Copy extend(Size target, Size source) {
        Copy copy{target, source, 0};
        while (target + copy.size < content_.size() && source + copy.size < base_.size()) {
            const ByteView first = content_.from(target + copy.size);
            const ByteView second = base_.from(source + copy.size);
            const Size limit = std::min(first.size(), second.size());
            const Size length = common_length(first.data(), second.data(), limit);
            copy.size += length;
            if (length < limit) {
                break;
            }
        }
        if (copy.size > 0) {
            extend_back(copy, covered());
        }
        return copy;
    }

    void extend_back(Copy& copy, Size floor) {
        while (copy.target > floor && copy.source > 0 &&
               content_[copy.target - 1] == base_[copy.source - 1]) {
            copy = {copy.target - 1, copy.source - 1, copy.size + 1};
        }
    }

    // Of size 0 if none pays.
    Copy best_at(Size at) {
        Copy best{at, 0, 0};
        const auto consider = [&](Size source) {
            // Long enough: in a run of one byte, every anchor would be followed to its end.
            if (best.size < 64 * kib) {
                const Copy copy = extend(at, source);
                best = gain(copy) > std::max<Signed>(gain(best), 0) ? copy : best;
            }
        };
        consider(last_source() + (at - covered()));  // bytes were replaced
        consider(last_source());                     // or inserted
        anchors_.visit_likely(content_.from(at).data(), consider);
        return best;
    }

    // Earlier copies go if this one, grown backwards, covers them too.
    void take(Copy copy) {
        while (!copies_.empty() && copy.target == covered() && copies_.back().size < 4 * kib) {
            Copy grown = copy;
            extend_back(grown, copies_.back().target);
            if (grown.target > copies_.back().target + anchor_size) {
                break;
            }
            copies_.pop_back();
            copy = grown;
            extend_back(copy, covered());
        }
        copies_.push_back(copy);
    }

    PagedBytes& base_;
    PagedBytes& content_;
    Anchors anchors_;
    std::vector<Copy> copies_;
};

}  // namespace

std::vector<Copy> find_copies(PagedBytes& base, PagedBytes& content, bool show_progress) {
    Progress progress(show_progress, "Comparing", content.size());
    return Matcher(base, content).run(progress);
}

}  // namespace sfxgen
