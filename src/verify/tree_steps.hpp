// The steps of a proof that bound, narrow, split or close a node.
//
// The root stays for good, and each branch of it begins a tree. Each tour is in an open or a closed
// node of every tree, or else is longer than the limit of some fix.
#pragma once

#include "verify/cut_steps.hpp"
#include "verify/lagrangian.hpp"

#include <map>

namespace bisectour::checker {

class TreeSteps {
public:
    TreeSteps(const StepContext& context, const CutSteps& cuts);

    [[nodiscard]] const DeferredPtr<Domain>& root() const { return nodes_.at(0)->domain; }
    /// Reads the rest of a line that begins with `keyword`, or returns false if it knows none such.
    bool read(std::string_view keyword);

    struct Bound {
        Wide value = infinite_bound;
        const char* source = "";  ///< It says what keeps it that low, if `number` follows.
        std::int64_t number = 0;
    };
    /// No tour is shorter, once the queue has run all steps without a failure.
    [[nodiscard]] Bound bound() const;

private:
    struct Node {
        DeferredPtr<Domain> domain;
        Wide bound = lowest_bound;
        std::int64_t tree = 0;      // It is the line that began the tree.
        std::vector<Id> assumed{};  // These are the rows of the branches above it.
        [[nodiscard]] std::size_t bytes() const { return sizeof(Id) * assumed.capacity(); }
    };
    enum class Use { bound, fix, ray };

    [[nodiscard]] std::pair<Id, Node> read_node() const;
    void read_duals(Use use);
    void read_branch(bool on_edge);
    void split_on_edge(std::array<Node, 2>& sides) const;
    void split_on_border(std::array<Node, 2>& sides) const;
    void close();

    StepContext context_;
    const CutSteps& cuts_;
    std::map<Id, std::shared_ptr<const Node>> nodes_;
    std::map<std::int64_t, Bound> closed_;  // It has the least bound of each tree's closed nodes.
    Bound fixed_;                           // No tour that a fix has left out is shorter.
};

}  // namespace bisectour::checker
