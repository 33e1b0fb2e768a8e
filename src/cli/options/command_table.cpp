#include "cli/options/command_table.hpp"

namespace bisectour::cli {

std::vector<CommandSpec> command_table() {
    return {
        {Command::solve,
         "solve",
         {"FILE"},
         "Find a shortest tour and prove it",
         "FILE is a TSPLIB file, a matrix, a list of points or of arcs, or JSON, plain or gzip; - "
         "is standard input. "
         "At a limit or on Ctrl-C, the best tour and a proved lower bound are still printed and "
         "written.",
         {{"courier.atsp", "The shortest round trip, on all cores"},
          {"capitals.csv --start Lisbon --end Helsinki -o route.csv",
           "A path between two places, saved as a table of stops"},
          {"courier.atsp --gap 1% --time-limit 10m --checkpoint run.ckpt",
           "Stop within 1% or after ten minutes; the same command resumes"}}},
        {Command::decide,
         "decide",
         {"FILE", "T"},
         "Is there a tour of length at most T?",
         "T is in the input's units and may be negative or decimal. A yes comes with such a tour, "
         "and a no is proved.",
         {{"courier.atsp 8200", "Exit with 0 for yes and 3 for no"},
          {"capitals.csv 15000.5 --open --json", "The same question about a path"}}},
        {Command::check,
         "check",
         {"FILE", "TOUR"},
         "Validate a tour and print its length",
         "TOUR is a TSPLIB tour file; either it or FILE may be - for standard input. A valid tour "
         "visits each city once, "
         "uses no missing arc and every fixed edge, and has the shape that the route options give.",
         {{"courier.atsp courier.tour", "Exit with 0 if it is valid and 3 if not"}}},
        {Command::verify,
         "verify",
         {"FILE", "PROOF"},
         "Check a proof, without trusting the solver",
         "PROOF is what --proof has written, plain or gzip; either it or FILE may be - for "
         "standard input. Give the input options that the solve had. The route is the proof's own, "
         "and must agree with any route options.",
         {{"courier.atsp courier.proof",
           "Exit with 0 if it holds, 3 if not, and 2 if it cannot be read"}}},
        {Command::tune,
         "tune",
         {"FILE"},
         "Time thread counts and schedules, and name the best",
         "Every run gets an equal share of the time limit. Settings are compared by their median "
         "time or, "
         "if none finishes, by how much of the first gap they close.",
         {{"courier.atsp", "Every schedule on 1, 2, 4 and more threads, within a minute"},
          {"courier.atsp -j 2,4 --schedule bisect,speculative --repeats 5",
           "Only these four settings"}}},
        {Command::generate,
         "generate",
         {"FAMILY", "N"},
         "Write a seeded instance of N cities",
         "The instance goes to standard output as a TSPLIB file.",
         {{"crane 100 --seed 7 > crane100.atsp", "A hundred hauls of a stacker crane"},
          {"drive 60 --one-way 10%", "Nearly symmetric drive times"}}},
    };
}

std::vector<Definition> exit_code_table() {
    return {
        {"0", "A tour was printed, decide says yes, or check or verify says valid"},
        {"1", "A failure that is not the input's, such as an output that cannot be written"},
        {"2", "Bad usage or bad input"},
        {"3", "Proved: no tour exists, decide says no, or check or verify says invalid"},
        {"4", "A limit came before any tour or answer"},
        {"128+N",
         "Stopped by signal N: 130 for SIGINT, 143 for SIGTERM; also SIGHUP, SIGUSR1, "
         "SIGUSR2 and SIGXCPU. The best tour so "
         "far is still printed and written"},
    };
}

}  // namespace bisectour::cli
