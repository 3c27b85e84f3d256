/* Many texts in one buffer with offsets, which no other thread or callback can move or free.
 *
 * An Arrow column has that form already, and editkit._columns hands over its buffers, whose content
 * the caller might still change. Anything else is a list by the time it is packed here. */

#include "peek.h"

typedef struct {
  Column *column;
  char *data;
  size_t *offsets;
  size_t size, capacity, max_length;
  bool is_typed;
} Packer;

static bool reserve(Packer *packer, size_t more) {
  if (more <= packer->capacity - packer->size) return true;
  size_t capacity = Py_MAX(packer->size + more, 2 * packer->capacity);
  char *data = checked(capacity >= more ? realloc(packer->data, capacity) : NULL);
  if (!data) return false;
  packer->column->memory[0] = packer->data = data;
  packer->capacity = capacity;
  return true;
}

/* memcpy branches on the length, and words differ in it. Four moves cover any from 4 to 16. */
static inline void copy(char *to, const char *from, size_t size) {
  if (size - 4 <= 12) {
    size_t inner = size >> 3 << 2;
    memcpy(to, from, 4);
    memcpy(to + inner, from + inner, 4);
    memcpy(to + size - 4 - inner, from + size - 4 - inner, 4);
    memcpy(to + size - 4, from + size - 4, 4);
  } else {
    memcpy(to, from, size);
  }
}

/* Packs plain strs as UTF-8 from `row` on, for as long as each is easy, and returns the row of the
 * first that is not. No Python code runs meanwhile. */
static size_t pack_strs(Packer *packer, PyObject *const *items, size_t row, size_t end) {
  Column *column = packer->column;
  char *data = packer->data;
  size_t *offset = packer->offsets + column->count, first = row;
  size_t size = packer->size, capacity = packer->capacity, max_length = packer->max_length;
  for (Chars chars; row < end && peek_str(items[row], &chars); row++) {
    look_ahead(items, row, end);
    size_t len = chars.is_ascii ? chars.len : utf8_bound(&chars);
    if (len > capacity - size || len > max_length) break;
    if (chars.is_ascii) {
      copy(data + size, chars.units, len);
    } else if ((len = encode_utf8(&chars, data + size)) == SIZE_MAX) {
      break;
    }
    *++offset = size += len;
  }
  for (size_t i = first; column->rows && i < row; i++) column->rows[column->count + i - first] = i;
  column->count += row - first;
  packer->size = size;
  return row;
}

static bool too_long(const Column *column, size_t row) {
  return fail("too_long", "(zn)", column->side, (Py_ssize_t)row);
}

static bool skip_null(Column *column, const Config *config, size_t row) {
  if (!config->skips_nulls)
    return fail("invalid_text", "(znn)", column->side, (Py_ssize_t)row, (Py_ssize_t)-1);
  if (column->rows) return true;
  column->rows = checked(calloc(column->row_count, sizeof(size_t)));
  for (size_t i = 0; column->rows && i < row; i++) column->rows[i] = i;
  return column->rows;
}

/* Notes that the next text is no str. */
static bool mark_bytes(Column *column) {
  if (!column->is_bytes) column->is_bytes = checked(calloc(column->row_count, sizeof(bool)));
  if (column->is_bytes) column->is_bytes[column->count] = true;
  return column->is_bytes;
}

static bool pack_text(Packer *packer, Config *config, Text *text, size_t row) {
  Column *column = packer->column;
  if (!packer->is_typed) {
    column->encoding = stored_encoding(config, text);
    packer->is_typed = true;
  }
  if (!text_store(text, config, column->encoding)) return false;
  if (text->len > packer->max_length) return too_long(column, row);
  if (!text->is_str && column->encoding == EDITKIT_ENCODING_UTF8 && !mark_bytes(column))
    return false;
  size_t size = text->len * text->unit_size;
  /* With room to spare for the next str, which could take more than it turns out to. */
  if (!reserve(packer, size + (size < 1024 ? 4096 : 0))) return false;
  memcpy(packer->data + packer->size, text->units, size);
  packer->size += size;
  if (column->rows) column->rows[column->count] = row;
  packer->offsets[++column->count] = packer->size / text->unit_size;
  return true;
}

static bool pack_any(Packer *packer, Config *config, PyObject *list, size_t row) {
  PyObject *item = PySequence_GetItem(list, (Py_ssize_t)row);
  if (!item) return false;
  Text text;
  bool ok =
      text_open(&text, config->package, item, (Origin){packer->column->side, (Py_ssize_t)row}) &&
      (text.units ? pack_text(packer, config, &text, row) : skip_null(packer->column, config, row));
  text_close(&text);
  Py_DECREF(item);
  return ok;
}

static bool pack(Column *column, Config *config, PyObject *list) {
  size_t count = column->row_count = (size_t)Py_SIZE(list);
  Packer packer = {.column = column, .max_length = (size_t)config->max_length};
  column->memory[1] = packer.offsets = checked(malloc((count + 1) * sizeof(size_t)));
  if (!packer.offsets ||
      !reserve(&packer, Py_MIN(count + 1, SIZE_MAX / 2 / USUAL_SIZE) * USUAL_SIZE))
    return false;
  packer.offsets[0] = 0;
  for (size_t row = 0; row < count; row++) {
    PyObject *const *items = peek_list(list);
    if (items && column->encoding == EDITKIT_ENCODING_UTF8) {
      /* Python code that an odd item ran may have shortened the list. */
      row = pack_strs(&packer, items, row, Py_MIN(count, (size_t)Py_SIZE(list)));
      packer.is_typed = column->count > 0;
    }
    if (row < count && !pack_any(&packer, config, list, row)) return false;
  }
  column->data = packer.data;
  column->data_len = packer.offsets[column->count];
  column->offsets = packer.offsets;
  column->offset_size = sizeof(size_t);
  return true;
}

