#include "oracles/branch_and_cut/separation/path_cover.hpp"

#include "util/assertion.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <numeric>

namespace bisectour::detail {
namespace {

using EdgeBits = std::uint64_t;
constexpr double tolerance = 1e-7;

/// Looks for a system of paths that weighs more than 1, by branch and bound from the greedy one.
class HeavySystemSearch {
public:
    HeavySystemSearch(std::span<const SupportEdge> edges, bool directed)
        : head_offset_(directed ? most_cover_nodes : 0) {
        for (const SupportEdge& edge : edges) {
            items_.push_back({static_cast<std::uint8_t>(edge.a),
                              static_cast<std::uint8_t>(edge.b + head_offset_),
                              static_cast<int>(items_.size()), edge.x, 0});
        }
        edges_ = items_;
    }

    /// The system is maximal. It is 0 if there is none or the search took too long.
    EdgeBits find(std::span<const double> weights) {
        // Among equals, a greater value is more likely to need the cover.
        for (std::size_t i = 0; i < edges_.size(); ++i) {
            edges_[i].weight = std::max(0.0, weights[i]);
            const auto rank = static_cast<float>(edges_[i].weight + 1e-4 * edges_[i].value);
            // Positive floats are in the order of their bits. The number makes each key unique.
            keys_[i] = (std::bit_cast<std::int32_t>(rank) & -most_keys) | edges_[i].number;
        }
        // On so few items, counting the greater keys beats a sort, which mispredicts its branches.
        for (const Item& item : edges_) {
            int place = 0;
            for (const std::int32_t key : keys_) place += key > keys_[item.number] ? 1 : 0;
            items_[place] = item;
        }
        room_.fill(head_offset_ == 0 ? 2 : 1);
        for (int node = 0; node < most_cover_nodes; ++node) {
            far_end_[node] = static_cast<std::uint8_t>(node + head_offset_);
            far_end_[node + head_offset_] = static_cast<std::uint8_t>(node);
        }
        constexpr int most_steps = 2000;
        steps_left_ = most_steps;
        return extend(0, 0, 0);
    }

private:
    static constexpr int most_keys = std::numeric_limits<EdgeBits>::digits;
    struct Item {
        std::uint8_t tail;
        std::uint8_t head;
        int number;
        double value;
        double weight;
    };
    using Ends = std::array<std::uint8_t, 2 * most_cover_nodes>;

    [[nodiscard]] bool fits(const Item& item) const {
        return room_[item.tail] != 0 && room_[item.head] != 0 && far_end_[item.tail] != item.head;
    }

    /// Each end takes its heaviest edges. On arcs the tails alone give a bound, and so do the
    /// heads.
    [[nodiscard]] double bound(std::size_t next) const {
        Ends room = room_;
        double at_tails = 0;
        double at_heads = 0;
        for (const Item& item : std::span(items_).subspan(next)) {
            if (!fits(item)) continue;
            const int tail = room[item.tail] != 0 ? 1 : 0;
            const int head = room[item.head] != 0 ? 1 : 0;
            room[item.tail] = static_cast<std::uint8_t>(room[item.tail] - tail);
            room[item.head] = static_cast<std::uint8_t>(room[item.head] - head);
            at_tails += tail * item.weight;
            at_heads += head * item.weight;
        }
        return head_offset_ == 0 ? (at_tails + at_heads) / 2 : std::min(at_tails, at_heads);
    }

    EdgeBits extend(std::size_t next, EdgeBits taken, double weight) {
        constexpr double heavy = 1 + 10 * tolerance;
        for (bool first = true; next < items_.size(); ++next) {
            const Item& item = items_[next];
            if (!fits(item)) continue;
            if (!std::exchange(first, false) &&
                (--steps_left_ < 0 || weight + bound(next) <= heavy)) {
                return 0;
            }
            const Ends before = far_end_;
            far_end_[before[item.tail]] = before[item.head];
            far_end_[before[item.head]] = before[item.tail];
            --room_[item.tail];
            --room_[item.head];
            const EdgeBits found =
                extend(next + 1, taken | EdgeBits{1} << item.number, weight + item.weight);
            if (found != 0) return found;
            ++room_[item.tail];
            ++room_[item.head];
            far_end_ = before;
        }
        return weight > heavy ? taken : 0;
    }

