/* editkit.Config: checked options, and the library's handles for them. */

#include "shim.h"

/* An entry of Settings.symbol_costs. `kind` is one of EDITKIT_EDIT_*. */
typedef struct {
  uint32_t kind, first, second, cost;
} SymbolCost;

static editkit_status set_symbol_cost(editkit_config *raw, SymbolCost entry) {
  switch (entry.kind) {
    case EDITKIT_EDIT_INSERT: return editkit_config_set_insert_cost(raw, entry.first, entry.cost);
    case EDITKIT_EDIT_DELETE: return editkit_config_set_delete_cost(raw, entry.first, entry.cost);
    case EDITKIT_EDIT_SUBSTITUTE:
      return editkit_config_set_substitute_cost(raw, entry.first, entry.second, entry.cost);
    default: return editkit_config_set_transpose_cost(raw, entry.first, entry.second, entry.cost);
  }
}

static bool count_words(editkit_config *raw, Config *config, const Column *column, int encoding) {
  if (column->count == 0) return true;
  if (column->encoding != encoding) return fail("other_type", "(s)", "count_words and the texts");
  editkit_list *list = NULL;
  size_t bad = SIZE_MAX;
  Work work;
  work_begin(&work, config->package, Py_None, true);
  editkit_status status = editkit_list_from_offsets(raw, COLUMN(column), &list, &bad);
  if (status == EDITKIT_OK) status = editkit_config_count_words(raw, list);
  editkit_list_free(list);
  return column_work_end(&work, status, raw, column, bad);
}

/* `column` must be closed whether or not this succeeds. */
static bool open_counted(Column *column, Config *config) {
  *column = (Column){0};
  if (!config->has_counts) return true;
  PyObject *texts = PyObject_GetAttrString(config->settings, "counted");
  bool ok = texts && column_open(column, config, texts, "count_words");
  Py_XDECREF(texts);
  return ok;
}

static bool set_up(editkit_config *raw, const Config *config, int encoding) {
  unsigned int metric, insert, delete, substitute, transpose, insert_open, delete_open, span,
      scorer, threads, keyboard_cost;
  double prefix_weight;
  int iupac;
  PyObject *keyboard, *table;
  PyObject *setters = PyObject_GetAttrString(config->settings, "setters");
  bool ok = setters &&
            PyArg_ParseTuple(setters, "IIIII(II)IIdIpOIS", &metric, &insert, &delete, &substitute,
                             &transpose, &insert_open, &delete_open, &span, &scorer, &prefix_weight,
                             &threads, &iupac, &keyboard, &keyboard_cost, &table) &&
            succeeded(editkit_config_set_metric(raw, metric)) &&
            succeeded(editkit_config_set_encoding(raw, (uint32_t)encoding)) &&
            succeeded(editkit_config_set_text_rules(raw, config->rules)) &&
            succeeded(editkit_config_set_costs(raw, insert, delete, substitute, transpose)) &&
            succeeded(editkit_config_set_gap_open(raw, insert_open, delete_open)) &&
            succeeded(editkit_config_set_span(raw, span)) &&
            succeeded(editkit_config_set_scorer(raw, scorer)) &&
            succeeded(editkit_config_set_prefix_weight(raw, prefix_weight)) &&
            succeeded(editkit_config_set_counting_items(raw, 1)) &&
            succeeded(editkit_config_set_threads(raw, threads)) &&
            succeeded(editkit_config_set_max_length(raw, (size_t)config->max_length)) &&
            succeeded(editkit_config_set_progress(raw, work_report, NULL)) &&
            (!iupac || succeeded(editkit_config_set_iupac_costs(raw)));
  /* The keyboard and the IUPAC codes go first, so that symbol_costs overrule them. */
  if (ok && keyboard != Py_None) {
    ok = succeeded(editkit_config_set_keyboard_costs(raw, PyBytes_AsString(keyboard),
                                                     (size_t)Py_SIZE(keyboard), keyboard_cost));
  }
  SymbolCost entry;
  for (size_t at = 0; ok && at < (size_t)Py_SIZE(table); at += sizeof entry) {
    memcpy(&entry, PyBytes_AsString(table) + at, sizeof entry);
    ok = succeeded(set_symbol_cost(raw, entry));
  }
  Py_XDECREF(setters);
  return ok;
}

static const Handle *make_handle(Config *config, int encoding, const Column *counted) {
  Handle *handle = &config->handles[encoding];
  editkit_config *raw = checked(editkit_config_new());
  bool ok = raw && set_up(raw, config, encoding) && count_words(raw, config, counted, encoding);
  LOCK(config);
  /* Another thread may have been faster. */
  if (ok && !handle->raw) {
    *handle = (Handle){raw, editkit_brief_length(raw)};
    raw = NULL;
  }
  UNLOCK();
  editkit_config_free(raw);
  return ok ? handle : NULL;
}

