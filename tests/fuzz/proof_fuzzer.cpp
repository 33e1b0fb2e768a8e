// A libFuzzer target for the proof checker. Any bytes must be refused with a message that names the
// file, or else claim nothing false of the instance.
#include "verify/verify.hpp"

#include <bisectour/error.hpp>
#include <bisectour/read.hpp>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <sstream>

namespace {

using namespace bisectour;

void check(bool promise) {
    if (!promise) std::abort();
}

/// An instance that the seeds are proofs of, and its shortest round trip and path by enumeration.
struct Known {
    explicit Known(const char* file) : instance(read_instance(file)) {
        std::vector<int> order(instance.size());
        std::iota(order.begin(), order.end(), 0);
        std::vector<std::vector<double>> costs(order.size());
        for (const int from : order) {
            for (const int to : order)
                costs[from].push_back(instance.cost(from, to).value_or(Amount()).value());
        }
        do {
            double length = 0;
            for (std::size_t i = 1; i < order.size(); ++i) length += costs[order[i - 1]][order[i]];
            round_trip = std::min(round_trip, length + costs[order.back()][order.front()]);
            for (const std::size_t start : {order.size(), std::size_t(order.front())}) {
                for (const std::size_t end : {order.size(), std::size_t(order.back())})
                    paths[start][end] = std::min(paths[start][end], length);
            }
        } while (std::next_permutation(order.begin(), order.end()));
    }

    [[nodiscard]] double shortest(const Route& route) const {
        const int any = instance.size();
        return route.open ? paths[route.start.value_or(any)][route.end.value_or(any)] : round_trip;
    }

    static constexpr double far = 1e30;
    Instance instance;
    double round_trip = far;
    std::vector<std::vector<double>> paths{instance.size() + 1UL,
                                           std::vector<double>(instance.size() + 1UL, far)};
};

void fuzz(const Known& known, const std::string& bytes) {
    std::istringstream input(bytes);
    try {
        const Verification proved = checker::verify_bytes(
            known.instance, detail::stream_source(input), "input", {.threads = 1});
        check(proved.valid ? !proved.infeasible && proved.lower_bound.value_or(Amount()).value() <=
                                                       known.shortest(proved.route)
                           : proved.reason.starts_with("input, line "));
    } catch (const InputError& error) {
        check(std::string_view(error.what()).starts_with("input"));
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Known symmetric("tests/fuzz/symmetric.csv");
    static const Known asymmetric("tests/fuzz/asymmetric.csv");
    for (const Known* known : {&symmetric, &asymmetric})
        fuzz(*known, std::string(data, data + size));
    return 0;
}
