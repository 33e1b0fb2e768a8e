// The lines of a proof, as docs/proof-format.md defines them.
#pragma once

#include "oracles/branch_and_cut/relaxation/pricing.hpp"

#include <span>
#include <string>
#include <string_view>

namespace bisectour::detail {

using ProofId = std::uint64_t;

class ProofText {
public:
    ProofText& line(std::string_view keyword);
    ProofText& word(std::string_view text);
    ProofText& number(Fixed value);
    /// A proof counts vertices and cities from 1.
    ProofText& vertex(int index) { return number(index + 1); }
    /// Each list begins with its length.
    ProofText& vertices(const auto& list) {
        number(std::ssize(list));
        for (const int entry : list) vertex(entry);
        return *this;
    }
    ProofText& numbers(const auto& list) {
        number(std::ssize(list));
        for (const auto entry : list) number(entry);
        return *this;
    }
    /// States `cut` with its derivation. `parts` are the ids of the cuts that a {0, ½}-cut sums.
    void cut(ProofId id, const Cut& cut, std::span<const ProofId> parts, int vertex_count);

    [[nodiscard]] std::string finish() &&;

private:
    ProofText& sets(std::span<const VertexSet> list);

    std::string text_;
};

}  // namespace bisectour::detail
