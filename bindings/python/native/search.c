/* The nearest texts of a list: for one query, with no Python frame around the call. */

#include "peek.h"

/* How matches are ranked and cut off. */
typedef enum { BY_DISTANCE, BY_SIMILARITY, BY_GIT } Ranking;

typedef struct {
  Config *config;
  Ranking by;
  Keywords keywords;
  Text query;
  int encoding;
} Search;

static PyObject *match_records(Package *package, const editkit_matches *matches,
                               const size_t *rows) {
  size_t count = editkit_matches_len(matches);
  const editkit_match *match = editkit_matches_data(matches);
  PyObject *result = PyList_New((Py_ssize_t)count);
  for (size_t i = 0; result && i < count; i++, match++) {
    PyObject *fields[] = {PyLong_FromSize_t(row_of(rows, match->item)),
                          PyLong_FromUnsignedLongLong(match->distance),
                          PyFloat_FromDouble(match->similarity)};
    set_item(&result, i, record_of_values(package->Match, 3, fields));
  }
  return result;
}

/* How many of the first `rows` rows are not null. */
static size_t texts_before(const List *list, size_t rows) {
  if (!list->rows) return rows;
  size_t count = 0, len = editkit_list_len(list->raw);
  while (count < len && list->rows[count] < rows) count++;
  return count;
}

static editkit_status search_by(const Search *search, const editkit_config *handle,
                                const List *list, editkit_matches **out) {
  const editkit_list *items = list->raw;
  const Keywords *given = &search->keywords;
  const void *query = search->query.units;
  size_t len = search->query.len;
  switch (search->by) {
    case BY_DISTANCE: return editkit_nearest(handle, items, query, len, given->k, given->max, out);
    case BY_SIMILARITY:
      return editkit_most_similar(handle, items, query, len, given->k, given->min_similarity, out);
    default:
      return editkit_suggest(handle, items, query, len, texts_before(list, given->common), out);
  }
}

static const char *side_of(const Search *search) {
  return search->by == BY_GIT ? "commands" : "items";
}

static PyObject *search_list(Search *search, List *list) {
  Config *config = search->config;
  List *items = list_borrow(list, config, search->encoding, side_of(search));
  const Handle *handle = items ? config_handle(config, search->encoding) : NULL;
  PyObject *result = NULL;
  if (handle) {
    editkit_matches *matches = NULL;
    Work work;
    work_begin(&work, config->package, search->keywords.progress, true);
    editkit_status status = search_by(search, handle->raw, items, &matches);
    if (work_end(&work, status, handle->raw, &search->query, 1)) {
      result = match_records(config->package, matches, items->rows);
    }
    editkit_matches_free(matches);
  }
  list_give_back(items);
  return result;
}

/* Texts that are searched once are not worth preparing. */
static PyObject *search_column(Search *search, const Column *column) {
  if (column->count && column->encoding != search->encoding) {
    fail("other_type", "()");
    return NULL;
  }
  const Handle *handle = config_handle(search->config, search->encoding);
  if (!handle) return NULL;
  const Keywords *given = &search->keywords;
  const Text *query = &search->query;
  editkit_matches *matches = NULL;
  size_t bad = SIZE_MAX;
  Work work;
  work_begin(&work, search->config->package, given->progress, true);
  editkit_status status =
      search->by == BY_DISTANCE
          ? editkit_nearest_among(handle->raw, COLUMN(column), query->units, query->len, given->k,
                                  given->max, &matches, &bad)
          : editkit_most_similar_among(handle->raw, COLUMN(column), query->units, query->len,
                                       given->k, given->min_similarity, &matches, &bad);
  bool ok = bad == SIZE_MAX ? work_end(&work, status, handle->raw, query, 1)
                            : column_work_end(&work, status, handle->raw, column, bad);
  PyObject *result = ok ? match_records(search->config->package, matches, column->rows) : NULL;
  editkit_matches_free(matches);
  return result;
}

