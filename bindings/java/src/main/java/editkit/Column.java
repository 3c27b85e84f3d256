package editkit;

import editkit.Call.Text;
import java.util.Collection;

/**
 * Many texts in one native buffer, which lasts as long as the call. Text i lies from {@code
 * offsets[i]} to {@code offsets[i + 1]}. Errors name a text by its {@code role} and its place.
 */
record Column(Call<?> call, String role, Text all, long[] offsets) {
  static <T> Column of(Call<T> call, String role, Collection<T> texts) {
    int unitSize = call.encoding.unitSize;
    Object[] units = texts.toArray();
    long[] offsets = new long[units.length + 1];
    for (int item = 0; item < units.length; item++) {
      if (units[item] == null) {
        throw new NullPointerException(role + " " + item + " is null");
      }
      @SuppressWarnings("unchecked")
      T text = (T) units[item];
      units[item] = call.units(text);
      offsets[item + 1] = offsets[item] + call.encoding.length(units[item]);
    }
    long data = call.memory.allocate(offsets[units.length], unitSize);
    for (int item = 0; item < units.length; item++) {
      int length = (int) (offsets[item + 1] - offsets[item]);
      Bridge.get().write(units[item], unitSize, length, data + offsets[item] * unitSize);
    }
    return new Column(call, role, new Text(data, offsets[units.length]), offsets);
  }

  static <T> Column of(Call<T> call, T data, long[] offsets) {
    if (offsets.length == 0) {
      throw new EditkitException(Status.INVALID_ARGUMENT, "n texts take n + 1 offsets");
    }
    return new Column(call, "text", call.text(data), offsets);
  }

  int count() {
    return offsets.length - 1;
  }

  /** The data, its length and the offsets, as arguments. */
  long[] buffers() {
    return new long[] {all.data(), all.length(), call.memory.copy(offsets)};
  }

  /** Throws if the library refuses that text. */
  void validate(int item) {
    long start = all.data() + offsets[item] * call.encoding.unitSize;
    call.validate(new Text(start, offsets[item + 1] - offsets[item]), role, item);
  }

  /** A list of the texts, for the caller to close. */
  <T> TextList<T> list() {
    return new TextList<>(pass(Native.LIST_FROM_OFFSETS, new long[] {call.config}));
  }

  /** Calls {@code function(before, these texts, after, out, bad_item)}, and gives what it made. */
  long pass(Native function, long[] before, long... after) {
    long[] texts = Native.joined(buffers(), Long.BYTES, count());
    return blame(function, Native.joined(Native.joined(before, texts), after));
  }

  /** The same for {@code function(arguments, out, bad_item)}, whose bad item is one of these. */
  long blame(Native function, long... arguments) {
    long out = call.memory.words(1);
    long bad = call.memory.copy(new long[] {-1});
    long status = function.call(Native.joined(arguments, out, bad));
    int item = (int) Memory.word(bad);
    if (item < 0) {
      return call.made(status, out);
    }
    if (Status.of(status) == Status.INVALID_TEXT) {
      validate(item);
    }
    throw new EditkitException(Status.of(status), role + " " + item);
  }
}
