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
  ALLOW_INVALID,
  /** Soft hyphens, zero-width spaces, byte-order and direction marks are dropped. */
  IGNORE_INVISIBLE,
  /** An apostrophe between letters is dropped, and any other run of punctuation is one space. */
  IGNORE_PUNCTUATION,
  /** As {@link #WORDS}, and each Han ideograph and kana is a word by itself. */
  CJK_WORDS,
  /** With {@link #IGNORE_CASE}: I folds to dotless i, and dotted I to i. */
  TURKIC;

  int flag() {
    return 1 << ordinal();
  }
}
