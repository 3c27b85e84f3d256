package editkit;

import java.lang.foreign.MemorySegment;

/**
 * A comparer's settings. Critical calls take the native config {@code silent}, which never calls
 * back. Others take {@code watched}: a twin that does, or the same one if {@code listener} is null.
 */
record Config<T>(
    Encoding<T> encoding,
    MemorySegment silent,
    MemorySegment watched,
    ProgressListener listener,
    Handle handle) {}
