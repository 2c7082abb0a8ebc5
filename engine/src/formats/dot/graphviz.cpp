#include "formats/dot/graphviz.h"

#include <dlfcn.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <unordered_map>

#include "core/characters.h"
#include "core/global_locks.h"

namespace nerode::io {
namespace {

// The few functions that we call. Graphs, nodes and edges are opaque.
struct Cgraph {
  static constexpr int kWarning = 0;
  static constexpr int kPrintNothing = 2;

  template <class Signature>
  Signature* find(const char* name) {
    void* const address = library == nullptr ? nullptr : ::dlsym(library, name);
    is_whole &= address != nullptr;
    return reinterpret_cast<Signature*>(address);
  }
  static void* open() {
    for (const char* name : {"libcgraph.so.6", "libcgraph.so.7", "libcgraph.so.8"}) {
      if (void* const opened = ::dlopen(name, RTLD_NOW | RTLD_LOCAL)) return opened;
    }
    return nullptr;
  }

  void* library = open();
  bool is_whole = true;
  void* (*read)(void* file, void* discipline) = find<void*(void*, void*)>("agread");
  int (*close)(void*) = find<int(void*)>("agclose");
  int (*is_directed)(void*) = find<int(void*)>("agisdirected");
  void* (*first_node)(void*) = find<void*(void*)>("agfstnode");
  void* (*next_node)(void*, void*) = find<void*(void*, void*)>("agnxtnode");
  void* (*first_out)(void*, void*) = find<void*(void*, void*)>("agfstout");
  void* (*next_out)(void*, void*) = find<void*(void*, void*)>("agnxtout");
  void* (*head)(void*) = find<void*(void*)>("aghead");
  char* (*name_of)(void*) = find<char*(void*)>("agnameof");
  char* (*get)(void*, const char*) = find<char*(void*, const char*)>("agget");
  int (*is_html)(const char*) = find<int(const char*)>("aghtmlstr");
  int (*print_from_level)(int) = find<int(int)>("agseterr");
  int (*reset_errors)() = find<int()>("agreseterrors");
  char* (*last_error)() = find<char*()>("aglasterr");
};

constexpr std::pair<std::string_view, std::string_view> kEntities[] = {
    {"amp", "&"},  {"lt", "<"},      {"gt", ">"},     {"quot", "\""},
    {"apos", "'"}, {"epsilon", "ε"}, {"lambda", "λ"}, {"nbsp", " "}};

// What `&name;` stands for, or nothing.
std::string entity_text(std::string_view name) {
  for (const auto& [known, text] : kEntities) {
    if (name == known) return std::string(text);
  }
  const std::size_t prefix = name.starts_with("#x") ? 2 : 1;
  std::uint32_t code = 0;
  if (name.starts_with('#')) {
    std::from_chars(name.data() + prefix, name.data() + name.size(), code, prefix == 2 ? 16 : 10);
  }
  return code != 0 && is_character(code) ? utf8_of(code) : "";
}

std::string as_drawn(std::string_view label, bool is_html, std::string_view node) {
  constexpr std::size_t kLongestEntity = 10;
  std::string text;
  for (std::size_t length = 1; !label.empty(); label.remove_prefix(std::exchange(length, 1))) {
    const std::size_t end = label[0] == '&' ? label.substr(0, kLongestEntity).find(';') : 0;
    const std::string entity =
        end != 0 && end < label.size() ? entity_text(label.substr(1, end - 1)) : "";
    if (!entity.empty()) {
      text += entity;
      length = end + 1;
    } else if (is_html && label[0] == '<') {
      if (lower_case(label.substr(0, 3)) == "<br") text += '\n';
      length = std::min(label.find('>'), label.size() - 1) + 1;
    } else if (!is_html && label[0] == '\\' && label.size() > 1) {
      const std::string_view next = label.substr(1, 1);
      text += next == "N" ? node : next == "n" || next == "l" || next == "r" ? "\n" : next;
      length = 2;
    } else {
      text += label[0];
    }
  }
  return text;
}

Drawing copy_of(void* graph, const Cgraph& api) {
  const auto get = [&](void* object, const char* key) -> std::string {
    const char* const value = api.get(object, key);
    return value == nullptr ? "" : value;
  };
  const auto drawn = [&](void* object, const char* key, std::string_view node) -> std::string {
    const char* const value = api.get(object, key);
    return value == nullptr || *value == '\0' ? "" : as_drawn(value, api.is_html(value) != 0, node);
  };
  Drawing drawing = {api.name_of(graph), get(graph, "initial"), get(graph, "final"),
                     get(graph, "labels")};
  std::unordered_map<void*, std::size_t> ids;
  for (void* node = api.first_node(graph); node != nullptr; node = api.next_node(graph, node)) {
    ids.emplace(node, ids.size());
    const std::string name = api.name_of(node);
    drawing.nodes.push_back({name, drawn(node, "label", name), lower_case(get(node, "shape")),
                             get(node, "style"), get(node, "peripheries")});
  }
  for (void* node = api.first_node(graph); node != nullptr; node = api.next_node(graph, node)) {
    for (void* edge = api.first_out(graph, node); edge != nullptr;
         edge = api.next_out(graph, edge)) {
      std::string label = drawn(edge, "label", "");
      if (label.empty()) label = drawn(edge, "xlabel", "");
      drawing.edges.push_back(
          {ids[node], ids[api.head(edge)], std::move(label), get(edge, "style"), get(edge, "dir")});
    }
  }
  return drawing;
}

// The parser's last complaint, which it keeps until the next.
std::string last_complaint(const Cgraph& api) {
  const std::unique_ptr<char, decltype(&std::free)> text(api.last_error(), std::free);
  return text ? text.get() : "";
}

// The start of the line that a complaint names.
const char* place_of(const std::string& complaint, const Source& source) {
  const std::size_t found = complaint.find("line ");
  std::size_t line = 1;
  if (found != std::string::npos) {
    std::from_chars(&complaint[found + 5], complaint.data() + complaint.size(), line);
  }
  std::string_view rest = source.text;
  for (; line > 1 && rest.find('\n') < rest.size() - 1; --line) static_cast<void>(take_line(rest));
  return rest.data();
}

// Calls use(graph) for each graph. Returns false after a syntax error.
template <class Use>
bool for_each_graph(std::string text, const Cgraph& api, Use&& use) {
  const auto close_file = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close_file)> file(
      ::fmemopen(text.data(), text.size(), "r"));
  if (!file) throw std::bad_alloc();
  api.reset_errors();
  while (
      const std::unique_ptr<void, int (*)(void*)> graph{api.read(file.get(), nullptr), api.close}) {
    use(graph.get());
  }
  return api.reset_errors() <= Cgraph::kWarning;
}

// Where a text ends inside a comment, a quote or <…>, Graphviz starts the next one there. These
// lines close each of the three, and are comments otherwise. Returns whether a string was open.
bool close_open_string(std::string_view text, const Cgraph& api) {
  std::string closers = "//*/\n//\"\n";
  for (auto depth = std::count(text.begin(), text.end(), '<'); depth > 0; --depth) {
    closers += "//>\n";
  }
  return !for_each_graph(std::move(closers), api, [](void*) {});
}

}  // namespace

