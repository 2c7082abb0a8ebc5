// Compares the words with an even number of b with those that end in abb.
#include <nerode/nerode.h>

#include <iostream>

int main() try {
  nerode::AutomatonBuilder builder(nerode::Alphabet({"a", "b"}), 2);
  builder.add_initial(0);
  builder.add_final(0);
  for (const nerode::State state : {0, 1}) {
    builder.add_move(state, 0, state);
    builder.add_move(state, 1, 1 - state);
  }
  const nerode::Automaton even = std::move(builder).build();
  const nerode::Automaton ending = nerode::from_regex("(a+b)*abb");

  nerode::Context context;
  context.max_states = 1'000'000;
  const nerode::Dfa both = nerode::minimize(nerode::intersect(even, ending, context), context);
  std::cout << "both: " << both.num_states() << " states\n";

  const nerode::Decision contained = nerode::subset(ending, even, nerode::Witness::shortest);
  if (contained.witness) {
    std::cout << "odd: " << nerode::format_word(*contained.witness, contained.alphabet) << '\n';
  }
  std::cout << "even: " << nerode::to_regex(even) << '\n';
} catch (const nerode::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
