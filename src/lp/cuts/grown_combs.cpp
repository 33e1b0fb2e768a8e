#include "lp/cuts/grown_combs.hpp"

#include "lp/cuts/growth.hpp"
#include "lp/cuts/teeth.hpp"
#include "lp/knob.hpp"

#include <array>
#include <utility>

namespace bisectour::detail {

void separate_grown_combs(const Graph& graph, const std::stop_token& stop, Harvest& harvest) {
    const auto largest_handle = static_cast<std::size_t>(KNOB("grow", 30));
    // A node that joins a handle this early would grow much the same handles itself.
    const auto close_to_seed = static_cast<std::size_t>(KNOB("cover", 6));

    std::vector<Strand> strands = graph.strands();
    std::erase_if(strands, [](const Strand& strand) { return strand.x > 1 - fuzz; });
    const Graph fractional(graph.size(), std::move(strands));
    Growth growth(fractional);
    ToothFinder finder(graph, harvest);
    std::vector<bool> covered(graph.size());
    for (int seed = 0; seed < graph.size() && !stop.stop_requested(); ++seed) {
        if (covered[seed]) continue;
        growth.restart(std::array{seed});
        double before = 0;
        double last = growth.border();
        while (growth.members().size() < largest_handle && growth.grow([](int) { return true; })) {
            const std::span<const int> members = growth.members();
            if (members.size() > 3 && last < before - fuzz && last <= growth.border() + fuzz) {
                finder.try_handle(members.first(members.size() - 1));
            }
            if (members.size() <= close_to_seed) covered[members.back()] = true;
            before = std::exchange(last, growth.border());
        }
    }
}

}  // namespace bisectour::detail