std::vector<Drawing> parse_drawings(const Source& source, Job& job) {
  std::vector<Drawing> drawings;
  std::string complaint;
  bool has_failed = false;
  bool is_directed = true;
  bool ends_in_string = false;
  // The directive resets the count of lines, which lasts from one file to the next.
  std::string text = "#line 1\n" + std::string(source.text) + '\n';
  job.poll();
  {
    const auto lock = hold(GlobalLock::graphviz);
    static const Cgraph api;
    if (!api.is_whole) {
      source.fail(source.begin(),
                  "reading DOT needs Graphviz's library libcgraph; install graphviz");
    }
    const int level = api.print_from_level(Cgraph::kPrintNothing);
    has_failed = !for_each_graph(std::move(text), api, [&](void* graph) {
      is_directed &= api.is_directed(graph) != 0;
      drawings.push_back(copy_of(graph, api));
    });
    if (has_failed) complaint = last_complaint(api);
    ends_in_string = close_open_string(source.text, api);
    api.print_from_level(level);
  }
  if (has_failed) {
    constexpr std::size_t kLongest = 200;
    const std::string line = complaint.substr(0, std::min(complaint.find('\n'), kLongest));
    source.fail(place_of(complaint, source),
                "Graphviz cannot read this: " + with_byte_escapes(line));
  }
  if (drawings.empty()) source.fail(source.begin(), "there is no digraph");
  if (!is_directed) source.fail(source.begin(), "an automaton is a digraph, not a graph");
  if (ends_in_string) {
    source.warn(source.end(), "a quote or '<' after the last graph is never closed");
  }
  return drawings;
}

}  // namespace nerode::io
