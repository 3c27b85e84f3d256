// Uses every public name of editkit.hpp in release 0.1.0. Frozen: see released.mk.
#include <editkit.hpp>

#include <iostream>
#include <string>
#include <vector>

namespace ek = editkit;

// The bindings name every field, as a program may, so a new field is a break.
static void print(const ek::Edit &edit) {
  const auto [a_start, a_end, b_start, b_end, cost, kind] = edit;
  std::cout << " " << static_cast<uint32_t>(kind) << "(" << a_start << "-" << a_end << " "
            << b_start << "-" << b_end << " " << cost << ")";
}

static void print(const char *what, const std::vector<ek::Match> &matches) {
  std::cout << what << ":";
  for (const ek::Match &match : matches)
    std::cout << " (" << match.query << " " << match.item << " " << match.distance << " "
              << match.similarity << ")";
  std::cout << "\n";
}

static void print(const char *what, const std::vector<ek::Hit> &hits) {
  std::cout << what << ":";
  for (const ek::Hit &hit : hits)
    std::cout << " (" << hit.start << "-" << hit.end << " " << hit.distance << ")";
  std::cout << "\n";
}

template <class Cell>
static void print(const char *what, const ek::Matrix<Cell> &matrix) {
  std::cout << what << " " << matrix.rows << " x " << matrix.columns << " = " << matrix.cells.size()
            << ", " << +matrix(1, 2) << " at (1, 2):";
  for (auto cell = matrix.begin(); cell != matrix.end(); ++cell) std::cout << " " << +*cell;
  std::cout << "\n";
}

static void compare(const char *what, ek::Text a, ek::Text b, const ek::Config &config = {}) {
  const ek::Script script = ek::align(a, b, config);
  std::cout << what << ": " << ek::distance(a, b, config) << " " << ek::similarity(a, b, config)
            << " " << ek::lcs_length(a, b, config) << " " << script.cost << " "
            << script.edits.size();
  for (const ek::Edit &edit : script) print(edit);
  std::cout << "\n";
}

template <class Call>
static void fails(const char *what, Call call) {
  try {
    call();
    std::cout << what << ": no error\n";
  } catch (const ek::Error &error) {
    const std::runtime_error &base = error;
    std::cout << what << ": status " << static_cast<uint32_t>(error.status()) << ", item "
              << error.item().value_or(99) << ", position " << error.position().value_or(99)
              << ", has a message " << (*base.what() != 0) << "\n";
  }
}

template <class Enum>
static void numbers(const char *what, std::initializer_list<Enum> values) {
  std::cout << what << ":";
  for (const Enum value : values) std::cout << " " << static_cast<uint32_t>(value);
  std::cout << "\n";
}

static void names() {
  using ek::EditKind, ek::Status;
  numbers("statuses",
          {Status::ok, Status::null_pointer, Status::invalid_argument, Status::invalid_text,
           Status::too_long, Status::out_of_memory, Status::cancelled, Status::unsupported,
           Status::length_mismatch, Status::over_max, Status::buffer_too_small, Status::internal});
  numbers("kinds", {EditKind::keep, EditKind::substitute, EditKind::insert, EditKind::remove,
                    EditKind::transpose});
  std::cout << "version " << !ek::version().empty() << ", cpu " << !ek::cpu().empty() << "\n";
}

static void texts() {
  const ek::Text text(u"a😀");
  std::cout << text.size() << " " << text.unit_size() << " " << (text.data() != nullptr) << "\n";
  compare("char", std::string("किताब"), std::string_view("कताबें"));
  compare("pointer and size", ek::Text("a\0b", 3), u8"ab");
  compare("char16_t", text, std::u16string(u"😁"));
  compare("char32_t", U"北京", std::u32string(U"南京市"));
  compare("wchar_t", L"да", L"два");
  compare("ids", std::vector<uint32_t>{7, 4000000000}, std::vector<int32_t>{7, 9, 9});
  compare("raw bytes", "é", "è", ek::Config().raw_units());
  compare("raw units", u"😀", u"😁", ek::Config().raw_units(true));
}

static void settings() {
  using ek::Metric, ek::TextRules;
  ek::Config config;
  for (const Metric metric :
       {Metric::levenshtein, Metric::osa, Metric::damerau, Metric::indel, Metric::hamming}) {
    compare("unit", "CA statsu!", "ABC status", config.metric(metric).costs(1, 1, 1));
    compare("weighted", "CA statsu!", "ABC status", config.costs(2, 3, 4, 3));
  }
  constexpr TextRules several =
      TextRules::words | TextRules::ignore_case | TextRules::ignore_accents;
  compare("none", "É", "é", ek::Config().text_rules(TextRules::none));
  compare("NFC", "cafe\u0301s", "café", ek::Config().text_rules(TextRules::nfc));
  compare("NFKC", "ﬁｎｅ", "fines", ek::Config().text_rules(TextRules::nfkc));
  compare("graphemes", u"🇩🇪🇫🇷", u"🇩🇪🇫🇮", ek::Config().text_rules(TextRules::graphemes));
  compare("invalid", "a\xFF\xFE", "a\xFE", ek::Config().text_rules(TextRules::allow_invalid));
  compare("several", "Crème  BRÛLÉE", "creme brulee Ж", ek::Config().text_rules(several));

  config.metric(Metric::osa).costs(10, 10, 10, 10).insert_cost('-', 1).delete_cost(U'ь', 2);
  config.substitute_cost('O', '0', 3).transpose_cost('e', 'i', 4);
  config.keyboard_costs(5).keyboard_costs(6, "йцу\nфыв");
  const ek::Config moved = std::move(config);
  compare("symbol costs", "ab ь O ei cat й", "a-b  0 ie cst ф", moved);
  std::cout << "through C: " << editkit_distance(moved.handle(1), "O", 1, "0", 1, ek::no_max)
            << "\n";
}

