/* The handle behind editkit.TextList, and the calls on it. editkit._lists gives them their form. */

#include "shim.h"

typedef struct {
  PyObject ob_base;
  editkit_list *handle;
  int encoding;
  unsigned int rules;
  /* A list that is closed while calls are running on it is freed by the last of them. */
  Py_ssize_t running_calls;
  bool closed;
} List;

static void free_if_unused(List *list) {
  if (list->closed && list->running_calls == 0) {
    editkit_list_free(list->handle);
    list->handle = NULL;
  }
}

static bool is_open(const List *list) {
  if (list->closed) PyErr_SetString(package.ClosedError, "the TextList is closed");
  return !list->closed;
}

static PyObject *list_close(PyObject *self, PyObject *Py_UNUSED(nothing)) {
  ((List *)self)->closed = true;
  free_if_unused((List *)self);
  Py_RETURN_NONE;
}

static PyObject *list_is_closed(PyObject *self, PyObject *Py_UNUSED(nothing)) {
  return PyBool_FromLong(((List *)self)->closed);
}

static Py_ssize_t list_len(PyObject *self) {
  return is_open((List *)self) ? (Py_ssize_t)editkit_list_len(((List *)self)->handle) : -1;
}

static void list_dealloc(PyObject *self) {
  editkit_list_free(((List *)self)->handle);
  Py_TYPE(self)->tp_free(self);
}

static PyMethodDef list_methods[] = {
    {"close", list_close, METH_NOARGS, NULL},
    {"is_closed", list_is_closed, METH_NOARGS, NULL},
    {0},
};
static PySequenceMethods list_as_sequence = {.sq_length = list_len};

PyTypeObject ListType = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "editkit._native.List",
    .tp_basicsize = sizeof(List),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION,
    .tp_dealloc = list_dealloc,
    .tp_methods = list_methods,
    .tp_as_sequence = &list_as_sequence,
};

/* ---- Making a list */

static const size_t NO_ITEM = SIZE_MAX;

/* Ends the work that made `made`. `bad` is the text at fault, or NULL. */
static PyObject *finish_list(Work *work, editkit_status status, editkit_list *made, Config *config,
                             int encoding, const Text *bad) {
  bool too_long = status == EDITKIT_TOO_LONG && bad;
  bool ok =
      work_end(work, too_long ? EDITKIT_OK : status, config->handles[encoding], bad, bad != NULL);
  if (ok && too_long) {
    raise_returned(PyObject_CallFunction(package.error_for_status, "IN", status,
                                         PyUnicode_FromFormat("item %zd is too long", bad->item)));
  }
  List *list = ok && !too_long ? (List *)ListType.tp_alloc(&ListType, 0) : NULL;
  if (!list) {
    editkit_list_free(made);
    return NULL;
  }
  list->handle = made;
  list->encoding = encoding;
  list->rules = config->rules;
  return (PyObject *)list;
}

static PyObject *new_list(Config *config, int encoding, const char **units, size_t *lens,
                          size_t count) {
  const editkit_config *handle = config_handle(config, encoding);
  if (!handle) return NULL;
  editkit_list *made = NULL;
  size_t at = NO_ITEM;
  Work work;
  work_begin(&work, Py_None, count > 0);
  editkit_status status = editkit_list_new(handle, units, lens, count, &made, &at);
  Text bad = {.name = "item", .item = (Py_ssize_t)at};
  if (at < count) bad.units = units[at], bad.len = lens[at];
  return finish_list(&work, status, made, config, encoding, at < count ? &bad : NULL);
}

static PyObject *list_from_texts(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Config *config;
  PyObject *texts;
  if (!PyArg_ParseTuple(arguments, "O!O!", &ConfigType, &config, &PyTuple_Type, &texts))
    return NULL;
  Py_ssize_t count = PyTuple_GET_SIZE(texts);
  const char **units = PyMem_New(const char *, count);
  size_t *lens = PyMem_New(size_t, count);
  PyObject *owners = units && lens ? PyList_New(0) : PyErr_NoMemory();
  int encoding = EDITKIT_ENCODING_UTF8;
  bool ok = owners;
  for (Py_ssize_t i = 0; ok && i < count; i++) {
    Text text;
    ok = text_open(&text, PyTuple_GET_ITEM(texts, i), "item", i);
    if (ok && i == 0) encoding = stored_encoding(config, &text);
    ok = ok && text_store(&text, config, encoding) &&
         (!text.owner || PyList_Append(owners, text.owner) == 0);
    units[i] = text.units;
    lens[i] = text.len;
    text_close(&text);
  }
  PyObject *list = ok ? new_list(config, encoding, units, lens, (size_t)count) : NULL;
  Py_XDECREF(owners);
  PyMem_Free(units);
  PyMem_Free(lens);
  return list;
}

