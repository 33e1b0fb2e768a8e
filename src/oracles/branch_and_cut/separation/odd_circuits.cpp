#include "oracles/branch_and_cut/separation/odd_circuits.hpp"

#include "util/random.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <unordered_set>

namespace bisectour::detail {
namespace {

using Word = std::uint64_t;
constexpr int word_bits = 64;

void flip(Word* bits, int place) { bits[place / word_bits] ^= Word{1} << (place % word_bits); }

void add_to(Word* sum, const Word* term, int words) {
    for (int word = 0; word < words; ++word) sum[word] ^= term[word];
}

/// One vector, and the vectors of the basis that add up to it.
struct FundamentalCircuit {
    double weight;
    int position;
    int members;  ///< This is where its bits for the basis begin.
};

template <class Visit>
void for_bits(const Word* bits, int first, int words, Visit visit) {
    Word mask = ~Word{0} << (first % word_bits);
    for (int word = first / word_bits; word < words; ++word, mask = ~Word{0}) {
        for (Word on = bits[word] & mask; on != 0; on &= on - 1)
            visit(word * word_bits + std::countr_zero(on));
    }
}

/// Gauss-Jordan elimination, one vector at a time. A row is a reduced vector, and then a bit for
/// each vector of the basis that went into it.
class CircuitFinder {
public:
    CircuitFinder(std::span<const ParityVector> vectors, int dimension)
        : words((dimension + word_bits - 1) / word_bits),
          vectors_(vectors),
          row_of_place_(dimension, -1),
          row_(2 * static_cast<std::size_t>(words)),
          odd_members_(words),
          rows_with_place_(static_cast<std::size_t>(words) * words * word_bits) {
        rows_.reserve(row_.size() * dimension);
    }

    /// Takes the vectors in order of weight, and keeps the circuits lighter than `limit`.
    void add(int position, double limit) {
        const ParityVector& vector = vectors_[position];
        std::ranges::fill(row_, 0);
        for (const int place : vector.ones) {
            flip(row_.data(), place);
            if (row_of_place_[place] >= 0) add_to(row_.data(), row(row_of_place_[place]), in_use());
        }
        const auto reduced = std::span(row_).first(words);
        const auto nonzero = std::ranges::find_if(reduced, [](Word word) { return word != 0; });
        if (nonzero != reduced.end()) {
            return pivot(position, static_cast<int>(nonzero - reduced.begin()));
        }
        const Word* bits = row_.data() + words;
        double weight = vector.weight;
        for_bits(bits, weightless, words, [&](int member) { weight += weights[member]; });
        if (weight >= limit) return;
        Word parity = vector.odd ? 1 : 0;
        for (int word = 0; word < words; ++word) parity ^= bits[word] & odd_members_[word];
        const bool odd = std::popcount(parity) % 2 == 1;
        if (!odd && weight == 0) return;
        (odd ? odd_circuits : even_circuits)
            .push_back({weight, position, static_cast<int>(members.size())});
        members.insert(members.end(), bits, bits + words);
    }

    int words;
    std::vector<FundamentalCircuit> odd_circuits;
    std::vector<FundamentalCircuit> even_circuits;
    std::vector<Word> members;
    std::vector<int> basis;
    std::vector<double> weights;  ///< These are those of the basis.
    int weightless = 0;           ///< The basis begins with so many vectors of no weight.

private:
    [[nodiscard]] Word* row(int number) { return rows_.data() + row_.size() * number; }
    [[nodiscard]] Word* rows_with(int place) { return rows_with_place_.data() + place * words; }
    [[nodiscard]] int in_use() const {
        return words + static_cast<int>((basis.size() + word_bits - 1) / word_bits);
    }

    void pivot(int position, int word) {
        const auto number = static_cast<int>(basis.size());
        const int place = word * word_bits + std::countr_zero(row_[word]);
        basis.push_back(position);
        weights.push_back(vectors_[position].weight);
        if (weights.back() == 0) weightless = number + 1;
        if (vectors_[position].odd) flip(odd_members_.data(), number);
        flip(row_.data() + words, number);
        Word* const changed = rows_with(place);
        for_bits(changed, 0, words, [&](int other) { add_to(row(other), row_.data(), in_use()); });
        flip(changed, number);
        for_bits(row_.data(), place + 1, words,
                 [&](int other) { add_to(rows_with(other), changed, words); });
        rows_.insert(rows_.end(), row_.begin(), row_.end());
        row_of_place_[place] = number;
    }

