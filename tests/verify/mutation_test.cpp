// Proofs and instances that have been changed, by chance or by design, prove nothing false.
#include "verify/proving.hpp"

#include <cctype>
#include <iterator>

namespace bisectour::test {
namespace {

using Words = std::vector<std::string>;
using Lines = std::vector<Words>;

Lines split_proof(const std::string& text) {
    Lines lines;
    std::istringstream input(text);
    for (std::string line; std::getline(input, line);) {
        std::istringstream words(line);
        lines.emplace_back(std::istream_iterator<std::string>(words),
                           std::istream_iterator<std::string>());
    }
    return lines;
}

std::string join_proof(const Lines& lines) {
    std::string text;
    for (const Words& words : lines) {
        for (const std::string& word : words) text.append(word).push_back(' ');
        text.back() = '\n';
    }
    return text;
}

void mutate_number(Words& words, detail::Random& random) {
    if (words.size() < 2) return;
    // The first few are nodes, bounds, limits and right-hand sides.
    const int count = static_cast<int>(words.size()) - 1;
    std::string& word = words[1 + random.below(random.below(2) == 0 ? std::min(count, 3) : count)];
    if (std::isdigit(word.back()) == 0 || word.size() > 18) return;
    const Cost old = std::stoll(word);
    const std::array<Cost, 7> values{old + 1, old - 1, old + 2, 0, -old, 2 * old, old + (1 << 24)};
    word = std::to_string(values.at(random.below(values.size())));
}

void mutate(Lines& lines, detail::Random& random) {
    const auto any_line = [&] {
        return lines.begin() + random.below(static_cast<int>(lines.size()));
    };
    const auto line = any_line();
    const auto other = any_line();
    switch (random.below(8)) {
        case 0:
            lines.erase(line);
            break;
        case 1:
            std::iter_swap(line, other);
            break;
        case 2:  // A step is used at another node, or a row in another step.
            if (line->size() > 2 && other->size() > 2) (*line)[1] = (*other)[1];
            break;
        case 3:
            if (line->front().starts_with("at-"))
                line->front() = line->front() == "at-most" ? "at-least" : "at-most";
            if (line->front() == "bound") line->front() = "empty", line->erase(line->begin() + 2);
            break;
        default:
            mutate_number(*line, random);
    }
}

/// Makes one arc of a shortest tour, or any other, cheaper.
Matrix with_cheaper_arc(Matrix matrix, const std::vector<int>& tour, detail::Random& random) {
    const int n = static_cast<int>(matrix.size());
    const int place = random.below(n);
    const int from = tour[place];
    const int to = tour[(place + (random.below(2) == 0 ? 1 : 1 + random.below(n - 1))) % n];
    const bool symmetric = matrix[from][to] == matrix[to][from];
    matrix[from][to] -= 1 + random.below(1 << random.below(10));
    if (symmetric) matrix[to][from] = matrix[from][to];
    return matrix;
}

/// The lower bound that is accepted, if any. "No tour" counts as the greatest.
std::optional<Amount> accepted_bound(const Instance& instance, const Lines& lines) {
    try {
        const Verification proved = verify_text(instance, join_proof(lines), {.threads = 1});
        return proved.infeasible ? amount(detail::no_tours) : proved.lower_bound;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

TEST_CASE("thousands of mutations of proofs and instances get no false claim accepted") {
    int accepted = 0;
    int false_claims = 0;
    for (int seed = 0; seed < repeats(30); ++seed) {
        CAPTURE(seed);
        const Matrix original = seed % 3 == 0 ? haul_matrix(12, seed) : prism_matrix(12, seed);
        Prover prover;
        prover.internals = seed % 2 == 0 ? general_internals() : bare_internals();
        const Result result = prover.solve(to_instance(original));
        Lines proof = split_proof(prover.text());
        proof.erase(proof.end() - 3);  // Without its tour, only the bound can give it away.
        detail::Random random(seed);
        for (int variant = 0; variant < 8; ++variant) {
            const Matrix matrix =
                variant < 2 ? original : with_cheaper_arc(original, result.tour, random);
            const Instance instance = to_instance(matrix);
            const Cost best = optimum(matrix).value();
            for (int trial = 0; trial < 25; ++trial) {
                Lines lines = proof;
                if (variant == 1) lines[lines.size() - 2][1] = std::to_string(best + 1);
                false_claims += std::stoll(lines[lines.size() - 2][1]) > best ? 1 : 0;
                for (int count = trial % 4; count > 0; --count) mutate(lines, random);
                const std::optional<Amount> bound = accepted_bound(instance, lines);
                CAPTURE(variant, trial);
                REQUIRE(bound.value_or(amount(best)) <= amount(best));
                accepted += bound ? 1 : 0;
            }
        }
    }
    CHECK(accepted > repeats(30));
    CHECK(false_claims > 50 * repeats(30));
}

/// Four cities in a ring whose sides cost 1, with diagonals of 5.
Instance ring() {
    return Instance::from_matrix({{0, 1, 5, 1}, {1, 0, 1, 5}, {5, 1, 0, 1}, {1, 5, 1, 0}});
}
constexpr auto ring_heading =
    "bisectour-proof 1\ncities 4\nroute round-trip\nunit 0\ngraph edges\n";

std::string refusal_of(const std::string& steps) {
    const Verification proved = verify_text(ring(), ring_heading + steps + "end\n");
    return proved.valid ? "valid" : proved.reason;
}

TEST_CASE("the checker names the first step that fails") {
    const std::string halves = " 4 8388608 8388608 8388608 8388608 0\n";
    const std::string border = "at-most 1 2 2 1 3\nat-least 2 4 2 1 3\nborder 0 1 2 1 2\n";
    // With a dual of 100 for "at most two crossings", the side that assumes it has a bound of 12.
    const std::string with_row = " 4 0 0 0 0 1 1 1677721600\n";
    const auto [steps, reason] = GENERATE_COPY(table<std::string, std::string>({
        {"bound 0 4" + halves + "tour 4 4 1 2 3 4\nclaim 4\n", "valid"},
        {"bound 0 5" + halves + "bound 0 6" + halves + "claim 4\n", "line 6: the duals prove less"},
        {"bound 0 5" + halves + "nonsense\n", "line 6: the duals prove less"},
        {"bound 0 4" + halves + "claim 5\n", "line 7: the claim does not follow"},
        {"bound 0 4" + halves + "claim none\n", "the open node 0 proves only 4"},
        {"empty 0" + halves + "claim none\n", "line 6: the ray does not show"},
        {"fix 0 4 2" + halves + "empty 0" + halves + "claim 4\n",
         "the fix on line 6 proves only 3"},
        {"edge 0 1 2 1 2\nbound 1 4" + halves + "claim 4\n", "the open node 2 proves no bound"},
        {"edge 0 1 2 1 2\nclose 2\nbound 1 4" + halves + "claim 4\n", "closed on line 7"},
        {"edge 0 1 1 1 2\nclaim 0\n", "line 6: a child has the id of an open node"},
        {"edge 0 1 2 1 2\nclose 1\nclose 1\nclaim 0\n", "line 8: there is no open node 1"},
        {border + "bound 1 5" + with_row + "bound 2 4" + halves + "claim 4\n", "valid"},
        {border + "bound 2 5" + with_row + "claim 0\n", "line 9: row 1 is of no branch above"},
        {border + "bound 0 5" + with_row + "claim 5\n", "line 9: row 1 is of no branch above"},
        {border + "half 3 1 1 0\nclaim 0\n", "line 9: a cut may not rest on a side"},
        {"at-most 1 2 2 1 3\nat-least 2 6 2 1 3\nborder 0 1 2 1 2\nclaim 0\n",
         "line 8: the rows are not"},
        {"at-most 1 2 2 1 3\nat-least 2 4 2 1 2\nborder 0 1 2 1 2\nclaim 0\n",
         "line 8: the rows are not"},
        {"at-most 1 1 2 1 3\nclaim 0\n", "line 6: a count of crossings must be even"},
        {"subtour 1 4 1 2 3 4\nclaim 0\n", "line 6: a set is empty or has every vertex"},
        {"subtour 1 2 1 1\nclaim 0\n", "line 6: a set is not in rising order"},
        {"subtour 1 2 1 2\nforget 1 1\nbound 0 0" + with_row + "claim 0\n",
         "line 8: there is no row 1"},
        {"subtour 1 2 1 2\nbound 0 0 4 0 0 0 0 1 1 -1\nclaim 0\n",
         "line 7: a dual is out of range"},
        {"subtour 1 2 1 2\nhalf 2 2 1 1 0\nclaim 0\n", "line 7: a row is there twice"},
        {"half 1 0 1 1 1\nclaim 0\n", "line 6: this kind of cut must follow a fix"},
        {"local 1 4 1 2 1 2 4 1 2 3 4\nclaim 0\n",
         "line 6: a cycle through the witnesses has fewer"},
        {"bound 0 4" + halves + "tour 4 4 1 3 2 4\nclaim 4\n", "line 7: the tour's length is 12"},
        {"bound 0 4" + halves + "tour 4 4 1 2 1 2\nclaim 4\n", "line 7: the tour does not visit"},
    }));
    CAPTURE(steps);
    const std::string found = refusal_of(steps);
    CAPTURE(found);
    CHECK(found.find(reason) != std::string::npos);
}

TEST_CASE("a proof about another shape of route does not hold for the one that is asked for") {
    Prover prover;
    prover.options.route = {1, {}, true};
    std::ignore = prover.solve(ring());
    CHECK(verify_text(ring(), prover.text()).route.start == 1);
    for (const Route& other : {Route{}, Route{2, {}, true}, Route{1, 2, true}})
        CHECK_FALSE(verify_text(ring(), prover.text(), {.route = other}).valid);
}

TEST_CASE("a proof that is cut short anywhere cannot be read") {
    const Instance instance = to_instance(prism_matrix(9, 1));
    const Prover prover(GENERATE("proof", "proof.gz"));
    std::ignore = prover.solve(instance);
    const std::string text = prover.text();
    for (std::size_t size = 0; size + 1 < text.size(); size += size + 40 < text.size() ? 17 : 1) {
        CAPTURE(size);
        REQUIRE_THROWS_AS(verify_text(instance, text.substr(0, size)), InputError);
    }
}

TEST_CASE("a step over more edges than are priced at once counts each of them once") {
    constexpr int n = 400;
    const Instance instance = Instance::from_matrix(std::vector(n, std::vector<double>(n, 0)));
    // A price of 1 at each exit gives every arc the reduced cost −1.
    std::string prices = ' ' + std::to_string(2 * n);
    for (int vertex = 0; vertex < 2 * n; ++vertex) prices += vertex < n ? " 16777216" : " 0";
    const auto with = [&](const std::string& step) {
        return "bisectour-proof 1\ncities 400\nroute round-trip\nunit 0\ngraph arcs\n" + step +
               prices + " 0\nclaim -999999\nend\n";
    };
    const int bound = n - n * (n - 1);
    CHECK(verify_text(instance, with("bound 0 " + std::to_string(bound))).valid);
    CHECK_FALSE(verify_text(instance, with("bound 0 " + std::to_string(bound + 1))).valid);
    const std::string keeps_all = with("fix 0 -999999 0");
    CHECK(verify_text(instance, keeps_all).valid);
    CHECK_THROWS_AS(verify_text(instance, keeps_all, {.memory_limit = 100'000}), InputError);

    std::stop_source stop;
    stop.request_stop();
    CHECK_THROWS_AS(verify_text(instance, keeps_all, {.stop = stop.get_token()}), Stopped);
}

TEST_CASE("an endless proof is refused within a few megabytes") {
    const std::string kind = GENERATE("line", "number", "blank lines", "cuts", "branches");
    CAPTURE(kind);
    std::string waiting = ring_heading;
    std::size_t given = 0;
    Cost id = 0;
    const auto source = [&](std::span<char> buffer) {
        for (; waiting.size() < buffer.size(); ++id) {
            if (kind == "line") waiting += "1 ";
            if (kind == "number") waiting += id == 0 ? "bound 0 " : "9";
            if (kind == "blank lines") waiting += '\n';
            if (kind == "cuts") waiting += "subtour " + std::to_string(id + 1) + " 1 1\n";
            if (kind != "branches") continue;
            waiting += "edge " + std::to_string(2 * id) + ' ' + std::to_string(2 * id + 2) + ' ' +
                       std::to_string(2 * id + 1) + " 1 2\n";
        }
        waiting.erase(0, waiting.copy(buffer.data(), buffer.size()));
        given += buffer.size();
        return buffer.size();
    };
    CHECK_THROWS_AS(checker::verify_bytes(ring(), source, "proof", {.memory_limit = 4 << 20}),
                    InputError);
    CHECK(given < 9 << 20);
}

}  // namespace
}  // namespace bisectour::test
