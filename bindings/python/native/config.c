/* editkit.Config, and the way from a call's keyword options to one. */

#include "shim.h"

Config *default_config;

/* An entry of Settings.symbol_costs. `kind` is one of EDITKIT_EDIT_*. */
typedef struct {
  uint32_t kind, first, second, cost;
} SymbolCost;

static editkit_status set_symbol_cost(editkit_config *handle, SymbolCost entry) {
  switch (entry.kind) {
    case EDITKIT_EDIT_INSERT:
      return editkit_config_set_insert_cost(handle, entry.first, entry.cost);
    case EDITKIT_EDIT_DELETE:
      return editkit_config_set_delete_cost(handle, entry.first, entry.cost);
    case EDITKIT_EDIT_SUBSTITUTE:
      return editkit_config_set_substitute_cost(handle, entry.first, entry.second, entry.cost);
    default:
      return editkit_config_set_transpose_cost(handle, entry.first, entry.second, entry.cost);
  }
}

static bool set_up(editkit_config *handle, const Config *config, int encoding) {
  bool ok = succeeded(editkit_config_set_metric(handle, config->metric)) &&
            succeeded(editkit_config_set_encoding(handle, (uint32_t)encoding)) &&
            succeeded(editkit_config_set_text_rules(handle, config->rules)) &&
            succeeded(editkit_config_set_costs(handle, config->insert, config->delete,
                                               config->substitute, config->transpose)) &&
            succeeded(editkit_config_set_threads(handle, config->threads)) &&
            succeeded(editkit_config_set_max_length(handle, (size_t)config->max_length)) &&
            succeeded(editkit_config_set_progress(handle, work_report, NULL));
  /* The keyboard goes first, so that symbol_costs overrule it. */
  if (ok && config->keyboard != Py_None) {
    size_t len = (size_t)PyBytes_GET_SIZE(config->keyboard);
    const char *rows = len ? PyBytes_AS_STRING(config->keyboard) : NULL;
    ok = succeeded(editkit_config_set_keyboard_costs(handle, rows, len, config->keyboard_cost));
  }
  SymbolCost entry;
  for (size_t at = 0; ok && at < (size_t)PyBytes_GET_SIZE(config->symbol_costs);
       at += sizeof entry) {
    memcpy(&entry, PyBytes_AS_STRING(config->symbol_costs) + at, sizeof entry);
    ok = succeeded(set_symbol_cost(handle, entry));
  }
  return ok;
}

const editkit_config *config_handle(Config *config, int encoding) {
  if (!config->handles[encoding]) {
    editkit_config *handle = editkit_config_new();
    if (!succeeded(handle ? EDITKIT_OK : EDITKIT_OUT_OF_MEMORY) ||
        !set_up(handle, config, encoding)) {
      editkit_config_free(handle);
      return NULL;
    }
    config->handles[encoding] = handle;
  }
  return config->handles[encoding];
}

static PyObject *config_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
  if (!PyArg_ParseTuple(arguments, ":Config")) return NULL;
  PyObject *settings = PyObject_CallOneArg(package.parse_options, keywords ? keywords : Py_None);
  Config *self = settings ? (Config *)type->tp_alloc(type, 0) : NULL;
  if (self) {
    bool ok = PyArg_ParseTuple(
        settings, "OiIIIIIIIInOS", &self->options, &self->encoding, &self->metric, &self->rules,
        &self->insert, &self->delete, &self->substitute, &self->transpose, &self->threads,
        &self->keyboard_cost, &self->max_length, &self->keyboard, &self->symbol_costs);
    Py_XINCREF(self->options);
    Py_XINCREF(self->keyboard);
    Py_XINCREF(self->symbol_costs);
    /* One handle is made now, so that what the library's setters refuse is refused here. */
    int likeliest = self->rules ? EDITKIT_ENCODING_UTF8 : EDITKIT_ENCODING_BYTES;
    if (!ok ||
        !config_handle(self, self->encoding == ENCODING_BY_TYPE ? likeliest : self->encoding)) {
      Py_CLEAR(self);
    }
  }
  Py_XDECREF(settings);
  return (PyObject *)self;
}

static void config_dealloc(PyObject *object) {
  Config *self = (Config *)object;
  for (int i = 0; i < ENCODING_COUNT; i++) editkit_config_free(self->handles[i]);
  Py_XDECREF(self->options);
  Py_XDECREF(self->keyboard);
  Py_XDECREF(self->symbol_costs);
  Py_TYPE(object)->tp_free(object);
}

