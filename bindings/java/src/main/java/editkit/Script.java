package editkit;

import java.util.List;

/** Edits that cover both texts in order, without gaps, and the sum of their costs. */
public record Script(long cost, List<Edit> edits) {}