    int head_offset_;  // On arcs a node's head is an end of its own.
    std::vector<Item> edges_;
    std::array<std::int32_t, most_keys> keys_{};
    std::vector<Item> items_;  // These are the edges, heaviest first.
    Ends room_{};
    Ends far_end_{};
    int steps_left_ = 0;
};

/// The revised simplex method with an explicit inverse. It starts from the single edges.
class CoverProgram {
public:
    explicit CoverProgram(std::span<const SupportEdge> edges)
        : size_(edges.size()), inverse_(size_ * size_), duals_(size_, 1), column_(size_) {
        Random random(size_);
        for (std::size_t row = 0; row < size_; ++row) {
            inverse_[row * size_ + row] = 1;
            // Without this the program is so degenerate that it would cycle.
            shares_.push_back(edges[row].x * (1 - 1e-5 * random.unit()));
            total_ += shares_.back();
        }
    }

    [[nodiscard]] double total() const { return total_; }
    [[nodiscard]] const std::vector<double>& duals() const { return duals_; }

    /// The column has `entry` in each of `rows`, and costs `cost`.
    bool enter(EdgeBits rows, double entry, double cost) {
        std::ranges::fill(column_, 0);
        for (; rows != 0; rows &= rows - 1) {
            const std::size_t row = std::countr_zero(rows);
            cost -= entry * duals_[row];
            for (std::size_t i = 0; i < size_; ++i) column_[i] += entry * inverse_[row * size_ + i];
        }
        std::size_t leaving = size_;
        for (std::size_t i = 0; i < size_; ++i) {
            if (column_[i] > tolerance && (leaving == size_ || shares_[i] * column_[leaving] <
                                                                   shares_[leaving] * column_[i])) {
                leaving = i;
            }
        }
        if (leaving == size_) return false;
        const double inverse_pivot = 1 / column_[leaving];
        column_[leaving] -= 1;
        const auto eliminate = [&](double* values) {
            const double step = values[leaving] * inverse_pivot;
            if (step == 0) return step;
            for (std::size_t i = 0; i < size_; ++i) values[i] -= step * column_[i];
            return step;
        };
        total_ += cost * eliminate(shares_.data());
        for (std::size_t row = 0; row < size_; ++row) {
            duals_[row] += cost * eliminate(&inverse_[row * size_]);
        }
        return true;
    }

private:
    std::size_t size_;
    std::vector<double> inverse_;  // It is stored by columns.
    std::vector<double> duals_;
    std::vector<double> column_;
    std::vector<double> shares_;  // These are the values of the basic columns.
    double total_ = 0;
};

}  // namespace

std::vector<double> separating_weights(std::span<const SupportEdge> edges, bool directed) {
    BISECTOUR_REQUIRE(edges.size() <= most_cover_edges);
    CoverProgram program(edges);
    HeavySystemSearch search(edges, directed);
    constexpr double least_excess = 0.002;
    constexpr std::size_t pivots_per_edge = 10;
    for (std::size_t pivots = 0; pivots < pivots_per_edge * edges.size(); ++pivots) {
        if (program.total() < 1 + least_excess) break;
        const std::vector<double>& duals = program.duals();
        const auto least = std::ranges::min_element(duals);
        if (*least < -tolerance) {
            if (!program.enter(EdgeBits{1} << (least - duals.begin()), -1, 0)) break;
            continue;
        }
        const EdgeBits system = search.find(duals);
        if (system == 0) return duals;
        if (!program.enter(system, 1, 1)) break;
    }
    return {};
}

}  // namespace bisectour::detail
