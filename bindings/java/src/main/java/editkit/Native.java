package editkit;

import java.util.Arrays;
import java.util.Locale;

/**
 * The functions of editkit.h, each with the types of its result and its parameters: p for a pointer,
 * i for 32 bits, l for 64 bits or a size_t, d for a double and v for void. The tests hold them
 * against the header.
 */
enum Native {
  // Status and version
  STATUS_MESSAGE("p", "i"),
  STATUS_OF("i", "l"),
  VERSION("p", ""),
  CPU("p", ""),

  // One call, no set-up
  LEVENSHTEIN_UTF8("l", "plpl"),
  LEVENSHTEIN_BYTES("l", "plpl"),
  WEIGHTED_UTF8("l", "plpliii"),
  WEIGHTED_BYTES("l", "plpliii"),

  // Config
  CONFIG_NEW("p", ""),
  CONFIG_FREE("v", "p"),
  CONFIG_SET_METRIC("i", "pi"),
  CONFIG_SET_ENCODING("i", "pi"),
  CONFIG_SET_TEXT_RULES("i", "pi"),
  CONFIG_SET_COSTS("i", "piiii"),
  CONFIG_SET_THREADS("i", "pi"),
  CONFIG_SET_MAX_LENGTH("i", "pl"),
  CONFIG_SET_PROGRESS("i", "ppp"),
  BRIEF_LENGTH("l", "p"),

  // Two texts
  DISTANCE("l", "pplpll"),
  SIMILARITY("i", "pplpldp"),
  LCS_LENGTH("l", "pplpl"),
  VALIDATE("i", "pplp"),

  // How one text becomes the other
  ALIGN("i", "pplpllp"),
  SCRIPT_COUNTS("i", "pp"),
  SCRIPT_COST("l", "p"),
  SCRIPT_LEN("l", "p"),
  SCRIPT_DATA("p", "p"),
  SCRIPT_FREE("v", "p"),
  TABLE("i", "pplplplpp"),
  COMMON_SUBSTRING("i", "pplplp"),

  // Sequences
  CONFIG_SET_GAP_OPEN("i", "pii"),
  CONFIG_SET_SPAN("i", "pi"),
  ALIGN_LOCAL("i", "pplplipp"),
  SCRIPT_CIGAR("i", "piplp"),

  // A pattern inside a text
  FIND("i", "pplpllip"),
  HITS_LEN("l", "p"),
  HITS_DATA("p", "p"),
  HITS_FREE("v", "p"),
  FIND_MANY("i", "ppplplllipp"),
  SITES_LEN("l", "p"),
  SITES_DATA("p", "p"),
  SITES_FREE("v", "p"),

  // Many texts
  LIST_NEW("i", "ppplpp"),
  LIST_FROM_OFFSETS("i", "pplpllpp"),
  LIST_BOTH_STRANDS("i", "ppp"),
  LIST_LEN("l", "p"),
  LIST_FREE("v", "p"),
  PAIRS("i", "ppplpl"),
  MATRIX("i", "ppplpll"),
  COUNT_PAIRS("i", "ppppl"),
  COUNT_PAIRS_FROM_OFFSETS("i", "pplpplpllpp"),

  // The nearest texts of a list
  NEAREST("i", "ppplllp"),
  MOST_SIMILAR("i", "ppplldp"),
  JOIN("i", "pppllp"),
  JOIN_SIMILAR("i", "pppldp"),
  JOIN_WITHIN("i", "pppppllp"),
  JOIN_SIMILAR_WITHIN("i", "pppppldp"),
  NEAREST_AMONG("i", "pplpllplllpp"),
  MOST_SIMILAR_AMONG("i", "pplpllplldpp"),
  SUGGEST("i", "pppllp"),
  MATCHES_LEN("l", "p"),
  MATCHES_DATA("p", "p"),
  MATCHES_FREE("v", "p"),

  // Scorers, names and duplicates
  CONFIG_SET_SCORER("i", "pi"),
  CONFIG_SET_PREFIX_WEIGHT("i", "pd"),
  CONFIG_COUNT_WORDS("i", "pp"),
  CONFIG_SET_COUNTING_ITEMS("i", "pi"),
  SIMILARITY_PAIRS("i", "pppdpl"),
  SIMILARITY_MATRIX("i", "pppdpll"),
  GROUP("i", "ppdpl"),

  // Costs for single symbols
  CONFIG_SET_INSERT_COST("i", "pii"),
  CONFIG_SET_DELETE_COST("i", "pii"),
  CONFIG_SET_SUBSTITUTE_COST("i", "piii"),
  CONFIG_SET_TRANSPOSE_COST("i", "piii"),
  CONFIG_SET_KEYBOARD_COSTS("i", "ppli"),
  CONFIG_SET_IUPAC_COSTS("i", "p"),
  SYMBOL_OCCURS("i", "pip");

  /** The result's letter, and then those of the parameters. */
  final String signature;

  Native(String result, String parameters) {
    this.signature = result.concat(parameters);
  }

  String symbol() {
    return "editkit_".concat(name().toLowerCase(Locale.ROOT));
  }

  /** A double goes as its {@link #bits}. */
  long call(long... arguments) {
    if (arguments.length != signature.length() - 1) {
      throw new AssertionError(this + " got " + arguments.length + " arguments");
    }
    return Bridge.get().call(this, arguments);
  }

  static long[] joined(long[] first, long... rest) {
    long[] all = Arrays.copyOf(first, first.length + rest.length);
    System.arraycopy(rest, 0, all, first.length, rest.length);
    return all;
  }

  static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  UnsatisfiedLinkError missing() {
    return new UnsatisfiedLinkError("editkit lacks " + symbol());
  }
}