/* Holds a buffer of editkit._columns.Buffers for as long as the column. */
static bool hold(Column *column, int place, PyObject *object, size_t alignment, Bytes *bytes) {
  if (!bytes_open(bytes, object, false)) return false;
  column->owners[place] = bytes->owner;
  if ((uintptr_t)bytes->start % alignment == 0) return true;
  if (!(column->memory[place] = checked(malloc(bytes->size)))) return false;
  bytes->start = memcpy(column->memory[place], bytes->start, bytes->size);
  return true;
}

static bool take_rows(Column *column, const Config *config, PyObject *rows) {
  Bytes bytes;
  if (!bytes_open(&bytes, rows, false)) return false;
  /* One more, so that a column of nothing but nulls has some too. */
  column->rows = checked(calloc(column->count + 1, sizeof(size_t)));
  if (column->rows)
    memcpy(column->rows, bytes.start, Py_MIN(bytes.size, column->count * sizeof(size_t)));
  Py_DECREF(bytes.owner);
  return column->rows &&
         (config->skips_nulls || fail_for_null(column->rows, column->count, column->side));
}

static bool open_buffers(Column *column, Config *config, PyObject *buffers) {
  PyObject *like, *data_object, *offsets_object, *rows;
  Py_ssize_t offset_size, row_count;
  if (!PyArg_ParseTuple(buffers, "OOOnOn", &like, &data_object, &offsets_object, &offset_size,
                        &rows, &row_count)) {
    return false;
  }
  Text text;
  Bytes data, offsets;
  bool ok = text_open(&text, config->package, like, (Origin){column->side, 0}) &&
            text_store(&text, config, column->encoding = stored_encoding(config, &text)) &&
            hold(column, 0, data_object, 1, &data) &&
            hold(column, 1, offsets_object, (size_t)offset_size, &offsets);
  text_close(&text);
  if (!ok) return false;
  column->is_str = text.is_str;
  column->data = data.start;
  column->data_len = data.size;
  column->offsets = offsets.start;
  column->offset_size = (size_t)offset_size;
  column->count = offsets.size / column->offset_size - 1;
  column->row_count = (size_t)row_count;
  return rows == Py_None || take_rows(column, config, rows);
}

bool column_open(Column *column, Config *config, PyObject *texts, const char *side) {
  int encoding = config->encoding == ENCODING_BY_TYPE ? EDITKIT_ENCODING_UTF8 : config->encoding;
  *column = (Column){.side = side, .encoding = encoding, .is_str = true};
  PyObject *read = PyList_CheckExact(texts) || PyTuple_CheckExact(texts)
                       ? Py_NewRef(texts)
                       : PyObject_CallFunction(config->package->read_column, "OO", texts,
                                               UNIT_SIZES[encoding] == 1 ? Py_True : Py_False);
  if (!read) return false;
#ifdef Py_GIL_DISABLED
  /* Another thread could change the caller's list. */
  bool is_ours = false;
#else
  bool is_ours = PyList_CheckExact(read);
#endif
  bool is_buffers = !PyList_CheckExact(read) && !PyTuple_CheckExact(read);
  PyObject *list = is_buffers ? NULL : is_ours ? Py_NewRef(read) : PySequence_List(read);
  bool ok = is_buffers ? open_buffers(column, config, read) : list && pack(column, config, list);
  Py_XDECREF(list);
  Py_DECREF(read);
  return ok;
}

void column_close(Column *column) {
  for (int i = 0; i < 2; i++) {
    free(column->memory[i]);
    Py_XDECREF(column->owners[i]);
  }
  free(column->rows);
  free(column->is_bytes);
}

bool fail_for_null(const size_t *rows, size_t count, const char *side) {
  size_t row = 0;
  while (row < count && rows[row] == row) row++;
  return fail("invalid_text", "(znn)", side, (Py_ssize_t)row, (Py_ssize_t)-1);
}

static size_t offset_at(const Column *column, size_t index) {
  return column->offset_size == 4 ? ((const uint32_t *)column->offsets)[index]
                                  : (size_t)((const uint64_t *)column->offsets)[index];
}

Text column_text(const Column *column, size_t index) {
  /* Arrow's offsets may have changed since the library checked them. */
  size_t start = offset_at(column, index), end = offset_at(column, index + 1);
  end = Py_MIN(end, column->data_len);
  start = Py_MIN(start, end);
  size_t unit_size = UNIT_SIZES[column->encoding];
  bool is_str = column->is_str && !(column->is_bytes && column->is_bytes[index]);
  return (Text){
      .units = column->data + start * unit_size,
      .len = end - start,
      .unit_size = unit_size,
      .is_encoded = is_str && column->encoding == EDITKIT_ENCODING_UTF8,
      .origin = {column->side, (Py_ssize_t)row_of(column->rows, index)},
  };
}

bool column_work_end(Work *work, editkit_status status, const editkit_config *handle,
                     const Column *column, size_t bad) {
  if (bad < column->count && status == EDITKIT_TOO_LONG) {
    return work_end(work, EDITKIT_OK, handle, NULL, 0) &&
           too_long(column, row_of(column->rows, bad));
  }
  if (bad < column->count && status == EDITKIT_INVALID_TEXT) {
    Text text = column_text(column, bad);
    return work_end(work, status, handle, &text, 1);
  }
  return work_end(work, status, handle, NULL, 0);
}
