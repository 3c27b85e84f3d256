// editkit.hpp: every call, every kind of text, and every way to fail.
#include <editkit.hpp>

#include <cmath>
#include <list>

extern "C" {
#include "support/texts.h"
}

namespace ek = editkit;
using namespace std::literals;

template <class Call>
static ek::Error error_of(Call call) {
  try {
    call();
  } catch (const ek::Error &error) {
    return error;
  }
  return ek::Error(ek::Status::ok);
}

static bool says(const ek::Error &error, const char *words) {
  return std::string(error.what()).find(words) != std::string::npos;
}

#define ERROR_OF(call) error_of([&] { call; })
#define CHECK_THROWS(call, wanted) CHECK(ERROR_OF(call).status() == ek::Status::wanted)

static void reference_examples() {
  FILE *file = fopen("c_tests/cases/examples.tsv", "r");
  char *row[7];
  size_t rows = 0;
  for (read_fields(file, row, 7); read_fields(file, row, 7); rows++) {
    note_case("%s -> %s", row[0], row[1]);
    const Text a = text_from_utf8(EDITKIT_ENCODING_U16, row[0]),
               b = text_from_utf8(EDITKIT_ENCODING_U16, row[1]);
    const ek::Text a16(static_cast<uint16_t *>(a.units), a.len),
        b16(static_cast<uint16_t *>(b.units), b.len);
    const auto column = [&](int index) { return strtoull(row[index], nullptr, 10); };
    CHECK_EQ(ek::distance(row[0], row[1], ek::Config().raw_units()), column(2));
    CHECK_EQ(ek::distance(a16, b16, ek::Config().raw_units()), column(3));
    CHECK_EQ(ek::lcs_length(a16, b16, ek::Config().raw_units()), column(4));
    CHECK_EQ(ek::distance(row[0], row[1]), column(5));
    CHECK_EQ(ek::distance(a16, b16, ek::Config().metric(ek::Metric::osa)), column(6));
    text_free(a);
    text_free(b);
  }
  CHECK_EQ(rows, 201);
  fclose(file);
}

static void kinds_of_text() {
  note_case("kinds of text");
  CHECK_EQ(ek::distance("a\0b"s, "a\0c"sv), 1);
  CHECK_EQ(ek::distance(std::string_view(), "é"), 1);
  CHECK_EQ(ek::distance(u"a😀", u"a"s), 1);
  CHECK_EQ(ek::distance(U"a😀"sv, U"b"), 2);
  CHECK_EQ(ek::distance(L"kitten", L"sitting"s), 3);
  CHECK_EQ(ek::distance(std::vector<uint32_t>{0, UINT32_MAX}, std::array<uint32_t, 1>{0}), 1);
  CHECK_THROWS(ek::distance("a", u"a"), invalid_argument);
  CHECK_THROWS(ek::distance(static_cast<const char *>(nullptr), "a"), null_pointer);
  static_assert(!std::is_convertible_v<std::vector<float>, ek::Text>);
  static_assert(!std::is_convertible_v<const uint32_t *, ek::Text>, "ids do not end in a zero");
}

static void settings() {
  note_case("settings");
  ek::Config config;
  config.metric(ek::Metric::osa).costs(10, 20, 30, 40).threads(2);
  config.text_rules(ek::TextRules::ignore_case | ek::TextRules::ignore_accents);
  config.insert_cost('-', 1)
      .delete_cost(U'距', 2)
      .substitute_cost('o', '0', 4)
      .transpose_cost('e', 'i', 8);
  CHECK_EQ(ek::distance("Ôx距yEI", "0-xyie", config), 15);
  CHECK_EQ(ek::distance(u"Ôx距yEI", u"0-xyie", config), 15);
  CHECK_EQ(ek::distance("a", "abc", config, 7), 8);
  CHECK_EQ(ek::distance("abc", "a", config), 40);
  CHECK_EQ(ek::distance("a", "s", config.keyboard_costs(3)), 3);
  auto folding = ek::Config().text_rules(ek::TextRules::ignore_case).brief_length();
  CHECK(config.symbol_occurs('o') && !config.symbol_occurs('O'));
  CHECK(0 < folding && folding < ek::Config().brief_length());
  CHECK_EQ(ek::distance("ц", "у", config.keyboard_costs(5, "цу")), 5);
  CHECK_THROWS(ek::distance(U"a", U"b", config), invalid_argument);

  CHECK(config.warnings().empty());
  config.substitute_cost('0', 'O', 1).delete_cost(U'é', 1);
  const std::vector<std::string> useless = {
      "substitute_cost(U+0030, U+004F) is never used: no text holds U+004F",
      "delete_cost(U+00E9) is never used: no text holds U+00E9"};
  CHECK(config.warnings() == useless && config.warnings(2) == useless);

  const ek::Config moved = std::move(config);
  CHECK_EQ(ek::distance("a", "A", moved), 0);
  CHECK_EQ(ek::distance(u"a", u"A", config), 1);
  CHECK(ek::version() == EDITKIT_VERSION_STRING && ek::cpu() == editkit_cpu());
}

