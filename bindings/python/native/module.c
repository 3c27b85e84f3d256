/* The module object, and its ties to the package's Python files. */

#include <stdarg.h>

#include "peek.h"

bool fail(const char *name, const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  PyObject *arguments = Py_VaBuildValue(format, rest);
  va_end(rest);
  PyObject *errors = arguments ? PyImport_ImportModule("editkit._errors") : NULL;
  PyObject *maker = errors ? PyObject_GetAttrString(errors, name) : NULL;
  PyObject *exception = maker ? PyObject_CallObject(maker, arguments) : NULL;
  if (exception) PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
  Py_XDECREF(arguments);
  Py_XDECREF(errors);
  Py_XDECREF(maker);
  Py_XDECREF(exception);
  return false;
}

PyObject *record(PyObject *type, Py_ssize_t count, PyObject *const *fields) {
  bool whole = true, direct = layout.tuples_are_plain;
  for (Py_ssize_t i = 0; i < count; i++) whole = whole && fields[i];
  /* Either way skips the named tuple's own constructor, which is Python code. */
  PyObject *tuple = !whole   ? NULL
                    : direct ? PyType_GenericAlloc((PyTypeObject *)type, count)
                             : PyTuple_New(count);
  for (Py_ssize_t i = 0; i < count; i++) {
    if (tuple)
      PyTuple_SetItem(tuple, i, fields[i]);
    else
      Py_XDECREF(fields[i]);
  }
  if (direct || !tuple) return tuple;
  newfunc new_tuple = (newfunc)PyType_GetSlot(&PyTuple_Type, Py_tp_new);
  PyObject *arguments = PyTuple_Pack(1, tuple);
  PyObject *result = arguments ? new_tuple((PyTypeObject *)type, arguments, NULL) : NULL;
  Py_DECREF(tuple);
  Py_XDECREF(arguments);
  return result;
}

PyObject *record_of_values(PyObject *type, Py_ssize_t count, PyObject *const *fields) {
  bool direct = layout.tuples_are_plain;
  for (Py_ssize_t i = 0; i < count; i++) direct &= fields[i] != NULL;
  if (!direct) {
    PyObject *result = record(type, count, fields);
    if (result) PyObject_GC_UnTrack(result);
    return result;
  }
  /* This neither clears the items nor tells the collector. */
  PlainTuple *tuple = PyObject_GC_NewVar(PlainTuple, (PyTypeObject *)type, count);
  for (Py_ssize_t i = 0; i < count; i++) {
    if (tuple)
      tuple->items[i] = fields[i];
    else
      Py_DECREF(fields[i]);
  }
  return (PyObject *)tuple;
}

void set_item(PyObject **list, size_t index, PyObject *item) {
  if (!item || PyList_SetItem(*list, (Py_ssize_t)index, item) < 0) Py_CLEAR(*list);
}

/* Py_buffer joined the stable ABI in 3.11. These two are in every release of it, though newer
 * headers leave them out. They do not keep the buffer in place, so a memoryview does that. */
PyAPI_FUNC(int) PyObject_AsReadBuffer(PyObject *, const void **, Py_ssize_t *);
PyAPI_FUNC(int) PyObject_AsWriteBuffer(PyObject *, void **, Py_ssize_t *);
#ifdef _MSC_VER
#pragma warning(disable : 4996)
#else
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#endif

bool bytes_open(Bytes *bytes, PyObject *object, bool writable) {
  Py_ssize_t size = 0;
  const void *start = NULL;
  *bytes = (Bytes){.owner = PyMemoryView_FromObject(object)};
  if (bytes->owner && (writable ? PyObject_AsWriteBuffer(bytes->owner, &bytes->start, &size)
                                : PyObject_AsReadBuffer(bytes->owner, &start, &size)) < 0) {
    Py_CLEAR(bytes->owner);
  }
  if (!writable) bytes->start = (void *)start;
  bytes->size = (size_t)size;
  return bytes->owner;
}

PyObject *array_new(PyObject *maker, size_t count, Bytes *bytes) {
  PyObject *array = PyObject_CallFunction(maker, "n", (Py_ssize_t)count);
  if (array && !bytes_open(bytes, array, true)) Py_CLEAR(array);
  return array;
}

static bool take(PyObject **slot, const char *module_name, const char *name) {
  PyObject *module = PyImport_ImportModule(module_name);
  *slot = module ? PyObject_GetAttrString(module, name) : NULL;
  Py_XDECREF(module);
  return *slot;
}

static bool load_python_parts(Package *package) {
  const char *results = "editkit._results";
  return take(&package->parse_options, "editkit._options", "parse") &&
         take(&package->report_progress, "editkit._progress", "report") &&
         take(&package->read_text, "editkit._texts", "read") &&
         take(&package->read_pair, "editkit._texts", "read_pair") &&
         take(&package->is_null, "editkit._texts", "is_null") &&
         take(&package->read_column, "editkit._columns", "read") &&
         take(&package->Edit, results, "Edit") && take(&package->Hit, results, "Hit") &&
         take(&package->Match, results, "Match") && take(&package->Script, results, "Script") &&
         take(&package->LocalScript, results, "LocalScript") &&
         take(&package->keepsake, "editkit._texts", "keepsake") &&
         (package->origin_name = PyUnicode_InternFromString("_origin")) &&
         (package->score_name = PyUnicode_InternFromString("score")) &&
         take(&package->empty_sites, results, "empty_sites") &&
         take(&package->edit_kinds, results, "EDIT_KINDS") &&
         take(&package->empty_table, results, "empty_table") &&
         take(&package->empty_matches, results, "empty_matches");
}

static bool add_type(PyObject *module, PyType_Spec *spec, PyTypeObject **type) {
  *type = (PyTypeObject *)PyType_FromModuleAndSpec(module, spec, NULL);
  return *type && PyModule_AddType(module, *type) == 0;
}

static int load(PyObject *module) {
  Package *package = PyModule_GetState(module);
  PyMethodDef *tables[] = {peek_functions,   keyword_functions, pair_functions, script_functions,
                           search_functions, join_functions,    fill_functions, count_functions,
                           site_functions,   halves_functions};
  for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
    if (PyModule_AddFunctions(module, tables[i]) < 0) return -1;
  }
  bool ok = load_layout() && load_keywords(package) && load_python_parts(package) &&
            add_type(module, &config_spec, &package->Config) &&
            add_type(module, &list_spec, &package->List) &&
            PyModule_AddStringConstant(module, "version", editkit_version()) == 0 &&
            (package->default_config = (Config *)PyObject_CallNoArgs((PyObject *)package->Config));
  return ok ? 0 : -1;
}

static PyObject *cpu(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing)) {
  return PyUnicode_FromString(editkit_cpu());
}

static PyMethodDef functions[] = {
    {"cpu", cpu, METH_NOARGS,
     "cpu()\n--\n\nThe instruction set in use. The environment variable EDITKIT_CPU caps it."},
    {0},
};

/* Each interpreter gets a Package of its own. One that has its own GIL is refused by Python, since
 * the stable ABI of 3.10 counts references to shared objects such as None without a lock. */
static PyModuleDef_Slot slots[] = {
    {Py_mod_exec, (void *)load},
#ifdef Py_GIL_DISABLED
    {Py_mod_gil, Py_MOD_GIL_NOT_USED},
#endif
    {0},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,     .m_name = "editkit._native",
    .m_size = sizeof(Package), .m_methods = functions,
    .m_slots = slots,
};

PyMODINIT_FUNC PyInit__native(void) { return PyModuleDef_Init(&definition); }
