package editkit;

/**
 * A {@link Hit} of one of many patterns in one of many texts, which are named by their places. With
 * {@code reverse} it is a hit of the pattern's reverse complement. Positions are always those of
 * the text as it was given.
 */
public record Site(int pattern, int text, int start, int end, long distance, boolean reverse) {}
