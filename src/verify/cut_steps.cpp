#include "verify/cut_steps.hpp"

#include <unordered_set>
#include <utility>

namespace bisectour::checker {
namespace {

/// The most sets, rows or multipliers of one cut. Their sums then fit 64 bits.
constexpr int most_parts = 1 << 16;
constexpr int most_crossings = 1 << 20;

}  // namespace

bool CutSteps::read(std::string_view keyword, const DeferredPtr<Domain>& root) {
    if (keyword == "subtour") {
        read_border(std::nullopt);
    } else if (keyword == "at-least" || keyword == "at-most") {
        read_border(keyword == "at-least" ? 1 : -1);
    } else if (keyword == "comb" || keyword == "local") {
        read_hypergraph_cut(keyword == "comb");
    } else if (keyword == "directed") {
        read_directed_cut(root);
    } else if (keyword == "half") {
        read_zero_half_cut(root);
    } else if (keyword == "forget") {
        for (int left = context_.in.count(most_parts); left > 0; --left)
            rows_.erase(Id{read_row().id});
    } else {
        return false;
    }
    return true;
}

const CutSteps::Row& CutSteps::read_row() const {
    const Id id = context_.in.number(1, largest_id, "a row's id");
    const auto row = rows_.find(id);
    if (row == rows_.end()) throw Invalid("there is no row " + std::to_string(id));
    return row->second;
}

/// It joins the others once its line has been read, so that it cannot cite itself.
CutSteps::Row CutSteps::new_row() {
    const Id id = context_.in.number(1, largest_id, "a row's id");
    require(std::exchange(last_id_, id) < id, "each row needs a higher id than the one before");
    return {id, std::make_shared<Deferred<Inequality>>()};
}

VertexSet CutSteps::read_set(int vertices) const {
    VertexSet set = context_.in.vertex_list(vertices);
    require(std::ranges::adjacent_find(set, std::greater_equal()) == set.end(),
            "a set is not in rising order");
    return set;
}

std::vector<VertexSet> CutSteps::read_sets(int most, int vertices) const {
    std::vector<VertexSet> sets;
    for (int left = context_.in.count(most); left > 0; --left) sets.push_back(read_set(vertices));
    return sets;
}

template <class Make>
void CutSteps::defer(const Row& row, std::uint64_t after, Make make) {
    row.inequality->level = context_.queue.add(
        context_.in.line(), after,
        [result = row.inequality, &memory = context_.memory, make = std::move(make)]() mutable {
            result->value = memory.hold(make());
        });
    rows_.emplace(row.id, row);
}

/// The cut is stated on the edges that the root has left at this line.
template <class Make>
void CutSteps::defer_on_root(const Row& row, const DeferredPtr<Domain>& root, std::uint64_t after,
                             Make make) {
    defer(row, std::max(after, root->level), [root, make = std::move(make)] {
        if (root->value->empty) return Inequality{};
        require(root->value->live != nullptr, "this kind of cut must follow a fix of the root");
        return make(*root->value->live);
    });
}

void CutSteps::read_border(std::optional<int> sign) {
    Row row = new_row();
    if (sign) row.assumed_crossings = context_.in.count(most_crossings);
    row.inequality->value =
        context_.memory.hold(crossing_row(context_.graph, {read_set(context_.graph.vertices())},
                                          row.assumed_crossings.value_or(2), sign.value_or(1)));
    rows_.emplace(row.id, row);
}

void CutSteps::read_hypergraph_cut(bool is_comb) {
    const TourGraph& graph = context_.graph;
    const Row row = new_row();
    const int crossings = is_comb ? 0 : context_.in.count(most_crossings);
    std::vector<VertexSet> sets = read_sets(most_parts, graph.vertices());
    std::vector<int> witnesses = context_.in.vertex_list(graph.vertices());
    defer(row, 0, [=, &graph, sets = std::move(sets), witnesses = std::move(witnesses)]() mutable {
        return is_comb ? comb(graph, std::move(sets), witnesses)
                       : local_cut(graph, std::move(sets), crossings, witnesses);
    });
}

void CutSteps::read_directed_cut(const DeferredPtr<Domain>& root) {
    const TourGraph& graph = context_.graph;
    const Row row = new_row();
    std::vector<VertexSet> groups = read_sets(most_groups, graph.cities());
    WeightTable weights{};
    for (std::size_t from = 0; from < groups.size(); ++from) {
        for (std::size_t to = 0; to < groups.size(); ++to) {
            if (from != to)
                weights[from][to] =
                    static_cast<std::int16_t>(context_.in.number(0, largest_weight, "a weight"));
        }
    }
    defer_on_root(row, root, 0,
                  [&graph, groups = std::move(groups), weights](const EdgeList& live) {
                      return directed_local_cut(graph, live, groups, weights);
                  });
}

void CutSteps::read_zero_half_cut(const DeferredPtr<Domain>& root) {
    const TourGraph& graph = context_.graph;
    ProofReader& in = context_.in;
    const Row row = new_row();
    std::vector<DeferredPtr<Inequality>> parts;
    std::unordered_set<Id> cited;
    std::uint64_t after = 0;
    for (int left = in.count(most_parts); left > 0; --left) {
        const Row& part = read_row();
        require(!part.assumed_crossings, "a cut may not rest on a side of a branch");
        require(cited.insert(part.id).second, "a row is there twice");
        parts.push_back(part.inequality);
        after = std::max(after, part.inequality->level);
    }
    std::vector<std::pair<int, int>> multipliers;
    for (int left = in.count(most_parts); left > 0; --left) {
        const int vertex = in.vertex(graph.vertices());
        multipliers.emplace_back(
            vertex, in.number(-largest_coefficient, largest_coefficient, "a multiplier"));
    }
    defer_on_root(row, root, after,
                  [&graph, parts = std::move(parts),
                   multipliers = std::move(multipliers)](const EdgeList& live) {
                      std::vector<const Inequality*> rows;
                      rows.reserve(parts.size());
                      for (const auto& part : parts) rows.push_back(part->value.get());
                      return zero_half_cut(graph, live, rows, multipliers);
                  });
}

}  // namespace bisectour::checker
