// Picks the command, and turns whatever ends it into a message and an exit code.
#include "cli/program.hpp"

#include "cli/commands/commands.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/help.hpp"
#include "cli/terminal/messages.hpp"
#include "cli/terminal/signal_monitor.hpp"
#include "solver/internal_options.hpp"

#include <cstdlib>
#include <exception>
#include <new>
#include <system_error>

namespace bisectour::cli {
namespace {

std::string failure_text(const std::exception_ptr& failure) {
    constexpr auto no_thread =
        "cannot start a thread; allow the process more threads and memory, or lower --threads";
    try {
        if (failure) std::rethrow_exception(failure);
    } catch (const std::bad_alloc&) {
        return "out of memory; allow the process more, or use fewer threads or a lower "
               "--memory-limit";
    } catch (const std::system_error& error) {
        if (error.code() != std::errc::resource_unavailable_try_again) return error.what();
        return no_thread;
    } catch (const std::exception& error) {
        if (std::string_view(error.what()).starts_with("pthread_create")) return no_thread;  // TBB
        return std::string("internal error: ") + error.what();
    } catch (...) {
        return "internal error of an unknown kind";
    }
    return "internal error";
}

/// An exception on a thread of TBB's own, as when it cannot start another, reaches no catch.
[[noreturn]] void end_on_stray_exception() {
    Console("bisectour").error(failure_text(std::current_exception()));
    std::_Exit(exit_code::failure);
}

Result solve_here(const Instance& instance, const Options& options, const Settings& settings) {
    return detail::solve_with(instance, options, {settings.parameters});
}

/// One run of a program. `invocation_` is what a hint tells the user to type before --help.
class Dispatcher {
public:
    Dispatcher(const std::string& name, Solver solver)
        : name_(name), invocation_(name), solver_(std::move(solver)), console_(name) {
        prepare_streams();
        std::set_terminate(end_on_stray_exception);
    }

    int run_any_command(std::vector<std::string> words) {
        if (words.empty())
            throw UsageError("a command is missing: " + alternatives(command_names()));
        if (words.size() > 1 && words.front() == "help") words = {words[1], "--help"};
        const std::string first = words.front();
        if (first == "--help" || first == "-h" || first == "help") return show(program_help(name_));
        if (first == "--version") return show(version_text(name_));
        const CommandSpec command = find_command(first);
        invocation_ += ' ' + command.name;
        return run_command(command, {words.begin() + 1, words.end()});
    }

    int run_solve_command(std::vector<std::string> words) {
        if (!words.empty() && words.front() == "solve") words.erase(words.begin());
        return run_command(find_command("solve"), words);
    }

    int guard(const std::function<int()>& action) {
        try {
            const int code = action();
            const bool signalled = SignalMonitor::signal() != 0 && code != exit_code::failure;
            return signalled ? exit_code::signalled + SignalMonitor::signal() : code;
        } catch (const UsageError& error) {
            console_.error(error.what());
            console_.note("Try '" + invocation_ + " --help'.");
            return exit_code::bad_input;
        } catch (const InputError& error) {
            console_.error(error.what());
            return exit_code::bad_input;
        } catch (const Stopped& error) {
            console_.error(error.what());
            return SignalMonitor::signal() != 0 ? exit_code::signalled + SignalMonitor::signal()
                                                : exit_code::no_answer;
        } catch (...) {
            console_.error(failure_text(std::current_exception()));
            return exit_code::failure;
        }
    }

private:
    static int show(const std::string& text) {
        print(text);
        return exit_code::success;
    }

    static std::vector<std::string> command_names() {
        std::vector<std::string> names;
        for (const CommandSpec& command : command_table()) names.push_back(command.name);
        return names;
    }

    [[nodiscard]] CommandSpec find_command(const std::string& word) const {
        for (const CommandSpec& command : command_table()) {
            if (command.name == word) return command;
        }
        std::string hint = suggestion(word, command_names());
        if (std::error_code unknown; std::filesystem::is_regular_file(word, unknown)) {
            hint = "; did you mean '" + name_ + " solve " + word + "'?";
        }
        if (hint.empty()) hint = "; the first word must be " + alternatives(command_names());
        throw UsageError("unknown command '" + word + "'" + hint);
    }

    int run_command(const CommandSpec& command, const std::vector<std::string>& words) {
        const Settings settings = parse_arguments(command, words);
        if (settings.help) return show(command_help(invocation_, command));
        if (settings.version) return show(version_text(name_));
        if (settings.list_parameters) return show(detail::describe_parameters());
        switch (command.command) {
            case Command::solve:
                return solve_command(settings, console_, solver_);
            case Command::decide:
                return decide_command(settings, console_);
            case Command::check:
                return check_command(settings, console_);
            case Command::verify:
                return verify_command(settings, console_);
            case Command::tune:
                return tune_command(settings, console_);
            case Command::generate:
                return generate_command(settings);
        }
        return exit_code::failure;
    }

    std::string name_;
    std::string invocation_;
    Solver solver_;
    Console console_;
};

}  // namespace

int run(const std::vector<std::string>& words) {
    Dispatcher dispatcher("bisectour", solve_here);
    return dispatcher.guard([&] { return dispatcher.run_any_command(words); });
}

int run_solve(const std::string& name, const std::vector<std::string>& words,
              const Solver& solver) {
    Dispatcher dispatcher(name, solver);
    return dispatcher.guard([&] { return dispatcher.run_solve_command(words); });
}

}  // namespace bisectour::cli