static void two_texts() {
  note_case("two texts");
  CHECK(ek::similarity("abcd", "abce") == 0.75 && ek::similarity("abcd", "abce", {}, 0.8) == 0);
  std::string kinds;
  for (const ek::Edit &edit : ek::align("kitten", "sitting"))
    kinds += "=~+-x"[static_cast<int>(edit.kind)];
  CHECK(kinds == "~=~=+");
  const ek::Script script = ek::align(u"😀ab", u"😀b");
  CHECK(script.cost == 1 && script.edits.at(1).kind == ek::EditKind::remove);
  CHECK(script.edits[1].a_start == 2 && script.edits[1].a_end == 3 && script.edits[1].b_end == 2);

  const auto table = ek::table("store", "shop");
  CHECK(table.rows == 6 && table.columns == 5 && table(5, 4) == 3 && table(4, 1) == 3);
  const ek::Edit run = ek::common_substring("a kitten", "sitting");
  CHECK(run.a_start == 3 && run.a_end == 6 && run.b_start == 1);
  const auto hits = ek::find("needle", "a nedle", {}, 1);
  CHECK(hits.size() == 1 && hits[0].start == 2 && hits[0].end == 7 && hits[0].distance == 1);
  CHECK_EQ(ek::find("ATGC", "ATGTATGC", {}, 1, ek::FindMode::all).size(), 4);
  CHECK(ek::find("x", "abc", {}, 0).empty());
}

static void many_texts() {
  note_case("many texts");
  const ek::List words{"status", "stash", "start"};
  const ek::List typed(std::vector{"statsu"s, "stas"s, ""s});
  CHECK((ek::pairs(typed, words) == std::vector<uint64_t>{2, 1, 5}));
  const auto cells = ek::matrix<uint8_t>(typed, words, {}, 2);
  CHECK((cells.cells == std::vector<uint8_t>{2, 2, 3, 2, 1, 2, 3, 3, 3}));
  CHECK_EQ(ek::matrix(typed, words)(2, 0), 6);
  CHECK_EQ(ek::nearest(words, "stas").at(0).item, 1);
  CHECK_EQ(ek::nearest(words, "statsu", {}, ek::k_best_ties).size(), 2);
  CHECK_EQ(ek::most_similar(words, "stas", {}, ek::k_all, 0.8).size(), 1);
  CHECK_EQ(ek::join(words, typed, {}, ek::k_all, 1).at(0).query, 1);
  CHECK_EQ(ek::join_similar(words, typed, {}, 1, 0.5).size(), 2);
  CHECK_EQ(ek::self_join(words).at(1).item, 2);
  CHECK_EQ(ek::self_join_similar(words, {}, ek::k_all, 0.6).size(), 2);
  CHECK_EQ(ek::suggest(words, "statsu").at(0).item, 0);

  const int32_t offsets[] = {0, 2, 5};
  const ek::List column(u"😀abc", offsets, 2);
  CHECK(column.size() == 2 && ek::nearest(column, u"abd").at(0).distance == 1);
  CHECK(ek::nearest(ek::List(std::vector<std::u32string>()), U"a").empty());
  CHECK_THROWS(ek::nearest(column, "a"), invalid_argument);
  CHECK_THROWS(ek::join(column, words), invalid_argument);

  ek::List left_behind{"a", "b"};
  const ek::List moved = std::move(left_behind);
  CHECK_THROWS(ek::join(moved, left_behind), null_pointer);
}

