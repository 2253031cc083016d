package io.gridrdd.internal.mapping;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.io.Resources;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * The classes that a job wants stored with Java serialization instead of PDX, so that other
 * applications can read them.
 *
 * <p>Geode's auto-serializer reads PDX only for a class that matches its patterns and has a public
 * no-argument constructor. It leaves any other Serializable class to Java serialization. We cannot
 * know an application's patterns, and servers can filter only PDX, so PDX is the default and the
 * job lists the exceptions. The list is a class path resource, because the driver and every
 * executor must agree on it.
 */
final class JavaSerializedClasses {
  /** Has one regular expression for class names on each line. A # starts a comment. */
  static final String RESOURCE = "META-INF/gridrdd/java-serialized-classes";

  private static final LoadingCache<ClassLoader, List<Pattern>> PATTERNS_BY_LOADER =
      CacheBuilder.newBuilder().weakKeys().build(CacheLoader.from(JavaSerializedClasses::load));

  private JavaSerializedClasses() {}

  /**
   * Returns whether the job lists the class. A library's class keeps its form even if it matches.
   */
  static boolean contains(Class<?> type) {
    if (UserClasses.isJdkOrScala(type)
        || UserClasses.isJodaOrGuava(type)
        || ScalaTypes.isTuple(type)) {
      return false;
    }
    try {
      return UserClasses.loadersFor(type)
          .flatMap(loader -> PATTERNS_BY_LOADER.getUnchecked(loader).stream())
          .anyMatch(pattern -> pattern.matcher(type.getName()).matches());
    } catch (UncheckedExecutionException e) {
      throw UserClasses.failure("read " + RESOURCE, Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private static List<Pattern> load(ClassLoader loader) {
    List<String> lines = new ArrayList<>();
    try {
      for (var file : Collections.list(loader.getResources(RESOURCE))) {
        lines.addAll(Resources.readLines(file, StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw UserClasses.failure("read " + RESOURCE, e);
    }
    return parse(lines);
  }

  static List<Pattern> parse(List<String> lines) {
    try {
      return lines.stream()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .map(Pattern::compile)
          .toList();
    } catch (PatternSyntaxException e) {
      throw MappingErrors.invalidPattern(e.getPattern(), RESOURCE, e.getDescription(), e);
    }
  }
}
