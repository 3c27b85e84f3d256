package editkit;

import java.util.List;

/** The counts of a whole corpus, and of each of its pairs. */
public record ErrorRate(Counts total, List<Counts> pairs) {
  /** All edits over all symbols of the references; see {@link Counts#errorRate}. */
  public double rate() {
    return total.errorRate();
  }
}
