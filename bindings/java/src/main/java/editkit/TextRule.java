package editkit;

/** A way to read texts, for {@link Encoding#UTF16} and {@link Encoding#UTF8}. */
public enum TextRule {
  /** Canonically equivalent texts are equal. */
  NFC,
  /** So are full-width forms, ligatures and the like. */
  NFKC,
  /** Full Unicode case folding, with no locale. */
  IGNORE_CASE,
  /** Accents are dropped. */
  IGNORE_ACCENTS,
  /** A symbol is an extended grapheme cluster. */
  GRAPHEMES,
  /** A symbol is a run of non-space. */
  WORDS,
  /** Each byte that is not UTF-8 is a symbol equal only to that byte. */
  ALLOW_INVALID;

  int flag() {
    return 1 << ordinal();
  }
}
