package editkit;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;

/**
 * The functions of editkit.h, each under its own name. A group is linked when it is first used. The
 * tests hold the types against the header; size_t counts as U64.
 */
final class Native {
  private static final MemoryLayout PTR = ValueLayout.ADDRESS;
  private static final MemoryLayout U32 = ValueLayout.JAVA_INT;
  private static final MemoryLayout U64 = ValueLayout.JAVA_LONG;
  private static final MemoryLayout F64 = ValueLayout.JAVA_DOUBLE;

  private Native() {}

  /** Status and version. */
  interface Info {
    MethodHandle STATUS_MESSAGE = function(PTR, "editkit_status_message", U32);
    MethodHandle STATUS_OF = function(U32, "editkit_status_of", U64);
    MethodHandle VERSION = function(PTR, "editkit_version");
    MethodHandle CPU = function(PTR, "editkit_cpu");
  }

  /** Making a config. */
  interface Config {
    MethodHandle CONFIG_NEW = function(PTR, "editkit_config_new");
    MethodHandle CONFIG_FREE = destructor("editkit_config_free");
    MethodHandle CONFIG_SET_METRIC = function(U32, "editkit_config_set_metric", PTR, U32);
    MethodHandle CONFIG_SET_ENCODING = function(U32, "editkit_config_set_encoding", PTR, U32);
    MethodHandle CONFIG_SET_TEXT_RULES = function(U32, "editkit_config_set_text_rules", PTR, U32);
    MethodHandle CONFIG_SET_COSTS =
        function(U32, "editkit_config_set_costs", PTR, U32, U32, U32, U32);
    MethodHandle CONFIG_SET_INSERT_COST =
        function(U32, "editkit_config_set_insert_cost", PTR, U32, U32);
    MethodHandle CONFIG_SET_DELETE_COST =
        function(U32, "editkit_config_set_delete_cost", PTR, U32, U32);
    MethodHandle CONFIG_SET_SUBSTITUTE_COST =
        function(U32, "editkit_config_set_substitute_cost", PTR, U32, U32, U32);
    MethodHandle CONFIG_SET_TRANSPOSE_COST =
        function(U32, "editkit_config_set_transpose_cost", PTR, U32, U32, U32);
    MethodHandle CONFIG_SET_KEYBOARD_COSTS =
        function(U32, "editkit_config_set_keyboard_costs", PTR, PTR, U64, U32);
    MethodHandle CONFIG_SET_THREADS = function(U32, "editkit_config_set_threads", PTR, U32);
    MethodHandle CONFIG_SET_MAX_LENGTH = function(U32, "editkit_config_set_max_length", PTR, U64);
    MethodHandle CONFIG_SET_PROGRESS = function(U32, "editkit_config_set_progress", PTR, PTR, PTR);
  }

  /** Calls that take no config. */
  interface OneCall {
    MethodHandle LEVENSHTEIN_UTF8 = function(U64, "editkit_levenshtein_utf8", PTR, U64, PTR, U64);
    MethodHandle LEVENSHTEIN_BYTES = function(U64, "editkit_levenshtein_bytes", PTR, U64, PTR, U64);
    MethodHandle WEIGHTED_UTF8 =
        function(U64, "editkit_weighted_utf8", PTR, U64, PTR, U64, U32, U32, U32);
    MethodHandle WEIGHTED_BYTES =
        function(U64, "editkit_weighted_bytes", PTR, U64, PTR, U64, U32, U32, U32);
  }

  /**
   * Calls that may be handed Java arrays, and skip the switch out of Java. The garbage collector
   * waits for them, and a callback from one would end the JVM: they are for short texts, with a
   * config that has no callback.
   */
  interface Critical {
    MethodHandle DISTANCE = critical(U64, "editkit_distance", PTR, PTR, U64, PTR, U64, U64);
    MethodHandle SIMILARITY =
        critical(U32, "editkit_similarity", PTR, PTR, U64, PTR, U64, F64, PTR);
    MethodHandle LCS_LENGTH = critical(U64, "editkit_lcs_length", PTR, PTR, U64, PTR, U64);
  }