static PyObject *search_texts(Search *search, PyObject *texts) {
  Column column;
  List *list = NULL;
  PyObject *result = NULL;
  if (column_open(&column, search->config, texts, side_of(search))) {
    if (search->by != BY_GIT) {
      result = search_column(search, &column);
    } else if ((list = list_of_column(search->config, &column))) {
      result = search_list(search, list);
    }
  }
  column_close(&column);
  Py_XDECREF((PyObject *)list);
  return result;
}

/* Returns false if the texts must go as UTF-8. */
static bool search_halves(Search *search, PyObject *query, PyObject *texts, PyObject **result) {
  Config *config = search->config;
  if (search->by == BY_GIT || !suits_halves(config, texts) || !fits_halves(config, query))
    return false;
  Column column;
  bool is_taken = column_open_halves(&column, config, texts, side_of(search));
  if (is_taken && text_widen(&search->query, 2)) {
    search->encoding = column.encoding;
    *result = search_column(search, &column);
  }
  column_close(&column);
  return is_taken;
}

/* On failure it is false too. */
static bool is_null(Package *package, PyObject *query) {
  if (PyUnicode_CheckExact(query)) return false;
  PyObject *answer = PyObject_CallFunctionObjArgs(package->is_null, query, NULL);
  Py_XDECREF(answer);
  return answer == Py_True;
}

static PyObject *run(Ranking by, unsigned takes, PyObject *module, PyObject *const *arguments,
                     Py_ssize_t count, PyObject *names) {
  if (count != 2) {
    return PyErr_Format(PyExc_TypeError,
                        "expected a text and a list as positional arguments, got %zd", count);
  }
  Package *package = PyModule_GetState(module);
  PyObject *texts = arguments[1], *result = NULL;
  List *list =
      !PyList_CheckExact(texts) && PyObject_TypeCheck(texts, package->List) ? (List *)texts : NULL;
  Config *base = list && list->config ? list->config : package->default_config;
  Search search;
  search.by = by;
  Config *config = search.config =
      read_keywords(base, takes, names, arguments + count, &search.keywords);
  if (!config) return NULL;
  if (config->skips_nulls && is_null(package, arguments[0])) {
    result = PyList_New(0);
  } else if (!config->skips_nulls || !PyErr_Occurred()) {
    bool ok = text_open(&search.query, package, arguments[0], (Origin){"query", -1});
    search.encoding = stored_encoding(config, &search.query);
    if (ok && !search_halves(&search, arguments[0], texts, &result) &&
        text_store(&search.query, config, search.encoding)) {
      result = list ? search_list(&search, list) : search_texts(&search, texts);
    }
    text_close(&search.query);
  }
  Py_DECREF(config);
  return result;
}

#define RUN(by, takes) run(by, takes, module, arguments, count, names)

FUNCTION(nearest) { return RUN(BY_DISTANCE, TAKES(K) | TAKES(MAX)); }
FUNCTION(most_similar) { return RUN(BY_SIMILARITY, TAKES(K) | TAKES(MIN_SIMILARITY)); }
FUNCTION(suggest) { return RUN(BY_GIT, TAKES(COMMON)); }

PyMethodDef search_functions[] = {
    ENTRY(nearest, "query, items, /, *, k=1, max=None",
          "The k items with the least distance from the query, best first and then by index.\n\n"
          "k may also be None for all within max, or 'ties' for all that tie for the best."),
    ENTRY(most_similar, "query, items, /, *, k=1, min_similarity=0.0",
          "Like nearest, but ranked and cut off by similarity."),
    ENTRY(suggest, "typed, commands, /, *, common=None",
          "What a mistyped command may have meant, by Git's rule and in Git's order.\n\n"
          "The first `common` commands (all by default) also match by prefix. The metric and the\n"
          "costs play no part."),
    {0},
};
