package io.gridrdd.internal.sql.function;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The user's class behind a function, in a form that tasks can load.
 *
 * @param jar null if the class is on the application's own class path
 */
record FunctionClass(String name, @Nullable FunctionJar jar) implements Serializable {
  Class<?> load() {
    try {
      return Class.forName(
          name, false, jar == null ? Thread.currentThread().getContextClassLoader() : jar.loader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw FunctionErrors.cannotLoad(name, jar == null, e);
    }
  }

  Object newInstance() {
    try {
      return load().getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw FunctionErrors.cannotInstantiate(name, e);
    }
  }
}
