// The steps of a proof that state a row or forget one.
#pragma once

#include "verify/inequality.hpp"
#include "verify/proof_reader.hpp"
#include "verify/step_queue.hpp"

#include <unordered_map>

namespace bisectour::checker {

using Id = std::int64_t;
inline constexpr Id largest_id = Id{1} << 62U;

/// What every step works with.
struct StepContext {
    const TourGraph& graph;
    ProofReader& in;
    StepQueue& queue;
    MemoryBudget& memory;
};

class CutSteps {
public:
    struct Row {
        Id id = 0;
        DeferredPtr<Inequality> inequality;
        /// It is set for a side of a branch, which holds only below that, and is there at once.
        std::optional<int> assumed_crossings{};
    };

    explicit CutSteps(const StepContext& context) : context_(context) {}

    /// Reads the rest of a line that begins with `keyword`, or returns false if it knows none such.
    bool read(std::string_view keyword, const DeferredPtr<Domain>& root);
    /// Reads an id, and returns its row.
    [[nodiscard]] const Row& read_row() const;

private:
    [[nodiscard]] Row new_row();
    [[nodiscard]] VertexSet read_set(int vertices) const;
    [[nodiscard]] std::vector<VertexSet> read_sets(int most, int vertices) const;
    template <class Make>
    void defer(const Row& row, std::uint64_t after, Make make);
    template <class Make>
    void defer_on_root(const Row& row, const DeferredPtr<Domain>& root, std::uint64_t after,
                       Make make);
    void read_border(std::optional<int> sign);
    void read_hypergraph_cut(bool is_comb);
    void read_directed_cut(const DeferredPtr<Domain>& root);
    void read_zero_half_cut(const DeferredPtr<Domain>& root);

    StepContext context_;
    std::unordered_map<Id, Row> rows_;
    Id last_id_ = 0;
};

}  // namespace bisectour::checker
