/* The counts of edits between the texts of two lists, which are used once and so not prepared. */

#include "shim.h"

static bool open_side(Column *column, Config *config, PyObject *texts, const char *side) {
  return column_open(column, config, texts, side) &&
         (!column->rows || fail_for_null(column->rows, column->count, side));
}

static bool run(Config *config, const Column *a, const Column *b, const Bytes *out,
                PyObject *progress) {
  if (a->count != b->count || out->size != a->count * sizeof(editkit_counts)) {
    return succeeded(EDITKIT_LENGTH_MISMATCH);
  }
  if (a->encoding != b->encoding) return fail("other_type", "()");
  const Handle *handle = config_handle(config, a->encoding);
  if (!handle) return false;
  size_t bad = SIZE_MAX;
  Work work;
  work_begin(&work, config->package, progress, true);
  editkit_status status = editkit_count_pairs_from_offsets(
      handle->raw, a->data, a->data_len, a->offsets, b->data, b->data_len, b->offsets,
      sizeof(size_t), a->count, out->start, &bad);
  if (bad == SIZE_MAX) return work_end(&work, status, handle->raw, NULL, 0);
  Text texts[2] = {column_text(a, bad), column_text(b, bad)};
  return work_end(&work, status, handle->raw, texts, 2);
}

/* count_pairs(config, references, hypotheses, array, progress). Both sides are Python lists. */
static PyObject *count_pairs(PyObject *module, PyObject *arguments) {
  Package *package = PyModule_GetState(module);
  Config *config;
  PyObject *first, *second, *array, *progress;
  Bytes out;
  if (!PyArg_ParseTuple(arguments, "O!O!O!OO", package->Config, &config, &PyList_Type, &first,
                        &PyList_Type, &second, &array, &progress) ||
      !bytes_open(&out, array, true)) {
    return NULL;
  }
  Column a = {0}, b = {0};
  bool ok = open_side(&a, config, first, "references") &&
            open_side(&b, config, second, "hypotheses") && run(config, &a, &b, &out, progress);
  column_close(&a);
  column_close(&b);
  Py_DECREF(out.owner);
  return ok ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef count_functions[] = {
    {"count_pairs", count_pairs, METH_VARARGS, NULL},
    {0},
};
