/* Tokens of any hashable type as 32-bit ids. A dict gives them out, so equality decides. */

#include "shim.h"

static bool id_of(PyObject *ids, PyObject *token, uint32_t *id) {
  PyObject *known = PyDict_GetItemWithError(ids, token);
  if (known) {
    *id = (uint32_t)PyLong_AsUnsignedLong(known);
    return true;
  }
  if (PyErr_Occurred()) return false;
  Py_ssize_t count = PyDict_Size(ids);
  if ((uint64_t)count > UINT32_MAX) return succeeded(EDITKIT_TOO_LONG);
  *id = (uint32_t)count;
  PyObject *fresh = PyLong_FromSsize_t(count);
  bool ok = fresh && PyDict_SetItem(ids, token, fresh) == 0;
  Py_XDECREF(fresh);
  return ok;
}

PyObject *number_tokens(PyObject *ids, PyObject *sequence, const char *name) {
  /* A token's __eq__ could change a list. */
  PyObject *tokens = PySequence_Tuple(sequence);
  if (!tokens) return NULL;
  Py_ssize_t count = PyTuple_Size(tokens);
  PyObject *bytes = PyBytes_FromStringAndSize(NULL, count * (Py_ssize_t)sizeof(uint32_t));
  uint32_t *out = bytes ? (uint32_t *)PyBytes_AsString(bytes) : NULL;
  for (Py_ssize_t i = 0; bytes && i < count; i++) {
    PyObject *token = PyTuple_GetItem(tokens, i);
    if (id_of(ids, token, &out[i])) continue;
    Py_CLEAR(bytes);
    if (PyType_GetSlot(Py_TYPE(token), Py_tp_hash) == (void *)PyObject_HashNotImplemented) {
      PyErr_Clear();
      fail("wrong_type", "(NsO)", PyUnicode_FromFormat("token %zd of %s", i, name), "hashable",
           token);
    }
  }
  Py_DECREF(tokens);
  return bytes;
}
