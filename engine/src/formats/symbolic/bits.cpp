// The labels of @NFA-bits. BuDDy evaluates each distinct formula once, and its results are copied
// out, so that the library and its lock are held only while a file is read.
#include <bdd.h>

#include <new>

#include "core/global_locks.h"
#include "formats/mata/formula.h"
#include "formats/symbolic/diagram.h"
#include "formats/symbolic/variable_order.h"
#include "nerode/detail/tuning.h"

namespace nerode::io {
namespace {

// BuDDy has one global state. Its hooks throw: that state is discarded on the way out.
class Buddy {
 public:
  Buddy(std::size_t variables, std::size_t most_nodes, Job& job)
      : lock_(hold(GlobalLock::buddy)), quiet_(job) {
    if (bdd_isrunning() != 0) throw Error("symbolic labels need BuDDy, which is already in use");
    bdd_error_hook(on_error);
    bdd_init(kFirstNodes, kFirstNodes / kNodesPerCacheEntry);
    running_job = &job;
    bdd_error_hook(on_error);
    bdd_gbc_hook([](int before, bddGbcStat*) {
      if (before != 0) running_job->poll();
    });
    bdd_setcacheratio(kNodesPerCacheEntry);
    bdd_setmaxincrease(kMaxDiagramNodes);
    // Intermediate results need room too.
    bdd_setmaxnodenum(static_cast<int>(std::min(kMaxDiagramNodes, 2 * (kFirstNodes + most_nodes))));
    // Without a variable, a second bdd_done frees the tables of the first again.
    bdd_setvarnum(static_cast<int>(std::max<std::size_t>(variables, 1)));
  }
  Buddy(const Buddy&) = delete;
  Buddy& operator=(const Buddy&) = delete;
  ~Buddy() { bdd_done(); }

 private:
  static constexpr int kNodesPerCacheEntry = 8;
  // Room for the variables' own nodes, so that nothing is collected or thrown in the constructor.
  static constexpr int kFirstNodes = 2 * kMaxVariables + 1024;

  static void on_error(int code) {
    if (code == BDD_MEMORY) throw std::bad_alloc();
    if (code == BDD_NODENUM) fail_diagram_size();
    throw Error(std::string("BuDDy: ") + bdd_errstring(code));
  }

  static inline Job* running_job = nullptr;
  std::lock_guard<std::mutex> lock_;
  // A callback that read symbolic labels, or forked, would wait for the lock for ever.
  Job::Quiet quiet_;
};

class BitAlgebra {
 public:
  // A function and some literals, all true. Literals wait so that a cube is built from its last
  // variable up, in linear time. A literal is twice its variable, plus one if negated.
  struct Value {
    bdd function;
    std::vector<int> literals;
  };

  BitAlgebra(const NameTable& variables, Job& job) : variables_(variables), job_(job) {}

  static Value nothing() { return {bdd_false()}; }
  static Value everything() { return {bdd_true()}; }
  Value atom(const Token& token) {
    job_.tick();
    if (is_constant_word(token.written)) return token.text == "true" ? everything() : nothing();
    return {bdd_true(), {2 * static_cast<int>(variables_.find(token.text))}};
  }
  static Value negate(Value value) {
    if (value.literals.size() != 1 || value.function.id() != bdd_true().id()) {
      return {!function_of(std::move(value))};
    }
    value.literals[0] ^= 1;
    return value;
  }
  static Value both(Value left, Value right, const char*) {
    if (left.literals.size() < right.literals.size()) std::swap(left.literals, right.literals);
    left.literals.insert(left.literals.end(), right.literals.begin(), right.literals.end());
    if (right.function.id() != bdd_true().id()) left.function &= right.function;
    return left;
  }
  static Value either(Value left, Value right) {
    return {function_of(std::move(left)) | function_of(std::move(right))};
  }

  static bdd function_of(Value value) {
    std::sort(value.literals.begin(), value.literals.end(), std::greater<>());
    bdd cube = bdd_true();
    for (const int literal : value.literals) {
      cube &= literal % 2 == 0 ? bdd_ithvar(literal / 2) : bdd_nithvar(literal / 2);
    }
    return cube & value.function;
  }