struct Unhashable {
  int value;
  bool operator==(const Unhashable &other) const { return value == other.value; }
};

static void tokens() {
  note_case("tokens");
  const std::vector<std::string> said = {"the", "red fox", "北京"};
  const std::string copy = "the";
  const char *const heard[] = {copy.c_str(), "fox", "北京"};
  CHECK_EQ(ek::distance(said, heard), 1);
  CHECK_EQ(ek::distance(heard, std::list{"the"sv, "北京"sv}), 1);
  CHECK_EQ(ek::distance(std::vector<int64_t>{1LL << 32, 1}, std::vector<int>{0, 1}), 1);
  CHECK_EQ(ek::distance(std::vector<Unhashable>{{1}, {2}}, std::list<Unhashable>{{2}}, {}, 5), 1);
  CHECK_EQ(ek::distance(std::vector<bool>{true, false}, std::vector<bool>{false, false}), 1);
  CHECK(ek::similarity(said, heard) == 2.0 / 3 && ek::lcs_length(said, heard) == 2);
  CHECK(ek::align(said, heard).edits.at(1).kind == ek::EditKind::substitute);
  CHECK((ek::counts(said, heard) == ek::Counts{2, 1}));
  CHECK(ek::table(said, heard)(2, 1) == 1 && ek::common_substring(said, heard).a_end == 1);
  CHECK_EQ(ek::find(std::vector{"北京"s}, heard, {}, 0).at(0).start, 2);
  CHECK_THROWS(ek::distance(said, heard, ek::Config().keyboard_costs(1)), unsupported);

  ek::Vocabulary<std::string> words;
  ek::Config config;
  config.delete_cost(words.id("red fox"), 0);
  const ek::List lines(std::vector{words.ids(heard), words.ids(std::array{"the", "北京"})});
  const ek::Match best = ek::nearest(lines, words.ids(said), config).at(0);
  CHECK(best.item == 1 && best.distance == 0);
  CHECK_THROWS(ek::distance(said, heard, config), unsupported);
  const ek::Config moved = std::move(config);
  CHECK_EQ(ek::distance(said, heard, config), 1);
}

static void rules() {
  note_case("rules");
  using Rules = ek::TextRules;
  const auto under = [](Rules rules, ek::Text a, ek::Text b) {
    return ek::distance(a, b, ek::Config().text_rules(rules));
  };
  CHECK_EQ(under(Rules::ignore_invisible, "co\u00ADoperate", "cooperate"), 0);
  CHECK_EQ(under(Rules::ignore_punctuation, "O'Brien, Inc.", "OBrien Inc"), 0);
  CHECK_EQ(under(Rules::cjk_words, u"我想买 laptop 电脑", u"我想卖 desktop 电脑"), 2);
  CHECK_EQ(under(Rules::ignore_case | Rules::turkic, "IŞIK", "ışık"), 0);
}

static void error_rates() {
  note_case("error rates");
  ek::Config words;
  words.text_rules(ek::TextRules::words);
  const char *said = "turn the old lamp off", *heard = "turn a new lamp off right now";
  const ek::Counts counts = ek::counts(said, heard, words);
  CHECK((counts == ek::Counts{3, 2, 2}) && counts.rate() == 0.8);
  const ek::ErrorRate corpus = ek::error_rate({said, "", "да нет"}, {heard, "um", "да"}, words);
  CHECK((corpus.pairs == std::vector<ek::Counts>{counts, {0, 0, 1}, {1, 0, 0, 1}}));
  CHECK(corpus.kept == 4 && corpus.rate() == 6.0 / 7);
  CHECK(ek::error_rate({u""}, {u"a b"}, words).rate() == 2);
  CHECK(ek::counts("abcd", "abdc", ek::Config().metric(ek::Metric::osa)).rate() == 0.25);
  CHECK_THROWS(ek::error_rate({"a"}, {"a", "b"}), length_mismatch);
  CHECK(says(ERROR_OF(ek::error_rate({"a"}, {"a\xFF"})), "in hypothesis 0, at position 1"));
  CHECK(says(ERROR_OF(ek::error_rate({"a", "\xFF"}, {"a", "b"})), "in reference 1, at position 0"));
  CHECK(says(ERROR_OF(ek::error_rate({"a"}, {"ab"}, ek::Config().max_length(1))), "hypothesis 0"));
  const int32_t narrow[] = {0, 2, 4}, falling[] = {0, 3, 2};
  CHECK(ek::error_rate(ek::Column("abcd", narrow, 2), {"ab", "c"}).rate() == 0.25);
  CHECK_THROWS(ek::error_rate(ek::Column("abcd", falling, 2), {"ab", "c"}), invalid_argument);
  CHECK(ek::error_rate(std::vector<std::string>(), std::vector<std::string>()).pairs.empty());
  CHECK(ek::count_pairs(ek::List({said}, words), ek::List({heard}, words), words).at(0) == counts);
}

