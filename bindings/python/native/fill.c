/* The calls on lists that fill an array, which editkit._lists makes for them. */

#include "shim.h"

/* The numbers are those of editkit._lists. */
typedef enum { PAIRS, MATRIX, SIMILARITY_PAIRS, SIMILARITY_MATRIX } Job;

static editkit_status run(Job job, const editkit_config *handle, const editkit_list *a,
                          const editkit_list *b, const Keywords *given, void *cells,
                          size_t cell_size, size_t capacity) {
  switch (job) {
    case PAIRS: return editkit_pairs(handle, a, b, given->max, cells, capacity);
    case MATRIX: return editkit_matrix(handle, a, b, given->max, cells, cell_size, capacity);
    case SIMILARITY_PAIRS:
      return editkit_similarity_pairs(handle, a, b, given->min_similarity, cells, capacity);
    default:
      return editkit_similarity_matrix(handle, a, b, given->min_similarity, cells, cell_size,
                                       capacity);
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
      !read_keyword(job <= MATRIX ? MAX : MIN_SIMILARITY, limit, &given) ||
      !bytes_open(&out, array, true)) {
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

/* From the numbers of the list's texts to the caller's rows, in place. A null is a group by itself.
 */
static void spread_groups(const List *list, size_t *groups) {
  size_t text = editkit_list_len(list->raw);
  for (size_t row = list->row_count; row-- > 0;) {
    bool is_text = text > 0 && list->rows[text - 1] == row;
    groups[row] = is_text ? list->rows[groups[--text]] : row;
  }
}

/* group(config, items, min_similarity, array, progress) */
static PyObject *group(PyObject *module, PyObject *arguments) {
  Package *package = PyModule_GetState(module);
  Config *config;
  List *items;
  PyObject *limit, *array, *progress;
  Keywords given;
  Bytes out;
  if (!PyArg_ParseTuple(arguments, "O!O!OOO", package->Config, &config, package->List, &items,
                        &limit, &array, &progress) ||
      !read_keyword(MIN_SIMILARITY, limit, &given) || !bytes_open(&out, array, true)) {
    return NULL;
  }
  int encoding = config->encoding == ENCODING_BY_TYPE ? items->encoding : config->encoding;
  items = list_borrow(items, config, encoding, "items");
  const Handle *handle = items ? config_handle(config, encoding) : NULL;
  bool ok = handle &&
            (out.size == items->row_count * sizeof(size_t) || succeeded(EDITKIT_LENGTH_MISMATCH));
  if (ok) {
    Work work;
    work_begin(&work, package, progress, true);
    editkit_status status =
        editkit_group(handle->raw, items->raw, given.min_similarity, out.start, items->row_count);
    ok = work_end(&work, status, handle->raw, NULL, 0);
  }
  if (ok && editkit_list_len(items->raw) < items->row_count) spread_groups(items, out.start);
  list_give_back(items);
  Py_DECREF(out.owner);
  return ok ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef fill_functions[] = {
    {"group", group, METH_VARARGS, NULL},
    {"fill", fill, METH_VARARGS, NULL},
    {0},
};
