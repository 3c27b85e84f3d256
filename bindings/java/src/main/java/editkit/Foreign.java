package editkit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The bridge through the foreign-function API of Java 22. It needs no file but the C library, so it
 * serves where the JNI shim is missing or cannot be unpacked. It reaches that API by reflection,
 * because JDK 17 compiles it.
 */
final class Foreign extends Bridge {
  private static final Class<?> SEGMENT = type("MemorySegment");
  private static final Class<?> LAYOUT = type("MemoryLayout");
  private static final Class<?> VALUE = type("ValueLayout");
  private static final Class<?> ARENA = type("Arena");
  private static final Class<?> DESCRIPTOR = type("FunctionDescriptor");
  private static final Object NO_OPTIONS = Array.newInstance(type("Linker$Option"), 0);
  private static final Object LINKER = invoke(method(type("Linker"), "nativeLinker"), null);
  private static final Object FOREVER = invoke(method(ARENA, "global"), null);
  private static final Method OF_ADDRESS = method(SEGMENT, "ofAddress", long.class);
  private static final Method COPY_IN =
      method(SEGMENT, "copy", Object.class, int.class, SEGMENT, VALUE, long.class, int.class);
  private static final Method COPY_OUT =
      method(SEGMENT, "copy", SEGMENT, VALUE, long.class, Object.class, int.class, int.class);

  /** The whole address space, so that an address serves as an offset. */
  private static final Object MEMORY =
      invoke(method(SEGMENT, "reinterpret", long.class), invoke(OF_ADDRESS, null, 0L), Long.MAX_VALUE);

  /** By the letters of {@link Native}, and 's' for a segment. */
  private static final Map<Character, Object> LAYOUTS =
      Map.of(
          'i', layout("JAVA_INT"),
          'l', layout("JAVA_LONG"),
          'p', layout("JAVA_LONG"),
          'd', layout("JAVA_DOUBLE"),
          's', layout("ADDRESS"));

  private static final Map<Integer, Object> UNITS =
      Map.of(
          1, layout("JAVA_BYTE"),
          2, layout("JAVA_CHAR"),
          4, layout("JAVA_INT"),
          8, layout("JAVA_LONG"));

  /** Each takes the function's address, and then its arguments as an array. */
  private static final Map<String, MethodHandle> BY_SIGNATURE = new ConcurrentHashMap<>();

  private final long[] addresses = new long[Native.values().length];
  private final long malloc;
  private final long free;
  private long callback;

  Foreign(Path library) {
    Method open = method(type("SymbolLookup"), "libraryLookup", Path.class, ARENA);
    Object symbols = invoke(open, null, library, FOREVER);
    for (Native function : Native.values()) {
      addresses[function.ordinal()] = find(symbols, function.symbol());
    }
    Object system = invoke(method(type("Linker"), "defaultLookup"), LINKER);
    malloc = find(system, "malloc");
    free = find(system, "free");
  }

  /** Calls a function of which one argument is a segment, and the others are whole numbers. */
  static long withSegment(Native function, Object... arguments) {
    char[] signature = function.signature.toCharArray();
    for (int i = 0; i < arguments.length; i++) {
      if (!(arguments[i] instanceof Number)) {
        signature[i + 1] = 's';
      }
    }
    Watch.reserveStack();
    return downcall(Bridge.get().address(function), new String(signature), arguments);
  }

  @Override
  long address(Native function) {
    long address = addresses[function.ordinal()];
    if (address == 0) {
      throw function.missing();
    }
    return address;
  }

  @Override
  long call(Native function, long[] arguments) {
    Object[] words = new Object[arguments.length];
    for (int i = 0; i < words.length; i++) {
      words[i] = arguments[i];
    }
    if (function.signature.charAt(0) != 'v') { // Freeing never calls back, and must not fail.
      Watch.reserveStack();
    }
    return downcall(address(function), function.signature, words);
  }

  @Override
  <T> long callShort(Native function, Config<T> config, T a, T b, long limit) {
    return DECLINED;
  }

