package editkit;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * Numbers tokens from 0, so that two get one id just if they are {@code equals}. The ids are texts
 * for {@link Encoding#U32}. Unlike {@link Encoding#TOKENS}, they can go into a {@link TextList} and
 * have costs of their own. It keeps each token that it has seen, and threads may share it.
 */
public final class Vocabulary {
  private final Map<Object, Integer> ids = new HashMap<>();

  /** An empty one. */
  public Vocabulary() {}

  /** The id of a token, which may be null. */
  public synchronized int id(Object token) {
    Integer known = ids.get(token);
    if (known == null) {
      known = ids.size();
      ids.put(token, known);
    }
    return known;
  }

  /** The id of each token, in the collection's order. */
  public synchronized int[] ids(Collection<?> tokens) {
    Object[] all = tokens.toArray();
    int[] text = new int[all.length];
    for (int i = 0; i < all.length; i++) {
      text[i] = id(all[i]);
    }
    return text;
  }

  static EditkitException neededFor(String what) {
    return new EditkitException(
        Status.UNSUPPORTED, what + " of tokens: number them with a Vocabulary, and use Encoding.U32");
  }
}
