// Writes the proof of one search as it runs. A cut is stated when some duals first need it, and
// forgotten once the search has let go of it. Every call is safe from any thread.
#pragma once

#include "oracles/branch_and_cut/branching/branch_decision.hpp"
#include "oracles/branch_and_cut/proof/proof_file.hpp"
#include "oracles/branch_and_cut/proof/proof_text.hpp"

#include <array>
#include <atomic>
#include <unordered_map>

namespace bisectour::detail {

inline constexpr ProofId proof_root = 0;

struct ProofStep {
    enum class Kind { bound, fix, empty, branch, close };

    Kind kind = Kind::close;
    ProofId node = proof_root;
    Cost bound = 0;
    Cost limit = 0;  ///< A fix keeps the tours of at most this length.
    std::vector<Fixed> prices{};
    /// These are the rows with a dual. A branch on a set has its two sides here, "at most" first.
    std::vector<std::pair<CutPtr, Fixed>> rows{};
    Edge edge{};
    ProofId child = 0;  ///< It bans the edge or has the first row. The other child is the next id.
};

class ProofLog {
public:
    /// Throws std::system_error.
    ProofLog(const std::filesystem::path& file, ProofText heading, int vertices);

    [[nodiscard]] int vertices() const { return vertices_; }
    /// The first of two new ids.
    [[nodiscard]] ProofId new_children() { return next_node_.fetch_add(2); }
    /// What one thread writes after another has returned comes later in the file.
    void write(std::span<const ProofStep> steps) noexcept;
    /// Throws the first failure of any write, and then leaves no file.
    void finish(ProofText claim);

private:
    struct StatedCut {
        std::weak_ptr<const Cut> cut;  // It also keeps another cut from taking its address.
        ProofId id;
    };
    struct NewCut {
        const Cut* cut;
        ProofId id;
        std::vector<ProofId> parts;
    };

    // With the lock held:
    ProofId id_of(const CutPtr& cut, std::vector<NewCut>& new_cuts);
    [[nodiscard]] std::vector<ProofId> forget_unused();

    ProofFile file_;
    int vertices_;
    std::atomic<ProofId> next_node_ = proof_root + 1;

    TracedMutex mutex_;  // It guards the rest.
    std::unordered_map<const Cut*, StatedCut> stated_;
    std::size_t stated_after_forgetting_ = 0;
    ProofId last_cut_ = 0;
    std::uint64_t parts_ = 0;
};

}  // namespace bisectour::detail
