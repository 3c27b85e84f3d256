/* The base of editkit.TextList: the library's list, which may be closed while calls use it. */

#include "shim.h"

static bool fill(List *list, Config *config, Column *column) {
  const Handle *handle = config_handle(config, column->encoding);
  if (!handle) return false;
  editkit_list *made = NULL;
  size_t bad = SIZE_MAX;
  Work work;
  work_begin(&work, config->package, Py_None,
             column->count + column->data_len > handle->brief_length);
  editkit_status status =
      editkit_list_from_offsets(handle->raw, column->data, column->data_len, column->offsets,
                                column->offset_size, column->count, &made, &bad);
  bool ok = column_work_end(&work, status, handle->raw, column, bad), is_new;
  LOCK(list);
  is_new = !list->config;
  if (ok && is_new) {
    list->raw = made;
    list->config = (Config *)Py_NewRef((PyObject *)config);
    list->encoding = column->encoding;
    list->rows = column->rows;
    list->row_count = column->row_count;
    list->is_open = true;
    column->rows = NULL;
    made = NULL;
  }
  UNLOCK();
  editkit_list_free(made);
  if (ok && !is_new) PyErr_SetString(PyExc_TypeError, "a TextList cannot be filled again");
  return ok && is_new;
}

List *list_of_column(Config *config, Column *column) {
  List *list = (List *)PyType_GenericAlloc(config->package->List, 0);
  if (list && !fill(list, config, column)) Py_CLEAR(list);
  return list;
}

/* ---- Borrowing */

static bool enter(List *list) {
  bool is_open;
  LOCK(list);
  is_open = list->is_open;
  list->running_calls += is_open;
  UNLOCK();
  if (is_open) Py_INCREF((PyObject *)list);
  return is_open || fail("ClosedError", "(s)", "the TextList is closed");
}

static void leave(List *list, bool closes) {
  editkit_list *unused = NULL;
  LOCK(list);
  if (closes)
    list->is_open = false;
  else
    list->running_calls--;
  if (!list->is_open && list->running_calls == 0) {
    unused = list->raw;
    list->raw = NULL;
  }
  UNLOCK();
  editkit_list_free(unused);
}

void list_give_back(List *list) {
  if (list) {
    leave(list, false);
    Py_DECREF(list);
  }
}

/* An empty list has no type of its own, so one of the wanted type stands in. */
static List *empty_list(Config *config, int encoding, size_t nulls) {
  Column column = {.encoding = encoding, .offset_size = sizeof(size_t), .row_count = nulls};
  List *list = list_of_column(config, &column);
  bool ok = list && enter(list);
  Py_XDECREF((PyObject *)list);
  return ok ? list : NULL;
}

List *list_borrow(List *list, Config *config, int encoding, const char *side) {
  if (!enter(list)) return NULL;
  size_t count = editkit_list_len(list->raw);
  List *stand_in = NULL;
  if (list->config->rules != config->rules) {
    fail("InvalidArgumentError", "(s)", "the TextList was made with other text rules");
  } else if (list->rows && !config->skips_nulls) {
    fail_for_null(list->rows, count, side);
  } else if (list->encoding == encoding) {
    return list;
  } else if (count == 0) {
    stand_in = empty_list(config, encoding, list->row_count);
  } else {
    fail("other_type", "()");
  }
  list_give_back(list);
  return stand_in;
}

const editkit_config *list_borrow_two(List **a, List **b, Config *config, const char *a_side,
                                      const char *b_side) {
  List *first = *a, *second = *b;
  *a = *b = NULL;
  if (!enter(first)) return NULL;
  int encoding = config->encoding != ENCODING_BY_TYPE ? config->encoding
                 : editkit_list_len(first->raw)       ? first->encoding
                                                      : second->encoding;
  list_give_back(first);
  *a = list_borrow(first, config, encoding, a_side);
  *b = *a ? list_borrow(second, config, encoding, b_side) : NULL;
  const Handle *handle = *b ? config_handle(config, encoding) : NULL;
  return handle ? handle->raw : NULL;
}

/* ---- The type */

/* List(config, texts, side) */
static int list_init(PyObject *self, PyObject *arguments, PyObject *Py_UNUSED(keywords)) {
  PyObject *config, *texts;
  const char *side;
  if (!PyArg_ParseTuple(arguments, "OOz", &config, &texts, &side) || !is_config(config)) return -1;
  Column column;
  bool ok = column_open(&column, (Config *)config, texts, side) &&
            fill((List *)self, (Config *)config, &column);
  column_close(&column);
  return ok ? 0 : -1;
}

static void list_dealloc(PyObject *object) {
  List *self = (List *)object;
  PyTypeObject *type = Py_TYPE(object);
  editkit_list_free(self->raw);
  free(self->rows);
  Py_XDECREF((PyObject *)self->config);
  ((freefunc)PyType_GetSlot(type, Py_tp_free))(object);
  Py_DECREF(type);
}

static Py_ssize_t list_len(PyObject *object) {
  List *self = (List *)object;
  if (!enter(self)) return -1;
  list_give_back(self);
  return (Py_ssize_t)self->row_count;
}

static PyObject *list_close(PyObject *self, PyObject *Py_UNUSED(nothing)) {
  leave((List *)self, true);
  return Py_NewRef(Py_None);
}

static PyObject *list_closed(PyObject *self, void *Py_UNUSED(nothing)) {
  bool is_open;
  LOCK(self);
  is_open = ((List *)self)->is_open;
  UNLOCK();
  return PyBool_FromLong(!is_open);
}

static PyObject *list_config(PyObject *self, void *Py_UNUSED(nothing)) {
  PyObject *config = (PyObject *)((List *)self)->config;
  return Py_NewRef(config ? config : Py_None);
}

static PyMethodDef list_methods[] = {
    {"close", list_close, METH_NOARGS,
     "close($self, /)\n--\n\n"
     "Frees the memory without waiting for the collector. Calls that are running finish."},
    {0},
};

static PyGetSetDef list_attributes[] = {
    {"closed", list_closed, NULL, NULL, NULL},
    {"_config", list_config, NULL, NULL, NULL},
    {0},
};

static PyType_Slot list_slots[] = {
    {Py_tp_new, (void *)PyType_GenericNew},
    {Py_tp_init, (void *)list_init},
    {Py_tp_dealloc, (void *)list_dealloc},
    {Py_sq_length, (void *)list_len},
    {Py_tp_methods, list_methods},
    {Py_tp_getset, list_attributes},
    {0},
};

PyType_Spec list_spec = {
    .name = "editkit._native.List",
    .basicsize = sizeof(List),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE | Py_TPFLAGS_IMMUTABLETYPE,
    .slots = list_slots,
};
