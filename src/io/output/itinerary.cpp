#include "io/output/itinerary.hpp"

#include "io/output/escape.hpp"
#include "model/route.hpp"

namespace bisectour::detail {

std::vector<ItineraryRow> itinerary_rows(const Instance& instance, const Route& route,
                                         std::span<const int> order) {
    std::vector<ItineraryRow> rows;
    for (const Amount& total : running_totals(instance, route, order)) {
        const int city = order[rows.size() % order.size()];
        // The return of a single city to itself has no arc.
        const Amount leg =
            rows.empty() ? Amount() : instance.cost(rows.back().city, city).value_or(Amount());
        rows.push_back(
            {city, instance.labels().empty() ? std::to_string(city + 1) : instance.labels()[city],
             leg, total});
    }
    return rows;
}

std::string format_itinerary_csv(std::span<const ItineraryRow> rows) {
    std::string text = "order,city,label,leg,total\n";
    int order = 0;
    for (const ItineraryRow& row : rows) {
        text += std::to_string(++order) + ',' + std::to_string(row.city + 1) + ',' +
                csv_cell(row.label) + ',' + row.leg.to_string() + ',' + row.total.to_string() +
                '\n';
    }
    return text;
}

}  // namespace bisectour::detail