static size_t offset_at(const Py_buffer *offsets, size_t size, size_t index) {
  return size == 4 ? ((const uint32_t *)offsets->buf)[index]
                   : ((const uint64_t *)offsets->buf)[index];
}

/* `like` is an empty str or bytes, and stands for the type of the texts. */
static PyObject *list_from_offsets(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Config *config;
  PyObject *like, *list = NULL;
  Py_buffer data, offsets;
  int wide;
  if (!PyArg_ParseTuple(arguments, "O!Oy*y*p", &ConfigType, &config, &like, &data, &offsets, &wide))
    return NULL;
  size_t size = wide ? 8 : 4, count = (size_t)Py_MAX(offsets.len / (Py_ssize_t)size - 1, 0),
         at = NO_ITEM;
  Text text;
  bool ok = text_open(&text, like, "the column", -1);
  int encoding = stored_encoding(config, &text);
  if (ok && encoding != EDITKIT_ENCODING_UTF8 && encoding != EDITKIT_ENCODING_BYTES) {
    PyErr_SetString(PyExc_TypeError, "an Arrow column takes no encoding but 'utf-8' or 'bytes'");
  } else if (ok && text_store(&text, config, encoding) && config_handle(config, encoding)) {
    editkit_list *made = NULL;
    Work work;
    work_begin(&work, Py_None, true);
    editkit_status status =
        editkit_list_from_offsets(config->handles[encoding], data.buf, (size_t)data.len,
                                  offsets.buf, size, count, &made, &at);
    Text bad = {.name = "item", .item = (Py_ssize_t)at};
    if (status == EDITKIT_INVALID_TEXT && at < count) {
      bad.units = (const char *)data.buf + offset_at(&offsets, size, at);
      bad.len = offset_at(&offsets, size, at + 1) - offset_at(&offsets, size, at);
    }
    list = finish_list(&work, status, made, config, encoding, at < count ? &bad : NULL);
  }
  text_close(&text);
  PyBuffer_Release(&data);
  PyBuffer_Release(&offsets);
  return list;
}

/* ---- Using a list */

/* A new reference to a list that stays usable, even if it is closed, until it is given back. */
static List *borrow(List *list, Config *config, int encoding) {
  if (!is_open(list)) return NULL;
  if (list->rules != config->rules) {
    PyErr_SetString(package.InvalidArgumentError, "the TextList was made with other text rules");
    return NULL;
  }
  if (list->encoding == encoding) {
    Py_INCREF(list);
  } else if (editkit_list_len(list->handle) == 0) {
    /* An empty list has no type of its own, so one of the wanted type stands in. */
    list = (List *)new_list(config, encoding, NULL, NULL, 0);
  } else {
    PyErr_SetString(PyExc_TypeError, "the texts to be compared differ in type or encoding");
    return NULL;
  }
  if (list) list->running_calls++;
  return list;
}

static void give_back(List *list) {
  if (list) {
    list->running_calls--;
    free_if_unused(list);
    Py_DECREF(list);
  }
}

/* Borrows both. Whether or not it succeeds, both must be given back. */
static const editkit_config *borrow_two(List **a, List **b, Config *config) {
  const List *typed = (*a)->handle && editkit_list_len((*a)->handle) ? *a : *b;
  int encoding = config->encoding == ENCODING_BY_TYPE ? typed->encoding : config->encoding;
  *a = borrow(*a, config, encoding);
  *b = *a ? borrow(*b, config, encoding) : NULL;
  return *b ? config_handle(config, encoding) : NULL;
}

/* How matches are ranked and cut off; the numbers are those of editkit._lists. */
enum { BY_DISTANCE, BY_SIMILARITY, BY_GIT };
typedef struct {
  int by;
  unsigned long long k;
  uint64_t max;
  double min_similarity;
} Ranking;

static bool read_limit(Ranking *ranking, PyObject *limit) {
  return ranking->by == BY_SIMILARITY ? read_min_similarity(limit, &ranking->min_similarity)
                                      : read_max(limit, &ranking->max);
}

static editkit_status search_by(Ranking r, const editkit_config *handle, const editkit_list *items,
                                const Text *query, editkit_matches **out) {
  switch (r.by) {
    case BY_DISTANCE:
      return editkit_nearest(handle, items, query->units, query->len, r.k, r.max, out);
    case BY_SIMILARITY:
      return editkit_most_similar(handle, items, query->units, query->len, r.k, r.min_similarity,
                                  out);
    default: return editkit_suggest(handle, items, query->units, query->len, r.k, out);
  }
}

static PyObject *match_records(const editkit_matches *matches) {
  PyObject *result = PyList_New(0);
  for (size_t i = 0; result && i < editkit_matches_len(matches); i++) {
    const editkit_match *match = editkit_matches_data(matches) + i;
    PyObject *fields[] = {PyLong_FromSize_t(match->item),
                          PyLong_FromUnsignedLongLong(match->distance),
                          PyFloat_FromDouble(match->similarity)};
    append(&result, record(package.Match, 3, fields));
  }
  return result;
}

