#include "formats/symbolic/variable_order.h"

#include <list>

#include "containers/union_find.h"
#include "formats/mata/formula.h"
#include "formats/name_table.h"
#include "formats/symbolic/diagram.h"

namespace nerode::io {
namespace {

// Notes which variables stand on the two sides of each operator.
class MeetingAlgebra {
 public:
  // A subformula's first and last variable, and how often it names any.
  struct Value {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::size_t mentions = 0;
  };
  struct Meeting {
    std::uint32_t left;
    std::uint32_t right;
    std::size_t mentions;
  };

  MeetingAlgebra(const NameTable& variables, Job& job) : variables_(variables), job_(job) {}

  static Value nothing() { return {}; }
  static Value everything() { return {}; }
  Value atom(const Token& token) {
    job_.tick();
    if (is_constant_word(token.written)) return {};
    const auto variable = static_cast<std::uint32_t>(variables_.find(token.text));
    return {variable, variable, 1};
  }
  static Value negate(Value value) { return value; }
  Value both(Value left, Value right, const char* /*where*/) { return either(left, right); }
  Value either(Value left, Value right) {
    if (left.mentions == 0) return right;
    if (right.mentions == 0) return left;
    meetings_.push_back({left.last, right.first, left.mentions + right.mentions});
    return {left.first, right.last, left.mentions + right.mentions};
  }

  Buffer<Meeting> closest_first() && {
    std::stable_sort(meetings_.begin(), meetings_.end(),
                     [](Meeting one, Meeting other) { return one.mentions < other.mentions; });
    return std::move(meetings_);
  }

 private:
  const NameTable& variables_;
  Job& job_;
  Buffer<Meeting> meetings_;
};

}  // namespace

std::vector<std::string> clustered_variables(const Source& source,
                                             std::span<const std::string_view> formulas,
                                             const std::vector<std::string>& names, Job& job) {
  NameTable places;
  std::vector<std::list<std::string>> lists;
  for (const std::string& name : names) {
    places.intern(name);
    lists.push_back({name});
  }
  MeetingAlgebra algebra(places, job);
  for (const std::string_view formula : formulas) {
    Lexer lexer(source, formula);
    evaluate_formula(lexer, algebra);
  }
  UnionFind clusters(names.size(), job);
  for (const auto& meeting : std::move(algebra).closest_first()) {
    auto& left = lists[clusters.find(meeting.left)];
    auto& right = lists[clusters.find(meeting.right)];
    if (!clusters.unite(meeting.left, meeting.right)) continue;
    left.splice(left.end(), right);
    left.swap(lists[clusters.find(meeting.left)]);
  }
  std::vector<std::string> order;
  for (const auto& list : lists) order.insert(order.end(), list.begin(), list.end());
  return order;
}

}  // namespace nerode::io
