/* The way from a call's keywords to its limits and its Config.
 *
 * A call in a loop passes the very same objects each time. The last few configs are therefore kept
 * with the objects that they were made from, and found again by comparing addresses, or failing
 * that, values. */

#include "shim.h"

bool load_keywords(Package *package) {
  static const char *const NAMES[KEYWORD_COUNT] = {
      [CONFIG] = "config", [PROGRESS] = "progress",
      [MAX] = "max",       [MIN_SIMILARITY] = "min_similarity",
      [MODE] = "mode",     [K] = "k",
      [COMMON] = "common", [REWARD] = "reward",
  };
  for (int i = 0; i < KEYWORD_COUNT; i++) {
    if (!(package->keywords[i] = PyUnicode_InternFromString(NAMES[i]))) return false;
  }
  return true;
}

/* ---- The call's own keywords */

static bool invalid(const char *message) { return fail("InvalidArgumentError", "(s)", message); }

static bool is_word(PyObject *object, const char *word) {
  return PyUnicode_Check(object) && PyUnicode_CompareWithASCIIString(object, word) == 0;
}

static bool read_max(PyObject *object, uint64_t *max) {
  *max = EDITKIT_NO_MAX;
  if (object == Py_None) return true;
  int overflow;
  long long value = PyLong_AsLongLongAndOverflow(object, &overflow);
  /* No distance passes 2^63 - 1, so a larger max is no limit. */
  if (overflow > 0) return true;
  *max = (uint64_t)value;
  return value >= 0 || (!PyErr_Occurred() && invalid("max must not be negative"));
}

static bool read_min_similarity(PyObject *object, double *least) {
  *least = PyFloat_AsDouble(object);
  return (*least >= 0 && *least <= 1) ||
         (!PyErr_Occurred() && invalid("min_similarity must be from 0 to 1"));
}

static bool read_mode(PyObject *object, uint32_t *mode) {
  static const char *const NAMES[] = {[EDITKIT_FIND_SEPARATE] = "separate",
                                      [EDITKIT_FIND_BEST] = "best",
                                      [EDITKIT_FIND_ALL] = "all"};
  for (*mode = 0; *mode < sizeof NAMES / sizeof *NAMES; ++*mode) {
    if (is_word(object, NAMES[*mode])) return true;
  }
  return fail("InvalidArgumentError", "(N)",
              PyUnicode_FromFormat("mode must be 'separate', 'best' or 'all', not %R", object));
}

static bool read_number(const char *name, PyObject *object, Py_ssize_t largest, size_t *number) {
  PyObject *index = PyNumber_Index(object);
  Py_ssize_t value = index ? PyLong_AsSsize_t(index) : -1;
  Py_XDECREF(index);
  *number = (size_t)value;
  if (value >= 0 && value <= largest) return true;
  PyErr_Clear();
  return fail("bad_number", "(sOn)", name, object, largest);
}

bool read_keyword(int keyword, PyObject *value, Keywords *keywords) {
  switch (keyword) {
    case PROGRESS: keywords->progress = value; return true;
    case MAX: return read_max(value, &keywords->max);
    case MIN_SIMILARITY: return read_min_similarity(value, &keywords->min_similarity);
    case MODE: return read_mode(value, &keywords->mode);
    case K:
      keywords->k = value == Py_None ? EDITKIT_K_ALL : EDITKIT_K_BEST_TIES;
      return value == Py_None || is_word(value, "ties") ||
             read_number("k", value, PY_SSIZE_T_MAX, &keywords->k);
    case REWARD:
      return read_number("reward", value, (Py_ssize_t)Py_MIN(UINT32_MAX, (size_t)PY_SSIZE_T_MAX),
                         &keywords->reward) &&
             (keywords->reward > 0 || invalid("reward must be above 0"));
    default:
      return value == Py_None || read_number("common", value, PY_SSIZE_T_MAX, &keywords->common);
  }
}

/* ---- Recent configs */

static bool is_constant(PyObject *value) {
  if (PyTuple_CheckExact(value)) {
    /* As gap_open has it. */
    return Py_SIZE(value) == 2 && PyLong_CheckExact(PyTuple_GetItem(value, 0)) &&
           PyLong_CheckExact(PyTuple_GetItem(value, 1));
  }
  return value == Py_None || PyBool_Check(value) || PyLong_CheckExact(value) ||
         PyFloat_CheckExact(value) || PyUnicode_CheckExact(value);
}

/* `kept` is a constant, so no Python code runs. */
static inline bool is_same(PyObject *kept, PyObject *given, bool by_value) {
  return kept == given || (by_value && Py_TYPE(kept) == Py_TYPE(given) && is_constant(given) &&
                           PyObject_RichCompareBool(kept, given, Py_EQ) == 1);
}

static ALWAYS_INLINE Config *recall(Package *package, PyObject *base, const Options *options,
                                    bool by_value) {
  Config *found = NULL;
  LOCK(package->default_config);
  /* The newest first, since that is the one of the running loop. */
  for (size_t age = 1; !found && age <= RECENT_COUNT; age++) {
    const Recent *entry = &package->recent[(package->oldest - age) % RECENT_COUNT];
    bool same = entry->base == base && entry->options.count == options->count;
    for (Py_ssize_t i = 0; same && i < options->count; i++) {
      same = is_same(entry->options.names[i], options->names[i], by_value) &&
             is_same(entry->options.values[i], options->values[i], by_value);
    }
    if (same) found = (Config *)Py_NewRef((PyObject *)entry->config);
  }
  UNLOCK();
  return found;
}