    std::span<const ParityVector> vectors_;
    std::vector<int> row_of_place_;  // It is -1 where no row has its pivot.
    std::vector<Word> rows_;
    std::vector<Word> row_;
    std::vector<Word> odd_members_;
    std::vector<Word>
        rows_with_place_;  // It has a bit for each row, for each place without a pivot.
};

/// Local search: an odd circuit stays odd when an even one is added, and may get lighter.
class CircuitImprover {
public:
    /// The even circuits are in order of weight.
    explicit CircuitImprover(const CircuitFinder& found)
        : found_(found), evens_with_(found.basis.size()) {
        for (const FundamentalCircuit& even : found.even_circuits) {
            for_weighty_members(bits_of(even), [&](int member) {
                evens_with_[member].push_back(static_cast<int>(even_weights_.size()));
            });
            even_weights_.push_back(even.weight);
        }
    }

    /// Returns the weight, and leaves the circuit in `positions`.
    double improve(const FundamentalCircuit& odd, std::vector<int>& positions) {
        constexpr double least_gain = 1e-9;
        double weight = odd.weight;
        // A heavier one cannot share half of its weight with this circuit.
        changes_.assign(even_weights_.begin(), std::ranges::lower_bound(even_weights_, 2 * weight));
        members_.assign(found_.words, 0);
        positions.assign(1, odd.position);
        toggle_members(odd);
        while (!changes_.empty()) {
            double least = 0;
            for (const double change : changes_) least = std::min(least, change);
            if (least > -least_gain) break;
            const auto best = std::ranges::find(changes_, least);
            const FundamentalCircuit& even = found_.even_circuits[best - changes_.begin()];
            weight += least;
            toggle_members(even);
            *best = -least;
            if (std::erase(positions, even.position) == 0) positions.push_back(even.position);
        }
        for_bits(members_.data(), 0, found_.words,
                 [&](int member) { positions.push_back(found_.basis[member]); });
        return weight;
    }

private:
    [[nodiscard]] const Word* bits_of(const FundamentalCircuit& circuit) const {
        return found_.members.data() + circuit.members;
    }
    template <class Visit>
    void for_weighty_members(const Word* bits, Visit visit) const {
        for_bits(bits, found_.weightless, found_.words, visit);
    }

    void toggle_members(const FundamentalCircuit& circuit) {
        for_weighty_members(bits_of(circuit), [&](int member) {
            const bool leaves = ((members_[member / word_bits] >> (member % word_bits)) & 1U) != 0;
            const double change = (leaves ? 2 : -2) * found_.weights[member];
            for (const int even : evens_with_[member]) {
                if (even >= std::ssize(changes_)) break;
                changes_[even] += change;
            }
        });
        add_to(members_.data(), bits_of(circuit), found_.words);
    }

    const CircuitFinder& found_;
    std::vector<std::vector<int>> evens_with_;  // for each vector of the basis
    std::vector<double> even_weights_;
    std::vector<Word> members_;
    std::vector<double> changes_;  // of the weight, if each even circuit were added
};

}  // namespace

std::vector<std::vector<int>> light_odd_circuits(std::span<const ParityVector> vectors,
                                                 int dimension, CircuitLimits limits) {
    std::vector<std::pair<double, int>> order;
    for (const ParityVector& vector : vectors) order.emplace_back(vector.weight, order.size());
    std::ranges::sort(order);
    CircuitFinder finder(vectors, dimension);
    for (const auto& [weight, position] : order) finder.add(position, 2 * limits.weight);

    std::vector<FundamentalCircuit>& circuits = finder.odd_circuits;
    std::ranges::stable_sort(finder.even_circuits, {}, &FundamentalCircuit::weight);
    std::ranges::stable_sort(circuits, {}, &FundamentalCircuit::weight);
    circuits.resize(std::min<std::size_t>(circuits.size(), limits.count));
    CircuitImprover improver(finder);
    std::vector<std::vector<int>> found;
    std::unordered_set<std::uint64_t> seen;
    std::vector<int> positions;
    for (const FundamentalCircuit& circuit : circuits) {
        if (improver.improve(circuit, positions) >= limits.weight) continue;
        std::uint64_t digest = 0;
        for (const int position : positions) digest += scramble(position + 1);
        if (seen.insert(digest).second) found.push_back(positions);
    }
    return found;
}

}  // namespace bisectour::detail
