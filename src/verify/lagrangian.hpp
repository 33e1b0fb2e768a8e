// What duals prove at a node. For any prices, and any duals ≥ 0 of rows that its tours obey, each
// of those tours is at least as long as
//
//   degree × Σ prices − Σ dual × right-hand side + Σ reduced costs of the tour's edges.
#pragma once

#include "verify/inequality.hpp"

namespace bisectour::checker {

/// With these limits and that of a coefficient, no reduced cost is beyond 2^121.
inline constexpr Wide largest_dual = Wide{1} << 80U;
inline constexpr int most_rows = 1 << 20;

struct Duals {
    std::vector<Wide> prices;  ///< There is one for each vertex.
    std::vector<std::pair<const Inequality*, Wide>> rows;
    bool ray = false;  ///< Every cost is taken as zero.
};

class Lagrangian {
public:
    Lagrangian(const TourGraph& graph, const Domain& node, const Domain& root, Duals duals);

    /// No tour of the node is shorter.
    [[nodiscard]] Wide bound() const;
    /// What is left of the node if only tours of at most `limit` count.
    [[nodiscard]] Domain fix(Wide limit, MemoryBudget& memory) const;

private:
    /// Calls visit(edge, reduced cost) for the used edges, and at least for those free ones whose
    /// reduced cost is at most `most`.
    template <class Visit>
    void price(Wide most, Visit visit) const;

    const TourGraph& graph_;
    const Domain& root_;
    Duals duals_;
    PossibleEdges possible_;
    Wide greatest_discount_ = 0;  // The sets of rows take no more off any edge.
    Wide sum_ = 0;
};

}  // namespace bisectour::checker
