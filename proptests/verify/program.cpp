#include "verify/program.h"

#include <fmt/core.h>

#include <cctype>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "nerode/core/errors.h"
#include "verify/lookup.h"
#include "verify/process.h"

namespace nerode::verify {
namespace {

// Quotes and backslashes work as in a shell. Nothing else does.
std::vector<std::string> split_command(std::string_view command) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t index = 0; index < command.size(); ++index) {
    const char letter = command[index];
    if (quote == 0 && std::isspace(static_cast<unsigned char>(letter)) != 0) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    const char following = index + 1 < command.size() ? command[index + 1] : '\0';
    if (letter == '\\' && following != 0 &&
        (quote == 0 || (quote == '"' && (following == '"' || following == '\\')))) {
      words.back() += command[++index];
    } else if (quote == 0 ? letter == '"' || letter == '\'' : letter == quote) {
      quote = quote == 0 ? letter : '\0';
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0) throw InputError(fmt::format("--command has an unclosed {}", quote));
  if (words.empty()) throw InputError("--command is empty");
  return words;
}

void substitute(std::vector<std::string>& words, std::string_view name, const std::string& value) {
  for (std::string& word : words) {
    for (auto at = word.find(name); at != std::string::npos;
         at = word.find(name, at + value.size())) {
      word.replace(at, name.size(), value);
    }
  }
}

std::string with_errors(const std::string& reason, std::string errors) {
  errors.erase(errors.find_last_not_of(" \t\r\n") + 1);
  return errors.empty() ? reason : reason + "; its standard error ends with:\n" + errors;
}

}  // namespace

ProgramTrial::ProgramTrial(const testing::OperationInfo& operation, const Program& program,
                           double timeout)
    : operation_(operation),
      format_(program.format),
      timeout_(timeout),
      words_(split_command(program.command)) {
  if ((program.command.find("{input2}") != std::string::npos) != (operation.operands == 2)) {
    throw InputError(fmt::format("{} takes {}", operation.name,
                                 operation.operands == 2
                                     ? "two automata, so --command needs {input2}"
                                     : "one automaton, so --command cannot have {input2}"));
  }
  if (!format_info(format_).readable || !format_info(format_).writable) {
    throw InputError("--format must be one that nerode both reads and writes");
  }
  directory_ = std::filesystem::temp_directory_path() / "nerode-verify-XXXXXX";
  if (::mkdtemp(directory_.data()) == nullptr) throw InputError("cannot create " + directory_);
  for (const std::string name : {"input", "input2"}) {
    files_.push_back(fmt::format("{}/{}{}", directory_, name, extension_of(format_)));
    substitute(words_, fmt::format("{{{}}}", name), files_.back());
  }
}

ProgramTrial::~ProgramTrial() {
  std::error_code ignored;
  std::filesystem::remove_all(directory_, ignored);
}

std::optional<std::string> ProgramTrial::operator()(const testing::Case& input) const {
  // The program is judged on what the files say: a format may lose an unused symbol or state.
  std::vector<Automaton> operands;
  for (const Automaton& automaton : input.automata) {
    const std::string& file = files_.at(operands.size());
    const std::string text = portable_text(automaton, format_);
    if (!(std::ofstream(file) << text << std::flush)) throw InputError("cannot write " + file);
    operands.push_back(read(text, file, {.format = format_}).automata.at(0));
  }

  const ProcessEnd end = run_program(words_, files_.front(), timeout_);
  if (end.accident) return with_errors("the program " + *end.accident, end.errors);
  if (end.exit_code > (operation_.is_question ? 1 : 0)) {
    return with_errors(fmt::format("the program exited with code {}", end.exit_code), end.errors);
  }
  testing::Outcome outcome = end.exit_code == 0;
  if (!operation_.is_question) {
    try {
      const Document document = read(end.output, "output", {.format = format_});
      if (document.automata.size() != 1) {
        throw InputError(fmt::format("it holds {} automata", document.automata.size()));
      }
      outcome = document.automata.front();
    } catch (const Error& error) {
      return with_errors(fmt::format("unreadable output: {}", error.what()), end.errors);
    }
  }
  const auto fault = testing::find_fault(operation_.operation, operands, outcome);
  if (!fault) return std::nullopt;
  return with_errors(*fault, end.errors);
}

}  // namespace nerode::verify