  /** Two texts. */
  interface Pair {
    MethodHandle DISTANCE = function(U64, "editkit_distance", PTR, PTR, U64, PTR, U64, U64);
    MethodHandle SIMILARITY =
        function(U32, "editkit_similarity", PTR, PTR, U64, PTR, U64, F64, PTR);
    MethodHandle LCS_LENGTH = function(U64, "editkit_lcs_length", PTR, PTR, U64, PTR, U64);
    MethodHandle VALIDATE = function(U32, "editkit_validate", PTR, PTR, U64, PTR);
    MethodHandle ALIGN = function(U32, "editkit_align", PTR, PTR, U64, PTR, U64, U64, PTR);
    MethodHandle SCRIPT_COST = function(U64, "editkit_script_cost", PTR);
    MethodHandle SCRIPT_LEN = function(U64, "editkit_script_len", PTR);
    MethodHandle SCRIPT_DATA = function(PTR, "editkit_script_data", PTR);
    MethodHandle SCRIPT_FREE = destructor("editkit_script_free");
    MethodHandle TABLE =
        function(U32, "editkit_table", PTR, PTR, U64, PTR, U64, PTR, U64, PTR, PTR);
    MethodHandle COMMON_SUBSTRING =
        function(U32, "editkit_common_substring", PTR, PTR, U64, PTR, U64, PTR);
    MethodHandle FIND = function(U32, "editkit_find", PTR, PTR, U64, PTR, U64, U64, U32, PTR);
    MethodHandle HITS_LEN = function(U64, "editkit_hits_len", PTR);
    MethodHandle HITS_DATA = function(PTR, "editkit_hits_data", PTR);
    MethodHandle HITS_FREE = destructor("editkit_hits_free");
  }

  /** Many texts. */
  interface Lists {
    MethodHandle LIST_NEW = function(U32, "editkit_list_new", PTR, PTR, PTR, U64, PTR, PTR);
    MethodHandle LIST_FROM_OFFSETS =
        function(U32, "editkit_list_from_offsets", PTR, PTR, U64, PTR, U64, U64, PTR, PTR);
    MethodHandle LIST_LEN = function(U64, "editkit_list_len", PTR);
    MethodHandle LIST_FREE = destructor("editkit_list_free");
    MethodHandle PAIRS = function(U32, "editkit_pairs", PTR, PTR, PTR, U64, PTR, U64);
    MethodHandle MATRIX = function(U32, "editkit_matrix", PTR, PTR, PTR, U64, PTR, U64, U64);
    MethodHandle NEAREST = function(U32, "editkit_nearest", PTR, PTR, PTR, U64, U64, U64, PTR);
    MethodHandle MOST_SIMILAR =
        function(U32, "editkit_most_similar", PTR, PTR, PTR, U64, U64, F64, PTR);
    MethodHandle JOIN = function(U32, "editkit_join", PTR, PTR, PTR, U64, U64, PTR);
    MethodHandle JOIN_SIMILAR = function(U32, "editkit_join_similar", PTR, PTR, PTR, U64, F64, PTR);
    MethodHandle SUGGEST = function(U32, "editkit_suggest", PTR, PTR, PTR, U64, U64, PTR);
    MethodHandle MATCHES_LEN = function(U64, "editkit_matches_len", PTR);
    MethodHandle MATCHES_DATA = function(PTR, "editkit_matches_data", PTR);
    MethodHandle MATCHES_FREE = destructor("editkit_matches_free");
  }

  private static MethodHandle function(MemoryLayout result, String name, MemoryLayout... inputs) {
    return NativeLibrary.link(name, FunctionDescriptor.of(result, inputs));
  }

  private static MethodHandle critical(MemoryLayout result, String name, MemoryLayout... inputs) {
    return NativeLibrary.link(
        name, FunctionDescriptor.of(result, inputs), Linker.Option.critical(true));
  }

  private static MethodHandle destructor(String name) {
    return NativeLibrary.link(name, FunctionDescriptor.ofVoid(PTR));
  }

  /** Code that invokes method handles, which declare that they throw anything. */
  interface Invocation<R> {
    R run() throws Throwable;
  }

  static <R> R invoke(Invocation<R> invocation) {
    try {
      return invocation.run();
    } catch (Throwable thrown) {
      throw rethrow(thrown);
    }
  }

  /** Throws {@code thrown} as it is, also a checked one from a listener in another JVM language. */
  @SuppressWarnings("unchecked")
  static <E extends Throwable> RuntimeException rethrow(Throwable thrown) throws E {
    throw (E) thrown;
  }
}
