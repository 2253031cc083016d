package io.gridrdd.model;

/**
 * Lets RDDs, conditions and tables treat a class as a single value, such as a string or a number.
 *
 * <pre>{@code
 * public class PathAsText implements GridConverter<Path, String> {
 *   public String toValue(Path path) {
 *     return path.toString();
 *   }
 *
 *   public Path fromValue(String text) {
 *     return Path.of(text);
 *   }
 * }
 * }</pre>
 *
 * <p>To register a converter, give it a public constructor without arguments, and list its name in
 * the file {@code META-INF/services/io.gridrdd.model.GridConverter} of the job's jar. It then
 * applies to every field, item, key and value of class {@code T} or a subclass. One instance serves
 * all threads, so it must be thread-safe. Servers do not need it.
 *
 * <p>A job fails with a {@link io.gridrdd.GridException} if a listed converter cannot be loaded, if
 * its type arguments are not among those allowed below, or if two converters have the same {@code
 * T}.
 *
 * @param <T> the class to convert. It cannot be an enum, an array, a collection, a map, a general
 *     type such as {@code Object} or {@code Number}, or one of the types allowed for {@code S}
 * @param <S> the type that it is stored, compared and shown as: a string, a boxed primitive, a
 *     {@code BigDecimal}, a {@code BigInteger}, a {@code UUID}, a {@code byte[]}, a date or a time
 */
public interface GridConverter<T, S> {
  /**
   * Converts an object to the value that is compared, shown and usually stored. If this method
   * throws an exception or returns null, the operation fails with a {@link
   * io.gridrdd.GridDataException}.
   *
   * @param object the object to convert, which is never null
   * @return its value, from which {@link #fromValue} must give an equal object
   */
  S toValue(T object);

  /**
   * Converts a value that was stored, or that a SQL statement writes, to an object. If this method
   * throws an exception or returns null, the operation fails with a {@link
   * io.gridrdd.GridDataException}.
   *
   * @param value the value to convert, which is never null
   * @return the object that the value stands for
   */
  T fromValue(S value);

  /**
   * Returns whether the result of {@link #toValue} is stored in place of the object, which lets
   * servers evaluate conditions on it. The default is true. Return false if other applications read
   * these objects from the grid: they are then stored as they would be without a converter. Reads
   * accept both forms, whatever this method returns.
   */
  default boolean storesValue() {
    return true;
  }
}
