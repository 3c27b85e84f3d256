package editkit;

/** The best stretches of two texts. The score is the reward for the kept symbols, less the cost. */
public record LocalAlignment(long score, Alignment alignment) {}
