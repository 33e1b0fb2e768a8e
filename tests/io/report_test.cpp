// Results that a real run gives only by chance. tests/browser looks at the pages of real runs.
#include "io/report/report.hpp"

#include "io/report/chart.hpp"
#include "support/catch.hpp"

namespace bisectour::detail {
namespace {

bool page_has(const std::string& page, const std::string& text) {
    return page.find(text) != std::string::npos;
}

std::string page_of(const Result& result, const Route& route = {}) {
    const Instance instance =
        Instance::from_matrix({{0, 1.5, 9}, {9, 0, 2}, {4, 9, 0}}, {"<a>", "b & \"c\"", "d\x1b"});
    std::string page = render_report(instance, route, result);
    CHECK_FALSE(page_has(page, "nan\""));
    CHECK_FALSE(page_has(page, "nan,"));
    CHECK_FALSE(page_has(page, "inf"));
    return page;
}

TEST_CASE("the report lists each leg with its running total, and escapes labels") {
    Result result;
    result.status = Status::optimal;
    result.tour = {0, 1, 2};
    const std::string page = page_of(result);
    CHECK(page_has(page, "<td>b &amp; &quot;c&quot;</td><td>1.5</td><td>1.5</td>"));
    CHECK(page_has(page, "<td>d\\u001b</td><td>2</td><td>3.5</td>"));
    CHECK(page_has(page, "<td>back</td><td>&lt;a&gt;</td><td>4</td><td>7.5</td>"));
    CHECK(page_has(page, "no probe was needed"));

    Route path;
    path.open = true;
    CHECK_FALSE(page_has(page_of(result, path), "<td>back</td>"));
}

TEST_CASE("the report draws a bracket that lacks one end or both") {
    Result result;
    result.probes.resize(1);
    result.probes[0].t = 7;
    SECTION("stopped before any tour") {
        result.status = Status::time_limit;
        result.initial_lower = result.lower_bound = result.probes[0].lower = 5;
        const std::string page = page_of(result);
        CHECK(page_has(page, "time limit before any tour"));
        CHECK(page_has(page, "At most 7? cancelled"));
        CHECK_FALSE(page_has(page, "Itinerary"));
    }
    SECTION("no tour exists") {
        result.status = Status::infeasible;
        result.probes[0].answer = Answer::no;
        CHECK(page_has(page_of(result), "At most 7? no"));
    }
}

TEST_CASE("a wide first bracket that closes at once does not flatten the rest of the plot") {
    Result result;
    result.initial_lower = 0;
    result.initial_upper = 1010;
    result.probes = {{505, Answer::no, 0, 0.01, 1, 1000, 1010},
                     {1005, Answer::no, 0.01, 9, 50, 1010, 1010}};
    CHECK(page_has(page_of(result), ">1004</text>"));
    CHECK(page_has(page_of(result), "beyond the plot"));

    result.probes[0].seconds = result.probes[1].start = 9;
    CHECK(page_has(page_of(result), ">400</text>"));
    CHECK_FALSE(page_has(page_of(result), "beyond the plot"));
}

TEST_CASE("ticks are round, distinct and inside their range at any magnitude") {
    const auto texts = [](const report::Extent& extent) {
        std::vector<std::string> all;
        for (const report::Tick& tick : report::round_ticks(extent)) all.push_back(tick.text);
        return all;
    };
    using Texts = std::vector<std::string>;
    CHECK(texts({-7, 19}) == Texts{"-5", "0", "5", "10", "15"});
    CHECK(texts({-0.001, 0.059}) == Texts{"0.00", "0.01", "0.02", "0.03", "0.04", "0.05"});
    CHECK(texts({1e12 - 1, 1e12 + 9}).back() == "1000000000008");
}

TEST_CASE("a long name is cut between characters") {
    CHECK(report::shortened("äöüß", 4) == "äöüß");
    CHECK(report::shortened("äöüß", 3) == "äö…");
}

}  // namespace
}  // namespace bisectour::detail