  @Override
  synchronized long callback() {
    if (callback == 0) {
      var type = MethodType.methodType(int.class, long.class, long.class, long.class);
      MethodHandle report;
      try {
        report = MethodHandles.lookup().findStatic(Watch.class, "report", type);
      } catch (ReflectiveOperationException cause) {
        throw new AssertionError(cause);
      }
      Class<?>[] inputs = {MethodHandle.class, DESCRIPTOR, ARENA, NO_OPTIONS.getClass()};
      Method upcall = method(type("Linker"), "upcallStub", inputs);
      callback = address(invoke(upcall, LINKER, report, descriptor("ipll"), FOREVER, NO_OPTIONS));
    }
    return callback;
  }

  @Override
  long malloc(long bytes) {
    return downcall(malloc, "pl", bytes);
  }

  @Override
  void free(long address) {
    downcall(free, "vp", address);
  }

  @Override
  void write(Object source, int unitSize, int length, long to) {
    Object array = source instanceof String text ? text.toCharArray() : source;
    invoke(COPY_IN, null, array, 0, MEMORY, UNITS.get(unitSize), to, length);
  }

  @Override
  void readBytes(long from, byte[] to, int length) {
    invoke(COPY_OUT, null, MEMORY, UNITS.get(Byte.BYTES), from, to, 0, length);
  }

  @Override
  void readWords(long from, long[] to, int length) {
    invoke(COPY_OUT, null, MEMORY, UNITS.get(Long.BYTES), from, to, 0, length);
  }

  private static long downcall(long address, String signature, Object... words) {
    Object[] arguments = new Object[words.length + 1];
    arguments[0] = invoke(OF_ADDRESS, null, address);
    for (int i = 1; i < arguments.length; i++) {
      arguments[i] = typed(signature.charAt(i), words[i - 1]);
    }
    MethodHandle handle = BY_SIGNATURE.computeIfAbsent(signature, Foreign::link);
    try {
      Object result = (Object) handle.invokeExact(arguments);
      return result == null ? 0 : ((Number) result).longValue();
    } catch (Throwable thrown) {
      throw Watch.rethrow(thrown);
    }
  }

  private static Object typed(char letter, Object word) {
    return switch (letter) {
      case 's' -> word;
      case 'i' -> Integer.valueOf(((Number) word).intValue());
      case 'd' -> Double.valueOf(Double.longBitsToDouble((Long) word));
      default -> Long.valueOf(((Number) word).longValue());
    };
  }

  private static MethodHandle link(String signature) {
    Method link = method(type("Linker"), "downcallHandle", DESCRIPTOR, NO_OPTIONS.getClass());
    var handle = (MethodHandle) invoke(link, LINKER, descriptor(signature), NO_OPTIONS);
    return handle.asType(handle.type().generic()).asSpreader(Object[].class, signature.length());
  }

  private static Object descriptor(String signature) {
    Object inputs = Array.newInstance(LAYOUT, signature.length() - 1);
    for (int i = 1; i < signature.length(); i++) {
      Array.set(inputs, i - 1, LAYOUTS.get(signature.charAt(i)));
    }
    Object result = LAYOUTS.get(signature.charAt(0));
    return result == null
        ? invoke(method(DESCRIPTOR, "ofVoid", inputs.getClass()), null, inputs)
        : invoke(method(DESCRIPTOR, "of", LAYOUT, inputs.getClass()), null, result, inputs);
  }

  /** Gives 0 for a name that is not there. */
  private static long find(Object symbols, String name) {
    var found = (Optional<?>) invoke(method(type("SymbolLookup"), "find", String.class), symbols, name);
    return found.isPresent() ? address(found.get()) : 0;
  }

  private static long address(Object segment) {
    return (Long) invoke(method(SEGMENT, "address"), segment);
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName("java.lang.foreign." + name);
    } catch (ClassNotFoundException cause) {
      throw new AssertionError(cause);
    }
  }

  private static Object layout(String name) {
    try {
      return VALUE.getField(name).get(null);
    } catch (ReflectiveOperationException cause) {
      throw new AssertionError(cause);
    }
  }

  private static Method method(Class<?> owner, String name, Class<?>... inputs) {
    try {
      return owner.getMethod(name, inputs);
    } catch (NoSuchMethodException cause) {
      throw new AssertionError(cause);
    }
  }

  private static Object invoke(Method method, Object receiver, Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException wrapper) {
      throw Watch.rethrow(wrapper.getCause());
    } catch (IllegalAccessException cause) {
      throw new AssertionError(cause);
    }
  }
}
