// The cut pool (Padberg and Rinaldi, 1991): the cuts that were binding at some node, for every node
// to try. When it is full, it forgets the half that has gone unused for longest.
//
// Cuts lie in immutable blocks, so a scan holds the lock only to see which blocks there are. Every
// call is safe from any thread.
#pragma once

#include "oracles/branch_and_cut/cuts/cut_collector.hpp"
#include "oracles/branch_and_cut/cuts/set_index.hpp"
#include "oracles/branch_and_cut/cuts/term_index.hpp"
#include "parallel/traced_mutex.hpp"

#include <memory>
#include <mutex>
#include <span>
#include <unordered_map>
#include <vector>

namespace bisectour::detail {

class CutPool {
public:
    CutPool(int vertices, std::size_t capacity);

    /// Adds those that are new, and marks all as used just now. If another thread is doing so,
    /// that is left to the next call.
    void keep(std::span<const CutPtr> cuts);
    /// The cuts violated by more than `violation`, which may be negative.
    [[nodiscard]] std::vector<ViolatedCut> scan(const SupportGraph& support,
                                                double violation) const;
    [[nodiscard]] std::vector<CutPtr> cuts() const;
    [[nodiscard]] std::size_t capacity() const { return capacity_; }

private:
    struct PoolBlock {
        std::vector<CutPtr> cuts;
        SetIndex index;
        TermIndex terms;
    };
    using PoolBlocks = std::vector<std::shared_ptr<const PoolBlock>>;

    [[nodiscard]] std::shared_ptr<const PoolBlocks> blocks() const;
    void add(std::span<const CutPtr> cuts);
    void add_blocks(PoolBlocks& blocks, std::span<const CutPtr> cuts) const;
    [[nodiscard]] std::vector<CutPtr> forget_older_half(std::vector<CutPtr> cuts);

    int vertices_;
    std::size_t capacity_;

    mutable TracedMutex mutex_;  // It guards these two.
    std::shared_ptr<const PoolBlocks> blocks_;
    std::vector<CutPtr> waiting_;

    std::mutex building_;  // It guards the rest, and no thread waits for it.
    std::unordered_map<std::uint64_t, std::uint64_t> last_used_;  // by each cut's hash
    std::uint64_t clock_ = 0;
};

}  // namespace bisectour::detail
