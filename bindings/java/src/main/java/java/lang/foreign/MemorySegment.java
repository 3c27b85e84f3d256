package java.lang.foreign;

/** Stands in for the type of Java 22, so that JDK 17 can compile a method that takes it. */
public interface MemorySegment {
  boolean isNative();

  boolean isReadOnly();

  long byteSize();
}
