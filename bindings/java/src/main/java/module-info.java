/** Exact, fast edit distances. Run with {@code --enable-native-access=editkit}. */
module editkit {
  exports editkit;
}
