package editkit;

/**
 * A script, and all that follows from it. The four positions bound what lies between the skipped
 * ends, and are 0 if nothing does. Each CIGAR is SAM's extended one, with that text as the reference
 * and the other as the read.
 */
public record Alignment(
    Script script,
    int aStart,
    int aEnd,
    int bStart,
    int bEnd,
    Counts counts,
    String cigarOnA,
    String cigarOnB) {}
