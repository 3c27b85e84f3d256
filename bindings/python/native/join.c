/* The nearest texts of a list, for each text of another. */

#include "shim.h"

typedef struct {
  List *list;
  /* The group of each text, or NULL if all are in one. */
  uint32_t *groups;
} Side;

/* `object` is None, or has a group for each row, nulls included. */
static bool read_groups(Side *side, PyObject *object) {
  Bytes bytes;
  if (object == Py_None) return true;
  if (!bytes_open(&bytes, object, false)) return false;
  const List *list = side->list;
  size_t count = editkit_list_len(list->raw);
  if (bytes.size == list->row_count * sizeof(uint32_t) || succeeded(EDITKIT_LENGTH_MISMATCH)) {
    side->groups = checked(calloc(count + 1, sizeof(uint32_t)));
  }
  for (size_t i = 0; side->groups && i < count; i++) {
    side->groups[i] = ((const uint32_t *)bytes.start)[row_of(list->rows, i)];
  }
  Py_DECREF(bytes.owner);
  return side->groups;
}

static editkit_status run(const editkit_config *handle, const Side *items, const Side *queries,
                          bool by_similarity, const Keywords *given, editkit_matches **out) {
  const editkit_list *list = items->list->raw, *others = queries ? queries->list->raw : NULL;
  if (!items->groups) {
    return by_similarity
               ? editkit_join_similar(handle, list, others, given->k, given->min_similarity, out)
               : editkit_join(handle, list, others, given->k, given->max, out);
  }
  const uint32_t *groups = queries ? queries->groups : NULL;
  return by_similarity ? editkit_join_similar_within(handle, list, items->groups, others, groups,
                                                     given->k, given->min_similarity, out)
                       : editkit_join_within(handle, list, items->groups, others, groups, given->k,
                                             given->max, out);
}

static PyObject *match_array(Package *package, const editkit_matches *matches, const List *queries,
                             const List *items) {
  size_t count = editkit_matches_len(matches);
  const editkit_match *found = editkit_matches_data(matches);
  Bytes bytes;
  PyObject *array = array_new(package->empty_matches, count, &bytes);
  if (!array) return NULL;
  editkit_match *out = bytes.start;
  for (size_t i = 0; i < count; i++) {
    out[i] = found[i];
    out[i].query = row_of(queries->rows, found[i].query);
    out[i].item = row_of(items->rows, found[i].item);
  }
  Py_DECREF(bytes.owner);
  return array;
}

/* join(config, queries, items, by_similarity, k, limit, progress, query_groups, item_groups), where
 * `items` may be None. */
static PyObject *join(PyObject *module, PyObject *arguments) {
  Package *package = PyModule_GetState(module);
  Config *config;
  Side queries = {0}, items = {0};
  Keywords given;
  int by_similarity;
  PyObject *other, *k, *limit, *progress, *query_groups = Py_None, *item_groups = Py_None;
  if (!PyArg_ParseTuple(arguments, "O!O!OpOOO|OO", package->Config, &config, package->List,
                        &queries.list, &other, &by_similarity, &k, &limit, &progress, &query_groups,
                        &item_groups) ||
      !read_keyword(K, k, &given) ||
      !read_keyword(by_similarity ? MIN_SIMILARITY : MAX, limit, &given)) {
    return NULL;
  }
  bool with_itself = !PyObject_TypeCheck(other, package->List);
  items.list = with_itself ? queries.list : (List *)other;
  PyObject *result = NULL;
  const editkit_config *handle =
      list_borrow_two(&queries.list, &items.list, config, "queries", "items");
  if (handle && read_groups(&queries, query_groups) && read_groups(&items, item_groups)) {
    editkit_matches *matches = NULL;
    Work work;
    work_begin(&work, package, progress, true);
    editkit_status status =
        run(handle, &items, with_itself ? NULL : &queries, by_similarity, &given, &matches);
    if (work_end(&work, status, handle, NULL, 0)) {
      result = match_array(package, matches, queries.list, items.list);
    }
    editkit_matches_free(matches);
  }
  free(queries.groups);
  free(items.groups);
  list_give_back(queries.list);
  list_give_back(items.list);
  return result;
}

PyMethodDef join_functions[] = {
    {"join", join, METH_VARARGS, NULL},
    {0},
};
