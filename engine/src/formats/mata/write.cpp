// Writes Mata's format and VATA's. States and symbols are enumerated only where the moves do not
// show them all, so that the usual result is the plain file that Mata itself writes.
#include <utility>

#include "containers/blocks.h"
#include "formats/adapt.h"
#include "formats/codecs.h"
#include "formats/mata/lexer.h"
#include "formats/symbolic/labels.h"
#include "nerode/ops/convert.h"
#include "nerode/ops/epsilon.h"

namespace nerode::io {
namespace {

class MataWriter {
 public:
  MataWriter(const Rows& rows, Output& out) : rows_(rows), out_(out), names_(rows.names) {
    const std::string sample = std::string(names_.prefix()) + '0';
    if (names_.is_numbered() && as_token(sample) == sample) {
      marked_ = sample[0] == 'q';
      return;
    }
    std::vector<std::string> tokens = listed_names(names_, rows.num_states());
    for (std::string& token : tokens) {
      out.job().tick();
      marked_ &= token.starts_with('q');
      token = as_token(token);
    }
    names_ = Names(tokens);
  }

  void write_explicit() {
    out_.text() << "@NFA-explicit\n";
    if (rows_.uses_all_symbols(out_.job())) {
      out_.text() << "%Alphabet-auto\n";
    } else {
      write_symbols("%Alphabet-enum");
    }
    std::string epsilon = "eps";
    while (rows_.alphabet.find(epsilon)) epsilon += '_';
    if (rows_.has_epsilon()) out_.text() << "%Epsilon " << epsilon << '\n';
    write_state_keys("%States-enum");
    write_moves(as_token, epsilon);
  }

  // The symbols are formulas.
  void write_symbolic(std::string_view heading) {
    out_.text() << heading;
    write_state_keys("%States-enum");
    write_moves([](std::string_view formula) { return std::string(formula); }, {});
  }

  void write_vata() {
    out_.text() << "@NFA\n";
    write_symbols("%Alphabet");
    marked_ = true;
    write_state_keys("%States");
    write_moves(as_token, "()");
  }

 private:
  void write_symbols(std::string_view key) {
    out_.text() << key;
    for (const std::string& name : rows_.alphabet.names()) out_.text() << ' ' << as_token(name);
    out_.text() << '\n';
  }

  void write_states(std::string_view key, const StateSet& states) {
    out_.text() << key;
    const Blocks blocks = to_blocks(states);
    const std::string prefix = ' ' + std::string(names_.prefix());
    out_.in_parallel(blocks.size(), 64, [&](Text& text, State begin, State end) {
      const Padded opening(prefix);
      for (std::size_t block = begin; block < end; ++block) {
        for_each_bit(blocks[block], 64 * block, [&](State state) {
          if (names_.is_numbered()) {
            char* const out = opening.put(text.room(opening.room() + Decimal::kRoom));
            text.end_at(Decimal(names_.number(state)).put(out));
          } else {
            text << ' ' << names_.text(state);
          }
        });
      }
    });
    out_.text() << '\n';
  }

  void write_state_keys(std::string_view enumeration) {
    if (!marked_ || rows_.isolated_states(out_.job()).any()) {
      write_states(enumeration, StateSet(rows_.num_states()).set());
    }
    write_states("%Initial", rows_.initial);
    write_states("%Final", rows_.final);
  }

  void write_moves(std::string (*spell)(std::string_view), const std::string& epsilon) {
    std::vector<std::string> labels;
    for (const std::string& name : rows_.alphabet.names()) {
      labels.push_back(' ' + spell(name) + ' ');
    }
    labels.push_back(' ' + epsilon + ' ');
    if (names_.is_numbered()) return write_numbered_moves(std::move(labels));
    out_.in_parallel(rows_.num_states(), rows_.cost(), [&](Text& text, State begin, State end) {
      std::vector<Move> scratch;
      for (State state = begin; state < end; ++state) {
        for (const auto [label, target] : rows_.of(state, scratch)) {
          text << names_.text(state) << labels[std::min<std::size_t>(label, labels.size() - 1)]
               << names_.text(target) << '\n';
        }
      }
    });
  }

  // A line is five stores. Kept for the rows of `process`.
  void write_numbered_moves(std::vector<std::string> labels) {
    std::vector<Padded> middles;
    middles.reserve(labels.size());
    for (std::string& label : labels) middles.emplace_back(label.append(names_.prefix()));
    out_.in_parallel(rows_.num_states(), rows_.cost(), [&](Text& text, State begin, State end) {
      rows_.table().empty() ? write_lines<false>(middles, text, begin, end)
                            : write_lines<true>(middles, text, begin, end);
    });
  }

  template <bool kIsTable>
  void write_lines(std::span<const Padded> middles, Text& text, State begin, State end) const {
    constexpr std::size_t kStep = 4096;
    const Padded opening(names_.prefix());
    const std::size_t fixed_room = opening.room() + 2 * Decimal::kRoom + 1;
    const std::size_t symbols = middles.size() - 1;
    const State* const table = rows_.table().data();
    std::vector<Move> scratch;
    // The cursor is a local, since the compiler must assume that a byte's store changes `text`.
    char* out = text.room(0);
    const char* limit = out;
    for (State state = begin; state < end; ++state) {
      const Decimal source(names_.number(state));
      const auto row = kIsTable ? std::span<const Move>() : rows_.of(state, scratch);
      for (std::size_t index = 0; index < (kIsTable ? symbols : row.size()); ++index) {
        const State target = kIsTable ? table[state * symbols + index] : row[index].target;
        if (target == kNoState) continue;
        const Padded& middle =
            middles[kIsTable ? index : std::min<std::size_t>(row[index].label, symbols)];
        if (const std::size_t room = fixed_room + middle.room(); std::cmp_less(limit - out, room))
            [[unlikely]] {
          const std::size_t more = room + std::min<std::size_t>(kStep, end - state) * 16;
          text.end_at(out);
          out = text.room(more);
          limit = out + more;
        }
        out = middle.put(source.put(opening.put(out)));
        out = Decimal(names_.number(target)).put(out);
        *out++ = '\n';
      }
    }
    text.end_at(out);
  }

  const Rows& rows_;
  Output& out_;
  Names names_;
  /// Mata knows a state by a leading `q`, unless the states are enumerated.
  bool marked_ = true;
};

}  // namespace

void write_mata(const Automaton& automaton, Output& out) {
  if (automaton.alphabet().is_symbolic()) {
    // No formula is free to stand for ε.
    const Automaton merged = with_formula_labels(
        automaton.has_epsilon_moves()
            ? remove_epsilon(without_strings(automaton, out.job()), out.job().context())
            : automaton,
        out.job());
    return MataWriter(Rows(merged), out)
        .write_symbolic(minterms_of(automaton.alphabet()).heading());
  }
  const Automaton plain = without_strings(automaton, out.job());
  MataWriter(Rows(plain), out).write_explicit();
}

void write_mata_dfa(const Dfa& dfa, Output& out) {
  if (dfa.alphabet().is_symbolic()) return write_mata(to_automaton(dfa, out.job().context()), out);
  MataWriter(Rows(dfa), out).write_explicit();
}

void write_vtf(const Automaton& automaton, Output& out) {
  const Automaton plain = without_strings(with_explicit_symbols(automaton, out.job()), out.job());
  MataWriter(Rows(plain), out).write_vata();
}

}  // namespace nerode::io
