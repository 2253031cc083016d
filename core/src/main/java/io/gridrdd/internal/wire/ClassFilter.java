package io.gridrdd.internal.wire;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a server which classes of value a scan wants. A server cannot tell whether one class
 * extends another, so the client lists the class names that it has judged so far.
 *
 * @param accepted the classes that are wanted; an entry of a class in neither set is sent as
 *     undecided. Null if the client checks the class of every row itself.
 * @param skipped the PDX classes whose entries are left out
 * @param skippedTypes the ids of PDX types whose entries are left out, for classes that the client
 *     judges version by version
 */
public record ClassFilter(
    @Nullable Set<String> accepted, Set<String> skipped, Set<Integer> skippedTypes)
    implements Serializable {
  public static final ClassFilter NONE = new ClassFilter(null, Set.of(), Set.of());
}
