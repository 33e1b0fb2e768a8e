// A tour cut open and rearranged on trial. Most trials fail, so the tour is left alone: the path is
// a short list of its stretches, and a table of bytes says which one holds each position.
//
// The path's first city, the head, never changes. A city's rank is its distance from the head. An
// arc that a trial has added lies between two stretches, and is never offered for removal.
#pragma once

#include "heuristics/working_tour.hpp"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace bisectour::detail {

/// Cuts a path before two ranks into parts P, X and Y, and names the new order. A prime marks a
/// part that is walked backward. X may be empty.
struct Splice {
    enum class Order { y_x, y_xprime, yprime_x, xprime_yprime };
    Order order = Order::y_x;
    int x_rank = 0;
    int y_rank = 0;
};

class TrialPath {
    struct Piece : Stretch {
        int rank_base = 0;  ///< rank = rank_base + step × position
        Cost skew_base = 0;
    };

public:
    static constexpr int max_splices = 50;

    /// Where a city is. It is valid until the next splice.
    struct Spot {
        int rank;
        int position;
        const Piece* piece;

        /// Whether the arc to the next (`side` 1) or the previous city (−1) is one of the tour's.
        [[nodiscard]] bool can_cut(int side) const {
            return position != (side > 0 ? piece->last() : piece->first());
        }
        [[nodiscard]] Spot beside(int side) const {
            return {rank + side, position + side * piece->step, piece};
        }
    };

    explicit TrialPath(WorkingTour& tour) : tour_(tour), piece_at_(2 * tour.size()) {}

    /// Starts afresh with the path that follows the tour (`step` 1) or runs against it (−1) and
    /// ends at `end`.
    void open(int end, int step);
    void splice(const Splice& splice);
    /// Makes the closed path the tour, which it shortens by `gain`. Returns the cities whose arcs
    /// changed.
    std::span<const int> commit(Cost gain);

    [[nodiscard]] int head() const { return tour_.at(pieces_[sequence_[0]].first()); }
    [[nodiscard]] int city(const Spot& spot) const { return tour_.at(spot.position); }
    [[nodiscard]] Spot find(int city) const {
        int position = tour_.position(city);
        if (position < origin_) position += tour_.size();
        const Piece& piece = pieces_[piece_at_[position]];
        return {piece.rank_base + piece.step * position, position, &piece};
    }

    /// Brings `skew` up to date.
    void measure_skew();
    /// What it would add to walk the path from `spot` back to the head rather than forward.
    [[nodiscard]] Cost skew(const Spot& spot) const {
        return spot.piece->skew_base + tour_.skew(spot.position);
    }

private:
    static constexpr int max_pieces = 2 * max_splices + 1;

    /// Returns the index in `sequence_` of the piece that then starts at `rank`.
    int cut_before(int rank);
    void turn_round(int begin, int end);

    WorkingTour& tour_;
    int origin_ = 0;  ///< the least position in use
    int count_ = 0;
    std::array<Piece, max_pieces> pieces_{};
    std::array<std::uint8_t, max_pieces> sequence_{};  ///< the pieces from the head on
    std::vector<std::uint8_t> piece_at_;               ///< 0 outside the path
    std::vector<Stretch> stretches_;
    std::vector<int> touched_;
};

}  // namespace bisectour::detail
