package editkit;

/** Turning the pattern into {@code text.substring(start, end)} costs {@code distance}. */
public record Hit(int start, int end, long distance) {}
