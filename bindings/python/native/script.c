/* editkit.Script and its edits. A Script keeps the library's script, for its counts and CIGAR. */

#include "shim.h"

static const char CAPSULE[] = "editkit_script";

/* A position as a Python integer. An edit starts where the one before it ends, so the two share. */
typedef struct {
  Text *text;
  size_t position;
  PyObject *index;
} Place;

static inline PyObject *move_to(Place *place, size_t position) {
  if (!place->index || place->position != position) {
    Py_XDECREF(place->index);
    place->index = PyLong_FromSize_t(text_index(place->text, position));
    place->position = position;
  }
  return Py_XNewRef(place->index);
}

static PyObject *edit_at(Package *package, Place places[2], const editkit_edit *edit) {
  PyObject *fields[6];
  fields[0] = Py_XNewRef(PyTuple_GetItem(package->edit_kinds, edit->kind));
  fields[1] = move_to(&places[0], edit->a_start);
  fields[2] = move_to(&places[0], edit->a_end);
  fields[3] = move_to(&places[1], edit->b_start);
  fields[4] = move_to(&places[1], edit->b_end);
  fields[5] = PyLong_FromUnsignedLongLong(edit->cost);
  return record_of_values(package->Edit, 6, fields);
}

PyObject *edit_list(Package *package, Text texts[2], const editkit_edit *edits, size_t count) {
  Place places[2] = {{.text = &texts[0]}, {.text = &texts[1]}};
  PyObject *list = PyList_New((Py_ssize_t)count);
  for (size_t i = 0; list && i < count; i++) {
    set_item(&list, i, edit_at(package, places, &edits[i]));
  }
  Py_XDECREF(places[0].index);
  Py_XDECREF(places[1].index);
  return list;
}

static void free_capsule(PyObject *capsule) {
  editkit_script_free(PyCapsule_GetPointer(capsule, CAPSULE));
}

/* The text in a form that cannot change, and that keeps no buffer of the caller's in use. */
static PyObject *keepsake(Package *package, const Text *text, PyObject *object) {
  PyObject *plain = text->stand_in ? text->stand_in : object;
  if (PyUnicode_CheckExact(plain) || PyBytes_CheckExact(plain)) return Py_NewRef(plain);
  return PyObject_CallFunctionObjArgs(package->keepsake, object, NULL);
}

PyObject *script_new(PyObject *type, editkit_script *raw, Config *config, Text texts[2],
                     PyObject *const objects[2]) {
  Package *package = config->package;
  PyObject *capsule = PyCapsule_New(raw, CAPSULE, free_capsule);
  if (!capsule) {
    editkit_script_free(raw);
    return NULL;
  }
  PyObject *a = keepsake(package, &texts[0], objects[0]);
  PyObject *b = a ? keepsake(package, &texts[1], objects[1]) : NULL;
  PyObject *origin = b ? PyTuple_Pack(4, capsule, a, b, config->settings) : NULL;
  PyObject *script = NULL;
  if (origin) {
    PyObject *fields[2] = {PyLong_FromUnsignedLongLong(editkit_script_cost(raw))};
    fields[1] = edit_list(package, texts, editkit_script_data(raw), editkit_script_len(raw));
    script = record(type, 2, fields);
  }
  if (script && PyObject_SetAttr(script, package->origin_name, origin) < 0) Py_CLEAR(script);
  Py_DECREF(capsule);
  Py_XDECREF(a);
  Py_XDECREF(b);
  Py_XDECREF(origin);
  return script;
}

static PyObject *script_counts(PyObject *Py_UNUSED(module), PyObject *capsule) {
  const editkit_script *raw = PyCapsule_GetPointer(capsule, CAPSULE);
  editkit_counts counts;
  if (!raw || !succeeded(editkit_script_counts(raw, &counts))) return NULL;
  typedef unsigned long long K;
  return Py_BuildValue("KKKKK", (K)counts.kept, (K)counts.substituted, (K)counts.inserted,
                       (K)counts.deleted, (K)counts.transposed);
}

static PyObject *script_cigar(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *capsule;
  unsigned int reference;
  if (!PyArg_ParseTuple(arguments, "OI", &capsule, &reference)) return NULL;
  const editkit_script *raw = PyCapsule_GetPointer(capsule, CAPSULE);
  if (!raw) return NULL;
  size_t len = 0;
  editkit_status status = editkit_script_cigar(raw, reference, NULL, 0, &len);
  if (status != EDITKIT_BUFFER_TOO_SMALL && !succeeded(status)) return NULL;
  char *cigar = checked(malloc(len + 1));
  bool ok = cigar && succeeded(editkit_script_cigar(raw, reference, cigar, len + 1, &len));
  PyObject *result = ok ? PyUnicode_FromStringAndSize(cigar, (Py_ssize_t)len) : NULL;
  free(cigar);
  return result;
}

PyMethodDef script_functions[] = {
    {"script_counts", script_counts, METH_O, NULL},
    {"script_cigar", script_cigar, METH_VARARGS, NULL},
    {0},
};