static void joins_within_groups() {
  note_case("joins within groups");
  const ek::List items{"Müller", "Muller", "Müller", "Mahler"};
  const ek::List queries{"Müller", "Müller", "Mahler"};
  const std::vector<std::optional<std::string>> left = {"A1", "B2", std::nullopt, "B2"},
                                                right = {"B2", std::nullopt, "A1"};
  const auto found = ek::join_within(items, left, queries, right);
  CHECK(found.size() == 2 && found[0].item == 1 && found[1].query == 2 && found[1].item == 0);
  const std::array plain = {"B2", "C3", "A1"};
  CHECK_EQ(ek::join_similar_within(items, left, queries, plain, {}, ek::k_all, 0.8).size(), 1);
  CHECK_EQ(ek::self_join_within(items, left).at(1).item, 1);
  CHECK_EQ(ek::self_join_similar_within(items, std::array{1, 2, 1, 2}, {}, 1, 0.9).size(), 2);
  CHECK_THROWS(ek::self_join_within(items, right), length_mismatch);
}

static void plain_lists() {
  note_case("plain lists");
  const std::vector<std::u16string> cities = {u"Bern", u"", u"Берн", u"Berlin"};
  CHECK_EQ(ek::nearest(cities, u"Berln", {}, ek::k_all, 1).size(), 2);
  CHECK_EQ(ek::most_similar(cities, u"Берлн").at(0).item, 2);
  CHECK(ek::nearest(std::vector<std::string>(), "a").empty());
  CHECK_EQ(ek::nearest({"ab", "cd"}, "cx").at(0).item, 1);
  const int32_t offsets[] = {0, 2, 4};
  CHECK_EQ(ek::nearest(ek::Column("abcd", offsets, 2), "cx").at(0).item, 1);
  CHECK(says(ERROR_OF(ek::nearest(ek::Column("abx\xFF", offsets, 2), "a")), "item 1, at position 1"));
  CHECK_THROWS(ek::nearest(cities, "Bern"), invalid_argument);
}

static void many_patterns() {
  note_case("many patterns");
  ek::Config config;
  config.iupac_costs();
  CHECK_EQ(ek::find("CARTYG", "TTCAGTCGAA", config, 0).at(0).start, 2);
  const std::vector<std::string> reads = {"TTAATCT", "", "😀AACCGT"};
  const auto sites = ek::find_on_both_strands({"AACCG", "GATTA"}, reads, config, 0);
  CHECK(sites.size() == 2 && sites[0].pattern == 1 && sites[0].reverse && sites[0].start == 1);
  CHECK(sites[1].pattern == 0 && sites[1].text == 2 && !sites[1].reverse && sites[1].end == 9);
  CHECK_EQ(ek::find_many({"AACCG", "GATTA"}, reads, config, 0).size(), 1);
  CHECK_EQ(ek::find_many({"AACCG"}, reads, config, 1, ek::FindMode::all).size(), 3);
  CHECK(says(ERROR_OF(ek::find_on_both_strands({"A", ""}, reads, {}, 0)), "in pattern 1"));
  CHECK(says(ERROR_OF(ek::find_on_both_strands({"A", "C", "Q"}, reads, {}, 0)), "in pattern 2"));
  CHECK(says(ERROR_OF(ek::find_many({"A"}, {"A", "A\xFF"}, {}, 0)), "in text 1, at position 1"));
}