static PyObject *config_repr(PyObject *self) {
  return PyUnicode_FromFormat("editkit.Config(**%R)", ((Config *)self)->options);
}

static PyObject *config_arguments(PyObject *self, PyObject *Py_UNUSED(nothing)) {
  return Py_BuildValue("()N", PyDict_Copy(((Config *)self)->options));
}

static PyMethodDef config_methods[] = {
    {"__getnewargs_ex__", config_arguments, METH_NOARGS, NULL},
    {0},
};

PyTypeObject ConfigType = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "editkit.Config",
    .tp_doc =
        "Config(**options)\n--\n\n"
        "Options that are checked and prepared once, for any call's `config`.\n\n"
        "editkit.Options lists them. A Config never changes, serves many threads at once,\n"
        "and can be pickled.",
    .tp_basicsize = sizeof(Config),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = config_new,
    .tp_dealloc = config_dealloc,
    .tp_repr = config_repr,
    .tp_methods = config_methods,
};

/* ---- Keyword options
 *
 * A call in a loop passes the very same objects each time. The last few configs are therefore
 * kept with the objects that they were made from, and found again by comparing addresses. */

/* Enough for the calls of one loop, and few enough to scan. */
enum { RECENT_COUNT = 8 };
typedef struct {
  PyObject *base;
  Config *config;
  Options options;
} Recent;
static Recent recent[RECENT_COUNT];
static size_t oldest;

bool add_option(Options *options, PyObject *name, PyObject *value) {
  if (options->count == MAX_OPTIONS) {
    PyErr_SetString(PyExc_TypeError, "more keywords than there are options");
    return false;
  }
  options->names[options->count] = name;
  options->values[options->count++] = value;
  return true;
}

static bool same_objects(const Options *a, const Options *b) {
  if (a->count != b->count) return false;
  for (Py_ssize_t i = 0; i < a->count; i++) {
    if (a->names[i] != b->names[i] || a->values[i] != b->values[i]) return false;
  }
  return true;
}

static bool can_change(PyObject *value) {
  return !(value == Py_None || PyBool_Check(value) || PyLong_CheckExact(value) ||
           PyUnicode_CheckExact(value));
}

static void each_object(const Recent *entry, void (*action)(PyObject *)) {
  action(entry->base);
  action((PyObject *)entry->config);
  for (Py_ssize_t i = 0; i < entry->options.count; i++) {
    action(entry->options.names[i]);
    action(entry->options.values[i]);
  }
}

static void remember(PyObject *base, const Options *options, Config *config) {
  for (Py_ssize_t i = 0; i < options->count; i++) {
    if (can_change(options->values[i])) return;
  }
  Recent *entry = &recent[oldest++ % RECENT_COUNT];
  Recent forgotten = *entry;
  *entry = (Recent){base, config, *options};
  each_object(entry, Py_IncRef);
  each_object(&forgotten, Py_DecRef);
}

static Config *merged(const Config *base, const Options *options) {
  PyObject *all = PyDict_Copy(base->options);
  for (Py_ssize_t i = 0; all && i < options->count; i++) {
    if (PyDict_SetItem(all, options->names[i], options->values[i]) < 0) Py_CLEAR(all);
  }
  PyObject *config = all ? PyObject_VectorcallDict((PyObject *)&ConfigType, NULL, 0, all) : NULL;
  Py_XDECREF(all);
  return (Config *)config;
}

Config *configured(PyObject *base, const Options *options) {
  if (base == Py_None) base = (PyObject *)default_config;
  if (!Py_IS_TYPE(base, &ConfigType)) {
    PyErr_Format(PyExc_TypeError, "config must be a Config, not %s", Py_TYPE(base)->tp_name);
    return NULL;
  }
  if (options->count == 0) return (Config *)Py_NewRef(base);
  for (const Recent *entry = recent; entry < recent + RECENT_COUNT; entry++) {
    if (entry->base == base && same_objects(&entry->options, options)) {
      return (Config *)Py_NewRef(entry->config);
    }
  }
  Config *config = merged((Config *)base, options);
  if (config) remember(base, options, config);
  return config;
}

static PyObject *configure(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *base, *keywords, *name, *value;
  if (!PyArg_ParseTuple(arguments, "OO!", &base, &PyDict_Type, &keywords)) return NULL;
  Options options;
  options.count = 0;
  for (Py_ssize_t at = 0; PyDict_Next(keywords, &at, &name, &value);) {
    if (!add_option(&options, name, value)) return NULL;
  }
  return (PyObject *)configured(base, &options);
}

PyMethodDef config_functions[] = {
    {"configure", configure, METH_VARARGS, NULL},
    {0},
};
