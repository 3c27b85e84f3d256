package editkit;

/** A query and an item, by their places in their lists. A single query has place 0. */
public record Match(int query, int item, long distance, double similarity) {}
