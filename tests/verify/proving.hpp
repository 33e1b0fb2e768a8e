// What the tests of proofs share.
#pragma once

#include "support/catch.hpp"
#include "support/shapes.hpp"
#include "support/solving.hpp"
#include "verify/verify.hpp"

#include <sstream>
#include <tuple>

namespace bisectour::test {

inline Verification verify_text(const Instance& instance, const std::string& text,
                                const VerifyOptions& options = {}) {
    std::istringstream input(text);
    return checker::verify_bytes(instance, detail::stream_source(input), "proof", options);
}

/// Solves with a proof, which must prove just what the result says.
struct Prover {
    ScratchFolder folder;
    Options options = options_for(OracleKind::automatic, Schedule::bisect, 1);
    detail::InternalOptions internals = eager_internals();
    detail::OracleDecorator decorate;

    explicit Prover(const std::string& name = "proof") { options.proof = folder.path() / name; }

    [[nodiscard]] std::string text() const { return bytes_of(options.proof); }

    Result solve(const Instance& instance) const {
        Result result = solve_with(instance, options, internals, decorate);
        REQUIRE(result.proof_error.empty());
        const Verification proved = verify(instance, options.proof, {.route = options.route});
        INFO(proved.reason);
        REQUIRE(proved.valid);
        REQUIRE(proved.infeasible == (result.status == Status::infeasible));
        REQUIRE(proved.optimal == (result.gap == 0));
        REQUIRE(proved.lower_bound == result.lower_bound);
        REQUIRE(proved.length == result.length);
        REQUIRE(proved.tour == result.tour);
        return result;
    }
};

}  // namespace bisectour::test
