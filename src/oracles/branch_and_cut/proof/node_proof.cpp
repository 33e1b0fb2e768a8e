#include "oracles/branch_and_cut/proof/node_proof.hpp"

#include "util/assertion.hpp"

#include <algorithm>
#include <utility>

namespace bisectour::detail {

/// The prices are held to the limits that the pricer holds them to.
ProofStep NodeProof::step_with(ProofStep::Kind kind, std::span<const Row> rows,
                               Prices prices) const {
    ProofStep step{.kind = kind, .node = node_, .prices = std::move(prices.vertices)};
    step.prices.resize(log_->vertices());
    for (Fixed& price : step.prices) price = std::clamp(price, -largest_price, largest_price);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (prices.rows[row] > 0)
            step.rows.emplace_back(rows[row].cut, std::min(prices.rows[row], largest_price));
    }
    return step;
}

void NodeProof::priced(Cost bound, std::span<const Row> rows, Prices prices) {
    if (!is_wanted()) return;
    ProofStep step = step_with(ProofStep::Kind::bound, rows, std::move(prices));
    step.bound = bound;
    latest_.reset();
    (bound >= bound_ ? best_ : latest_) = std::move(step);
    bound_ = std::max(bound_, bound);
}

void NodeProof::add_best_bound() {
    if (!best_) return;
    steps_.push_back(std::move(*best_));
    best_.reset();
}

void NodeProof::fixed(Cost limit) {
    if (!is_wanted()) return;
    BISECTOUR_REQUIRE(best_ || latest_);
    add_best_bound();
    if (latest_) steps_.push_back(std::move(*latest_));
    steps_.back().kind = ProofStep::Kind::fix;
    steps_.back().limit = limit;
}

void NodeProof::is_empty(std::span<const Row> rows, Prices ray) {
    if (!is_wanted()) return;
    steps_.push_back(step_with(ProofStep::Kind::empty, rows, std::move(ray)));
    best_.reset();
}

void NodeProof::is_empty(std::optional<int> vertex) {
    if (!is_wanted()) return;
    Prices ray;
    if (vertex) {
        ray.vertices.resize(*vertex);
        ray.vertices.push_back(1);
    }
    is_empty({}, std::move(ray));
}

void NodeProof::is_tour(Cost length) { priced(length, {}, {}); }

std::array<ProofId, 2> NodeProof::branch(ProofId parent,
                                         const std::array<BranchDecision, 2>& sides) {
    if (!is_wanted()) return {};
    add_best_bound();
    const auto& [first, second] = sides;
    const bool swapped = first.row ? first.row->sign() > 0 : first.use;
    ProofStep step{.kind = ProofStep::Kind::branch,
                   .node = parent,
                   .edge = first.edge,
                   .child = log_->new_children()};
    if (first.row)
        step.rows = {{(swapped ? second : first).row, 0}, {(swapped ? first : second).row, 0}};
    const ProofId child = steps_.emplace_back(std::move(step)).child;
    return swapped ? std::array{child + 1, child} : std::array{child, child + 1};
}

void NodeProof::close() {
    if (!is_wanted() || node_ == proof_root) return;
    add_best_bound();
    steps_.push_back({.node = node_});
}

void NodeProof::write() {
    add_best_bound();
    if (!steps_.empty()) log_->write(std::exchange(steps_, {}));
}

}  // namespace bisectour::detail
