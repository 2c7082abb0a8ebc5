// Prints the size of the minimal DFA for the words whose second letter from the end is `a`.
#include <nerode/formats/io.h>
#include <nerode/ops/determinize.h>
#include <nerode/ops/minimize.h>

#include <iostream>

int main() {
  const nerode::Document document = nerode::read(R"(@NFA-explicit
%Initial p
%Final r
p a p
p b p
p a q
q a r
q b r
)");
  const nerode::Dfa minimal = nerode::minimize(nerode::determinize(document.automata.front()));
  std::cout << minimal.num_states() << " states\n";
}
