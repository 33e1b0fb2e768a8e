// The parts of a proof that are not branch and cut's: its heading, the first bound and its claim.
#pragma once

#include "oracles/branch_and_cut/proof/proof_log.hpp"
#include "reduction/reduction.hpp"
#include "solver/run.hpp"

#include <string>

namespace bisectour::detail {

class SearchProof {
public:
    /// Throws std::system_error if `file` cannot be written.
    SearchProof(const std::filesystem::path& file, const Reduction& reduction,
                const Formulation& formulation);

    [[nodiscard]] ProofLog& log() { return log_; }
    /// Claims the bracket of `run`, which has ended. Returns why the file was not written, if so.
    [[nodiscard]] std::string finish(const Run& run);

private:
    void prove_first_bound(const Assignment& assignment, Cost lower);
    [[nodiscard]] ProofText claim(const Bracket::State& last) const;

    std::filesystem::path file_;
    const Reduction& reduction_;
    const Formulation& formulation_;
    ProofLog log_;
};

}  // namespace bisectour::detail
