/** Exact, fast edit distances. From Java 24 on, run with {@code --enable-native-access=editkit}. */
module editkit {
  exports editkit;
}
