#include "heuristics/trial_path.hpp"

#include <algorithm>

namespace bisectour::detail {

void TrialPath::open(int end, int step) {
    for (int id = 1; id < count_; ++id) {
        std::fill_n(piece_at_.begin() + pieces_[id].low, pieces_[id].size(), 0);
    }
    origin_ = tour_.position(end) + (step > 0 ? 1 : 0);
    count_ = 1;
    sequence_[0] = 0;
    Piece& whole = pieces_[0];
    whole = {{origin_, origin_ + tour_.size() - 1, step}};
    whole.rank_base = -step * whole.first();
}

int TrialPath::cut_before(int rank) {
    int index = count_ - 1;
    const auto first_rank = [&] {
        const Piece& piece = pieces_[sequence_[index]];
        return piece.rank_base + piece.step * piece.first();
    };
    while (first_rank() > rank) --index;
    if (first_rank() == rank) return index;

    // The smaller part takes the new name, since each of its positions must be told.
    Piece& old = pieces_[sequence_[index]];
    Piece& fresh = pieces_[count_] = old;
    const int upper_low = old.step * (rank - old.rank_base) + (old.step > 0 ? 0 : 1);
    const bool fresh_is_upper = old.high - upper_low < upper_low - old.low;
    (fresh_is_upper ? fresh : old).low = upper_low;
    (fresh_is_upper ? old : fresh).high = upper_low - 1;
    const auto id = static_cast<std::uint8_t>(count_);
    std::fill_n(piece_at_.begin() + fresh.low, fresh.size(), id);

    const int slot = fresh_is_upper == (old.step > 0) ? index + 1 : index;
    std::uint8_t carried = id;
    ++count_;
    for (int i = slot; i < count_; ++i) std::swap(carried, sequence_[i]);
    return index + 1;
}

void TrialPath::turn_round(int begin, int end) {
    std::reverse(sequence_.begin() + begin, sequence_.begin() + end);
    for (int i = begin; i < end; ++i) pieces_[sequence_[i]].step *= -1;
}

void TrialPath::splice(const Splice& splice) {
    using enum Splice::Order;
    const int x = cut_before(splice.x_rank);
    const int y = cut_before(splice.y_rank);
    // Turning X and Y round together exchanges them, and turns each once more.
    if (splice.order != y_xprime) turn_round(x, y);
    if (splice.order != yprime_x) turn_round(y, count_);
    if (splice.order != xprime_yprime) turn_round(x, count_);

    int rank = splice.x_rank;
    for (int i = x; i < count_; ++i) {
        Piece& piece = pieces_[sequence_[i]];
        piece.rank_base = rank - piece.step * piece.first();
        rank += piece.size();
    }
}

std::span<const int> TrialPath::commit(Cost gain) {
    stretches_.clear();
    touched_.clear();
    for (int i = 0; i < count_; ++i) {
        const Stretch& stretch = pieces_[sequence_[i]];
        stretches_.push_back(stretch);
        touched_.push_back(tour_.at(stretch.first()));
        touched_.push_back(tour_.at(stretch.last()));
    }
    tour_.rearrange(stretches_, gain);
    return touched_;
}

void TrialPath::measure_skew() {
    tour_.measure_skew();
    const Problem& problem = tour_.problem();
    Cost sum = 0;
    for (int i = 0; i < count_; ++i) {
        Piece& piece = pieces_[sequence_[i]];
        if (i > 0) {
            const int from = tour_.at(pieces_[sequence_[i - 1]].last());
            const int to = tour_.at(piece.first());
            sum += problem.cost(to, from) - problem.cost(from, to);
        }
        // Walking a stretch downward negates both its skew and the difference of its positions.
        piece.skew_base = sum - tour_.skew(piece.first());
        sum = piece.skew_base + tour_.skew(piece.last());
    }
}

}  // namespace bisectour::detail