static void scorers() {
  FILE *file = fopen("c_tests/cases/scores.tsv", "r");
  using S = ek::Scorer;
  const S columns[] = {S::jaro,      S::jaro_winkler,       S::partial,           S::token_sort,
                       S::token_set, S::partial_token_sort, S::partial_token_set, S::blend};
  char *row[10];
  size_t rows = 0;
  for (read_fields(file, row, 10); read_fields(file, row, 10); rows++) {
    note_case("%s ~ %s", row[0], row[1]);
    for (size_t i = 0; i < std::size(columns); i++) {
      const double score = ek::similarity(row[0], row[1], ek::Config().scorer(columns[i]));
      CHECK(std::abs(score - strtod(row[2 + i], nullptr)) < 1e-9);
    }
  }
  CHECK(rows >= 32);
  fclose(file);

  note_case("scorers");
  ek::Config config;
  config.scorer(S::jaro_winkler).prefix_weight(0.25);
  CHECK(std::abs(ek::similarity(u"МАРТА", u"МАРАТ", config) - 59.0 / 60) < 1e-9);
  CHECK_THROWS(config.prefix_weight(0.3), invalid_argument);
  const std::vector<std::string> tokens = {"a", "b"};
  CHECK(ek::similarity(tokens, tokens, config.scorer(S::partial)) == 1);
  CHECK_THROWS(ek::similarity(tokens, tokens, config.scorer(S::token_sort)), unsupported);

  const ek::List a{"北京大学", "abcd"}, b{"北京大厦", "ab"}, one{"ab"};
  CHECK((ek::similarity_pairs(a, b) == std::vector{0.75, 0.5}));
  CHECK((ek::similarity_pairs(a, b, {}, 0.6) == std::vector{0.75, 0.0}));
  CHECK((ek::similarity_matrix(a, one).cells == std::vector{0.0, 0.5}));
  CHECK((ek::similarity_matrix<float>(a, b, {}, 0.6).cells == std::vector{0.75f, 0.f, 0.f, 0.f}));
  CHECK_THROWS(ek::similarity_pairs(a, one), length_mismatch);
}

static void names() {
  note_case("names");
  const std::vector<std::string> firms = {"Acme Holdings", "Zenith Holdings", "Nadir Holdings",
                                          "Apex Holdings", "Жуков Holdings",  "Жуков"};
  const ek::List list(firms);
  ek::Config plain, counted;
  plain.scorer(ek::Scorer::names);
  counted.scorer(ek::Scorer::names).count_words(list);
  const double score = ek::similarity("Жуков Holdings", "Жуков", counted);
  CHECK(score > ek::similarity("Жуков Holdings", "Жуков", plain));
  CHECK(score == ek::similarity(u"Жуков Holdings", u"Жуков", counted));
  CHECK(score == ek::similarity(U"Жуков Holdings", U"Жуков", counted));
  CHECK(score == ek::most_similar(list, "Жуков Holdings", plain, 2).at(1).similarity);
  CHECK(score == ek::most_similar(firms, "Жуков Holdings", plain, 2).at(1).similarity);
  CHECK(score == ek::similarity_matrix(list, list, plain)(4, 5));
  CHECK((ek::group(list, plain, score) == std::vector<size_t>{0, 1, 2, 3, 4, 4}));
  CHECK_THROWS(ek::group(list, plain, NAN), invalid_argument);

  CHECK_THROWS(plain.text_rules(ek::TextRules::ignore_case).count_words(list), invalid_argument);
  CHECK_EQ(ek::distance(u"Жук", u"жук", plain), 0);
}

