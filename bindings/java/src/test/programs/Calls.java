import editkit.Comparer;
import editkit.Editkit;
import java.util.List;
import java.util.function.Supplier;

/** Prints what each way into the library gives or throws, the first one twice. */
public class Calls {
  public static void main(String[] args) {
    Supplier<Object> plain = () -> Editkit.distance("kitten", "sitting");
    for (var call :
        List.<Supplier<Object>>of(
            plain,
            plain,
            () -> Editkit.distanceBytes(new byte[3], new byte[0]),
            () -> Comparer.builder().build().align("abc", "").cost())) {
      try {
        System.out.println(call.get());
      } catch (Throwable thrown) {
        System.out.println(thrown);
      }
    }
  }
}
