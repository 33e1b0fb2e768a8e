// The tour that the local search changes: an array of cities with each city's position. A change
// rewrites only the stretches that move, and undoing it copies only those back.
#pragma once

#include "model/problem.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace bisectour::detail {

/// The positions from `low` to `high`, walked upward (`step` 1) or downward (−1). Positions run up
/// to 2n − 1, so that a stretch may pass the end of the array.
struct Stretch {
    int low = 0;
    int high = 0;
    int step = 1;

    [[nodiscard]] int size() const { return high - low + 1; }
    [[nodiscard]] int first() const { return step > 0 ? low : high; }
    [[nodiscard]] int last() const { return step > 0 ? high : low; }
};

class WorkingTour {
public:
    WorkingTour(const Problem& problem, const Tour& start);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] const Tour& order() const { return order_; }
    [[nodiscard]] int position(int city) const { return position_[city]; }
    [[nodiscard]] int at(int position) const { return order_[wrap(position)]; }
    [[nodiscard]] int next(int city) const { return at(position_[city] + 1); }
    [[nodiscard]] Cost length() const { return summary_.length; }
    /// Tells tours apart, whatever their rotation, with near certainty.
    [[nodiscard]] std::uint64_t fingerprint() const {
        return summary_.edge_hash + static_cast<std::uint64_t>(summary_.length);
    }

    /// Becomes the tour that walks `stretches` in turn, which is shorter by `gain`. They cover each
    /// position once, and are left in an unspecified order.
    void rearrange(std::span<Stretch> stretches, Cost gain);
    /// Makes the present tour the one that `undo` returns to.
    void keep();
    void undo();

    /// Brings `skew` up to date.
    void measure_skew();
    /// What it would add to walk the tour from `position` back to position 0 rather than forward.
    [[nodiscard]] Cost skew(int position) const {
        return position < size_ ? skew_[position] : skew_[position - size_] + skew_[size_];
    }

private:
    struct Summary {
        Cost length = 0;
        std::uint64_t edge_hash = 0;
    };

    [[nodiscard]] int wrap(int position) const {
        return position < size_ ? position : position - size_;
    }
    void rehash(std::span<const Stretch> stretches);
    void write(int position, std::span<const int> cities);

    const Problem& problem_;
    int size_;
    Tour order_;
    std::vector<int> position_;
    Summary summary_;

    Tour kept_order_;
    Summary kept_summary_;
    std::vector<Stretch> changed_;  ///< since `keep`; none passes the end of the array
    std::vector<int> moving_;       ///< scratch for `rearrange`

    /// The skew of the arc out of a city, remembered because the matrix is slow to read.
    struct ArcSkew {
        int to = -1;
        Cost skew = 0;
    };
    std::vector<ArcSkew> arc_skew_;
    std::vector<Cost> skew_;
    bool skew_is_stale_ = true;
};

}  // namespace bisectour::detail
