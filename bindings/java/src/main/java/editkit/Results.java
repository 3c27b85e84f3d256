package editkit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;

/** Copies the library's results to the Java heap, and frees them. */
final class Results {
  /** Every field of the library's structs starts on a word, and is read by that word's index. */
  private interface Reader<R> {
    R read(long[] words, int at);
  }

  static final int EDIT_WORDS = 6;
  static final int COUNTS_WORDS = 5;
  private static final int SITE_WORDS = 5;
  private static final int HIT_WORDS = 3;
  private static final int MATCH_WORDS = 4;

  /** So many structs or cells are copied at a time. */
  private static final int BATCH = 4096;

  private static final Edit.Kind[] KINDS = Edit.Kind.values();

  private Results() {}

  /** The ASCII text at {@code address}, up to its zero byte. */
  static String string(long address) {
    var text = new StringBuilder();
    for (byte[] next = new byte[1]; ; text.append((char) next[0])) {
      Bridge.get().readBytes(address + text.length(), next, 1);
      if (next[0] == 0) {
        return text.toString();
      }
    }
  }

  static Edit edit(long[] words, int at) {
    return new Edit(
        KINDS[(int) words[at + 5]],
        index(words[at]),
        index(words[at + 1]),
        index(words[at + 2]),
        index(words[at + 3]),
        words[at + 4]);
  }

  private static Hit hit(long[] words, int at) {
    return new Hit(index(words[at]), index(words[at + 1]), words[at + 2]);
  }

  private static Match match(long[] words, int at) {
    double similarity = Double.longBitsToDouble(words[at + 3]);
    return new Match(index(words[at]), index(words[at + 1]), words[at + 2], similarity);
  }

  /** What {@code read} makes of a native script, which is then freed. */
  static <R> R takeScript(long script, LongFunction<R> read) {
    try {
      return read.apply(script);
    } finally {
      Native.SCRIPT_FREE.call(script);
    }
  }

  static Script script(long script) {
    long data = Native.SCRIPT_DATA.call(script);
    return new Script(
        Native.SCRIPT_COST.call(script),
        list(data, Native.SCRIPT_LEN.call(script), EDIT_WORDS, Results::edit));
  }

  static Alignment alignment(long made) {
    Script script = script(made);
    List<Edit> aligned = script.edits().stream().filter(edit -> edit.kind() != Edit.Kind.SKIP).toList();
    Edit first = aligned.isEmpty() ? new Edit(Edit.Kind.KEEP, 0, 0, 0, 0, 0) : aligned.get(0);
    Edit last = aligned.isEmpty() ? first : aligned.get(aligned.size() - 1);
    return new Alignment(
        script, first.aStart(), last.aEnd(), first.bStart(), last.bEnd(),
        counts(made), cigar(made, 0), cigar(made, 1));
  }

  private static String cigar(long script, int reference) {
    try (var memory = new Memory()) {
      long length = memory.words(1);
      Status sized = Status.of(Native.SCRIPT_CIGAR.call(script, reference, 0, 0, length));
      if (sized != Status.BUFFER_TOO_SMALL) {
        sized.check();
      }
      byte[] letters = new byte[index(Memory.word(length))];
      long room = letters.length + 1L;
      long cigar = memory.allocate(room, Byte.BYTES);
      Status.of(Native.SCRIPT_CIGAR.call(script, reference, cigar, room, length)).check();
      Bridge.get().readBytes(cigar, letters, letters.length);
      return new String(letters, StandardCharsets.US_ASCII);
    }
  }

  static Counts counts(long script) {
    try (var memory = new Memory()) {
      long out = memory.words(COUNTS_WORDS);
      Status.of(Native.SCRIPT_COUNTS.call(script, out)).check();
      return counts(out, 1).get(0);
    }
  }

  static List<Counts> counts(long data, long count) {
    Reader<Counts> reader =
        (words, at) ->
            new Counts(words[at], words[at + 1], words[at + 2], words[at + 3], words[at + 4]);
    return list(data, count, COUNTS_WORDS, reader);
  }

  /** Each pattern was searched for on so many {@code strands}, one after the other. */
  static List<Site> sites(long sites, int strands) {
    Reader<Site> reader =
        (words, at) ->
            new Site(
                index(words[at] / strands),
                index(words[at + 1]),
                index(words[at + 2]),
                index(words[at + 3]),
                words[at + 4],
                words[at] % strands == 1);
    try {
      return list(Native.SITES_DATA.call(sites), Native.SITES_LEN.call(sites), SITE_WORDS, reader);
    } finally {
      Native.SITES_FREE.call(sites);
    }
  }

  static List<Hit> hits(long hits) {
    try {
      return list(Native.HITS_DATA.call(hits), Native.HITS_LEN.call(hits), HIT_WORDS, Results::hit);
    } finally {
      Native.HITS_FREE.call(hits);
    }
  }

  static List<Match> matches(long matches) {
    try {
      long data = Native.MATCHES_DATA.call(matches);
      return list(data, Native.MATCHES_LEN.call(matches), MATCH_WORDS, Results::match);
    } finally {
      Native.MATCHES_FREE.call(matches);
    }
  }

  static double[] doubles(long[] bits) {
    return Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
  }

  static long[][] rows(long cells, long rows, long columns) {
    long[][] copy = new long[index(rows)][];
    for (int row = 0; row < rows; row++) {
      copy[row] = Memory.read(cells + row * columns * Long.BYTES, index(columns));
    }
    return copy;
  }

  /** Copies cells to the buffer's position, in the buffer's byte order, and leaves the position. */
  static void cells(long cells, long count, int cellSize, ByteBuffer buffer) {
    ByteBuffer to = buffer.duplicate().order(buffer.order());
    byte[] batch = new byte[BATCH * cellSize];
    for (long done = 0; done < count; done += BATCH) {
      int bytes = (int) Math.min(BATCH, count - done) * cellSize;
      Bridge.get().readBytes(cells + done * cellSize, batch, bytes);
      ByteBuffer from = ByteBuffer.wrap(batch, 0, bytes).order(ByteOrder.nativeOrder());
      switch (cellSize) {
        case Byte.BYTES -> to.duplicate().put(from);
        case Short.BYTES -> to.asShortBuffer().put(from.asShortBuffer());
        case Integer.BYTES -> to.asIntBuffer().put(from.asIntBuffer());
        default -> to.asLongBuffer().put(from.asLongBuffer());
      }
      to.position(to.position() + bytes);
    }
  }

  private static <R> List<R> list(long data, long count, int structWords, Reader<R> reader) {
    List<R> structs = new ArrayList<>(index(count));
    for (long done = 0; done < count; done += BATCH) {
      int size = (int) Math.min(BATCH, count - done) * structWords;
      long[] words = Memory.read(data + done * structWords * Long.BYTES, size);
      for (int at = 0; at < size; at += structWords) {
        structs.add(reader.read(words, at));
      }
    }
    return Collections.unmodifiableList(structs);
  }

  private static int index(long word) {
    return Math.toIntExact(word);
  }
}
