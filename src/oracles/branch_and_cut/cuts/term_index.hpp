// The terms of some general cuts, listed by edge.
#pragma once

#include "oracles/branch_and_cut/cuts/cut.hpp"
#include "oracles/branch_and_cut/formulation/edge_numbering.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

class TermIndex {
public:
    struct Entry {
        int cut;  ///< This is its position.
        int coefficient;
    };

    TermIndex() = default;
    explicit TermIndex(std::span<const Cut* const> cuts);

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    /// They are in the order of the cuts.
    [[nodiscard]] std::span<const Entry> on(Edge edge) const {
        const int number = empty() ? EdgeNumbering::absent : edges_.find(edge);
        if (number == EdgeNumbering::absent) return {};
        return {entries_.data() + starts_[number], entries_.data() + starts_[number + 1]};
    }

private:
    EdgeNumbering edges_;
    std::vector<int> starts_;
    std::vector<Entry> entries_;
};

}  // namespace bisectour::detail
