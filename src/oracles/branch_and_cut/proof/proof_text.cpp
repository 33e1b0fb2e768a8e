#include "oracles/branch_and_cut/proof/proof_text.hpp"

#include "oracles/branch_and_cut/cuts/derivation.hpp"
#include "oracles/branch_and_cut/proof/comb_witnesses.hpp"
#include "util/assertion.hpp"

#include <array>
#include <charconv>

namespace bisectour::detail {

ProofText& ProofText::line(std::string_view keyword) {
    if (!text_.empty()) text_ += '\n';
    text_ += keyword;
    return *this;
}

ProofText& ProofText::word(std::string_view text) {
    text_ += ' ';
    text_ += text;
    return *this;
}

ProofText& ProofText::number(Fixed value) {
    if (value != static_cast<std::int64_t>(value)) {
        number(value / 10);
        text_ += static_cast<char>('0' + std::abs(static_cast<int>(value % 10)));
        return *this;
    }
    std::array<char, 24> digits{' '};
    const auto written = std::to_chars(digits.data() + 1, digits.data() + digits.size(),
                                       static_cast<std::int64_t>(value));
    text_.append(digits.data(), static_cast<std::size_t>(written.ptr - digits.data()));
    return *this;
}

ProofText& ProofText::sets(std::span<const VertexSet> list) {
    number(std::ssize(list));
    for (const VertexSet& set : list) vertices(set);
    return *this;
}

void ProofText::cut(ProofId id, const Cut& cut, std::span<const ProofId> parts, int vertex_count) {
    if (cut.family() == CutFamily::subtour) {
        line("subtour").number(id).vertices(cut.sets().front());
        return;
    }
    if (cut.family() == CutFamily::branch) {
        line(cut.sign() > 0 ? "at-least" : "at-most").number(id);
        number(std::abs(cut.crossings())).vertices(cut.sets().front());
        return;
    }
    if (cut.family() == CutFamily::comb) {
        line("comb").number(id).sets(cut.sets()).vertices(comb_witnesses(cut.sets(), vertex_count));
        return;
    }
    BISECTOUR_REQUIRE(cut.derivation() != nullptr && cut.may_be_pooled());
    const auto& form = cut.derivation()->form;
    if (const auto* witnesses = std::get_if<Representatives>(&form)) {
        line("local")
            .number(id)
            .number(cut.crossings())
            .sets(cut.sets())
            .vertices(witnesses->vertices);
    } else if (const auto* sum = std::get_if<ZeroHalfSum>(&form)) {
        line("half").number(id).numbers(parts).number(std::ssize(sum->multipliers));
        for (const auto& [place, multiplier] : sum->multipliers) vertex(place).number(multiplier);
    } else {
        auto [groups, weights] = std::get<LocalWeights>(form);
        for (VertexSet& group : groups) std::ranges::sort(group);
        line("directed").number(id).sets(groups);
        for (int from = 0; from < weights.nodes; ++from) {
            for (int to = 0; to < weights.nodes; ++to) {
                if (from != to) number(weights.arcs[from][to]);
            }
        }
    }
}

std::string ProofText::finish() && {
    if (!text_.empty()) text_ += '\n';
    return std::move(text_);
}

}  // namespace bisectour::detail
