#include "verify/tree_steps.hpp"

#include <utility>

namespace bisectour::checker {
namespace {

constexpr Id root_id = 0;
constexpr std::size_t most_trees = 1000;

void lower(TreeSteps::Bound& bound, const TreeSteps::Bound& other) {
    if (other.value < bound.value) bound = other;
}

}  // namespace

TreeSteps::TreeSteps(const StepContext& context, const CutSteps& cuts)
    : context_(context), cuts_(cuts) {
    const auto all =
        std::make_shared<Deferred<Domain>>(Deferred<Domain>{0, std::make_shared<const Domain>()});
    nodes_[root_id] = context.memory.hold(Node{all, context.graph.first_bound()});
}

bool TreeSteps::read(std::string_view keyword) {
    if (keyword == "bound" || keyword == "fix") {
        read_duals(keyword == "fix" ? Use::fix : Use::bound);
    } else if (keyword == "empty") {
        read_duals(Use::ray);
    } else if (keyword == "edge" || keyword == "border") {
        read_branch(keyword == "edge");
    } else if (keyword == "close") {
        close();
    } else {
        return false;
    }
    return true;
}

std::pair<Id, TreeSteps::Node> TreeSteps::read_node() const {
    const Id id = context_.in.number(0, largest_id, "a node's id");
    const auto node = nodes_.find(id);
    if (node == nodes_.end()) throw Invalid("there is no open node " + std::to_string(id));
    return {id, *node->second};
}

void TreeSteps::read_duals(Use use) {
    const TourGraph& graph = context_.graph;
    ProofReader& in = context_.in;
    require(graph.cities() > 1, "a graph of one city has no duals");
    auto [id, node] = read_node();
    const Wide stated =
        use == Use::ray ? infinite_bound : in.wide(lowest_bound, -lowest_bound, "a bound");
    const Wide limit = use == Use::fix ? in.wide(lowest_bound, -lowest_bound, "a limit") : 0;

    require(in.count(graph.vertices()) == graph.vertices(), "each vertex needs a price");
    Duals duals{std::vector<Wide>(graph.vertices()), {}, use == Use::ray};
    for (Wide& price : duals.prices) price = in.wide(-largest_dual, largest_dual, "a price");
    std::vector<DeferredPtr<Inequality>> rows;
    std::uint64_t after = std::max(node.domain->level, root()->level);
    Id previous = 0;
    for (int left = in.count(most_rows); left > 0; --left) {
        const CutSteps::Row& row = cuts_.read_row();
        require(std::exchange(previous, row.id) < row.id, "the rows are not in rising order");
        if (row.assumed_crossings && std::ranges::count(node.assumed, row.id) == 0)
            throw Invalid("row " + std::to_string(row.id) + " is of no branch above this node");
        rows.push_back(row.inequality);
        duals.rows.emplace_back(nullptr, in.wide(0, largest_dual, "a dual"));
        after = std::max(after, row.inequality->level);
    }

    const auto fixed = use == Use::fix ? std::make_shared<Deferred<Domain>>() : nullptr;
    const std::uint64_t level = context_.queue.add(
        in.line(), after,
        [=, &graph, &memory = context_.memory, domain = node.domain, root_domain = root(),
         rows = std::move(rows), duals = std::move(duals)]() mutable {
            for (std::size_t i = 0; i < rows.size(); ++i)
                duals.rows[i].first = rows[i]->value.get();
            const Lagrangian lagrangian(graph, *domain->value, *root_domain->value,
                                        std::move(duals));
            require(lagrangian.bound() >= stated,
                    use == Use::ray ? "the ray does not show that the node is empty"
                                    : "the duals prove less than the step states");
            if (fixed) fixed->value = memory.hold(lagrangian.fix(limit, memory));
        });
    if (fixed) {
        fixed->level = level;
        node.domain = fixed;
        lower(fixed_, {graph.round_up(limit + 1, 1), "the fix on line ", in.line()});
    }
    node.bound = std::max(node.bound, stated);
    nodes_[id] = context_.memory.hold(std::move(node));
}

void TreeSteps::read_branch(bool on_edge) {
    ProofReader& in = context_.in;
    require(context_.graph.cities() > 1, "a graph of one city has no branches");
    auto [id, node] = read_node();
    if (id == root_id) {
        node.tree = in.line();
        closed_[node.tree] = {};
        require(closed_.size() <= most_trees, "the root is split more than 1000 times");
    } else {
        nodes_.erase(id);
    }
    const std::array children{in.number(1, largest_id, "a node's id"),
                              in.number(1, largest_id, "a node's id")};
    std::array sides{node, node};
    on_edge ? split_on_edge(sides) : split_on_border(sides);
    for (const int side : {0, 1}) {
        require(nodes_.emplace(children[side], context_.memory.hold(std::move(sides[side]))).second,
                "a child has the id of an open node");
    }
}

void TreeSteps::split_on_edge(std::array<Node, 2>& sides) const {
    const int u = context_.in.vertex(context_.graph.vertices());
    const Edge edge = make_edge(u, context_.in.vertex(context_.graph.vertices()));
    require(context_.graph.has(edge), "the graph has no such edge");
    for (const bool use : {false, true}) {
        const auto side = std::make_shared<Deferred<Domain>>();
        const auto parent = std::exchange(sides[use ? 1 : 0].domain, side);
        side->level =
            context_.queue.add(context_.in.line(), parent->level, [=, &memory = context_.memory] {
                side->value = memory.hold(parent->value->branch(edge, use));
            });
    }
}

/// A tour crosses each border an even number of times.
void TreeSteps::split_on_border(std::array<Node, 2>& sides) const {
    const CutSteps::Row& few = cuts_.read_row();
    const CutSteps::Row& many = cuts_.read_row();
    require(few.assumed_crossings && many.assumed_crossings && few.inequality->value->sign < 0 &&
                many.inequality->value->sign > 0 &&
                few.inequality->value->sets == many.inequality->value->sets &&
                *few.assumed_crossings + 2 == *many.assumed_crossings,
            "the rows are not 'at most k' and 'at least k + 2' of one set");
    sides[0].assumed.push_back(few.id);
    sides[1].assumed.push_back(many.id);
}

void TreeSteps::close() {
    const auto [id, node] = read_node();
    require(id != root_id, "the root cannot be closed");
    lower(closed_.at(node.tree), {node.bound, "the node closed on line ", context_.in.line()});
    nodes_.erase(id);
}

TreeSteps::Bound TreeSteps::bound() const {
    std::map<std::int64_t, Bound> trees = closed_;
    for (const auto& [id, node] : nodes_)
        lower(trees[node->tree], {node->bound, "the open node ", id});
    Bound best = trees.begin()->second;
    for (const auto& [line, tree] : trees) {
        if (tree.value >= best.value) best = tree;
    }
    lower(best, fixed_);
    return best;
}

}  // namespace bisectour::checker