static PyObject *search(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Config *config;
  List *list;
  Ranking ranking;
  PyObject *object, *limit, *progress, *result = NULL;
  if (!PyArg_ParseTuple(arguments, "O!OO!iKOO", &ConfigType, &config, &object, &ListType, &list,
                        &ranking.by, &ranking.k, &limit, &progress) ||
      !read_limit(&ranking, limit)) {
    return NULL;
  }
  Text query;
  bool ok = text_open(&query, object, "query", -1);
  int encoding = stored_encoding(config, &query);
  List *items = ok && text_store(&query, config, encoding) ? borrow(list, config, encoding) : NULL;
  const editkit_config *handle = items ? config_handle(config, encoding) : NULL;
  if (handle) {
    editkit_matches *matches = NULL;
    Work work;
    work_begin(&work, progress, true);
    editkit_status status = search_by(ranking, handle, items->handle, &query, &matches);
    if (work_end(&work, status, handle, &query, 1)) result = match_records(matches);
    editkit_matches_free(matches);
  }
  give_back(items);
  text_close(&query);
  return result;
}

static PyObject *match_array(const editkit_matches *matches) {
  size_t count = editkit_matches_len(matches);
  PyObject *array = PyObject_CallFunction(package.empty_matches, "n", (Py_ssize_t)count);
  Py_buffer view;
  if (!array || PyObject_GetBuffer(array, &view, PyBUF_WRITABLE) < 0) {
    Py_XDECREF(array);
    return NULL;
  }
  if (count) memcpy(view.buf, editkit_matches_data(matches), count * sizeof(editkit_match));
  PyBuffer_Release(&view);
  return array;
}

static PyObject *join(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Config *config;
  List *queries, *items;
  Ranking r;
  int with_itself;
  PyObject *limit, *progress, *result = NULL;
  if (!PyArg_ParseTuple(arguments, "O!O!O!piKOO", &ConfigType, &config, &ListType, &queries,
                        &ListType, &items, &with_itself, &r.by, &r.k, &limit, &progress) ||
      !read_limit(&r, limit)) {
    return NULL;
  }
  const editkit_config *handle = borrow_two(&queries, &items, config);
  if (handle) {
    const editkit_list *others = with_itself ? NULL : queries->handle;
    editkit_matches *matches = NULL;
    Work work;
    work_begin(&work, progress, true);
    editkit_status status =
        r.by == BY_SIMILARITY
            ? editkit_join_similar(handle, items->handle, others, r.k, r.min_similarity, &matches)
            : editkit_join(handle, items->handle, others, r.k, r.max, &matches);
    if (work_end(&work, status, handle, NULL, 0)) result = match_array(matches);
    editkit_matches_free(matches);
  }
  give_back(queries);
  give_back(items);
  return result;
}

/* Fills a matrix, or for an array of one dimension, the distances of the pairs. Returns False if
 * the cells might be too narrow for a result. */
static PyObject *fill(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Config *config;
  List *a, *b;
  PyObject *limit, *array, *progress;
  uint64_t max;
  Py_buffer out;
  if (!PyArg_ParseTuple(arguments, "O!O!O!OOO", &ConfigType, &config, &ListType, &a, &ListType, &b,
                        &limit, &array, &progress) ||
      !read_max(limit, &max) || PyObject_GetBuffer(array, &out, PyBUF_CONTIG) < 0) {
    return NULL;
  }
  const editkit_config *handle = borrow_two(&a, &b, config);
  bool ok = handle, too_narrow = false;
  if (ok) {
    size_t bytes = (size_t)out.len, cell_size = (size_t)out.itemsize;
    Work work;
    work_begin(&work, progress, true);
    editkit_status status = out.ndim == 1 ? editkit_pairs(handle, a->handle, b->handle, max,
                                                          out.buf, bytes / sizeof(uint64_t))
                                          : editkit_matrix(handle, a->handle, b->handle, max,
                                                           out.buf, cell_size, bytes / cell_size);
    too_narrow = status == EDITKIT_INVALID_ARGUMENT && cell_size < sizeof(uint64_t);
    ok = work_end(&work, too_narrow ? EDITKIT_OK : status, handle, NULL, 0);
  }
  give_back(a);
  give_back(b);
  PyBuffer_Release(&out);
  return ok ? PyBool_FromLong(!too_narrow) : NULL;
}

PyMethodDef list_functions[] = {
    {"list_from_texts", list_from_texts, METH_VARARGS, NULL},
    {"list_from_offsets", list_from_offsets, METH_VARARGS, NULL},
    {"search", search, METH_VARARGS, NULL},
    {"join", join, METH_VARARGS, NULL},
    {"fill", fill, METH_VARARGS, NULL},
    {0},
};