static void two_texts() {
  const char *text = "ягода berry, and a bery too";
  std::cout << ek::distance("kitten", "sitting") << " " << ek::distance("kitten", "sitting", {}, 1)
            << " " << ek::similarity("flaw", "flaws") << " "
            << ek::similarity("flaw", "flaws", {}, 0.9) << " " << ek::lcs_length("flaw", "lawn")
            << " " << ek::align("flaw", "lawn").cost;
  const ek::Edit run = ek::common_substring("去北京大学吧", "北京的大学");
  std::cout << " " << run.a_start << " " << run.a_end << " " << run.b_start << " " << run.b_end
            << " " << run.cost << " " << (run.kind == ek::EditKind::keep);
  print(ek::common_substring("flaw", "lawn", {}));
  std::cout << "\n";
  print("table", ek::table("да", "два"));
  print("weighted table", ek::table("да", "два", ek::Config().costs(2, 3, 4)));
  print("find", ek::find("berry", text, {}, 1));
  for (const auto mode : {ek::FindMode::separate, ek::FindMode::best, ek::FindMode::all})
    print("find in a mode", ek::find("berry", text, {}, 1, mode));
}

static void lists() {
  const int32_t offsets[] = {0, 6, 10, 10, 20};
  const uint64_t wide_offsets[] = {0, 4, 9};
  ek::Config config;
  config.threads(2);
  const ek::List items{"status", "stash", "stage", "статус"};
  const ek::List queries("statsustagстату", offsets, 4);
  const ek::List two("stabslash", wide_offsets, 2, config);
  const ek::List wide(std::vector<std::u16string>{u"да", u"два"}, config);
  std::cout << items.size() << " " << wide.unit_size() << " " << editkit_list_len(two.handle());
  for (const uint64_t distance : ek::pairs(items, queries)) std::cout << " " << distance;
  for (const uint64_t distance : ek::pairs(items, queries, config, 3)) std::cout << " " << distance;
  std::cout << "\n";
  print("matrix", ek::matrix(two, items));
  print("narrow matrix", ek::matrix<uint8_t>(two, items, config, 2));
  print("nearest", ek::nearest(items, "stas"));
  print("all", ek::nearest(items, "stas", config, ek::k_all, 2));
  print("ties", ek::nearest(wide, u"дв", config, ek::k_best_ties));
  print("most similar", ek::most_similar(items, "stas"));
  print("most similar", ek::most_similar(items, "stas", config, 3, 0.65));
  print("join", ek::join(items, queries));
  print("join", ek::join(items, queries, config, 2, 2));
  print("join similar", ek::join_similar(items, queries));
  print("join similar", ek::join_similar(items, queries, config, 2, 0.5));
  print("self join", ek::self_join(items));
  print("self join", ek::self_join(items, config, 2, 3));
  print("self join similar", ek::self_join_similar(items));
  print("self join similar", ek::self_join_similar(items, config, 2, 0.5));
  print("suggest", ek::suggest(items, "statsu"));
  print("by prefix", ek::suggest(items, "st", config, 2));
}

static void failures() {
  fails("valid", [] { ek::validate("é"); });
  fails("invalid", [] { ek::validate("é\xC3", {}); });
  fails("second text", [] { ek::distance("a", "b\xFF"); });
  fails("bad item", [] { ek::List({"ok", "no\xFF"}, ek::Config()); });
  fails("two kinds", [] { ek::distance("a", u"a"); });
  fails("over max", [] { ek::align("abc", "x", {}, 2); });
  fails("too long", [] { ek::distance("abc", "x", ek::Config().max_length(2)); });
  fails("own", [] { throw ek::Error(ek::Status::invalid_text, 1, 2); });

  // Two unrelated texts of two million letters are far more than a tenth of a second of work.
  std::string a(2000000, 0), b = a;
  uint32_t state = 1;
  for (std::string *text : {&a, &b}) {
    for (char &letter : *text) {
      state = state * 1664525 + 1013904223;
      letter = static_cast<char>('a' + (state >> 28));
    }
  }
  const ek::Progress stop = [](uint64_t done, uint64_t total) { return done > total; };
  const ek::Progress leave = [](uint64_t, uint64_t) -> bool { throw ek::Error(ek::Status::ok); };
  fails("stopped", [&] { ek::distance(a, b, ek::Config().progress(stop)); });
  fails("thrown through", [&] { ek::distance(a, b, ek::Config().progress(leave)); });
}

int main() {
  names();
  texts();
  settings();
  two_texts();
  lists();
  failures();
}
