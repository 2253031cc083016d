package io.gridrdd.it.support;

import java.util.Comparator;
import org.junit.jupiter.api.ClassDescriptor;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;

/**
 * Runs the classes that implement {@link SharedClusterFixture} before all others, and each group by
 * name. Only one cluster runs at a time, so a class with a dedicated cluster in between would make
 * the shared cluster start again. This module's pom.xml makes it JUnit's class orderer.
 */
public final class SharedClusterFirst implements ClassOrderer {
  @Override
  public void orderClasses(ClassOrdererContext context) {
    context
        .getClassDescriptors()
        .sort(
            Comparator.comparing(
                    (ClassDescriptor test) ->
                        !SharedClusterFixture.class.isAssignableFrom(test.getTestClass()))
                .thenComparing(test -> test.getTestClass().getName()));
  }
}