static void each_object(const Recent *entry, void (*action)(PyObject *)) {
  action(entry->base);
  action((PyObject *)entry->config);
  for (Py_ssize_t i = 0; i < entry->options.count; i++) {
    action(entry->options.names[i]);
    action(entry->options.values[i]);
  }
}

static void remember(Package *package, PyObject *base, const Options *options, Config *config) {
  for (Py_ssize_t i = 0; i < options->count; i++) {
    if (!is_constant(options->values[i])) return;
  }
  Recent entry = {base, config, *options}, forgotten;
  each_object(&entry, Py_IncRef);
  LOCK(package->default_config);
  Recent *place = &package->recent[package->oldest++ % RECENT_COUNT];
  forgotten = *place;
  *place = entry;
  UNLOCK();
  each_object(&forgotten, Py_DecRef);
}

static Config *merged(Package *package, PyObject *base, const Options *options) {
  PyObject *all = PyObject_CallMethod(((Config *)base)->settings, "keywords", NULL);
  for (Py_ssize_t i = 0; all && i < options->count; i++) {
    if (PyDict_SetItem(all, options->names[i], options->values[i]) < 0) Py_CLEAR(all);
  }
  PyObject *nothing = all ? PyTuple_New(0) : NULL;
  Config *config =
      nothing ? (Config *)PyObject_Call((PyObject *)package->Config, nothing, all) : NULL;
  if (config) remember(package, base, options, config);
  Py_XDECREF(all);
  Py_XDECREF(nothing);
  return config;
}

/* ---- Reading them all */

static bool add_option(Options *options, PyObject *name, PyObject *value) {
  if (options->count == MAX_OPTIONS) {
    PyErr_SetString(PyExc_TypeError, "more keywords than there are options");
    return false;
  }
  options->names[options->count] = name;
  options->values[options->count++] = value;
  return true;
}

/* Moves the call's own keywords out of `options`. A name in a program's text has the address of the
 * package's; one that was built at run time is found only `by_value`. */
static ALWAYS_INLINE bool take_own(Package *package, unsigned takes, bool by_value,
                                   Options *options, PyObject **base, Keywords *keywords) {
  Py_ssize_t kept = 0;
  for (Py_ssize_t i = 0; i < options->count; i++) {
    PyObject *name = options->names[i], *value = options->values[i];
    int own = 0;
    while (own < KEYWORD_COUNT && name != package->keywords[own] &&
           !(by_value && PyUnicode_Compare(name, package->keywords[own]) == 0)) {
      own++;
    }
    if (!(takes & TAKES(own))) {
      options->names[kept] = name;
      options->values[kept++] = value;
    } else if (own != CONFIG) {
      if (!read_keyword(own, value, keywords)) return false;
    } else if (value != Py_None) {
      *base = value;
      if (!is_config(value)) return false;
    }
  }
  options->count = kept;
  return true;
}

static ALWAYS_INLINE Config *known(Package *package, PyObject *base, const Options *options,
                                   bool by_value) {
  return options->count ? recall(package, base, options, by_value) : (Config *)Py_NewRef(base);
}

Config *read_keywords(Config *first_base, unsigned takes, PyObject *names, PyObject *const *values,
                      Keywords *keywords) {
  *keywords = (Keywords){.progress = Py_None,
                         .max = EDITKIT_NO_MAX,
                         .mode = EDITKIT_FIND_SEPARATE,
                         .k = 1,
                         .reward = 1,
                         .common = SIZE_MAX};
  Package *package = first_base->package;
  PyObject *base = (PyObject *)first_base;
  if (!names) return (Config *)Py_NewRef(base);
  Options options;
  options.count = 0;
  for (Py_ssize_t i = 0; i < Py_SIZE(names); i++) {
    if (!add_option(&options, PyTuple_GetItem(names, i), values[i])) return NULL;
  }
  takes |= TAKES(CONFIG) | TAKES(PROGRESS);
  if (!take_own(package, takes, false, &options, &base, keywords)) return NULL;
  Config *config = known(package, base, &options, false);
  if (config || !take_own(package, takes, true, &options, &base, keywords)) return config;
  config = known(package, base, &options, true);
  return config ? config : merged(package, base, &options);
}

/* configure(base, options): for the functions that are written in Python. */
static PyObject *configure(PyObject *module, PyObject *arguments) {
  Package *package = PyModule_GetState(module);
  PyObject *base, *given, *name, *value;
  if (!PyArg_ParseTuple(arguments, "OO!", &base, &PyDict_Type, &given)) return NULL;
  if (base == Py_None) base = (PyObject *)package->default_config;
  if (!is_config(base)) return NULL;
  Options options;
  options.count = 0;
  for (Py_ssize_t at = 0; PyDict_Next(given, &at, &name, &value);) {
    if (!add_option(&options, name, value)) return NULL;
  }
  Config *config = known(package, base, &options, true);
  return (PyObject *)(config ? config : merged(package, base, &options));
}

PyMethodDef keyword_functions[] = {
    {"configure", configure, METH_VARARGS, NULL},
    {0},
};