static void sequences() {
  note_case("sequences");
  CHECK_EQ(ek::distance("ACGTTTTACG", "ACGACG", ek::Config().gap_open(5)), 9);
  CHECK_EQ(ek::distance("ACGTTTTACG", "ACGACG", ek::Config().gap_open(5, 2)), 6);
  const std::pair<ek::Span, uint64_t> spans[] = {
      {ek::Span::whole, 3}, {ek::Span::prefix, 1}, {ek::Span::suffix, 2}, {ek::Span::inside, 0}};
  for (const auto &[span, distance] : spans)
    CHECK_EQ(ek::distance("ошка", "кошками", ek::Config().span(span)), distance);

  const auto read = ek::alignment("GATACA", "CCGATTACACC", ek::Config().span(ek::Span::inside));
  CHECK(read.cost == 1 && read.edits.at(0).kind == ek::EditKind::skip && read.counts.kept == 6);
  CHECK(read.a_start == 0 && read.a_end == 6 && read.b_start == 2 && read.b_end == 9);
  CHECK(read.cigar_on_a == "2S3=1I3=2S" && read.cigar_on_b == "3=1D3=");
  CHECK(ek::alignment("", "").cigar_on_a.empty());
  CHECK_THROWS(ek::alignment("abc", "", {}, 2), over_max);

  const auto local = ek::align_local(u"xx北京大学", u"y北京大学yy", {}, 3);
  CHECK(local.score == 12 && local.cost == 0 && local.cigar_on_a == "1S4=2S");
  CHECK(local.a_start == 2 && local.a_end == 6 && local.b_start == 1 && local.b_end == 5);
  const auto none = ek::align_local("aa", "bb");
  CHECK(none.score == 0 && none.a_start == 0 && none.a_end == 0);
  const std::vector<std::string> said = {"um", "go", "on"}, heard = {"go", "on"};
  CHECK(ek::align_local(said, heard).a_start == 1 && ek::alignment(said, heard).cigar_on_a == "1D2=");
  CHECK_THROWS(ek::align_local("a", "a", {}, 0), invalid_argument);
  CHECK_THROWS(ek::find("a", "a", ek::Config().gap_open(1), 0), unsupported);
}

static void errors() {
  note_case("errors");
  const ek::Error in_pair = ERROR_OF(ek::align("fine", "é\xFF"));
  CHECK(in_pair.status() == ek::Status::invalid_text && in_pair.item() == 1 &&
        in_pair.position() == 2);
  CHECK(says(in_pair, "in text 1, at position 2"));
  const ek::Error in_list = ERROR_OF(ek::List({"a", "b", "ccc\xFF"}));
  CHECK(in_list.item() == 2 && in_list.position() == 3);
  const uint64_t offsets[] = {0, 2, 4};
  const ek::Error in_column = ERROR_OF(ek::List("abx\xFF", offsets, 2));
  CHECK(in_column.item() == 1 && in_column.position() == 1);
  CHECK(ERROR_OF(ek::List({"a", "bb"}, ek::Config().max_length(1))).item() == 1);
  CHECK(ERROR_OF(ek::validate("ab\x80")).position() == 2);
  CHECK_THROWS(ek::table("\x80", ""), invalid_text);
  CHECK_THROWS(ek::distance("abc", "", ek::Config().max_length(2)), too_long);
  CHECK_THROWS(ek::align("abc", "", {}, 2), over_max);
  CHECK_THROWS(ek::distance("a", "", ek::Config().metric(ek::Metric::hamming)), length_mismatch);
  CHECK_THROWS(ek::distance("a", "", ek::Config().metric(ek::Metric::damerau).costs(9, 9, 1)),
               unsupported);
  CHECK_THROWS(ek::Config().substitute_cost('a', 'a', 1), invalid_argument);
}

static void progress() {
  note_case("progress");
  std::string a(1000000, 'a'), b = a;
  for (size_t i = 0; i < a.size(); i++)
    (random_below(2) ? a : b)[i] = static_cast<char>('b' + random_below(9));
  ek::Config config;
  config.progress([](uint64_t, uint64_t) -> bool { throw std::out_of_range("mine"); });
  bool came_back = false;
  try {
    ek::distance(a, b, config);
  } catch (const std::out_of_range &error) {
    came_back = error.what() == "mine"s;
  }
  CHECK(came_back);
  int reports = 0;
  config.progress([&](uint64_t, uint64_t) { return ++reports < 2; });
  CHECK_THROWS(ek::distance(a, b, config), cancelled);
  config.progress(nullptr);
  CHECK(ek::distance(a.substr(0, 50000), b.substr(0, 50000), config) > 0 && reports == 2);
}

int main() {
  reference_examples();
  kinds_of_text();
  settings();
  two_texts();
  many_texts();
  tokens();
  rules();
  error_rates();
  joins_within_groups();
  plain_lists();
  many_patterns();
  scorers();
  names();
  sequences();
  errors();
  progress();
}
