/* Many patterns in many texts. */

#include "shim.h"

typedef struct {
  Config *config;
  Keywords given;
  Column texts;
  List *patterns;
  /* 2 if each pattern is followed by its reverse complement. */
  size_t strands;
} Search;

static bool is_ascii(const Text *text) {
  unsigned char bits = 0;
  for (size_t i = 0; i < text->len; i++) bits |= ((const unsigned char *)text->units)[i];
  return bits < 0x80;
}

/* Patterns stay numbered by strand, for editkit._sites to take apart. */
static PyObject *site_array(const Search *search, const editkit_sites *sites) {
  size_t count = editkit_sites_len(sites), strands = search->strands;
  const editkit_site *found = editkit_sites_data(sites);
  Bytes bytes;
  PyObject *array = array_new(search->config->package->empty_sites, count, &bytes);
  if (!array) return NULL;
  editkit_site *out = bytes.start;
  Text text = {0};
  for (size_t i = 0; i < count; i++) {
    editkit_site site = found[i];
    if (i == 0 || site.text != found[i - 1].text) {
      text = column_text(&search->texts, site.text);
      /* Else each pattern would have the characters counted from the start again. */
      text.is_encoded = text.is_encoded && !is_ascii(&text);
    }
    site.pattern =
        row_of(search->patterns->rows, site.pattern / strands) * strands + site.pattern % strands;
    site.text = row_of(search->texts.rows, site.text);
    site.start = text_index(&text, site.start);
    site.end = text_index(&text, site.end);
    out[i] = site;
  }
  Py_DECREF(bytes.owner);
  return array;
}

/* `error` is a function of editkit._errors. */
static bool bad_pattern(const Search *search, size_t index, const char *error) {
  Py_ssize_t row = (Py_ssize_t)row_of(search->patterns->rows, index);
  return fail(error, "(n)", row);
}

static PyObject *run(const Search *search, const editkit_config *handle,
                     const editkit_list *patterns) {
  const Column *texts = &search->texts;
  editkit_sites *sites = NULL;
  size_t bad = SIZE_MAX;
  Work work;
  work_begin(&work, search->config->package, search->given.progress, true);
  editkit_status status = editkit_find_many(handle, patterns, COLUMN(texts), search->given.max,
                                            search->given.mode, &sites, &bad);
  /* An empty pattern has the status of bad offsets, but needs no texts for it. */
  bool is_empty = status == EDITKIT_INVALID_ARGUMENT && bad != SIZE_MAX &&
                  editkit_find_many(handle, patterns, NULL, 0, NULL, sizeof(size_t), 0, 0,
                                    search->given.mode, &sites, NULL) == status;
  bool ok = column_work_end(&work, is_empty ? EDITKIT_OK : status, handle, texts, bad) &&
            (!is_empty || bad_pattern(search, bad / search->strands, "empty_pattern"));
  PyObject *result = ok ? site_array(search, sites) : NULL;
  editkit_sites_free(sites);
  return result;
}

static PyObject *run_on_strands(const Search *search, const editkit_config *handle) {
  if (search->strands == 1) return run(search, handle, search->patterns->raw);
  editkit_list *both = NULL;
  size_t bad = SIZE_MAX;
  editkit_status status = editkit_list_both_strands(search->patterns->raw, &both, &bad);
  bool ok = status == EDITKIT_INVALID_TEXT ? bad_pattern(search, bad, "no_complement")
                                           : succeeded(status);
  PyObject *result = ok ? run(search, handle, both) : NULL;
  editkit_list_free(both);
  return result;
}

/* find_many(config, patterns, texts, max, mode, both_strands, progress) */
static PyObject *find_many(PyObject *module, PyObject *arguments) {
  Package *package = PyModule_GetState(module);
  Search search = {0};
  List *patterns;
  PyObject *texts, *max, *mode, *result = NULL;
  int both_strands;
  if (!PyArg_ParseTuple(arguments, "O!O!OOOpO", package->Config, &search.config, package->List,
                        &patterns, &texts, &max, &mode, &both_strands, &search.given.progress) ||
      !read_keyword(MAX, max, &search.given) || !read_keyword(MODE, mode, &search.given)) {
    return NULL;
  }
  search.strands = both_strands ? 2 : 1;
  Column *column = &search.texts;
  if (column_open(column, search.config, texts, "texts")) {
    /* No texts have no type of their own. */
    if (column->count == 0) column->encoding = patterns->encoding;
    search.patterns = list_borrow(patterns, search.config, column->encoding, "patterns");
  }
  const Handle *handle = search.patterns ? config_handle(search.config, column->encoding) : NULL;
  if (handle) result = run_on_strands(&search, handle->raw);
  list_give_back(search.patterns);
  column_close(column);
  return result;
}

PyMethodDef site_functions[] = {
    {"find_many", find_many, METH_VARARGS, NULL},
    {0},
};