 private:
  const NameTable& variables_;
  Job& job_;
};

Diagram copied_out(const bdd& function, const Diagram::Variables& variables, Job& job) {
  std::vector<Node> nodes;
  boost::unordered_map<int, Edge> copies = {{bdd_false().id(), kLeaf + kOutside},
                                            {bdd_true().id(), kLeaf + kInside}};
  const auto copy = [&](const auto& self, const bdd& from) -> Edge {
    if (const auto found = copies.find(from.id()); found != copies.end()) return found->second;
    job.tick();
    const Edge low = self(self, bdd_low(from));
    const Edge high = self(self, bdd_high(from));
    nodes.push_back({static_cast<std::uint32_t>(bdd_var(from)), low, high});
    return copies[from.id()] = static_cast<Edge>(nodes.size() - 1);
  };
  const Edge root = copy(copy, function);
  return {variables, std::move(nodes), root, 2};
}

std::vector<std::string> variables_in(const Source& source, const SymbolicLabels& labels,
                                      Job& job) {
  NameTable seen;
  std::vector<std::string> names;
  for (const auto* formulas : {&labels.declared, &labels.epsilons, &labels.labels}) {
    for (const std::string_view formula : *formulas) {
      Lexer lexer(source, formula);
      for (Token token = lexer.next(); token.kind != Token::line_end; token = lexer.next()) {
        job.tick();
        if (!token.is_name() || seen.contains(token.text) || is_constant_word(token.written) ||
            token.written == "\\true" || token.written == "\\false") {
          continue;
        }
        if (is_marked_state(token.written) && formulas != &labels.declared) {
          source.fail(token.where(), "the state " + shown(token.text) +
                                         " in a label makes an alternating automaton (AFA), which "
                                         "nerode does not read");
        }
        refuse_track(source, token);
        if (names.size() == kMaxVariables)
          source.fail_limit(token.where(), kMaxVariables, "variables");
        seen.intern(names.emplace_back(token.text));
      }
    }
  }
  std::sort(names.begin(), names.end(), variable_less);
  return names;
}

// Fails like a diagram past the fixed limit if one has more than `most_nodes`.
std::vector<Diagram> diagrams_of(const Source& source, const SymbolicLabels& labels,
                                 const std::vector<std::string>& order, std::size_t most_nodes,
                                 Job& job) {
  const auto variables = std::make_shared<const std::vector<std::string>>(order);
  NameTable places;
  for (const std::string& name : *variables) places.intern(name);

  const Buddy buddy(variables->size(), most_nodes, job);
  BitAlgebra algebra(places, job);
  const auto evaluate = [&](std::string_view formula) {
    Lexer lexer(source, formula);
    return BitAlgebra::function_of(evaluate_formula(lexer, algebra));
  };
  std::vector<Diagram> diagrams;
  for (const std::string_view formula : labels.labels) {
    diagrams.push_back(copied_out(evaluate(formula), variables, job));
    if (diagrams.back().num_nodes() > most_nodes) fail_diagram_size();
  }
  bdd epsilon = bdd_false();
  for (const std::string_view formula : labels.epsilons) epsilon |= evaluate(formula);
  diagrams.push_back(copied_out(epsilon, variables, job));
  return diagrams;
}

// Each of two orders gets a little room, and then each gets all.
std::vector<Diagram> diagrams_in_a_good_order(const Source& source, const SymbolicLabels& labels,
                                              Job& job) {
  constexpr std::size_t kBytesPerShare = 512;
  constexpr std::size_t kSecondChance = 1 << 16;
  const auto attempt = [&](const auto& order, std::size_t most_nodes) -> std::vector<Diagram> {
    try {
      return diagrams_of(source, labels, order, most_nodes, job);
    } catch (const LimitExceeded& error) {
      if (error.limit() != Limit::fixed) throw;
      return {};
    }
  };
  std::vector<std::string_view> formulas(labels.labels.begin(), labels.labels.end());
  formulas.insert(formulas.end(), labels.epsilons.begin(), labels.epsilons.end());
  std::size_t longest = 0;
  for (const std::string_view formula : formulas) longest = std::max(longest, formula.size());
  const std::size_t little = job.tuning().formats.diagram_nodes * (1 + longest / kBytesPerShare);

  const std::vector<std::string> by_name = variables_in(source, labels, job);
  std::vector<Diagram> diagrams = attempt(by_name, little);
  if (!diagrams.empty()) return diagrams;
  job.trace("symbolic/clustered");
  const std::vector<std::string> clustered = clustered_variables(source, formulas, by_name, job);
  if (clustered != by_name) {
    diagrams = attempt(clustered, std::max(little, kSecondChance));
    if (diagrams.empty()) diagrams = attempt(by_name, kMaxDiagramNodes);
    if (!diagrams.empty()) return diagrams;
  }
  return diagrams_of(source, labels, clustered, kMaxDiagramNodes, job);
}

}  // namespace

Labelling split_bits(const Source& source, const SymbolicLabels& labels, Job& job) {
  return split_labels(diagrams_in_a_good_order(source, labels, job), job);
}

}  // namespace nerode::io
