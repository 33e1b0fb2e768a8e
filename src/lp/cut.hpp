// The one form of every cut: a tour crosses the borders of some sets of vertices, in all, at least
// so many times. A subtour cut has one set and 2 crossings, a comb with k teeth has k + 1 sets and
// 3k + 1 crossings.
//
// As every vertex has two edges, the same inequality caps the edges *inside* the sets. Pricing uses
// that form, since an edge inside no set then has no coefficient.
#pragma once

#include "lp/formulation.hpp"

#include <cstdint>
#include <memory>
#include <vector>

namespace bisectour::detail {

using VertexSet = std::vector<Vertex>;

class Cut {
public:
    /// No set may be empty or hold every vertex. A negative `crossings` turns the sense round: at
    /// most −crossings, as one side of a branch asks.
    Cut(const Formulation& formulation, std::vector<VertexSet> sets, int crossings);

    /// Each is sorted, and the smaller side of its border.
    [[nodiscard]] const std::vector<VertexSet>& sets() const { return sets_; }
    [[nodiscard]] int crossings() const { return crossings_; }
    /// sign() × (the edges inside each set, summed) ≤ capacity(). Links are not counted.
    [[nodiscard]] int sign() const { return crossings_ < 0 ? -1 : 1; }
    [[nodiscard]] int capacity() const { return capacity_; }
    /// Equal for equal cuts. A collision only hides a cut.
    [[nodiscard]] std::uint64_t hash() const { return hash_; }

private:
    std::vector<VertexSet> sets_;
    int crossings_;
    int capacity_ = 0;
    std::uint64_t hash_ = 0;
};

using CutPtr = std::shared_ptr<const Cut>;

}  // namespace bisectour::detail
