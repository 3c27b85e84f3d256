/* The calls on two lists that fill an array, which editkit._lists makes for them. */

#include "shim.h"

/* The numbers are those of editkit._lists. */
typedef enum { PAIRS, MATRIX } Job;

static editkit_status run(Job job, const editkit_config *handle, const editkit_list *a,
                          const editkit_list *b, const Keywords *given, void *cells,
                          size_t cell_size, size_t capacity) {
  switch (job) {
    case PAIRS: return editkit_pairs(handle, a, b, given->max, cells, capacity);
    default: return editkit_matrix(handle, a, b, given->max, cells, cell_size, capacity);
  }
}

/* Every cell needs a value, and a null has none. */
static bool has_no_null(const List *list, const char *side) {
  size_t count = editkit_list_len(list->raw);
  return count == list->row_count || fail_for_null(list->rows, count, side);
}

/* fill(job, config, a, b, limit, array, cell_size, progress) returns False if the cells might be
 * too narrow for a result. */
static PyObject *fill(PyObject *module, PyObject *arguments) {
  Package *package = PyModule_GetState(module);
  int job;
  Config *config;
  List *a, *b;
  PyObject *limit, *array, *progress;
  Py_ssize_t cell_size;
  Keywords given;
  Bytes out;
  if (!PyArg_ParseTuple(arguments, "iO!O!O!OOnO", &job, package->Config, &config, package->List, &a,
                        package->List, &b, &limit, &array, &cell_size, &progress) ||
      !read_keyword(MAX, limit, &given) || !bytes_open(&out, array, true)) {
    return NULL;
  }
  const editkit_config *handle = list_borrow_two(&a, &b, config, "a", "b");
  bool ok = handle && has_no_null(a, "a") && has_no_null(b, "b"), too_narrow = false;
  if (ok) {
    Work work;
    work_begin(&work, package, progress, true);
    editkit_status status = run((Job)job, handle, a->raw, b->raw, &given, out.start,
                                (size_t)cell_size, out.size / (size_t)cell_size);
    too_narrow = job == MATRIX && status == EDITKIT_INVALID_ARGUMENT && cell_size < 8;
    ok = work_end(&work, too_narrow ? EDITKIT_OK : status, handle, NULL, 0);
  }
  list_give_back(a);
  list_give_back(b);
  Py_DECREF(out.owner);
  return ok ? PyBool_FromLong(!too_narrow) : NULL;
}

PyMethodDef fill_functions[] = {
    {"fill", fill, METH_VARARGS, NULL},
    {0},
};
