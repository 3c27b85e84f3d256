package editkit;

/**
 * A comparer's settings: the native config, and the listener that it calls back, or null. The handle
 * is null for a config that is never freed.
 */
record Config<T>(Encoding<T> encoding, long pointer, ProgressListener listener, Handle handle) {}
