#include "checker/verdicts.h"

namespace nerode::checker {
namespace {

std::string describe_word(const Spelling& word) {
  constexpr std::size_t kLongestShown = 1000;
  if (word.empty()) return "the empty word";
  std::string text = "the word '" + word.front();
  for (std::size_t at = 1; at < word.size() && at < kLongestShown; ++at) text += ' ' + word[at];
  if (word.size() <= kLongestShown) return text + "'";
  return text + " ...' (" + std::to_string(word.size()) + " symbols)";
}

}  // namespace

Verdict state_fault(Operand result, State state, const std::string& fault) {
  const std::string name = state_name(result, state);
  return {.reason = "state " + name + " of the result " + fault, .state = name};
}

Verdict language_verdict(const Comparison& comparison, const SharedAlphabet& alphabet) {
  if (comparison.outcome == Comparison::equal) return {};
  const Spelling word = alphabet.spell(comparison.word);
  return {.reason = comparison.outcome == Comparison::only_left_accepts
                        ? "the result rejects " + describe_word(word) + ", but should accept it"
                        : "the result accepts " + describe_word(word) + ", but should reject it",
          .word = word};
}

}  // namespace nerode::checker
