package io.gridrdd.internal.server;

/** What a {@link HeapGuard} needs to know about a JVM's heap. */
public interface Heap {
  /** Returns the room for long-lived objects, to which Geode's thresholds refer too. */
  long maxBytes();

  /** Returns the size of all that has outlived a collection, some of which may be garbage now. */
  long retainedBytes();

  /** Returns a number that changes with each collection. */
  long collections();

  /** Returns how long all collections so far have taken. */
  long collectionMillis();

  /** Has the JVM collect its recent garbage, which is quick. */
  void collectYoung();

  /** Has the JVM collect its old garbage, unless young collections lead to that anyway. */
  void collectOld();
}
