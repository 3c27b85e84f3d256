/* The module object, and its ties to the package's Python files. */

#include "shim.h"

Package package;

void raise_returned(PyObject *exception) {
  if (exception) {
    PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
    Py_DECREF(exception);
  }
}

bool succeeded(editkit_status status) {
  if (status != EDITKIT_OK) {
    const char *message = editkit_status_message(status);
    raise_returned(PyObject_CallFunction(package.error_for_status, "Is", status, message));
  }
  return status == EDITKIT_OK;
}

PyObject *record(PyObject *type, Py_ssize_t count, PyObject *const *fields) {
  bool whole = true;
  for (Py_ssize_t i = 0; i < count; i++) whole = whole && fields[i];
  PyObject *plain = whole ? PyTuple_New(count) : NULL;
  for (Py_ssize_t i = 0; i < count; i++) {
    if (plain)
      PyTuple_SET_ITEM(plain, i, fields[i]);
    else
      Py_XDECREF(fields[i]);
  }
  /* tuple.__new__(type, plain) skips the named tuple's own constructor, which is Python code. */
  PyObject *arguments = plain ? PyTuple_Pack(1, plain) : NULL;
  PyObject *result = arguments ? PyTuple_Type.tp_new((PyTypeObject *)type, arguments, NULL) : NULL;
  Py_XDECREF(plain);
  Py_XDECREF(arguments);
  return result;
}

void append(PyObject **list, PyObject *item) {
  if (!item || PyList_Append(*list, item) < 0) Py_CLEAR(*list);
  Py_XDECREF(item);
}

static bool take(PyObject **slot, const char *module_name, const char *name) {
  PyObject *module = PyImport_ImportModule(module_name);
  *slot = module ? PyObject_GetAttrString(module, name) : NULL;
  Py_XDECREF(module);
  return *slot;
}

static bool load_package(void) {
  const char *errors = "editkit._errors", *results = "editkit._results";
  return take(&package.error_for_status, errors, "error_for_status") &&
         take(&package.invalid_text, errors, "invalid_text") &&
         take(&package.ClosedError, errors, "ClosedError") &&
         take(&package.InvalidArgumentError, errors, "InvalidArgumentError") &&
         take(&package.parse_options, "editkit._options", "parse") &&
         take(&package.report_progress, "editkit._progress", "report") &&
         take(&package.Edit, results, "Edit") && take(&package.Hit, results, "Hit") &&
         take(&package.Match, results, "Match") && take(&package.Script, results, "Script") &&
         take(&package.edit_kinds, results, "EDIT_KINDS") &&
         take(&package.empty_table, results, "empty_table") &&
         take(&package.empty_matches, results, "empty_matches") &&
         (package.config_keyword = PyUnicode_InternFromString("config")) &&
         (package.max_keyword = PyUnicode_InternFromString("max")) &&
         (package.min_similarity_keyword = PyUnicode_InternFromString("min_similarity")) &&
         (package.mode_keyword = PyUnicode_InternFromString("mode")) &&
         (package.progress_keyword = PyUnicode_InternFromString("progress"));
}

static PyObject *cpu(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing)) {
  return PyUnicode_FromString(editkit_cpu());
}

static PyMethodDef functions[] = {
    {"cpu", cpu, METH_NOARGS,
     "cpu()\n--\n\nThe instruction set in use. The environment variable EDITKIT_CPU caps it."},
    {0},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "editkit._native",
    .m_size = -1,
    .m_methods = functions,
};

PyMODINIT_FUNC PyInit__native(void) {
  PyObject *module = PyModule_Create(&definition);
  if (module && load_package() && PyModule_AddType(module, &ConfigType) == 0 &&
      PyModule_AddType(module, &ListType) == 0 &&
      PyModule_AddFunctions(module, config_functions) == 0 &&
      PyModule_AddFunctions(module, pair_functions) == 0 &&
      PyModule_AddFunctions(module, list_functions) == 0 &&
      PyModule_AddStringConstant(module, "version", editkit_version()) == 0 &&
      (default_config = (Config *)PyObject_CallNoArgs((PyObject *)&ConfigType))) {
    return module;
  }
  Py_XDECREF(module);
  return NULL;
}
