package editkit;

import java.util.ArrayList;
import java.util.List;

/**
 * One call into the library. Until it is closed, it holds native copies of the texts, keeps the
 * handles in use alive, and passes reports to the listener. It turns statuses into exceptions.
 */
final class Call<T> implements AutoCloseable {
  /** A text in native memory, and its length in units. */
  record Text(long data, long length) {}

  final long config;
  final Encoding<T> encoding;
  final Memory memory = new Memory();

  private final List<Text> texts = new ArrayList<>(2);
  private final List<Handle> held = new ArrayList<>(3);
  private final Watch watch;
  private Vocabulary vocabulary;

  Call(Config<T> settings) {
    this.config = settings.pointer();
    this.encoding = settings.encoding();
    if (settings.handle() != null) {
      hold(settings.handle());
    }
    this.watch = settings.listener() == null ? null : Watch.start(settings.listener());
  }

  private void hold(Handle handle) {
    handle.acquire();
    held.add(handle);
  }

  /** The string or array that stands for a text. All texts of a call share their tokens' ids. */
  Object units(T text) {
    if (!encoding.isTokens()) {
      return text;
    }
    if (vocabulary == null) {
      vocabulary = new Vocabulary();
    }
    return vocabulary.ids((List<?>) text);
  }

  Text text(T text) {
    Object units = units(text);
    int length = encoding.length(units);
    var copy = new Text(memory.copy(units, encoding.unitSize, length), length);
    texts.add(copy);
    return copy;
  }

  long list(TextList<T> list) {
    hold(list.handle);
    return list.pointer;
  }

  /** The pointer or number that a function wrote to {@code out}. */
  long made(long status, long out) {
    check(status);
    return Memory.word(out);
  }

  long distance(long result) {
    if (result < 0) {
      check(Native.STATUS_OF.call(result));
    }
    return result;
  }

  void check(long number) {
    Status status = Status.of(number);
    if (watch != null) {
      // The listener's exception takes the place of the CANCELLED that it led to.
      watch.check();
    }
    if (status == Status.INVALID_TEXT) {
      for (int index = 0; index < texts.size(); index++) {
        validate(texts.get(index), "text", index);
      }
    }
    status.check();
  }

  /** Throws if the library refuses {@code text}, naming it by its {@code role} and {@code index}. */
  void validate(Text text, String role, int index) {
    long out = memory.words(1);
    Status status = Status.of(Native.VALIDATE.call(config, text.data, text.length, out));
    if (status == Status.INVALID_TEXT) {
      throw new InvalidTextException(role, index, (int) Memory.word(out));
    } else if (status != Status.OK) {
      throw new EditkitException(status, role + " " + index);
    }
  }

  @Override
  public void close() {
    if (watch != null) {
      watch.end();
    }
    for (Handle handle : held) {
      handle.release();
    }
    memory.close();
  }
}
