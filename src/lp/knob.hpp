#pragma once
#include <cstdlib>
#pragma GCC diagnostic ignored "-Wconversion"
#define KNOB(name, value) ([] { static const double v = std::getenv("K_" name) ? std::atof(std::getenv("K_" name)) : (value); return v; }())
#include <cstdio>
#include <ctime>
#include <map>
#include <string>
struct KnobTimes {
    std::map<std::string, std::pair<double, long>> t;
    void print() { for (auto& [k, v] : t) std::fprintf(stderr, v.first > 50 ? "%s %.0f/%ld  " : "%s %.3f/%ld  ", k.c_str(), v.first, v.second); std::fprintf(stderr, "\n"); }
};
inline KnobTimes knob_times;
struct KnobTimer {
    static double now() { timespec n{}; clock_gettime(CLOCK_THREAD_CPUTIME_ID, &n); return n.tv_sec + 1e-9 * n.tv_nsec; }
    const char* name;
    double start = KNOB("times", 0) > 0 ? now() : 0;
    ~KnobTimer() { if (start > 0) { auto& e = knob_times.t[name]; e.first += now() - start; ++e.second; } }
};
#define TIMED(n) const KnobTimer knob_timer{n}
#define COUNTED(n, v) do { if (KNOB("times", 0) > 0) { knob_times.t[n].first += v; ++knob_times.t[n].second; } } while (0)
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Wfloat-conversion"