const Handle *config_make_handle(Config *config, int encoding) {
  Column counted;
  const Handle *handle =
      open_counted(&counted, config) ? make_handle(config, encoding, &counted) : NULL;
  column_close(&counted);
  return handle;
}

/* Warns of the entries of symbol_costs that no text can reach. */
static bool check_symbols(Config *config, const editkit_config *raw) {
  PyObject *symbols = PyObject_GetAttrString(config->settings, "symbols");
  PyObject *absent = symbols ? PyList_New(0) : NULL;
  bool ok = absent;
  for (Py_ssize_t i = 0; ok && i < PyTuple_Size(symbols); i++) {
    PyObject *symbol = PyTuple_GetItem(symbols, i);
    int occurs;
    ok = succeeded(editkit_symbol_occurs(raw, (uint32_t)PyLong_AsUnsignedLong(symbol), &occurs)) &&
         (occurs || PyList_Append(absent, symbol) == 0);
  }
  if (ok && PyList_Size(absent) > 0) {
    PyObject *result = PyObject_CallMethod(config->settings, "warn_of", "(O)", absent);
    ok = result;
    Py_XDECREF(result);
  }
  Py_XDECREF(symbols);
  Py_XDECREF(absent);
  return ok;
}

static bool config_fill(Config *self) {
  PyObject *reading = PyObject_GetAttrString(self->settings, "reading");
  bool ok = reading &&
            PyArg_ParseTuple(reading, "iInppp", &self->encoding, &self->rules, &self->max_length,
                             &self->skips_nulls, &self->reads_symbols, &self->has_counts);
  Py_XDECREF(reading);
  if (!ok) return false;
  /* One handle is made now, so that what the library's setters refuse is refused here. Its encoding
   * holds every symbol that a call with this config can meet. */
  Column counted;
  ok = open_counted(&counted, self);
  int encoding = self->encoding != ENCODING_BY_TYPE ? self->encoding
                 : counted.count                    ? counted.encoding
                 : self->rules                      ? EDITKIT_ENCODING_UTF8
                                                    : EDITKIT_ENCODING_U32;
  const Handle *handle = ok ? make_handle(self, encoding, &counted) : NULL;
  column_close(&counted);
  return handle && check_symbols(self, handle->raw);
}

static PyObject *config_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
  if (!PyArg_ParseTuple(arguments, ":Config")) return NULL;
  Config *self = (Config *)PyType_GenericAlloc(type, 0);
  if (!self) return NULL;
  self->package = PyType_GetModuleState(type);
  self->settings = PyObject_CallFunctionObjArgs(self->package->parse_options, keywords, NULL);
  if (!self->settings || !config_fill(self)) Py_CLEAR(self);
  return (PyObject *)self;
}

static void config_dealloc(PyObject *object) {
  Config *self = (Config *)object;
  PyObject *type = (PyObject *)Py_TYPE(object);
  for (int i = 0; i < ENCODING_COUNT; i++) editkit_config_free(self->handles[i].raw);
  Py_XDECREF(self->settings);
  PyObject_Free(object);
  Py_DECREF(type);
}

bool is_config(PyObject *object) {
  return PyType_GetSlot(Py_TYPE(object), Py_tp_dealloc) == (void *)config_dealloc ||
         fail("wrong_type", "(ssO)", "config", "a Config", object);
}

static PyObject *config_repr(PyObject *self) { return PyObject_Repr(((Config *)self)->settings); }

static PyObject *config_arguments(PyObject *self, PyObject *Py_UNUSED(nothing)) {
  return Py_BuildValue("()N", PyObject_CallMethod(((Config *)self)->settings, "keywords", NULL));
}

static PyObject *config_settings(PyObject *self, void *Py_UNUSED(nothing)) {
  return Py_NewRef(((Config *)self)->settings);
}

static PyMethodDef config_methods[] = {
    {"__getnewargs_ex__", config_arguments, METH_NOARGS, NULL},
    {0},
};

static PyGetSetDef config_attributes[] = {
    {"_settings", config_settings, NULL, NULL, NULL},
    {0},
};

static PyType_Slot config_slots[] = {
    {Py_tp_doc,
     "Config(**options)\n--\n\n"
     "Options that are checked and prepared once, for any call's `config`.\n\n"
     "editkit.Options lists them. A Config never changes, serves many threads at once,\n"
     "and can be pickled."},
    {Py_tp_new, (void *)config_new},
    {Py_tp_dealloc, (void *)config_dealloc},
    {Py_tp_repr, (void *)config_repr},
    {Py_tp_methods, config_methods},
    {Py_tp_getset, config_attributes},
    {0},
};

PyType_Spec config_spec = {
    .name = "editkit.Config",
    .basicsize = sizeof(Config),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE,
    .slots = config_slots,
};
