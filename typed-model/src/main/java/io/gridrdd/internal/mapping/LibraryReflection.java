package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Primitives;
import io.gridrdd.GridDataException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls Scala, Joda-Time and Guava by reflection. Users' classes may come from any version of these
 * libraries, so GridRDD does not link against the user's copy.
 */
final class LibraryReflection {
  private static final String CONSTRUCTOR = "<init>";

  private static final ClassValue<Map<List<Object>, Optional<Executable>>> FOUND =
      new ClassValue<>() {
        @Override
        protected Map<List<Object>, Optional<Executable>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private LibraryReflection() {}

  /** Loads a class by name, preferring the loader of a related class, or fails. */
  static Class<?> loadClass(Class<?> related, String name) {
    Class<?> found = UserClasses.find(name, related);
    if (found == null) {
      throw new GridDataException("Cannot find class " + name + ". Add its library to the job.");
    }
    return found;
  }

  /** Calls a method that never returns null. */
  static Object call(Object target, String method, @Nullable Object... arguments) {
    return requireNonNull(callNullable(target, method, arguments));
  }

  static @Nullable Object callNullable(
      Object target, String method, @Nullable Object... arguments) {
    return invoke(target.getClass(), target, method, arguments);
  }

  static Object callStatic(Class<?> type, String method, @Nullable Object... arguments) {
    return requireNonNull(invoke(type, null, method, arguments));
  }

  static Object construct(Class<?> type, @Nullable Object... arguments) {
    return callStatic(type, CONSTRUCTOR, arguments);
  }

  static boolean hasMethodWithoutArguments(Class<?> type, String method) {
    return find(type, method, new Object[0]).isPresent();
  }

  private static @Nullable Object invoke(
      Class<?> type, @Nullable Object target, String name, @Nullable Object[] arguments) {
    try {
      Executable member =
          find(type, name, arguments).orElseThrow(() -> new NoSuchMethodException(name));
      return member instanceof Method method
          ? method.invoke(target, arguments)
          : ((Constructor<?>) member).newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw UserClasses.failure(
          "call " + name + " of " + type.getName(), Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /**
   * Finds a public method or constructor that accepts the arguments. Among overloads, it picks the
   * one with the fewest parameters of type Object.
   */
  private static Optional<Executable> find(
      Class<?> type, String name, @Nullable Object[] arguments) {
    List<Object> signature = new ArrayList<>(List.of(name));
    for (Object argument : arguments) {
      signature.add(argument == null ? Object.class : argument.getClass());
    }
    return FOUND
        .get(type)
        .computeIfAbsent(
            signature,
            unused ->
                Stream.<Executable>of(
                        name.equals(CONSTRUCTOR) ? type.getConstructors() : type.getMethods())
                    .filter(
                        member -> member instanceof Constructor<?> || member.getName().equals(name))
                    .filter(member -> takes(member, arguments))
                    .min(
                        Comparator.comparingInt(
                            member ->
                                Collections.frequency(
                                    List.of(member.getParameterTypes()), Object.class)))
                    .filter(Executable::trySetAccessible));
  }

  private static boolean takes(Executable member, @Nullable Object[] arguments) {
    Class<?>[] parameters = member.getParameterTypes();
    return parameters.length == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(
                i ->
                    arguments[i] == null
                        || Primitives.wrap(parameters[i]).isInstance(arguments[i]));
  }
}
