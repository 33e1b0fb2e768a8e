#include "oracles/branch_and_cut/separation/core_rows.hpp"

#include "oracles/branch_and_cut/cuts/derivation.hpp"
#include "oracles/branch_and_cut/separation/greedy_set_grower.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <functional>
#include <unordered_set>

namespace bisectour::detail {
namespace {

class TightCuts {
public:
    explicit TightCuts(const SeparationInput& input) : input_(input) {}

    void add(const CutPtr& cut) {
        if (rank_of(*cut) >= input_.parameters.zero_half_rank) return;
        if (cut->scope() > input_.live->scope() || !seen_.insert(cut->hash()).second) return;
        cuts.push_back(cut);
    }

    void add_subtour(VertexSet set) {
        if (std::ssize(set) >= input_.formulation.vertices()) return;
        std::uint64_t digest = 0;
        for (const Vertex vertex : set) digest += scramble(vertex + 1);
        if (!seen_.insert(digest).second) return;
        add(std::make_shared<const Cut>(input_.formulation, CutFamily::subtour,
                                        std::vector<VertexSet>{std::move(set)}, 2));
    }

    /// Grows a set from each edge of `graph`.
    void add_grown_subtours(const SupportGraph& graph, int largest) {
        const std::vector<std::uint8_t> none(graph.size());
        GreedySetGrower grower(graph, none);
        const double limit = 2 + 2 * input_.parameters.zero_half_set_slack;
        for (const SupportEdge& edge : graph.edges()) {
            grower.restart(edge);
            do {
                if (grower.boundary() < limit) add_subtour(graph.vertices(grower.members()));
            } while (std::ssize(grower.members()) < largest && grower.grow());
        }
    }

    std::vector<CutPtr> cuts;

private:
    const SeparationInput& input_;
    std::unordered_set<std::uint64_t> seen_;
};

std::vector<CutPtr> tight_cuts(const SeparationInput& input) {
    const Formulation& formulation = input.formulation;
    const Parameters& parameters = input.parameters;
    TightCuts tight(input);
    for (const Row& row : input.rows) tight.add(row.cut);
    for (const SupportEdge& edge : input.support.edges()) {
        if (edge.x < 1 - epsilon) tight.add_subtour(ends_of(formulation, edge.edge()));
    }
    tight.add_grown_subtours(input.cities, parameters.zero_half_set_size);
    for (const ViolatedCut& close :
         input.pool.scan(input.support, -2 * parameters.zero_half_pool_slack)) {
        tight.add(close.cut);
    }
    return std::move(tight.cuts);
}

}  // namespace

CoreRows::CoreRows(const SeparationInput& input) : columns_at(input.formulation.vertices()) {
    for (const Edge edge : input.columns) {
        if (input.live->find(edge) == EdgeNumbering::absent) continue;
        const auto column = static_cast<int>(columns.size());
        columns.push_back(edge);
        columns_at[edge.u].push_back(column);
        columns_at[edge.v].push_back(column);
    }
    numbers = EdgeNumbering(columns);
    values.resize(columns.size());
    for (const SupportEdge& edge : input.support.edges()) {
        const int column = numbers.find(edge.edge());
        if (column != EdgeNumbering::absent) values[column] = edge.x;
    }

    std::vector<CutPtr> cuts = tight_cuts(input);
    const auto general = std::ranges::stable_partition(cuts, std::not_fn(&Cut::is_general));
    rows.reserve(cuts.size());
    add_rows_of_sets(input.formulation, {cuts.begin(), general.begin()});
    for (const CutPtr& cut : general) add_general_row(cut);
    for (CoreRow& row : rows) {
        row.slack = row.upper;
        for (const auto [column, coefficient] : row.entries)
            row.slack -= coefficient * values[column];
    }
}

void CoreRows::add_rows_of_sets(const Formulation& formulation, std::span<const CutPtr> cuts) {
    std::vector<const Cut*> pointers(cuts.size());
    std::ranges::transform(cuts, pointers.begin(), &CutPtr::get);
    matrix = CutMatrix(formulation, std::move(pointers), columns, CutMatrix::Coefficients::whole);
    std::vector<std::pair<int, RowEntry>> nonzeros;
    std::vector<int> lengths(cuts.size());
    for (int column = 0; column < std::ssize(columns); ++column) {
        matrix.for_nonzeros(columns[column], [&](int row, double coefficient) {
            nonzeros.emplace_back(row, RowEntry{column, static_cast<int>(coefficient)});
            ++lengths[row];
        });
    }
    for (std::size_t row = 0; row < cuts.size(); ++row) {
        rows.push_back({cuts[row], {}, static_cast<int>(matrix.upper(row))});
        rows.back().entries.reserve(lengths[row]);
    }
    for (const auto& [row, entry] : nonzeros) rows[row].entries.push_back(entry);
}

void CoreRows::add_general_row(const CutPtr& cut) {
    std::vector<RowEntry> entries(cut->terms().size());
    std::size_t count = 0;
    for (const auto [edge, coefficient] : cut->terms()) {
        entries[count] = {numbers.find(edge), coefficient};
        count += entries[count].column == EdgeNumbering::absent ? 0 : 1;
    }
    entries.resize(count);
    rows.push_back({cut, std::move(entries), cut->right_hand_side()});
}

}  // namespace bisectour::detail
