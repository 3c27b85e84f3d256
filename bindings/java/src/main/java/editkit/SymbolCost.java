package editkit;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** An entry of the costs for single symbols: the builder's method, and the symbols that it named. */
record SymbolCost(String method, int... symbols) {
  /** Describes the entries that name a symbol which no text can hold under {@code config}. */
  static List<String> unused(List<SymbolCost> entries, long config) {
    List<String> warnings = new ArrayList<>();
    for (SymbolCost entry : entries) {
      for (int symbol : entry.symbols) {
        if (!occurs(symbol, config)) {
          warnings.add(
              "%s is never used: no text holds U+%04X after the encoding and the text rules"
                  .formatted(entry, symbol));
          break;
        }
      }
    }
    return List.copyOf(warnings);
  }

  /** Settings that clash get no warning, since each call refuses them. */
  private static boolean occurs(int symbol, long config) {
    try (var memory = new Memory()) {
      long out = memory.copy(new long[1]);
      Status status = Status.of(Native.SYMBOL_OCCURS.call(config, symbol, out));
      return status != Status.OK || Memory.word(out) != 0;
    }
  }

  @Override
  public String toString() {
    var text = new StringJoiner(", ", method + "(", ")");
    for (int symbol : symbols) {
      boolean printable = Character.isValidCodePoint(symbol) && !Character.isISOControl(symbol);
      text.add(printable ? "'" + Character.toString(symbol) + "'" : Integer.toString(symbol));
    }
    return text.toString();
  }
}
