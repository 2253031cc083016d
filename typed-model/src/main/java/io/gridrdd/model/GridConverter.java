package io.gridrdd.model;

/**
 * Lets RDDs, conditions and tables treat a class as a single value, such as a string or a number.
 *
 * <p>To register a converter, give it a public constructor without arguments, and list its name in
 * the file {@code META-INF/services/io.gridrdd.model.GridConverter} of the job's jar. It then
 * applies to every field, item, key and value of class {@code T} or a subclass. One instance serves
 * all threads. Servers do not need it.
 *
 * @param <T> the class to convert; not an enum, an array, a collection, a map, or a class that
 *     could be {@code S}
 * @param <S> what it is stored, compared and shown as: a string, a boxed primitive, a {@code
 *     BigDecimal}, a {@code BigInteger}, a {@code UUID}, a {@code byte[]}, a date or a time
 */
public interface GridConverter<T, S> {
  /** The single value that stands for an object. It is never given null, and must not return it. */
  S toValue(T object);

  /** The object that a single value stands for. It is never given null, and must not return it. */
  T fromValue(S value);

  /**
   * Whether the single value is also what is stored, which lets servers evaluate conditions on it.
   * Return false if other applications read these objects from the grid: they are then stored as
   * they would be without a converter. Both forms are always read.
   */
  default boolean storesValue() {
    return true;
  }
}
