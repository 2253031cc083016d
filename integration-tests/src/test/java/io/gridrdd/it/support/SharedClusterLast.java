package io.gridrdd.it.support;

import java.util.Comparator;
import org.junit.jupiter.api.ClassDescriptor;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;

/**
 * Runs the classes that implement {@link SharedClusterFixture} after all others, and each group by
 * name. Only one cluster runs at a time, so a class with a dedicated cluster in between would make
 * the shared cluster start again. The dedicated clusters go first because their tests wait the
 * most, which leaves a core for the in-memory tests that start at the same time. This module's
 * pom.xml makes this JUnit's class orderer.
 */
public final class SharedClusterLast implements ClassOrderer {
  @Override
  public void orderClasses(ClassOrdererContext context) {
    context
        .getClassDescriptors()
        .sort(
            Comparator.comparing(
                    (ClassDescriptor test) ->
                        SharedClusterFixture.class.isAssignableFrom(test.getTestClass()))
                .thenComparing(test -> test.getTestClass().getName()));
  }
}
